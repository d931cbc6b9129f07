// SPDX-License-Identifier: GPL-2.0
/*
 * Division by g(x). The shift register is the definition and needs no tables;
 * from it come the tables that do 64 bits a step, and the constants of fold.h.
 */
#include "bits.h"
#include "bytes.h"
#include "steps.h"

#define SLICE_ROWS	(8 * 256)

static u32 top_symbol(const struct bchc_code *code, const u64 *state)
{
	return state[0] >> (64 - code->shape.symbol_bits);
}

/* Multiplies by x and subtracts @quotient times g(x). */
static void shift(const struct bchc_code *code, u64 *state, u32 quotient)
{
	u32 s = code->shape.symbol_bits, words = code->words, i;
	const u64 *row = code->feedback;

	for (i = 0; i + 1 < words; i++)
		state[i] = state[i] << s | state[i + 1] >> (64 - s);
	state[i] <<= s;

	for (; quotient; quotient >>= 1, row += words)
		if (quotient & 1)
			for (i = 0; i < words; i++)
				state[i] ^= row[i];
}

enum register_use { REDUCE, DIVIDE, MULTIPLY };

/*
 * Runs the message part from bit @at through the register. The quotient is the
 * sequence fed back, so DIVIDE writes that out and MULTIPLY takes it as given.
 */
static void run_register(struct bchc_workspace *ws, enum register_use use, const u8 *in, u32 at,
			 u64 *state, u8 *out)
{
	const struct bchc_code *code = ws->code;
	u32 s = code->shape.symbol_bits, i;
	u32 width = (ws->message_bits - at) % s ?: s;

	for (; at < ws->message_bits; at += width, width = s) {
		u32 symbol = 0, sum;

		for (i = 0; i < width; i++)
			symbol = symbol << 1 | bchc_get_bit(in, code->order, at + i);
		sum = symbol ^ top_symbol(code, state);
		shift(code, state, use == MULTIPLY ? symbol : sum);

		for (i = 0; use != REDUCE && i < width; i++)
			bchc_put_bit(out, code->order, at + i, sum >> (width - 1 - i) & 1);
		if (bchc_spend(ws, (s + 1) * (code->words + 4)))
			return;
	}
}

/* Turns a message into the first k symbols of its product with g(x). */
void bchc_multiply(struct bchc_workspace *ws, u8 *word)
{
	memset(ws->spare, 0, ws->code->words * sizeof(u64));
	run_register(ws, MULTIPLY, word, 0, ws->spare, word);
}

/* Turns the first k symbols of a word into its quotient by g(x). */
void bchc_divide(struct bchc_workspace *ws, u8 *word)
{
	memset(ws->spare, 0, ws->code->words * sizeof(u64));
	run_register(ws, DIVIDE, word, 0, ws->spare, word);
}

/* Takes in 64 bits: a row for each byte of what leaves the top of the register. */
static __always_inline void slice(const u64 *slices, u32 words, u64 *state, u64 data)
{
	u64 top = state[0] ^ data;
	const u64 *row[8];
	u32 i;

#pragma GCC unroll 8
	for (i = 0; i < 8; i++)
		row[i] = slices + (256 * i + (top >> 8 * i & 0xff)) * words;
#pragma GCC unroll 4
	for (i = 0; i < words; i++)
		state[i] = (i + 1 < words ? state[i + 1] : 0) ^
			   ((row[0][i] ^ row[1][i]) ^ (row[2][i] ^ row[3][i])) ^
			   ((row[4][i] ^ row[5][i]) ^ (row[6][i] ^ row[7][i]));
}

static __always_inline void slice_run(const struct bchc_code *code, u32 words, const u8 *data,
				      size_t len, u64 *restrict state)
{
	const u64 *slices = code->slices;
	enum bchc_order order = code->order;

	for (; len; len -= 8, data += 8)
		slice(slices, words, state, bchc_reorder(order, bchc_load_be64(data)));
}

