// SPDX-License-Identifier: GPL-2.0
/*
 * A word and its remainder agree at the roots of g(x), so the syndromes are
 * linear in the remainder's bits: one table row a nibble gives them all.
 * Narrow-sense binary codes need only the odd ones.
 */
#include "../bytes.h"
#include "steps.h"

/* Up to this many bytes a row, summing only its first word would save too little. */
#define SHORT_ROW	16

static u32 columns(const struct bchc_code *code)
{
	return code->narrow ? code->shape.roots / 2 : code->shape.roots;
}

/* Adds what the remainder's bit number @bit, counted from its top, gives each column. */
static void add_bit(const struct bchc_code *code, u32 bit, u16 *sums)
{
	const struct bchc_shape *shape = &code->shape;
	const struct bchc_field *gf = &code->gf;
	u32 s = shape->symbol_bits, place = shape->parity_bits - 1 - bit, count = columns(code);
	u32 x = bchc_gf_mod(gf, place / s * shape->step), i;
	u32 stride = code->narrow ? bchc_gf_add_logs(gf, x, x) : x;
	u32 log = bchc_gf_add_logs(gf, bchc_gf_mod(gf, x * shape->first_root),
				   place % s * bchc_subfield_step(gf, s));

	for (i = 0; i < count; i++, log = bchc_gf_add_logs(gf, log, stride))
		sums[i] ^= gf->exp[log];
}

static void sum_bits(struct bchc_workspace *ws, u16 *sums)
{
	const struct bchc_code *code = ws->code;
	u32 bit;

	memset(sums, 0, columns(code) * sizeof(*sums));
	for (bit = 0; bit < code->shape.parity_bits && !bchc_spend(ws, columns(code)); bit++)
		if (ws->remainder[bit / 64] << bit % 64 >> 63)
			add_bit(code, bit, sums);
}

/* Completes ws->syndromes where only the odd ones were computed. */
void bchc_spread_syndromes(struct bchc_workspace *ws)
{
	const struct bchc_field gf = ws->code->gf;
	size_t count = ws->code->narrow ? ws->code->shape.roots : 0, odd, j;
	u16 *syndromes = ws->syndromes;

	/* Doubling a log, no square waits for the look-ups of the one before. */
	for (odd = 1; odd < count; odd += 2) {
		u32 value = ws->odd[odd / 2], log = value ? gf.log[value] : gf.order;
		u32 mask = -!!value;

		syndromes[odd - 1] = value;
		for (j = 2 * odd; j <= count; j *= 2) {
			log = bchc_gf_add_logs(&gf, log, log);
			syndromes[j - 1] = gf.exp[log] & mask;
		}
	}
	bchc_show_values(ws, BCHC_STEP_SYNDROMES, syndromes, ws->code->shape.roots);
}

/* S1, S3, S5 and S7. */
void bchc_first_syndromes(struct bchc_workspace *ws)
{
	const u64 *table = ws->code->first_nibbles;
	size_t words = ws->code->words, i, nibble;
	u64 sum = 0;

	for (i = 0; i < words; i++) {
		u64 word = ws->remainder[i];

#pragma GCC unroll 16
		for (nibble = 0; nibble < 16; nibble++, table += 16)
			sum ^= table[word >> (60 - 4 * nibble) & 15];
	}
	bchc_store64(ws->odd, sum);
}

void bchc_syndromes(struct bchc_workspace *ws)
{
	const struct bchc_code *code = ws->code;
	u32 nibbles = DIV_ROUND_UP(code->shape.parity_bits, 4);
	u16 *sums = code->narrow ? ws->odd : ws->syndromes;

	if (code->nibbles) {
		ws->impl->sum_nibbles(code->nibbles, code->nibble_stride, ws->remainder, nibbles,
				      sums);
		bchc_spend(ws, nibbles * code->nibble_stride / 8);
	} else {
		sum_bits(ws, sums);
	}
}

static int build_first(struct bchc_code *code, u32 rows)
{
	size_t bytes = code->words * 16 * 16 * sizeof(u64);
	u32 i;

	if (!code->narrow || code->params.solver || !code->fold.powers ||
	    code->nibble_stride <= SHORT_ROW || bytes > bchc_table_room(code))
		return 0;
	code->first_nibbles = bchc_pool_alloc(&code->pool, bytes);
	if (!code->first_nibbles)
		return -ENOMEM;
	for (i = 0; i < rows; i++)
		code->first_nibbles[i] = bchc_load64(code->nibbles + i * code->nibble_stride);
	return 0;
}

int bchc_syndrome_build(struct bchc_code *code)
{
	u32 nibbles = DIV_ROUND_UP(code->shape.parity_bits, 4), nibble, value;
	size_t stride = roundup(columns(code) * sizeof(u16), 8);
	size_t bytes = nibbles * 16 * stride + BCHC_LOOP_SLACK;

	if (!stride || bytes > bchc_table_room(code))
		return 0;
	code->nibbles = bchc_pool_alloc(&code->pool, bytes);
	if (!code->nibbles)
		return -ENOMEM;
	code->nibble_stride = stride;

	for (nibble = 0; nibble < nibbles; nibble++) {
		u8 *rows = code->nibbles + nibble * 16 * stride;

		for (value = 1; value < 16; value++) {
			u32 bit = 4 * nibble + 3 - __ffs(value), rest = value & (value - 1);
			u8 *row = rows + value * stride;

			if (rest) {
				memcpy(row, rows + rest * stride, stride);
				bchc_xor_bytes(row, rows + (value - rest) * stride, stride);
			} else if (bit < code->shape.parity_bits) {
				add_bit(code, bit, (u16 *)row);
			}
		}
	}
	return build_first(code, 16 * nibbles) ?: bchc_build_pause();
}
