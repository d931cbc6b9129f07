/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_BATCH_H
#define BCHC_BATCH_H

#include "coder.h"

int bchc_batch(struct bchc_coder *coder, struct bchcodec_batch __user *arg);

#endif /* BCHC_BATCH_H */
