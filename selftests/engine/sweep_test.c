// SPDX-License-Identifier: GPL-2.0
/* Random codes of every family, in every implementation and with every solver. */
#include "codec.h"
#include "engine/algebra.h"
#include "harness.h"
#include "promises.h"
#include "random.h"

FIXTURE(sweep) {
	struct outcomes counts;
	u64 seed;
};

FIXTURE_SETUP(sweep)
{
	self->seed = 1;
}

FIXTURE_TEARDOWN(sweep)
{
}

static bool holds(const struct bchc_params *p, u32 blocks, FIXTURE_DATA(sweep) * self)
{
	const char *broken = broken_promise(p, blocks, &self->seed, &self->counts);

	if (broken) {
		printf("# broken: %s\n", broken);
		printf("# poly=%#x,m=%u,t=%u,n=%u,k=%u,bytes=%u\n",
		       p->poly, p->m, p->t, p->n, p->k, p->bytes);
		printf("# first-root=%u,step=%u,roots=%u,symbol-bits=%u\n",
		       p->first_root, p->step, p->roots, p->symbol_bits);
	}
	return !broken;
}

static struct bchc_params random_code(u64 *seed, u32 least_m, u32 most_m, u32 most_t)
{
	u32 m = least_m + random_below(seed, most_m - least_m + 1), n = (1U << m) - 1;
	struct bchc_params p = { .m = m };

	do
		p.poly = 1U << m | random_below(seed, n + 1);
	while (!bchc_poly_is_primitive(p.poly));
	p.t = 1 + random_below(seed, min(n / m, 1 + random_below(seed, most_t)));
	p.order = random_below(seed, 3);
	p.mask = random_below(seed, 3);

	n = min(n, 1200 * 8U);
	if (random_below(seed, 2))
		p.bytes = 1 + random_below(seed, n / 8 + 1);
	else if (m <= 12 && random_below(seed, 3) == 0)
		p.n = n;
	else
		p.k = 1 + random_below(seed, n);
	return p;
}

static void add_framing(u64 *seed, struct bchc_params *p, u8 *constant)
{
	struct codec codec;

	p->tail = p->symbol_bits > 1 ? BCHC_TAIL_NONE : random_below(seed, 3);
	p->nonsystematic = !random_below(seed, 3);
	p->has_limit = !random_below(seed, 4);
	p->limit = random_below(seed, p->t + 1);
	p->mask = BCHC_MASK_NONE;
	if (codec_try(&codec, p, NULL))
		return;

	random_fill(seed, constant, codec.shape->codeword_bytes);
	if (random_below(seed, 2))
		p->xor_bits = (struct bchc_bytes){ constant, (codec.shape->codeword_bits - 1) / 8 };
	if (!p->nonsystematic)
		p->mask = random_below(seed, 4);
	if (p->mask == BCHC_MASK_BYTES)
		p->mask_bytes = (struct bchc_bytes){ constant, (codec.shape->parity_bits + 7) / 8 };
	codec_close(&codec);
}

static void add_roots(u64 *seed, struct bchc_params *p)
{
	p->has_first_root = true;
	p->first_root = random_below(seed, random_below(seed, 2) ? 3 : 1U << p->m);
	p->step = 1 + random_below(seed, random_below(seed, 2) ? 9 : 1U << p->m);
	if (random_below(seed, 2)) {
		p->roots = 2 * p->t + 1 - random_below(seed, 3);
		p->t = 0;
	}
}

TEST_F(sweep, plain_binary_codes)
{
	while (self->counts.codes < 150 / THINNING) {
		struct bchc_params p = random_code(&self->seed, 3, 16, 90);

		ASSERT_TRUE(holds(&p, 16, self));
	}
	EXPECT_GT(self->counts.corrected, 0);
	EXPECT_GT(self->counts.failed, 0);
}

/* Small fields meet the rare cases: zero coefficients, repeated roots, miscorrection. */
TEST_F(sweep, any_roots_and_framing)
{
	static u8 constant[2048];

	while (self->counts.codes < 500 / THINNING) {
		struct bchc_params p = random_code(&self->seed, 3, 9, 14);

		add_framing(&self->seed, &p, constant);
		if (random_below(&self->seed, 2))
			add_roots(&self->seed, &p);
		ASSERT_TRUE(holds(&p, 40, self));
	}
	EXPECT_GT(self->counts.miscorrected, 0);
	EXPECT_GT(self->counts.failed, 0);
}

/* Long locators over such roots repeat minimal polynomials, or have short ones. */
TEST_F(sweep, any_roots_in_large_fields)
{
	while (self->counts.codes < 60 / THINNING) {
		struct bchc_params p = random_code(&self->seed, 9, 16, 60);

		add_roots(&self->seed, &p);
		ASSERT_TRUE(holds(&p, 12, self));
	}
	EXPECT_GT(self->counts.corrected, 0);
	EXPECT_GT(self->counts.failed, 0);
}

TEST_F(sweep, non_binary_codes)
{
	static u8 constant[20000];

	while (self->counts.codes < 150 / THINNING) {
		u32 most_m = random_below(&self->seed, 4) ? 8 : 16;
		struct bchc_params p = random_code(&self->seed, 3, most_m, 20);

		do
			p.symbol_bits = 2 + random_below(&self->seed, p.m - 1);
		while (p.m % p.symbol_bits);
		p.k = min(p.k, 300U);
		if (random_below(&self->seed, 2))
			add_framing(&self->seed, &p, constant);
		if (random_below(&self->seed, 2))
			add_roots(&self->seed, &p);
		ASSERT_TRUE(holds(&p, 16, self));
	}
	EXPECT_GT(self->counts.corrected, 0);
	EXPECT_GT(self->counts.failed, 0);
}

/* Table-decoded codes, codes with stray factors, and generators with no field. */
TEST_F(sweep, any_generator)
{
	static u8 constant[2048];

	while (self->counts.codes < 120 / THINNING) {
		u32 degree = 2 + random_below(&self->seed, 17);
		u32 g = 1U << degree | random_below(&self->seed, 1U << degree) | 1;
		struct bchc_params p = {
			.gen = BYTES(g >> 16, g >> 8, g),
			.k = 1 + random_below(&self->seed, 24),
			.t = random_below(&self->seed, 2),
		};

		add_framing(&self->seed, &p, constant);
		ASSERT_TRUE(holds(&p, 60, self))
			TH_LOG("gen=%#x", g);
	}
	EXPECT_GT(self->counts.corrected, 0);
	EXPECT_GT(self->counts.failed, 0);
}

/* Each of these goes without some table, or has only a part of one. */
TEST_F(sweep, codes_beyond_the_table_cap)
{
	static const struct bchc_params codes[] = {
		{ .m = 16, .t = 100, .bytes = 300 },
		{ .m = 16, .t = 400, .bytes = 40, .order = BCHC_ORDER_LSB },
		{ .m = 16, .t = 120, .k = 500, .symbol_bits = 16 },
		{ .m = 16, .t = 1024, .bytes = 70, .mask = BCHC_MASK_ERASED },
		{ .m = 16, .t = 12, .n = 65535 },
	};
	u32 i;

	for (i = 0; i < DIV_ROUND_UP(ARRAY_SIZE(codes), THINNING); i++)
		ASSERT_TRUE(holds(&codes[i], 3, self));
	EXPECT_EQ(i, self->counts.codes);
	EXPECT_GT(self->counts.corrected, 0);
}

TEST_HARNESS_MAIN
