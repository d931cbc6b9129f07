// SPDX-License-Identifier: GPL-2.0
/*
 * The locator at every position, by carry-less multiplication.
 *
 * L(x) is zero when the lowest bits of L(x), alpha L(x), ... alpha^(m-1) L(x) are;
 * call each a plane. Over the positions x = b^-i, the term of degree j adds to a
 * plane the output of a shift register, whose feedback is the minimal polynomial
 * of b^j. Degrees j, 2j, 4j, ... have the same one, and several such polynomials
 * fit in a word as their product p(z). A group of terms therefore adds the power
 * series A(z) / p(z), where A(z) is one word and linear in the coefficients.
 *
 * So tables give A(z), and it is multiplied by the stored series 1 / p(z).
 */
#include "../bytes.h"
#include "steps.h"

/* Ends a group's list of terms. */
#define NO_TERM	0xffff

/* Odd degrees in a group. The first group has the constant term too, and so the factor 1 + z. */
static u32 classes(const struct bchc_code *code)
{
	return 62 / code->gf.m;
}

static u32 group_of(const struct bchc_code *code, u32 term)
{
	return term ? (term >> __ffs(term)) / 2 / classes(code) : 0;
}

static u64 low_product(u64 a, u64 b)
{
	u64 product[2] = {};

	bchc_add_product(product, a, b);
	return product[0];
}

static u64 denominator(const struct bchc_code *code, const u16 *term)
{
	u16 minimal[BCHC_MAX_M + 1];
	u64 product = 1;

	for (; *term != NO_TERM; term++) {
		u32 degree, factor = 0, i;

		if (*term && *term % 2 == 0)
			continue;
		degree = bchc_minimal_poly(&code->gf, bchc_location(code, *term), 1, minimal);
		for (i = 0; i <= degree; i++)
			factor |= minimal[i] << i;
		product = low_product(factor, product);
	}
	return product;
}

/* Word p of row v is A(z) of plane p, for the coefficient v below 16. */
static void fill_numerators(const struct bchc_code *code, u32 term, u64 divisor, u64 *rows)
{
	const struct bchc_field *gf = &code->gf;
	u32 step = bchc_inverse_location(code, term), value, plane, log, i;
	u64 unit[BCHC_NUMERATOR_WORDS + 3];

	for (plane = 0; plane < ARRAY_SIZE(unit); plane++) {
		u64 start = 0;

		log = bchc_gf_mod(gf, plane);
		for (i = 0; i < 64; i++, log = bchc_gf_add_logs(gf, log, step))
			start |= (u64)(gf->exp[log] & 1) << i;
		unit[plane] = low_product(divisor, start);
	}
	for (value = 1; value < 16; value++) {
		const u64 *rest = rows + (value & (value - 1)) * BCHC_NUMERATOR_WORDS;

		for (i = 0; i < BCHC_NUMERATOR_WORDS; i++)
			rows[value * BCHC_NUMERATOR_WORDS + i] = rest[i] ^ unit[i + __ffs(value)];
	}
}

static void fill_row(u64 *row, u32 words, u64 divisor)
{
	u64 rest = 1, word;
	u32 i;

	while (words--) {
		for (word = 0, i = 0; i < 64; i++) {
			word |= (rest & 1) << i;
			rest = (rest ^ (divisor & -(rest & 1))) >> 1;
		}
		*row++ = word;
	}
}

/* The third row of a pair, which goes on from that of the pair before. */
static void fill_bias(u64 *rows, u32 words, bool first)
{
	u64 product[2] = {}, *bias = rows + 2 * words;
	u32 i;

	for (i = 0; i < words; i++) {
		product[0] = product[1];
		product[1] = 0;
		bchc_add_product(product, rows[i], rows[words + i]);
		bias[i] = product[0] ^ (first ? 0 : (rows - words)[i]);
	}
}

static int fill_series(struct bchc_code *code, u32 pairs)
{
	const struct bchc_series *series = &code->series;
	u16 *next = series->terms;
	u32 group, term;
	int err = 0;

	for (group = 0; group < 2 * pairs && !err; group++) {
		u64 *rows = series->rows + group / 2 * 3 * series->words, divisor;
		const u16 *list = next;

		series->groups[group] = next - series->terms;
		for (term = 0; term <= code->shape.limit; term++)
			if (group_of(code, term) == group)
				*next++ = term;
		*next++ = NO_TERM;

		divisor = denominator(code, list);
		for (; *list != NO_TERM; list++)
			fill_numerators(code, *list, divisor,
					series->numerators + *list * 16 * BCHC_NUMERATOR_WORDS);
		fill_row(rows + group % 2 * series->words, series->words, divisor);
		if (group % 2)
			fill_bias(rows, series->words, group == 1);
		err = bchc_build_pause();
	}
	return err;
}

int bchc_series_build(struct bchc_code *code)
{
	u32 words = roundup(DIV_ROUND_UP(code->shape.n, 64), BCHC_SERIES_RUN), pairs;
	size_t terms = code->shape.limit + 1, numerators = terms * 16 * BCHC_NUMERATOR_WORDS, bytes;
	struct bchc_series *series = &code->series;

	if (!bchc_searches(code) || !code->impl->sift || code->powers)
		return 0;
	pairs = DIV_ROUND_UP(code->shape.limit, 4 * classes(code));
	bytes = (numerators + 3 * pairs * words) * sizeof(u64) + (terms + 4 * pairs) * sizeof(u16);
	if (bytes > bchc_table_room(code))
		return 0;
	series->numerators = bchc_pool_alloc(&code->pool, bytes);
	if (!series->numerators)
		return -ENOMEM;

	series->rows = series->numerators + numerators;
	series->groups = (u16 *)(series->rows + 3 * pairs * words);
	series->terms = series->groups + 2 * pairs;
	series->words = words;
	series->planes = code->gf.m;
	series->pair_degrees = 4 * classes(code);
	return fill_series(code, pairs);
}
