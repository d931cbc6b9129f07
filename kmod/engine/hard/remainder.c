// SPDX-License-Identifier: GPL-2.0
/* The remainder by the fastest method at hand, and the constants for that of fold.h. */
#include "parity.h"
#include "steps.h"

/* With more multiplications than this, a message is better padded to a group. */
#define FEW_PRODUCTS	20

/* The word that has @place others after it. */
static struct bchc_fold_word word_at(const struct bchc_fold *fold, size_t place, u64 bits)
{
	size_t group = place / BCHC_GROUP_WORDS, lane = ~place % BCHC_GROUP_WORDS;

	return (struct bchc_fold_word){
		bits, fold->powers + group * fold->words * BCHC_GROUP_WORDS + (lane ^ 1)
	};
}

static void fold_few(struct bchc_workspace *ws, const u8 *message, u64 *remainder)
{
	const struct bchc_code *code = ws->code;
	u32 len = DIV_ROUND_UP(ws->message_bits, 8), pad = -ws->message_bits % 8;
	struct bchc_fold_word data[BCHC_GROUP_WORDS];
	size_t i;
	u64 first;

	for (i = 0; len > 8 && i < BCHC_GROUP_WORDS - 1; i++, len -= 8)
		data[i] = word_at(&code->fold, i, bchc_last_bits(message, len, pad, code->order));
	if (i || len == 8)
		first = bchc_reorder(code->order, bchc_load_be64(message)) >> (64 - 8 * len + pad);
	else
		first = bchc_last_bits(message, len, pad, code->order);
	data[i] = word_at(&code->fold, i, first);
	ws->impl->fold_few(&code->fold, data, i + 1, ws->sums, remainder);
	bchc_spend(ws, BCHC_GROUP_WORDS * code->words);
}

void bchc_any_remainder(struct bchc_workspace *ws, const u8 *message, u64 *remainder)
{
	const struct bchc_code *code = ws->code;
	u32 len = ws->message_bits / 8;

	if (bchc_folds(ws)) {
		if (len < BCHC_GROUP_BYTES && len * code->words <= FEW_PRODUCTS * 8)
			return fold_few(ws, message, remainder);
		bchc_fold_bytes(ws, message, len, remainder);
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

static void fold_errors(struct bchc_workspace *ws, u64 *remainder)
{
	const struct bchc_code *code = ws->code;
	u32 parity_bits = code->shape.parity_bits, count = 0, i;
	struct bchc_fold_word data[BCHC_GROUP_WORDS];

	for (i = 0; i < ws->count; i++) {
		u32 bit = ws->powers[i] - parity_bits;

		if (ws->powers[i] >= parity_bits)
			data[count++] = word_at(&code->fold, bit / 64, 1ULL << bit % 64);
	}
	ws->impl->fold_few(&code->fold, data, count, ws->sums, remainder);
	for (i = 0; count < ws->count && i < ws->count; i++) {
		u32 bit = parity_bits - 1 - ws->powers[i];

		if (bit < parity_bits)
			remainder[bit / 64] ^= 1ULL << 63 >> bit % 64;
	}
	bchc_spend(ws, BCHC_GROUP_WORDS * code->words);
}

/* The remainder that the errors listed in the workspace leave. */
void bchc_errors_remainder(struct bchc_workspace *ws, u64 *remainder)
{
	const struct bchc_code *code = ws->code;

	if (bchc_folds(ws) && ws->count <= BCHC_GROUP_WORDS)
		return fold_errors(ws, remainder);
	memset(ws->word, 0, code->shape.codeword_bytes);
	bchc_flip_errors(ws, ws->word, code->shape.codeword_bits);
	bchc_remainder(ws, ws->word, remainder);
	bchc_add_parity(code, ws->word, ws->message_bits, remainder);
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
	return build_fold(code) ?: code->fold.powers ? 0 : bchc_slices_build(code);
}
