/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_LINUX_KERNEL_H
#define BCHC_STANDIN_LINUX_KERNEL_H

#include_next <linux/kernel.h>

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include <linux/bitops.h>
#include <linux/compiler.h>
#include <linux/const.h>
#include <linux/minmax.h>
#include <linux/types.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))
#endif
#define DIV_ROUND_UP		__KERNEL_DIV_ROUND_UP
#define roundup(n, d)		({ typeof(d) __unit = (d); DIV_ROUND_UP(n, __unit) * __unit; })

/* The library does not print. */
#define pr_warn(...)		do { } while (0)

#endif /* BCHC_STANDIN_LINUX_KERNEL_H */
