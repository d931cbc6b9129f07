// SPDX-License-Identifier: GPL-2.0
/* What a spec comes to, and what its refusal says. */
#include "codec.h"

#include "kselftest_harness.h"

static const char *describe(const struct bchc_params *params)
{
	static const char * const solvers[] = { "auto", "pgz", "bm", "table" };
	static struct codec codec;
	const struct bchc_shape *s;

	if (codec_try(&codec, params, NULL))
		return codec.error.text;
	s = codec.shape;
	sprintf(codec.error.text, "(%u,%u) t=%u poly=%#x step=%u first=%u %s", s->n, s->k, s->t,
		s->poly, s->step, s->first_root, solvers[s->solver]);
	codec_close(&codec);
	return codec.error.text;
}

#define SPEC(...)	describe(&(struct bchc_params){ __VA_ARGS__ })

#define EXPECT_SAYS(words, text)					\
	do {								\
		const char *said = (text);				\
									\
		EXPECT_NE(NULL, strstr(said, words))		\
			TH_LOG("said: %s", said);			\
	} while (0)

TEST(the_rest_is_worked_out)
{
	EXPECT_STREQ("(4200,4096) t=8 poly=0x201b step=1 first=1 bm", SPEC(.t = 8, .bytes = 512));
	EXPECT_STREQ("(127,64) t=10 poly=0x83 step=1 first=1 bm", SPEC(.n = 127, .k = 64));
	EXPECT_STREQ("(63,16) t=11 poly=0x43 step=1 first=1 bm", SPEC(.n = 63, .k = 16));
	EXPECT_STREQ("(31,21) t=2 poly=0x25 step=1 first=1 pgz", SPEC(.n = 31, .t = 2));
	EXPECT_STREQ("(32400,32208) t=12 poly=0x1002d step=1 first=1 bm",
		     SPEC(.n = 32400, .k = 32208, .t = 12));
	EXPECT_STREQ("(255,223) t=16 poly=0x11d step=1 first=1 bm",
		     SPEC(.n = 255, .k = 223, .symbol_bits = 8));
	EXPECT_STREQ("(63,56) t=1 poly=0x43 step=1 first=0 pgz",
		     SPEC(.n = 63, .roots = 3, .has_first_root = true));
}

TEST(non_primitive_lengths)
{
	EXPECT_STREQ("(21,12) t=2 poly=0x43 step=3 first=1 pgz", SPEC(.n = 21, .k = 12));
	EXPECT_STREQ("(21,12) t=2 poly=0x43 step=3 first=1 pgz", SPEC(.n = 21, .t = 2, .step = 3));
	EXPECT_STREQ("(23,12) t=3 poly=0x805 step=89 first=1 table", SPEC(.n = 23, .k = 12));
	EXPECT_STREQ("(23,12) t=2 poly=0x805 step=89 first=1 pgz",
		     SPEC(.m = 11, .step = 89, .t = 2));
}

TEST(field_and_roots_come_from_a_generator)
{
	EXPECT_STREQ("(31,21) t=2 poly=0x25 step=1 first=1 pgz", SPEC(.gen = BYTES(0x07, 0x69)));
	EXPECT_STREQ("(127,113) t=2 poly=0x89 step=1 first=1 pgz", SPEC(.gen = BYTES(0x43, 0x77)));
	EXPECT_STREQ("(63,56) t=1 poly=0x43 step=1 first=0 pgz", SPEC(.gen = BYTES(0xc5)));
	EXPECT_STREQ("(4095,4059) t=3 poly=0x1941 step=1 first=1 pgz",
		     SPEC(.gen = BYTES(0x10, 0x4a, 0xcc, 0x78, 0x45)));
	EXPECT_STREQ("(255,251) t=2 poly=0x11d step=1 first=0 pgz",
		     SPEC(.gen = BYTES(1, 0x0f, 0x36, 0x78, 0x40), .symbol_bits = 8));
	EXPECT_STREQ("(7,6) t=0 poly=0xb step=1 first=0 pgz", SPEC(.gen = BYTES(3)));
}

TEST(the_table_decoder_reaches_the_true_distance)
{
	EXPECT_SAYS("(23,12) t=3 ", SPEC(.gen = BYTES(0x0c, 0x75)));
	EXPECT_SAYS(" table", SPEC(.gen = BYTES(0x1f, 0x25), .n = 18, .t = 3));
	EXPECT_SAYS("this code corrects t=3", SPEC(.gen = BYTES(0x0c, 0x75), .t = 4));
	EXPECT_SAYS("drop solver=",
		    SPEC(.gen = BYTES(0x0c, 0x75), .t = 3, .solver = BCHC_SOLVER_BM));
}

