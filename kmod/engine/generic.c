// SPDX-License-Identifier: GPL-2.0
/* Portable C. With no carry-less multiplier, the remainder comes from slices.c. */
#define SUM_BYTES	8

#include "sums.h"

static void generic_sum_nibbles(const u8 *table, u32 stride, const u64 *remainder, u32 nibbles,
				void *sum)
{
	sum_nibbles(table, stride, remainder, nibbles, sum);
}

static void generic_sieve(const struct bchc_planes *planes, u32 len, u8 *zeros)
{
	sieve(planes, len, zeros);
}

const struct bchc_impl bchc_impl_generic = {
	.name = "generic",
	.sum_nibbles = generic_sum_nibbles,
	.sieve = generic_sieve,
};
