/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_LINUX_BITOPS_H
#define BCHC_STANDIN_LINUX_BITOPS_H

#include <linux/types.h>

#define BIT(n)		(1UL << (n))

#define hweight8(x)	((unsigned int)__builtin_popcount((u8)(x)))
#define hweight32(x)	((unsigned int)__builtin_popcount(x))
#define hweight64(x)	((unsigned int)__builtin_popcountll(x))
#define __ffs(x)	((unsigned int)__builtin_ctzl(x))
#define __ffs64(x)	((unsigned int)__builtin_ctzll(x))

static inline int fls(unsigned int x)
{
	return x ? 32 - __builtin_clz(x) : 0;
}

#endif /* BCHC_STANDIN_LINUX_BITOPS_H */