TEST(melas_codes_correct_two_errors_only_for_odd_m)
{
	static const u32 polys[] = { 0xb, 0x13, 0x25, 0x43, 0x83, 0x11d };
	u32 i, bit;

	for (i = 0; i < ARRAY_SIZE(polys); i++) {
		u32 m = fls(polys[i]) - 1, g = 0;

		for (bit = 0; bit <= m; bit++)
			g ^= (polys[i] >> bit & 1) * polys[i] << (m - bit);
		EXPECT_SAYS(m % 2 ? ") t=2 " : "share a syndrome",
			    SPEC(.gen = BYTES(g >> 16, g >> 8, g), .t = 2));
	}
}

TEST(common_mistakes_get_the_cause_and_the_fix)
{
	EXPECT_SAYS("(63,51) code with t=2: for that, give gen=0x1539",
		    SPEC(.poly = 0x1539, .t = 2));
	EXPECT_SAYS("give gen=0x782cf", SPEC(.poly = 0x782cf, .t = 3));
	EXPECT_SAYS("not primitive (for m=8, 0x11d is)", SPEC(.poly = 0x11b, .t = 2));
	EXPECT_SAYS("(127,71) with t=9 and (127,64) with t=10", SPEC(.n = 127, .k = 65));
	EXPECT_SAYS("m=16 has one with t=12", SPEC(.n = 32400, .k = 32208));
	EXPECT_SAYS("m=14 fits", SPEC(.m = 13, .t = 8, .bytes = 1024));
	EXPECT_SAYS("no larger field fits", SPEC(.t = 8, .bytes = 8190));
	EXPECT_SAYS("too long for any field", SPEC(.t = 8, .bytes = 1U << 29));
	EXPECT_SAYS("gives t=10, not 5", SPEC(.n = 127, .k = 64, .t = 5));
}

TEST(impossible_specs_are_refused)
{
	EXPECT_SAYS("strength is missing", SPEC(.m = 8));
	EXPECT_SAYS("length is missing", SPEC(.t = 8));
	EXPECT_SAYS("m=17 is out of range", SPEC(.m = 17, .t = 1));
	EXPECT_SAYS("t=1025 is out of range", SPEC(.m = 16, .t = 1025));
	EXPECT_SAYS("leaves no message", SPEC(.m = 4, .t = 8));
	EXPECT_SAYS("leaves no message", SPEC(.n = 10, .t = 3));
	EXPECT_SAYS("no room for parity", SPEC(.n = 7, .k = 7));
	EXPECT_SAYS("but m=5", SPEC(.m = 5, .poly = 0x13, .t = 1));
	EXPECT_SAYS("but k=9", SPEC(.k = 9, .bytes = 1, .t = 1));
	EXPECT_SAYS("does not divide", SPEC(.m = 8, .t = 1, .symbol_bits = 3));
	EXPECT_SAYS("limit=3 is more", SPEC(.m = 8, .t = 2, .has_limit = true, .limit = 3));
	EXPECT_SAYS("up to t=32", SPEC(.m = 10, .t = 33, .solver = BCHC_SOLVER_PGZ));
	EXPECT_SAYS("unknown value", SPEC(.m = 10, .t = 3, .solver = BCHC_SOLVER_TABLE));
	EXPECT_SAYS("xor has 8 bits", SPEC(.m = 3, .t = 1, .xor_bits = BYTES(0x80)));
	EXPECT_SAYS("the parity has 2",
		    SPEC(.m = 8, .t = 2, .mask = BCHC_MASK_BYTES, .mask_bytes = BYTES(1)));
	EXPECT_SAYS("no constant term", SPEC(.gen = BYTES(0x12)));
	EXPECT_SAYS("must have a degree", SPEC(.gen = BYTES(0)));
	EXPECT_SAYS("period 31", SPEC(.gen = BYTES(0x07, 0x69), .n = 32));
	EXPECT_SAYS("n - k is 11", SPEC(.gen = BYTES(0x07, 0x69), .n = 31, .k = 20));
	EXPECT_SAYS("in the field given", SPEC(.gen = BYTES(0x07, 0x69), .m = 6));
	EXPECT_SAYS("no BCH generator", SPEC(.gen = BYTES(1, 0x04, 0xc1, 0x1d, 0xb7)));
}

TEST_HARNESS_MAIN
