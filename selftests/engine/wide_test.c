// SPDX-License-Identifier: GPL-2.0
/*
 * The shared loops at AVX-512's width, with plain C for their
 * instructions, so that any machine tests all of them but those instructions.
 */
#define FOLD_BYTES	64
#define LANE_BYTES	64

#include "engine/vector/types.h"

static pair_vec clmul_low(pair_vec a, pair_vec b)
{
	pair_vec product = {};
	u32 bit;

	for (bit = 0; bit < 64; bit++)
		if (a[0] >> bit & 1)
			product ^= (pair_vec){ b[0] << bit, b[0] >> 1 >> (63 - bit) };
	return product;
}

/* Word @from_a of each pair in @a times word @from_b of that in @b. */
static fold_vec clmul_words(fold_vec a, u32 from_a, fold_vec b, u32 from_b)
{
	u32 i;

	for (i = 0; i < FOLD_BYTES / 8; i += 2) {
		pair_vec product = clmul_low((pair_vec){ a[i + from_a] },
					     (pair_vec){ b[i + from_b] });

		a[i] = product[0];
		a[i + 1] = product[1];
	}
	return a;
}

static fold_vec clmul_halves(fold_vec x)
{
	return clmul_words(x, 0, x, 1);
}

static fold_vec clmul_even(fold_vec a, fold_vec b)
{
	return clmul_words(a, 0, b, 0);
}

static fold_vec clmul_odd(fold_vec a, fold_vec b)
{
	return clmul_words(a, 1, b, 1);
}

static fold_vec shuffle_bytes(fold_vec table, fold_vec index)
{
	u8 *bytes = (u8 *)&index;
	u32 i;

	for (i = 0; i < FOLD_BYTES; i++)
		bytes[i] = ((u8 *)&table)[(i & ~15) + bytes[i]];
	return index;
}

static fold_vec words_up(fold_vec x, fold_vec before)
{
	return (fold_vec){ before[7], x[0], x[1], x[2], x[3], x[4], x[5], x[6] };
}

#include "engine/code/code.h"
#include "engine/vector/fold.h"
#include "engine/vector/planes.h"
#include "codec.h"
#include "random.h"

#include "kselftest_harness.h"

TEST(loops_of_512_bits_agree_with_generic)
{
	struct bchc_impl wide = bchc_impl_generic;
	static u8 word[1024], expected[1024];
	u32 places[96], round, i;
	u64 seed = 1;

	if (!bchc_impl_name(1))
		SKIP(return, "the constants are only built on a CPU with vector code of its own");
	wide.fold = fold_remainder;
	wide.fold_few = fold_few;
	wide.sift = sift;

	for (round = 0; round < 54; round++) {
		struct bchc_params params = {
			.m = 13, .t = 4 + round / 3 * 5, .bytes = 600, .order = round % 3,
		};
		struct codec generic = codec_open(&params, "generic");
		struct codec codec = codec_open(&params, NULL);
		u32 len = 1 + random_below(&seed, params.bytes);
		u32 bits = 8 * len + codec.shape->parity_bits, size = DIV_ROUND_UP(bits, 8);

		codec.code->impl = &wide;
		random_fill(&seed, word, len);
		ASSERT_EQ(0, bchc_encode(generic.ws, word, len, expected));
		ASSERT_EQ(0, bchc_encode(codec.ws, word, len, word));
		ASSERT_EQ(0, memcmp(word, expected, size));

		random_places(&seed, places, params.t, bits);
		for (i = 0; i < params.t; i++)
			bchc_flip_bit(word, params.order, places[i]);
		ASSERT_EQ(params.t, bchc_correct(codec.ws, word, size, NULL));
		ASSERT_EQ(0, memcmp(word, expected, size));
		codec_close(&codec);
		codec_close(&generic);
	}
}

TEST_HARNESS_MAIN
