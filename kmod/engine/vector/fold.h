/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The remainder by carry-less multiplication, for any register width.
 *
 * Each data word d is multiplied by the remainder k of its position, a column
 * at a time, and the products are summed: there is no dependency chain.
 * Winograd's inner product,
 *
 *	d0 k0 + d1 k1 = (d0 + k1)(d1 + k0) + d0 d1 + k0 k1,
 *
 * halves the multiplications, because d0 d1 is the same for all columns and
 * k0 k1 is known beforehand. One Barrett step removes the word of overflow.
 *
 * The includer supplies, working within each 128 bits of a register:
 *	clmul_halves(x)		the low word times the high word
 *	clmul_low(a, b)		the low words' product, for pair_vec
 *	shuffle_bytes(t, i)	t[i] for each byte of i
 */
#ifndef BCHC_FOLD_H
#define BCHC_FOLD_H

#include <linux/string.h>

#include "impl.h"
#include "types.h"

/* Columns summed in one pass over the data: what fits sixteen registers. */
#define FOLD_TILE	8

static const u8 swapped_bytes[4][16] = {
	[0 ... 3] = { 7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8 }
};

/*
 * Where a group is one register, which is AVX-512, one instruction adds two products.
 * KASAN's calls would spill so many registers that the stack frame grew too large.
 */
#ifdef CONFIG_KASAN
#define FOLD_IN_PAIRS	0
#else
#define FOLD_IN_PAIRS	(FOLD_BYTES / BCHC_GROUP_BYTES)
#endif

/* The next block of a run is fetched meanwhile, this far ahead. */
#define FOLD_AHEAD	2048

static __always_inline fold_vec fold_load(const void *p)
{
	fold_vec x;

	__builtin_memcpy(&x, p, sizeof(x));
	return x;
}

static __always_inline pair_vec pair_load(const u64 *p)
{
	pair_vec x;

	__builtin_memcpy(&x, p, sizeof(x));
	return x;
}

static __always_inline void pair_store(u64 *p, pair_vec x)
{
	__builtin_memcpy(p, &x, sizeof(x));
}

/* Not a subscript, as sparse takes a vector for a scalar. */
static __always_inline u64 pair_word(pair_vec x, u32 index)
{
	return ((const u64 *)&x)[index];
}

static __always_inline pair_vec fold_across(fold_vec x)
{
	union {
		fold_vec whole;
		pair_vec pairs[FOLD_BYTES / 16];
	} split = { x };
	pair_vec sum = split.pairs[0];
	u32 i;

#pragma GCC unroll 4
	for (i = 1; i < FOLD_BYTES / 16; i++)
		sum ^= split.pairs[i];
	return sum;
}

#ifndef FOLD_HAS_MSB_FIRST
static __always_inline fold_vec msb_first(fold_vec x, enum bchc_order order)
{
	static const u8 mirrored_nibbles[4][16] = {
		[0 ... 3] = { 0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15 }
	};
	fold_vec low = x & 0x0f0f0f0f0f0f0f0f, high = (x ^ low) >> 4;

	if (order == BCHC_ORDER_LSB) {
		low = shuffle_bytes(fold_load(mirrored_nibbles), low);
		high = shuffle_bytes(fold_load(mirrored_nibbles), high);
	}
	return low << 4 | high;
}
#endif

/* Bytes as they lie in memory, to words with the highest power in the top bit. */
static __always_inline fold_vec fold_words(const u8 *data, enum bchc_order order)
{
	fold_vec x = shuffle_bytes(fold_load(data), fold_load(swapped_bytes));

	return likely(order == BCHC_ORDER_MSB) ? x : msb_first(x, order);
}

/* The products of a tile's columns, and d0 d1, which they share. */
struct fold_sums {
	fold_vec column[FOLD_TILE];
	fold_vec own;
};

