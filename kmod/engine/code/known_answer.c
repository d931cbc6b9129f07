// SPDX-License-Identifier: GPL-2.0
/*
 * Each code is tried once before it is used. That takes the very loops and
 * tables that it will run on, and costs far less than trying every loop there is.
 */
#include "../hard/steps.h"

/* Enough to get past the closed forms. */
#define MOST_ERRORS	8

static int encode_with(struct bchc_code *code, struct bchc_workspace *ws,
		       const struct bchc_impl *impl, u8 *word)
{
	u32 len = code->shape.message_bytes, i;

	for (i = 0; i < len; i++)
		word[i] = (i + code->words) * 0x9e3779b1 >> 24;
	word[len - 1] &= ~bchc_pad_mask(code->order, code->shape.message_bits);
	code->impl = impl;
	return bchc_encode(ws, word, len, word);
}

static int try_code(struct bchc_code *code, struct bchc_workspace *ws, u8 *known, u8 *word)
{
	const struct bchc_impl *impl = code->impl;
	const struct bchc_shape *shape = &code->shape;
	u32 errors = min_t(u32, shape->limit, MOST_ERRORS), i;
	u32 last = shape->message_bits + shape->parity_bits - 1;
	int result;

	result = encode_with(code, ws, &bchc_impl_generic, known) ?:
		 encode_with(code, ws, impl, word);
	if (result)
		return result;
	if (memcmp(word, known, shape->codeword_bytes))
		return -EIO;

	for (i = 0; i < errors; i++)
		bchc_flip_bit(word, code->order,
			      last - i * (shape->n - 1) / max(errors - 1, 1U) * shape->symbol_bits);
	result = bchc_correct(ws, word, shape->codeword_bytes, NULL);
	if (result == -EINTR)
		return result;
	return result != (int)errors || memcmp(word, known, shape->codeword_bytes) ? -EIO : 0;
}

/* Returns -EIO unless the code gives the parity that generic does, and finds planted errors. */
int bchc_known_answer_test(struct bchc_code *code)
{
	struct bchc_workspace *ws;
	u8 *words;
	int err;

	/* That would compare generic with itself, and plant nothing. */
	if (code->impl == &bchc_impl_generic && !code->shape.limit)
		return 0;
	words = kvzalloc(2 * code->shape.codeword_bytes, BCHC_GFP);
	ws = words ? bchc_workspace_create(code, bchc_build_pause) : NULL;
	err = ws ? try_code(code, ws, words, words + code->shape.codeword_bytes) : -ENOMEM;
	bchc_workspace_destroy(ws);
	kvfree(words);
	return err;
}
