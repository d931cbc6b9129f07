// SPDX-License-Identifier: GPL-2.0
/* Against the kernel's lib/bch and Phil Karn's libfec, within the codes' reach. */
#include <fec.h>
#include <linux/bch.h>

#include "codec.h"
#include "random.h"

#include "kselftest_harness.h"

static u8 word[1 << 13], received[1 << 13], bitmap[1 << 13];
static u32 places[256], found[256];

static int ascending(const void *a, const void *b)
{
	return *(const u32 *)a - *(const u32 *)b;
}

static void compare_sector(struct __test_metadata *_metadata, struct codec *codec,
			   struct bch_control *peer, u64 *seed)
{
	enum bchc_order order = bchc_code_params(codec->code)->order;
	u32 len = 1 + random_below(seed, codec->shape->message_bytes), i;
	u32 bits = 8 * len + codec->shape->parity_bits, size = DIV_ROUND_UP(bits, 8);
	u32 errors = random_below(seed, 2) ? codec->shape->t : random_below(seed, codec->shape->t);
	u8 theirs[128] = {}, ours[128];

	random_fill(seed, word, len);
	ASSERT_EQ(0, bchc_encode(codec->ws, word, len, word));
	ASSERT_EQ(0, bchc_parity(codec->ws, word, len, ours));
	bch_encode(peer, word, len, theirs);
	ASSERT_EQ(0, memcmp(word + len, theirs, size - len));
	ASSERT_EQ(0, memcmp(ours, theirs, size - len));

	memcpy(received, word, size);
	random_places(seed, places, errors, bits);
	for (i = 0; i < errors; i++)
		bchc_flip_bit(received, order, places[i]);
	qsort(places, errors, sizeof(*places), ascending);

	ASSERT_EQ(errors, bchc_check(codec->ws, received, len, received, 8 * len));
	ASSERT_EQ(0, bchc_parity(codec->ws, received, len, ours));
	for (i = 0; i < size - len; i++)
		ours[i] ^= received[len + i];
	ASSERT_EQ(errors, bchc_locate(codec->ws, ours, len));
	for (i = 0; i < errors; i++)
		found[i] = bits - 1 - bchc_error_powers(codec->ws)[i];
	qsort(found, errors, sizeof(*found), ascending);
	ASSERT_EQ(0, memcmp(found, places, errors * sizeof(*found)));

	/* Undoing what lib/bch finds must be the same as undoing what we find. */
	ASSERT_EQ(errors, bch_decode(peer, received, len, received + len, NULL, NULL, found));
	memcpy(bitmap, received, size);
	for (i = 0; i < errors; i++)
		bitmap[found[i] / 8] ^= 1U << found[i] % 8;
	ASSERT_EQ(errors, bchc_correct(codec->ws, received, size, NULL));
	ASSERT_EQ(0, memcmp(received, bitmap, size));
	ASSERT_EQ(0, memcmp(received, word, size));
}

TEST(parity_and_corrections_equal_lib_bch)
{
	u64 seed = 1;
	u32 m, round, i;

	for (m = 6; m <= 15; m++) {
		for (round = 0; round < 8; round++) {
			u32 n = (1U << m) - 1, t = 1 + random_below(&seed, min(64U, n / m / 2));
			struct bchc_params params = {
				.m = m, .t = t, .bytes = (n - m * t) / 8, .order = round % 2,
			};
			struct codec codec = codec_open(&params, bchc_impl_name(round / 2));
			struct bch_control *peer = bch_init(m, t, 0, round % 2);

			ASSERT_NE(NULL, peer);
			for (i = 0; i < 20; i++)
				compare_sector(_metadata, &codec, peer, &seed);
			bch_free(peer);
			codec_close(&codec);
		}
	}
}

static void pack(u8 *bytes, const u32 *symbols, u32 count, u32 s)
{
	u32 i;

	memset(bytes, 0, DIV_ROUND_UP(count * s, 8));
	for (i = 0; i < count * s; i++)
		bchc_put_bit(bytes, BCHC_ORDER_MSB, i, symbols[i / s] >> (s - 1 - i % s) & 1);
}

static void compare_frame(struct __test_metadata *_metadata, struct codec *codec, void *peer,
			  u64 *seed)
{
	const struct bchc_shape *shape = codec->shape;
	u32 s = shape->symbol_bits, n = shape->n, size = shape->codeword_bytes, i;
	u32 erasures = random_below(seed, 2) * random_below(seed, shape->roots + 1);
	u32 errors = (shape->roots - erasures) / 2, symbols[1024], erased[1024] = {};
	int listed[256];

	for (i = 0; i < shape->k; i++)
		symbols[i] = random_below(seed, 1U << s);
	pack(received, symbols, shape->k, s);
	ASSERT_EQ(0, bchc_encode(codec->ws, received, shape->message_bytes, received));
	encode_rs_int(peer, symbols, symbols + shape->k);
	pack(word, symbols, n, s);
	ASSERT_EQ(0, memcmp(word, received, size));

	random_places(seed, places, errors + erasures, n);
	for (i = 0; i < errors + erasures; i++) {
		symbols[places[i]] ^= 1 + random_below(seed, (1U << s) - 1);
		erased[places[i]] = i < erasures;
		listed[i] = places[i];
	}
	pack(received, symbols, n, s);
	pack(bitmap, erased, n, s);
	ASSERT_EQ(errors + erasures, bchc_correct(codec->ws, received, size, bitmap));
	ASSERT_EQ(errors + erasures, decode_rs_int(peer, symbols, listed, erasures));
	pack(word, symbols, n, s);
	ASSERT_EQ(0, memcmp(word, received, size));
}

TEST(reed_solomon_equals_libfec)
{
	static const struct {
		u32 poly, first_root, step, roots, n;
	} codes[] = {
		{ 0xb, 1, 1, 2, 7 },
		{ 0x13, 0, 7, 5, 15 },
		{ 0x43, 1, 1, 12, 24 },
		{ 0x11d, 1, 1, 32, 255 },
		{ 0x11d, 0, 1, 16, 204 },
		{ 0x187, 112, 11, 32, 255 },
		{ 0x409, 0, 1, 30, 544 },
		{ 0x1002d, 5, 1, 20, 1000 },
	};
	u64 seed = 1;
	u32 i, frame;

	for (i = 0; i < 2 * ARRAY_SIZE(codes); i++) {
		typeof(codes[0]) c = codes[i / 2];
		u32 m = fls(c.poly) - 1;
		struct bchc_params params = {
			.poly = c.poly, .symbol_bits = m, .n = c.n, .roots = c.roots,
			.has_first_root = true, .first_root = c.first_root, .step = c.step,
			.solver = i % 2 ? BCHC_SOLVER_PGZ : BCHC_SOLVER_BM,
		};
		struct codec codec = codec_open(&params, NULL);
		void *peer = init_rs_int(m, c.poly, c.first_root, c.step, c.roots,
					 (1 << m) - 1 - c.n);

		ASSERT_NE(NULL, peer);
		for (frame = 0; frame < 20; frame++)
			compare_frame(_metadata, &codec, peer, &seed);
		free_rs_int(peer);
		codec_close(&codec);
	}
}

TEST_HARNESS_MAIN