static __always_inline void fold_add(struct fold_sums *sums, u32 count, fold_vec d,
				     const u64 *powers)
{
	u32 i;

	sums->own ^= clmul_halves(d);
#pragma GCC unroll 8
	for (i = 0; i < count; i++)
		sums->column[i] ^= clmul_halves(d ^ fold_load(powers + i * BCHC_GROUP_WORDS));
}

static __always_inline void fold_group(struct fold_sums *sums, u32 count, const u8 *bytes,
				       enum bchc_order order, const u64 *powers)
{
	u32 at;

	__builtin_prefetch(bytes + FOLD_AHEAD);
#pragma GCC unroll 4
	for (at = 0; at < BCHC_GROUP_WORDS; at += FOLD_BYTES / 8)
		fold_add(sums, count, fold_words(bytes + 8 * at, order), powers + at);
}

static __always_inline void fold_two_groups(struct fold_sums *sums, u32 count, const u8 *bytes,
					    enum bchc_order order, const u64 *powers, size_t stride)
{
	fold_vec first = fold_words(bytes, order), second = fold_words(bytes + FOLD_BYTES, order);

	__builtin_prefetch(bytes + FOLD_AHEAD);
	__builtin_prefetch(bytes + FOLD_AHEAD + FOLD_BYTES);
	fold_add(sums, count, first, powers);
	fold_add(sums, count, second, powers - stride);
}

/* Sums @count of @words columns, from @column on. @group is the first, padded if need be. */
static __always_inline void fold_tile(const struct bchc_fold *fold, size_t words, size_t column,
				      u32 count, const u8 *group, const u8 *bytes, size_t len,
				      u64 *totals)
{
	size_t stride = words * BCHC_GROUP_WORDS, groups = DIV_ROUND_UP(len, BCHC_GROUP_BYTES);
	size_t paired = FOLD_IN_PAIRS ? len / BCHC_GROUP_BYTES & ~1UL : 0;
	const u64 *powers = fold->powers + groups * stride + column * BCHC_GROUP_WORDS;
	const u64 *bias = fold->bias + 2 * (groups * words + column);
	const u8 *end = bytes + len;
	enum bchc_order order = fold->order;
	struct fold_sums sums;
	u32 i;

	sums.own = (fold_vec){ 0 };
#pragma GCC unroll 8
	for (i = 0; i < count; i++)
		sums.column[i] = sums.own;

	for (; groups > paired; group = end - --groups * BCHC_GROUP_BYTES)
		fold_group(&sums, count, group, order, powers -= stride);
	for (; paired && group < end; group += 2 * BCHC_GROUP_BYTES, powers -= 2 * stride)
		fold_two_groups(&sums, count, group, order, powers - stride, stride);

#pragma GCC unroll 8
	for (i = 0; i < count; i++)
		pair_store(totals + 2 * (column + i),
			   fold_across(sums.column[i] ^ sums.own) ^ pair_load(bias + 2 * i));
}

/* Column j holds the low half of word j and the high half of word j - 1. */
static __always_inline void fold_reduce(const struct bchc_fold *fold, size_t words,
					const u64 *totals, u64 *remainder)
{
	pair_vec column = pair_load(totals), top = { pair_word(column, 1) }, quotient;
	const u64 *modulus = fold->modulus;
	size_t i;

	quotient = clmul_low(top, (pair_vec){ fold->reciprocal }) ^ column;
	quotient = (pair_vec){ pair_word(quotient, 1) };

	column ^= clmul_low(quotient, (pair_vec){ modulus[0] });
#pragma GCC unroll 8
	for (i = 1; i < words; i++) {
		pair_vec next = pair_load(totals + 2 * i) ^
				clmul_low(quotient, (pair_vec){ modulus[i] });

		remainder[i - 1] = pair_word(column ^ (pair_vec){ pair_word(next, 1) }, 0);
		column = next;
	}
	remainder[words - 1] = pair_word(column, 0);
}