static void slice_bytes(struct bchc_workspace *ws, const u8 *data, size_t len, u64 *state)
{
	const struct bchc_code *code = ws->code;
	u32 words = code->words;
	u64 head = 0;

	for (; len % 8; len--)
		head = head << 8 | *data++;
	if (head)
		slice(code->slices, words, state, bchc_reorder(code->order, head));

	while (len) {
		size_t part = min_t(size_t, len, 2048);

		/* Constant sizes keep the state in registers. */
		if (words == 1)
			slice_run(code, 1, data, part, state);
		else if (words == 2)
			slice_run(code, 2, data, part, state);
		else if (words == 3)
			slice_run(code, 3, data, part, state);
		else if (words == 4)
			slice_run(code, 4, data, part, state);
		else
			slice_run(code, words, data, part, state);
		data += part;
		len -= part;
		if (bchc_spend(ws, part * words))
			return;
	}
}

void bchc_remainder(struct bchc_workspace *ws, const u8 *message, u64 *remainder)
{
	const struct bchc_code *code = ws->code;
	u32 len = ws->message_bits / 8;

	if (likely(ws->impl->fold && code->fold.powers && len)) {
		ws->impl->fold(&code->fold, message, len, ws->sums, remainder);
		bchc_spend(ws, (len / 8 + 8) * (code->words + 1));
	} else {
		memset(remainder, 0, code->words * sizeof(u64));
		if (code->slices)
			slice_bytes(ws, message, len, remainder);
		else
			len = 0;
	}
	if (8 * len != ws->message_bits)
		run_register(ws, REDUCE, message, 8 * len, remainder, NULL);
}

static int build_feedback(struct bchc_code *code)
{
	u32 s = code->shape.symbol_bits, bits = code->shape.parity_bits, row, at, i;
	const struct bchc_field *gf = &code->gf;

	code->feedback = bchc_pool_alloc(&code->pool, s * code->words * sizeof(u64));
	if (!code->feedback)
		return -ENOMEM;

	for (row = 0; row < s; row++) {
		u64 *out = code->feedback + row * code->words;

		for (at = 0; at < bits; at += s) {
			u32 coef = bchc_number_digit(code->generator, (bits - at) / s - 1, s);

			if (row)
				coef = bchc_symbol_of(code,
						      bchc_gf_scale(gf, bchc_gf_from_symbol(gf, s, coef),
								    row * bchc_subfield_step(gf, s)));
			for (i = at; i < at + s; i++)
				out[i / 64] |= (u64)(coef >> (at + s - 1 - i) & 1) << (63 - i % 64);
		}
	}
	return 0;
}

/* The rows of single bits come from the register, and the rest by linearity. */
static int build_slices(struct bchc_code *code)
{
	u32 s = code->shape.symbol_bits, words = code->words, bit, value, i;
	size_t row_bytes = words * sizeof(u64);

	if (64 % s || SLICE_ROWS * row_bytes > bchc_table_room(code) / 2)
		return 0;
	code->slices = bchc_pool_alloc(&code->pool, SLICE_ROWS * row_bytes);
	if (!code->slices)
		return -ENOMEM;

	for (bit = 0; bit < 64; bit++) {
		u64 *table = code->slices + bit / 8 * 256 * words;
		u64 *row = table + (words << bit % 8);

		shift(code, row, 1U << bit % s);
		for (i = 0; i < bit / s; i++)
			shift(code, row, top_symbol(code, row));
		for (value = words; value < words << bit % 8; value++)
			row[value] = table[value] ^ row[value % words];
	}
	return bchc_build_pause();
}

static void add_product(u64 *sum, u64 a, u64 b)
{
	for (; a; a &= a - 1) {
		u32 bit = __ffs64(a);

		sum[0] ^= b << bit;
		sum[1] ^= b >> 1 >> (63 - bit);
	}
}

/* Multiplies by x^64, and returns the quotient. */
static u64 shift_word(const struct bchc_code *code, u64 *state)
{
	u64 quotient = 0;
	u32 i;

	for (i = 0; i < 64; i++) {
		quotient = quotient << 1 | top_symbol(code, state);
		shift(code, state, top_symbol(code, state));
	}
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
				add_product(bias + 2 * column, powers[0], powers[1]);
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
	return build_feedback(code) ?: build_fold(code) ?: build_slices(code);
}
