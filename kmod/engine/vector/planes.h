/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The loops of series.c, for any register width. Two groups at a time share
 * their multiplications, by Winograd's inner product as in fold.h.
 *
 * Besides what fold.h needs, the includer supplies:
 *	clmul_even(a, b)	the product of the low words, in each 128 bits
 *	clmul_odd(a, b)		and of the high words
 *	words_up(x, before)	x moved up a word, with the last of before as its first
 */
#ifndef BCHC_PLANES_H
#define BCHC_PLANES_H

#include "fold.h"

#define VECTOR_WORDS	(FOLD_BYTES / 8)
#define PLANE_VECTORS	(BCHC_PLANES / VECTOR_WORDS)

/* Registers of positions in one pass; they divide BCHC_SERIES_RUN. */
#define PLANE_TILE	3

static __always_inline void fold_store(void *p, fold_vec x)
{
	__builtin_memcpy(p, &x, sizeof(x));
}

/* Moving on by four planes multiplies by alpha^4, so all nibbles share one table. */
static __always_inline void add_coefficient(fold_vec *sum, const u64 *rows, u32 coef)
{
	size_t nibble, i;

#pragma GCC unroll 4
	for (nibble = 0; nibble < 4; nibble++, coef >>= 4) {
		const u64 *row = rows + coef % 16 * BCHC_NUMERATOR_WORDS + 4 * nibble;

		OPTIMIZER_HIDE_VAR(row);
#pragma GCC unroll 8
		for (i = 0; i < PLANE_VECTORS; i++)
			sum[i] ^= fold_load(row + i * VECTOR_WORDS);
	}
}

static __always_inline void sum_group(const struct bchc_series *series, const u16 *poly,
				      size_t degree, size_t group, u64 *numerators)
{
	const u16 *term = series->terms + series->groups[group];
	fold_vec sum[PLANE_VECTORS];
	size_t i;

#pragma GCC unroll 8
	for (i = 0; i < PLANE_VECTORS; i++)
		sum[i] = (fold_vec){ 0 };
	for (; *term <= degree; term++)
		add_coefficient(sum, series->numerators + *term * 16 * BCHC_NUMERATOR_WORDS,
				poly[*term]);
#pragma GCC unroll 8
	for (i = 0; i < PLANE_VECTORS; i++)
		fold_store(numerators + i * VECTOR_WORDS, sum[i]);
}

/* The numerators of one plane in a pair of groups, in every word. */
struct factors {
	fold_vec first;
	fold_vec second;
};

static __always_inline struct factors factors_of(const u64 *numerators, size_t pair)
{
	fold_vec zero = { 0 };

	numerators += 2 * BCHC_PLANES * pair;
	return (struct factors){ zero + numerators[0], zero + numerators[BCHC_PLANES] };
}

/* The products of the series' even words, and those of the odd, which lie a word higher. */
struct products {
	fold_vec even[PLANE_TILE];
	fold_vec odd[PLANE_TILE];
};

static __always_inline void add_products(struct products *sum, bool first, struct factors by,
					 const u64 *row, size_t words)
{
	size_t i;

#pragma GCC unroll 3
	for (i = 0; i < PLANE_TILE; i++, row += VECTOR_WORDS) {
		fold_vec a = by.second ^ fold_load(row), b = by.first ^ fold_load(row + words);

		sum->even[i] = first ? clmul_even(a, b) : sum->even[i] ^ clmul_even(a, b);
		sum->odd[i] = first ? clmul_odd(a, b) : sum->odd[i] ^ clmul_odd(a, b);
	}
}

/* Clears each bit of @zeros at which the plane has a 1. */
static __always_inline void sift_plane(const u64 *rows, size_t words, size_t pairs,
				       const u64 *numerators, bool first, u64 *zeros, size_t len)
{
	const u64 *bias = rows + (3 * pairs - 1) * words;
	struct factors by = factors_of(numerators, 0);
	fold_vec before = clmul_even(by.first, by.second), own;
	size_t at, pair, i;

	for (pair = 1; pair < pairs; pair++) {
		struct factors other = factors_of(numerators, pair);

		before ^= clmul_even(other.first, other.second);
	}
	own = ~(before ^ words_up(before, before));

	for (at = 0; at < len;) {
		const u64 *row = rows + at;
		struct products sum;

		add_products(&sum, true, by, row, words);
		for (pair = 1; pair < pairs; pair++)
			add_products(&sum, false, factors_of(numerators, pair), row += 3 * words,
				     words);
#pragma GCC unroll 3
		for (i = 0; i < PLANE_TILE; before = sum.odd[i++], at += VECTOR_WORDS) {
			fold_vec clear = sum.even[i] ^ words_up(sum.odd[i], before) ^
					 fold_load(bias + at) ^ own;

			fold_store(zeros + at, first ? clear : clear & fold_load(zeros + at));
		}
	}
}

static __always_inline void sift_planes(const struct bchc_series *series, size_t pairs,
					const u64 *numerators, u64 *zeros, size_t len)
{
	size_t planes = series->planes, words = series->words, plane;
	const u64 *rows = series->rows;

	sift_plane(rows, words, pairs, numerators, true, zeros, len);
	for (plane = 1; plane < planes; plane++)
		sift_plane(rows, words, pairs, numerators + plane, false, zeros, len);
}

static void sift(const struct bchc_series *series, const u16 *poly, u32 degree, u64 *numerators,
		 u64 *zeros, u32 len)
{
	size_t group;

	for (group = 0; group / 2 * series->pair_degrees < degree; group++)
		sum_group(series, poly, degree, group, numerators + BCHC_PLANES * group);
	if (group == 2)
		sift_planes(series, 1, numerators, zeros, len);
	else
		sift_planes(series, group / 2, numerators, zeros, len);
}

#endif /* BCHC_PLANES_H */
