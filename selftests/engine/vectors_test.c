// SPDX-License-Identifier: GPL-2.0
/* Published generators and parities. */
#include <endian.h>

#include "codec.h"

#include "kselftest_harness.h"

/* The primitive narrow-sense codes that textbooks tabulate. */
static const struct {
	u32 n, k, t, poly;
	u64 generator;
} sizes[] = {
	{ 7, 4, 1, 0xb, 0xb },
	{ 7, 1, 3, 0xb, 0x7f },
	{ 15, 11, 1, 0x13, 0x13 },
	{ 15, 7, 2, 0x13, 0x1d1 },
	{ 15, 5, 3, 0x13, 0x537 },
	{ 31, 21, 2, 0x25, 0x769 },
	{ 31, 16, 3, 0x25, 0x8faf },
	{ 31, 11, 5, 0x25, 0x1626d5 },
	{ 63, 51, 2, 0x43, 0x1539 },
	{ 63, 45, 3, 0x43, 0x782cf },
	{ 63, 39, 4, 0x43, 0x1db2777 },
	{ 63, 36, 5, 0x43, 0x86e8113 },
	{ 63, 30, 6, 0x43, 0x37cd0eb67 },
	{ 127, 113, 2, 0x83, 0x547d },
	{ 127, 106, 3, 0x83, 0x29301b },
	{ 127, 64, 10, 0x83, 0xf4845518b9582a1f },
	{ 255, 239, 2, 0x11d, 0x16f63 },
	{ 255, 231, 3, 0x11d, 0x1bba1b5 },
	{ 255, 207, 6, 0x11d, 0x1c7eb85df3c97 },
};

static bool is_size(const struct bchc_params *params, u32 row)
{
	struct codec codec = codec_open(params, NULL);
	const struct bchc_shape *shape = codec.shape;
	bool same = shape->n == sizes[row].n && shape->k == sizes[row].k &&
		    shape->t == sizes[row].t && codec_generator(&codec) == sizes[row].generator &&
		    (shape->poly == sizes[row].poly || shape->k == 1);

	codec_close(&codec);
	return same;
}

TEST(textbook_codes_by_each_way_of_naming_them)
{
	u32 i;

	for (i = 0; i < ARRAY_SIZE(sizes); i++) {
		u64 number = htobe64(sizes[i].generator);
		struct bchc_params lengths = { .n = sizes[i].n, .k = sizes[i].k };
		struct bchc_params strength = { .poly = sizes[i].poly, .t = sizes[i].t };
		struct bchc_params generator = { .gen = { (u8 *)&number, sizeof(number) } };

		EXPECT_TRUE(is_size(&lengths, i) && is_size(&strength, i) && is_size(&generator, i))
			TH_LOG("(%u,%u)", sizes[i].n, sizes[i].k);
	}
}

/* 512 bytes of @fill, then 0xff to the end of the message. */
static const struct {
	const char *source;
	struct bchc_params params;
	u8 fill;
	const char *parity;
} sectors[] = {
	{ "Linux software BCH", { .poly = 0x201b, .t = 4, .bytes = 512, .mask = BCHC_MASK_ERASED },
	  0, "2813cc3996ac7f" },
	{ "Linux software BCH", { .poly = 0x201b, .t = 8, .bytes = 512, .mask = BCHC_MASK_ERASED },
	  0, "ef512e09ed939ac29779e524b5" },
	{ "Linux software BCH", { .poly = 0x201b, .t = 16, .bytes = 512, .mask = BCHC_MASK_ERASED },
	  0, "9ad7ef918880fbf7063a5c9f4924d07502e359e0e4bc1e20702e" },
	{ "unmasked, all ones", { .poly = 0x201b, .t = 8, .bytes = 512 },
	  0xff, "10aed1f6126c653d68861adb4a" },
	{ "Atmel SAMA5D4", { .poly = 0x201b, .t = 8, .bytes = 512, .order = BCHC_ORDER_LSB,
			     .mask = BCHC_MASK_ERASED },
	  0, "f78a7490b7c95943e99ea724ad" },
	{ "Broadcom", { .poly = 0x5803, .t = 8, .bytes = 514 },
	  0, "ad71a91fc9c927a591f5eb49f8c1" },
};

TEST(nand_parities_in_every_implementation)
{
	u32 i, impl, at;

	for (i = 0; i < ARRAY_SIZE(sectors); i++) {
		for (impl = 0; bchc_impl_name(impl); impl++) {
			struct codec codec = codec_open(&sectors[i].params, bchc_impl_name(impl));
			u32 len = codec.shape->message_bytes;
			char hex[64];
			u8 word[600];

			memset(word, 0xff, len);
			memset(word, sectors[i].fill, 512);
			ASSERT_EQ(0, bchc_encode(codec.ws, word, len, word));
			for (at = len; at < codec.shape->codeword_bytes; at++)
				sprintf(hex + 2 * (at - len), "%02x", word[at]);
			EXPECT_STREQ(sectors[i].parity, hex)
				TH_LOG("%s", sectors[i].source);
			codec_close(&codec);
		}
	}
}

TEST_HARNESS_MAIN
