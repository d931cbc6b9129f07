// SPDX-License-Identifier: GPL-2.0
/* The decoder's quick ways, at the borders that random words seldom meet. */
#include "codec.h"
#include "random.h"

#include "kselftest_harness.h"

static u8 sent[1024], word[1024], weak[1024];

static void encode_random(struct codec *codec, enum bchc_order order, u64 *seed)
{
	u32 len = codec->shape->message_bytes;

	random_fill(seed, sent, len);
	sent[len - 1] &= ~bchc_pad_mask(order, codec->shape->message_bits);
	bchc_encode(codec->ws, sent, len, sent);
}

/* Adding a weaker code's word leaves the first syndromes as they were. */
TEST(the_first_syndromes_prove_nothing)
{
	struct bchc_params strong = { .m = 13, .t = 16, .n = 4000 }, weaker = strong;
	u32 impl, errors, i;
	u64 seed = 1;

	for (impl = 0; bchc_impl_name(impl); impl++) {
		struct codec codec = codec_open(&strong, bchc_impl_name(impl));

		for (weaker.t = 2; weaker.t < strong.t; weaker.t++) {
			struct codec other = codec_open(&weaker, NULL);

			encode_random(&other, BCHC_ORDER_MSB, &seed);
			for (errors = 0; errors <= 2; errors++) {
				memcpy(weak, sent, sizeof(weak));
				for (i = 0; i < errors; i++)
					bchc_flip_bit(weak, BCHC_ORDER_MSB, 1000 * i + 7);
				memcpy(word, weak, sizeof(word));
				ASSERT_EQ(-EBADMSG, bchc_correct(codec.ws, word, 500, NULL));
				ASSERT_EQ(0, memcmp(word, weak, sizeof(word)));
			}
			codec_close(&other);
		}
		codec_close(&codec);
	}
}

/* A burst slides over every border of a word, a register and the parity. */
TEST(bursts_at_every_place)
{
	static const u32 lengths[] = { 1, 2, 5, 17 };
	struct bchc_params p = { .m = 11, .t = 17, .k = 1411 };
	u32 impl, size, at, i, j;
	u64 seed = 1;

	for (impl = 0; bchc_impl_name(impl); impl++, p.order = (p.order + 1) % 3) {
		struct codec codec = codec_open(&p, bchc_impl_name(impl));

		size = codec.shape->codeword_bytes;
		encode_random(&codec, p.order, &seed);
		for (i = 0; i < ARRAY_SIZE(lengths); i++) {
			for (at = 0; at + lengths[i] <= codec.shape->codeword_bits; at++) {
				memcpy(word, sent, size);
				for (j = 0; j < lengths[i]; j++)
					bchc_flip_bit(word, p.order, at + j);
				ASSERT_EQ(lengths[i], bchc_correct(codec.ws, word, size, NULL));
				ASSERT_EQ(0, memcmp(word, sent, size));
			}
		}
		codec_close(&codec);
	}
}

/* Each size of parity has its own loop, and each length its own way into it. */
TEST(parities_of_every_size_and_length)
{
	struct bchc_params p = { .m = 12, .bytes = 260 };
	u32 impl, len, size;
	u64 seed = 1;

	if (!bchc_impl_name(1))
		SKIP(return, "this CPU has only the generic code");
	random_fill(&seed, sent, p.bytes);
	for (p.t = 5; p.t <= 95; p.t += 5, p.order = (p.order + 1) % 3) {
		struct codec generic = codec_open(&p, "generic");

		for (impl = 0; bchc_impl_name(impl + 1); impl++) {
			struct codec codec = codec_open(&p, bchc_impl_name(impl));

			for (len = 1; len <= p.bytes; len++) {
				size = bchc_output_len(codec.code, BCHC_ENCODE, len);
				ASSERT_EQ(0, bchc_encode(generic.ws, sent, len, weak));
				ASSERT_EQ(0, bchc_encode(codec.ws, sent, len, word));
				ASSERT_EQ(0, memcmp(word, weak, size));
			}
			codec_close(&codec);
		}
		codec_close(&generic);
	}
}

TEST_HARNESS_MAIN