static __always_inline void fold_short(const struct bchc_fold *fold, u32 words, const u8 *bytes,
				       size_t len, const u8 *group, u64 *remainder)
{
	u64 totals[2 * FOLD_TILE];

	fold_tile(fold, words, 0, words, group, bytes, len, totals);
	fold_reduce(fold, words, totals, remainder);
}

/* A function for each short remainder keeps all of it in registers. */
#define DEFINE_FOLD(words)								\
static noinline void fold_##words(const struct bchc_fold *fold, const u8 *bytes,	\
				  size_t len, const u8 *group, u64 *remainder)		\
{											\
	fold_short(fold, words, bytes, len, group, remainder);				\
}

DEFINE_FOLD(1)
DEFINE_FOLD(2)
DEFINE_FOLD(3)
DEFINE_FOLD(4)
DEFINE_FOLD(5)
DEFINE_FOLD(6)
DEFINE_FOLD(7)
DEFINE_FOLD(8)

static noinline void fold_long(const struct bchc_fold *fold, const u8 *bytes, size_t len,
			       const u8 *group, u64 *remainder, u64 *totals)
{
	u32 words = fold->words, column = (words - 1) % FOLD_TILE + 1, count;

#pragma GCC unroll 8
	for (count = 1; count < FOLD_TILE; count++)
		if (column == count)
			fold_tile(fold, words, 0, count, group, bytes, len, totals);
	for (column %= FOLD_TILE; column < words; column += FOLD_TILE)
		fold_tile(fold, words, column, FOLD_TILE, group, bytes, len, totals);
	fold_reduce(fold, words, totals, remainder);
}

static __always_inline void fold_from(const struct bchc_fold *fold, const u8 *bytes, size_t len,
				      const u8 *group, u64 *remainder, u64 *totals)
{
	switch (fold->words) {
	case 1:
		return fold_1(fold, bytes, len, group, remainder);
	case 2:
		return fold_2(fold, bytes, len, group, remainder);
	case 3:
		return fold_3(fold, bytes, len, group, remainder);
	case 4:
		return fold_4(fold, bytes, len, group, remainder);
	case 5:
		return fold_5(fold, bytes, len, group, remainder);
	case 6:
		return fold_6(fold, bytes, len, group, remainder);
	case 7:
		return fold_7(fold, bytes, len, group, remainder);
	case 8:
		return fold_8(fold, bytes, len, group, remainder);
	default:
		return fold_long(fold, bytes, len, group, remainder, totals);
	}
}

static noinline void fold_padded(const struct bchc_fold *fold, const u8 *bytes, size_t len,
				 u64 *sums, u64 *remainder)
{
	size_t odd = len % BCHC_GROUP_BYTES;
	u8 head[BCHC_GROUP_BYTES] = {};

	memcpy(head + sizeof(head) - odd, bytes, odd);
	fold_from(fold, bytes, len, head, remainder, sums);
}

static void fold_remainder(const struct bchc_fold *fold, const u8 *bytes, size_t len, u64 *sums,
			   u64 *remainder)
{
	if (len % BCHC_GROUP_BYTES)
		fold_padded(fold, bytes, len, sums, remainder);
	else
		fold_from(fold, bytes, len, bytes, remainder, sums);
}

/* A word at a time, so that a message need not be padded, nor whole bytes, nor all there. */
static void fold_few(const struct bchc_fold *fold, const struct bchc_fold_word *data, size_t count,
		     u64 *sums, u64 *remainder)
{
	size_t words = fold->words, column, i;

	for (column = 0; column < words; column++) {
		pair_vec sum = { 0 };

		for (i = 0; i < count; i++)
			sum ^= clmul_low((pair_vec){ data[i].bits },
					 (pair_vec){ data[i].powers[column * BCHC_GROUP_WORDS] });
		if (words == 1)
			return fold_reduce(fold, 1, (const u64 *)&sum, remainder);
		pair_store(sums + 2 * column, sum);
	}
	fold_reduce(fold, words, sums, remainder);
}

#endif /* BCHC_FOLD_H */
