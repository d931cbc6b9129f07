/* SPDX-License-Identifier: GPL-2.0 */
/* The text behind bchcodec_last_error(). */
#ifndef BCHL_FAIL_H
#define BCHL_FAIL_H

#include <linux/kernel.h>

/* Returns @err, a negative errno. An argument may be bchcodec_last_error() itself. */
__printf(2, 3) int bchl_fail(int err, const char *format, ...);
int bchl_no_memory(void);

#endif /* BCHL_FAIL_H */
