/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The loops of series.c, for any register width. Two groups at a time share
 * their multiplications, by Winograd's inner product as in fold.h.
 *
 * Besides what fold.h needs, the includer supplies:
 *	pair_to_all(p)		the two words at p, in each 128 bits
 *	swap_words(x)		within each 128 bits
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
				      size_t degree, size_t group, fold_vec *sum)
{
	const u16 *term = series->terms + series->groups[group];
	size_t i;

#pragma GCC unroll 8
	for (i = 0; i < PLANE_VECTORS; i++)
		sum[i] = (fold_vec){ 0 };
	for (; *term <= degree; term++)
		add_coefficient(sum, series->numerators + *term * 16 * BCHC_NUMERATOR_WORDS,
				poly[*term]);
}

/* Each plane gets two words, one for each group: first the even planes, then the odd. */
static __always_inline void sum_pair(const struct bchc_series *series, const u16 *poly,
				     size_t degree, size_t pair, u64 *numerators)
{
	static const u64 high_words[8] = { 0, ~0ULL, 0, ~0ULL, 0, ~0ULL, 0, ~0ULL };
	fold_vec a[PLANE_VECTORS], b[PLANE_VECTORS], high = fold_load(high_words);
	size_t i;

	sum_group(series, poly, degree, 2 * pair, a);
	sum_group(series, poly, degree, 2 * pair + 1, b);
#pragma GCC unroll 8
	for (i = 0; i < PLANE_VECTORS; i++, numerators += VECTOR_WORDS) {
		fold_vec trade = (a[i] & high) | (b[i] & ~high);

		trade = swap_words(trade);
		fold_store(numerators, (a[i] & ~high) | (trade & high));
		fold_store(numerators + BCHC_PLANES, (trade & ~high) | (b[i] & high));
	}
}

/* The products of the series' even words, and those of the odd, which lie a word higher. */
struct products {
	fold_vec even[PLANE_TILE];
	fold_vec odd[PLANE_TILE];
};

static __always_inline void add_products(struct products *sum, bool first, fold_vec numerator,
					 const u64 *row, size_t words)
{
	size_t i;

#pragma GCC unroll 3
	for (i = 0; i < PLANE_TILE; i++, row += VECTOR_WORDS) {
		fold_vec even = clmul_halves(numerator ^ fold_load(row));
		fold_vec odd = clmul_halves(numerator ^ fold_load(row + words));

		sum->even[i] = first ? even : sum->even[i] ^ even;
		sum->odd[i] = first ? odd : sum->odd[i] ^ odd;
	}
}

/* Clears each bit of @zeros at which the plane has a 1. */
static __always_inline void sift_plane(const u64 *rows, size_t words, size_t pairs,
				       const u64 *numerators, bool first, u64 *zeros, size_t len)
{
	fold_vec numerator = pair_to_all(numerators), before = clmul_halves(numerator), own;
	const u64 *bias = rows + (3 * pairs - 1) * words;
	size_t at, pair, i;

	for (pair = 1; pair < pairs; pair++)
		before ^= clmul_halves(pair_to_all(numerators + 2 * BCHC_PLANES * pair));
	own = before ^ swap_words(before);

	for (at = 0; at < len;) {
		const u64 *row = rows + at;
		struct products sum;

		add_products(&sum, true, numerator, row, words);
		for (pair = 1; pair < pairs; pair++)
			add_products(&sum, false, pair_to_all(numerators + 2 * BCHC_PLANES * pair),
				     row += 3 * words, words);
#pragma GCC unroll 3
		for (i = 0; i < PLANE_TILE; before = sum.odd[i++], at += VECTOR_WORDS) {
			fold_vec plane = sum.even[i] ^ words_up(sum.odd[i], before) ^
					 fold_load(bias + at);

			plane = ~(plane ^ own);
			fold_store(zeros + at, first ? plane : plane & fold_load(zeros + at));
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
		sift_plane(rows, words, pairs, numerators + plane % 2 * (BCHC_PLANES - 1) + plane,
			   false, zeros, len);
}

static void sift(const struct bchc_series *series, const u16 *poly, u32 degree, u64 *numerators,
		 u64 *zeros, u32 len)
{
	size_t pairs;

	for (pairs = 0; pairs * series->pair_degrees < degree; pairs++)
		sum_pair(series, poly, degree, pairs, numerators + 2 * BCHC_PLANES * pairs);
	if (pairs == 1)
		sift_planes(series, 1, numerators, zeros, len);
	else
		sift_planes(series, pairs, numerators, zeros, len);
}

#endif /* BCHC_PLANES_H */
