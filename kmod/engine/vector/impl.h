/* SPDX-License-Identifier: GPL-2.0 */
/* The inner loops that an instruction set may supply, and their operands. */
#ifndef BCHC_IMPL_H
#define BCHC_IMPL_H

#include "../field.h"
#include "tile.h"

/* Messages are folded in groups of this many bytes, counted from the end. */
#define BCHC_GROUP_BYTES	64
#define BCHC_GROUP_WORDS	(BCHC_GROUP_BYTES / 8)

/* The loops over tables read and write up to this far past what they were asked for. */
#define BCHC_LOOP_SLACK		320

/* A numerator for each plane, and for the 12 beyond that a coefficient's top nibble reaches. */
#define BCHC_PLANES		16
#define BCHC_NUMERATOR_WORDS	(BCHC_PLANES + 12)

/* The widest pass over a series, in words. */
#define BCHC_SERIES_RUN		24

/* The tables that multiply by one element of two bytes, and by one of a single byte. */
#define BCHC_MULTIPLIER_BYTES		128
#define BCHC_BYTE_MULTIPLIER_BYTES	64

/* Positions evaluated in one pass, in a field of at most 256 elements. */
#define BCHC_CHIEN_RUN		128

/**
 * struct bchc_fold - constants for the remainder by carry-less multiplication
 * @powers: [group][column][lane]: word @column of the remainder that the
 *	lowest bit of the lane's neighbour (lane ^ 1) leaves
 * @bias: [groups in a message][column][low, high]: the sum of the products of
 *	neighbouring @powers
 * @modulus: g(x) without its leading term
 * @reciprocal: x^(64 (words + 1)) / g(x), without its leading term
 * @words: the size of a remainder
 * @order: of the bits in the data
 */
struct bchc_fold {
	const u64 *powers;
	const u64 *bias;
	const u64 *modulus;
	u64 reciprocal;
	u32 words;
	enum bchc_order order;
};

/* A word of a message, and the first column of its powers. */
struct bchc_fold_word {
	u64 bits;
	const u64 *powers;
};

/**
 * struct bchc_series - the tables of series.c
 * @numerators: [term][nibble][plane]
 * @rows: three for each pair of groups: their two series, and the sum of the products
 *	of their words, over this pair and those before
 * @groups: where each begins in @terms
 * @terms: each group's degrees in rising order, and then one too high for any locator
 * @words: in a row
 * @planes: bits in an element
 * @pair_degrees: how much higher a locator's degree may be with each pair of groups
 */
struct bchc_series {
	u64 *numerators;
	u64 *rows;
	u16 *groups;
	u16 *terms;
	u32 words;
	u32 planes;
	u32 pair_degrees;
};

/**
 * struct bchc_massey - a run of massey.h
 * @multipliers: from multipliers.c
 * @sequence: the first discrepancies, and a vector of zeros after the last.
 *	It is moved to where they end.
 * @prior: what the first step adds a multiple of
 * @vectors: of 16 elements, in each of the two; at least 2
 * @steps: discrepancies to cancel
 * @stride: syndromes from one step to the next
 * @most: the longest locator to accept
 * @wide: an element takes two bytes
 * @length: returns that of the locator
 */
struct bchc_massey {
	const u8 *multipliers;
	u16 *sequence;
	u16 *prior;
	u32 vectors;
	u32 steps;
	u32 stride;
	u32 most;
	bool wide;
	u32 length;
};

/**
 * struct bchc_chien - terms of a polynomial, to be summed at every position
 * @multipliers: from multipliers.c
 * @powers: likewise
 * @places: in a row of @powers
 * @poly: the coefficients, from x^0 up
 * @terms: their number
 * @first: the first term to take
 * @step: from one to the next
 */
struct bchc_chien {
	const u8 *multipliers;
	const u8 *powers;
	u32 places;
	const u16 *poly;
	u32 terms;
	u32 first;
	u32 step;
};

/**
 * struct bchc_impl - one implementation
 * @name: as users give it
 * @fold: remainder of @len > 0 bytes of data, using two words a column at
 *	@sums; NULL where there is no carry-less multiplier
 * @fold_few: the same for a message that is zero but for @count words
 * @sum_nibbles: XORs one row of @stride bytes for each nibble of a remainder,
 *	from a table of [nibble][16] rows
 * @sift: sets a bit of @zeros for each root of a polynomial, over @len words of
 *	positions, with %BCHC_PLANES words of @numerators a group; NULL with @fold
 * @massey: false if the locator is too long; NULL where there is no byte shuffle
 * @chien: stores the values, and a bit for each that is zero; NULL likewise
 * @affine: @massey takes matrices for elements of two bytes
 * @tile: the loops of a product's soft decoder
 */
struct bchc_impl {
	const char *name;
	void (*fold)(const struct bchc_fold *fold, const u8 *data, size_t len, u64 *sums,
		     u64 *remainder);
	void (*fold_few)(const struct bchc_fold *fold, const struct bchc_fold_word *data,
			 size_t count, u64 *sums, u64 *remainder);
	void (*sum_nibbles)(const u8 *table, u32 stride, const u64 *remainder, u32 nibbles,
			    void *sum);
	void (*sift)(const struct bchc_series *series, const u16 *poly, u32 degree, u64 *numerators,
		     u64 *zeros, u32 len);
	bool (*massey)(struct bchc_massey *bm);
	void (*chien)(const struct bchc_chien *job, u8 *values, u8 *zeros);
	bool affine;
	const struct bchc_tile_loops *tile;
};

extern const struct bchc_impl bchc_impl_generic;

int bchc_impl_find(const char *name, const struct bchc_impl **impl, struct bchc_error *error);

#endif /* BCHC_IMPL_H */
