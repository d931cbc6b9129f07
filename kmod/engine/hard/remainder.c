// SPDX-License-Identifier: GPL-2.0
/* The remainder by the fastest method at hand, and the constants for that of fold.h. */
#include "parity.h"
#include "steps.h"

/* With more multiplications than this, a message is better padded to a group. */
#define FEW_PRODUCTS	20

static noinline void fold_few(struct bchc_workspace *ws, const u8 *message, u64 *remainder)
{
	const struct bchc_code *code = ws->code;
	u32 len = DIV_ROUND_UP(ws->message_bits, 8), pad = -ws->message_bits % 8, count = 0;
	u64 data[BCHC_GROUP_WORDS];

	for (; len > 8; len -= 8)
		data[count++] = bchc_last_bits(message, len, pad, code->order);
	if (count || len == 8)
		data[count] = bchc_reorder(code->order, bchc_load_be64(message)) >>
			      (64 - 8 * len + pad);
	else
		data[count] = bchc_last_bits(message, len, pad, code->order);
	ws->impl->fold_few(&code->fold, data, count + 1, ws->sums, remainder);
	bchc_spend(ws, BCHC_GROUP_WORDS * code->words);
}

void bchc_remainder(struct bchc_workspace *ws, const u8 *message, u64 *remainder)
{
	const struct bchc_code *code = ws->code;
	u32 len = ws->message_bits / 8;

	if (likely(ws->impl->fold && code->fold.powers)) {
		if (len < BCHC_GROUP_BYTES && len * code->words <= FEW_PRODUCTS * 8)
			return fold_few(ws, message, remainder);
		ws->impl->fold(&code->fold, message, len, ws->sums, remainder);
		bchc_spend(ws, (len / 8 + 8) * (code->words + 1));
	} else {
		remainder[0] = 0;
		if (code->words > 1)
			memset(remainder, 0, code->words * sizeof(u64));
		if (code->slices && bchc_slices_skip(code, len))
			bchc_slices_reduce(ws, message, len, remainder);
		else
			len = 0;
	}
	if (likely(8 * len == ws->message_bits))
		return;
	if (code->slices)
		bchc_slices_continue(ws, message, 8 * len, remainder);
	else
		bchc_register_reduce(ws, message, 8 * len, remainder);
}

/* Multiplies by x^64, and returns the quotient. */
static u64 shift_word(const struct bchc_code *code, u64 *state)
{
	u64 quotient = 0;
	u32 i;

	for (i = 0; i < 64; i++)
		quotient = quotient << 1 | bchc_register_step(code, state, 0);
	return quotient;
}

static int fill_fold(struct bchc_code *code, u32 groups, u64 *powers, u64 *bias, u64 *state)
{
	u32 words = code->words, column, lane;
	int err = 0;

	memcpy(state, code->feedback, words * sizeof(u64));
	code->fold.reciprocal = shift_word(code, state);
	memcpy(state, code->feedback, words * sizeof(u64));

	while (groups-- && !err) {
		for (lane = BCHC_GROUP_WORDS; lane--; shift_word(code, state))
			for (column = 0; column < words; column++)
				powers[column * BCHC_GROUP_WORDS + (lane ^ 1)] = state[column];

		memcpy(bias + 2 * words, bias, 2 * words * sizeof(u64));
		bias += 2 * words;
		for (column = 0; column < words; column++)
			for (lane = 0; lane < BCHC_GROUP_WORDS; lane += 2, powers += 2)
				bchc_add_product(bias + 2 * column, powers[0], powers[1]);
		err = bchc_build_pause();
	}
	return err;
}

static int build_fold(struct bchc_code *code)
{
	u32 groups = DIV_ROUND_UP(code->shape.message_bytes, BCHC_GROUP_BYTES);
	size_t words = code->words, powers = groups * words * BCHC_GROUP_WORDS;
	size_t bias = 2 * (groups + 1) * words, bytes = (powers + bias + words) * sizeof(u64);
	u64 *table;

	if (!code->impl->fold || code->shape.symbol_bits > 1 || bytes > bchc_table_room(code))
		return 0;
	table = bchc_pool_alloc(&code->pool, bytes);
	if (!table)
		return -ENOMEM;

	code->fold = (struct bchc_fold){
		.powers = table,
		.bias = table + powers,
		.modulus = code->feedback,
		.words = words,
		.order = code->order,
	};
	return fill_fold(code, groups, table, table + powers, table + powers + bias);
}

int bchc_remainder_build(struct bchc_code *code)
{
	return build_fold(code) ?: bchc_slices_build(code);
}
