/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The loop that XORs rows of a table, for any register width. The includer
 * defines SUM_BYTES, and gets plain words up to 8.
 */
#ifndef BCHC_SUMS_H
#define BCHC_SUMS_H

#include <linux/kernel.h>

#include "impl.h"

#if SUM_BYTES <= 8
#define sum_vec	unsigned long
#else
typedef u64 sum_vec __attribute__((vector_size(SUM_BYTES)));
#endif

/* Registers filled in one pass; BCHC_LOOP_SLACK covers the widest pass. */
#define NIBBLE_TILE	(SUM_BYTES <= 8 ? 8 : 4)

struct stored_sum {
	sum_vec x;
} __packed;

static __always_inline sum_vec sum_load(const u8 *p)
{
	return ((const struct stored_sum *)p)->x;
}

static __always_inline void sum_store(u8 *p, sum_vec x)
{
	((struct stored_sum *)p)->x = x;
}

static __always_inline void sum_row(sum_vec *acc, u32 count, const u8 *row)
{
	u32 i;

	/* Or the compiler spends a register on each of the offsets. */
	OPTIMIZER_HIDE_VAR(row);
#pragma GCC unroll 8
	for (i = 0; i < count; i++)
		acc[i] ^= sum_load(row + i * SUM_BYTES);
}

static __always_inline void nibble_tile(const u8 *table, size_t stride, const u64 *remainder,
					u32 nibbles, u32 count, u8 *sum)
{
	sum_vec acc[NIBBLE_TILE] = {};
	u32 i;

	while (nibbles) {
		u32 left = min_t(u32, nibbles, 16);
		u64 word = *remainder++;

#pragma GCC unroll 4
		for (nibbles -= left; left; left--, word <<= 4, table += 16 * stride)
			sum_row(acc, count, table + (word >> 60) * stride);
	}
#pragma GCC unroll 8
	for (i = 0; i < count; i++)
		sum_store(sum + i * SUM_BYTES, acc[i]);
}

static inline void sum_nibbles(const u8 *table, u32 stride, const u64 *remainder, u32 nibbles,
			       void *sum)
{
	u32 at;

	for (at = 0; at < stride; at += NIBBLE_TILE * SUM_BYTES) {
		u32 left = DIV_ROUND_UP(stride - at, SUM_BYTES);

		if (left == 1)
			nibble_tile(table + at, stride, remainder, nibbles, 1, sum + at);
		else if (left == 2)
			nibble_tile(table + at, stride, remainder, nibbles, 2, sum + at);
		else if (left <= 4)
			nibble_tile(table + at, stride, remainder, nibbles, 4, sum + at);
		else
			nibble_tile(table + at, stride, remainder, nibbles, NIBBLE_TILE, sum + at);
	}
}

#endif /* BCHC_SUMS_H */
