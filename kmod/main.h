/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_MAIN_H
#define BCHC_MAIN_H

const char *bchc_default_impl(void);

#endif /* BCHC_MAIN_H */
