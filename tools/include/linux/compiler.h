/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_LINUX_COMPILER_H
#define BCHC_STANDIN_LINUX_COMPILER_H

#include <sys/cdefs.h>

#define likely(x)	__builtin_expect(!!(x), 1)
#define unlikely(x)	__builtin_expect(!!(x), 0)

#define OPTIMIZER_HIDE_VAR(var)	__asm__("" : "+r" (var))

#define __aligned(bytes)	__attribute__((__aligned__(bytes)))
#define __maybe_unused		__attribute__((__unused__))
#define __packed		__attribute__((__packed__))
#define __printf(fmt, first)	__attribute__((__format__(printf, fmt, first)))
#define __read_mostly
#define fallthrough		__attribute__((__fallthrough__))

#ifdef __CHECKER__
#define __force			__attribute__((force))
#else
#define __force
#endif

#endif /* BCHC_STANDIN_LINUX_COMPILER_H */
