// SPDX-License-Identifier: GPL-2.0
/*
 * The remainder 64 bits at a time, by a table for each of their bytes. It suits
 * any code whose symbols fit a word evenly.
 */
#include "bits.h"
#include "bytes.h"
#include "steps.h"

#define SLICE_ROWS	(8 * 256)

/* Bytes between two chances to pause. */
#define SLICE_RUN	2048

/* Remainders of up to this many words get unrolled code. */
#define UNROLLED_WORDS	16

/* Adds the rows of the bytes in @top to the state, moved up by a word. */
static __always_inline void slice(const u64 *slices, size_t words, u64 *state, u64 top)
{
	size_t i, byte;

#pragma GCC unroll 16
	for (i = 0; i < words; i++)
		state[i] = i + 1 < words ? state[i + 1] : 0;
#pragma GCC unroll 8
	for (byte = 0; byte < 8; byte++) {
		const u64 *row = slices + (top >> 8 * byte & 0xff) * words;

		if (words > 1)
			OPTIMIZER_HIDE_VAR(row);
#pragma GCC unroll 16
		for (i = 0; i < words; i++)
			state[i] ^= row[256 * byte * words + i];
	}
}

static __always_inline void slice_run(const struct bchc_code *code, size_t words, const u8 *data,
				      const u8 *end, u64 *state)
{
	const u64 *slices = code->slices;
	enum bchc_order order = code->order;

	for (; data < end; data += 8)
		slice(slices, words, state, state[0] ^ bchc_reorder(order, bchc_load_be64(data)));
}

/* A private copy of a state of constant size can stay in registers. */
static __always_inline void slice_unrolled(const struct bchc_code *code, size_t words,
					   const u8 *data, const u8 *end, u64 *remainder)
{
	u64 state[UNROLLED_WORDS];
	size_t i;

#pragma GCC unroll 16
	for (i = 0; i < words; i++)
		state[i] = remainder[i];
	slice_run(code, words, data, end, state);
#pragma GCC unroll 16
	for (i = 0; i < words; i++)
		remainder[i] = state[i];
}

static void slice_words(const struct bchc_code *code, const u8 *data, const u8 *end, u64 *remainder)
{
	size_t words;

#pragma GCC unroll 16
	for (words = 1; words <= UNROLLED_WORDS; words++)
		if (code->words == words)
			slice_unrolled(code, words, data, end, remainder);
	if (code->words > UNROLLED_WORDS)
		slice_run(code, code->words, data, end, remainder);
}

/* @remainder must be zero on entry. */
void bchc_slices_reduce(struct bchc_workspace *ws, const u8 *data, size_t len, u64 *remainder)
{
	const struct bchc_code *code = ws->code;
	const u8 *end = data + len;
	u8 head[8] = {};

	if (len % 8) {
		memcpy(head + 8 - len % 8, data, len % 8);
		slice_words(code, head, head + 8, remainder);
	}
	for (data += len % 8; data < end; data += len) {
		len = min_t(size_t, end - data, SLICE_RUN);
		slice_words(code, data, data + len, remainder);
		if (bchc_spend(ws, len * code->words))
			return;
	}
}

/* The rows of single bits come from the register, and the rest by linearity. */
int bchc_slices_build(struct bchc_code *code)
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

		bchc_register_step(code, row, 1U << bit % s);
		for (i = 0; i < bit / s; i++)
			bchc_register_step(code, row, 0);
		for (value = words; value < words << bit % 8; value++)
			row[value] = table[value] ^ row[value % words];
	}
	return bchc_build_pause();
}
