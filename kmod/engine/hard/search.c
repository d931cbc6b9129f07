// SPDX-License-Identifier: GPL-2.0
/*
 * The roots of a locator too long for the closed forms, by the fastest search at
 * hand. Where there are tables for none, each position is tried in turn, as Chien did.
 */
#include "bitmap.h"
#include "steps.h"

/* Takes @burst bits from each word whether it has them or not, so that no branch is a guess. */
static __always_inline u32 list_dense(const u8 *zeros, size_t words, u16 *powers, u32 burst)
{
	size_t found = 0, word, i;

	for (word = 0; word < words; word++) {
		u64 bits = bchc_load_le64(zeros + 8 * word);

		do {
#pragma GCC unroll 8
			for (i = 0; i < burst; i++)
				found = bchc_list_bit(&bits, word, powers, found);
		} while (unlikely(bits));
	}
	return found;
}

/* The bits of ws->zeros, which must all be roots. */
u32 bchc_list_roots(struct bchc_workspace *ws, u16 *powers)
{
	size_t words = bchc_trim_bitmap(ws, bchc_length(ws)), found = 0, marks, i;
	const u16 *marked = ws->marked;
	const u8 *zeros = ws->zeros;

	if (ws->degree >= 3 * words)
		return list_dense(zeros, words, powers, 8);
	if (ws->degree >= words)
		return list_dense(zeros, words, powers, 4);
	marks = bchc_mark_words(ws, words);
	for (i = 0; i < marks; i++)
		found = bchc_list_word(zeros, marked[i], powers, found);
	return found;
}

static u32 try_each(struct bchc_workspace *ws, u16 *powers)
{
	const struct bchc_field gf = ws->code->gf;
	u32 length = bchc_length(ws), degree = ws->degree, found = 0, power, slope;

	for (power = 0; power < length && found < degree && !bchc_spend(ws, degree); power++)
		if (!bchc_gf_evaluate(&gf, ws->logs[0], degree + 1,
				      bchc_inverse_location(ws->code, power), &slope))
			powers[found++] = power;
	return found;
}

/* Returns false, with nothing done, unless there are vectors and tables for it. */
bool bchc_evaluate_all(struct bchc_workspace *ws, const u16 *poly, u32 terms, u32 first, u32 step,
		       u8 *values)
{
	const struct bchc_code *code = ws->code;
	const struct bchc_chien job = {
		code->multipliers, code->powers, roundup(code->shape.n, BCHC_CHIEN_RUN),
		poly, terms, first, step,
	};

	if (terms > code->power_terms || !ws->impl->chien)
		return false;
	ws->impl->chien(&job, values, ws->zeros);
	bchc_spend(ws, 32 * terms);
	return true;
}

static bool sift(struct bchc_workspace *ws)
{
	const struct bchc_series *series = &ws->code->series;
	u32 words = DIV_ROUND_UP(bchc_length(ws), 64);

	if (!series->rows || !ws->impl->sift)
		return false;
	ws->impl->sift(series, ws->locator, ws->degree, ws->numerators, (u64 *)ws->zeros, words);
	bchc_spend(ws, ws->degree * (words + 16));
	return true;
}

u32 bchc_search_roots(struct bchc_workspace *ws, u16 *powers)
{
	const u16 *poly = ws->locator;
	u32 terms = ws->degree + 1;

	if (bchc_evaluate_all(ws, poly, terms, 0, 1, ws->values) || sift(ws))
		return bchc_list_roots(ws, powers);
	if (poly[0] != 1) {
		bchc_gf_divide_all(&ws->code->gf, ws->modified, poly, terms, poly[0]);
		poly = ws->modified;
	}
	bchc_gf_take_logs(&ws->code->gf, ws->logs[0], poly, terms);
	return (ws->degree <= ws->code->window_degree ? bchc_sieve_roots : try_each)(ws, powers);
}
