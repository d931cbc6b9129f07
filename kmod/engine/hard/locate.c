// SPDX-License-Identifier: GPL-2.0
/*
 * From a remainder to the errors that explain it.
 *
 * Success means a codeword. The locator generates every syndrome, and has as
 * many distinct roots within the block as its length, so errors at those
 * places give exactly these syndromes. Their magnitudes lie in the field of
 * the symbols, so the conjugate roots of g(x) are satisfied as well. Any
 * further factor of g(x) is checked by dividing.
 */
#include "parity.h"
#include "steps.h"

/* Flips the errors that fall in the first @bits of @word. Returns the weight of them all. */
u32 bchc_flip_errors(const struct bchc_workspace *ws, u8 *word, u32 bits)
{
	const struct bchc_code *code = ws->code;
	u32 last = ws->message_bits + code->shape.parity_bits - 1;
	u32 s = code->shape.symbol_bits, count = ws->count, weight = 0, magnitude, i;
	enum bchc_order order = code->order;
	const u16 *powers = ws->powers;

	if (s == 1) {
		u32 turn = __ffs(bchc_bit_mask(order, 0));

		for (i = 0; i < count; i++)
			if (last - powers[i] < bits)
				bchc_flip_bit(word, BCHC_ORDER_LSB, (last - powers[i]) ^ turn);
		return count;
	}

	for (i = 0; s == 8 && i < count; i++) {
		u32 at = last / 8 - powers[i];

		if (at < bits / 8)
			word[at] ^= bchc_reorder(order, ws->magnitudes[i]);
		weight += bchc_byte_weight(ws->magnitudes[i]);
	}
	for (i = 0; s != 8 && i < count; i++) {
		for (magnitude = ws->magnitudes[i]; magnitude; magnitude &= magnitude - 1) {
			u32 bit = last - powers[i] * s - __ffs(magnitude);

			if (bit < bits)
				bchc_flip_bit(word, order, bit);
			weight++;
		}
	}
	return weight;
}

static int find_locator(struct bchc_workspace *ws)
{
	const struct bchc_shape *shape = &ws->code->shape;
	u32 most = min(shape->limit, (shape->distance - 1 - ws->erasures) / 2);
	u32 count = shape->roots - ws->erasures;
	const u16 *syndromes = ws->syndromes;
	int err;

	ws->high_evaluator = false;
	if (ws->erasures) {
		bchc_forney_syndromes(ws);
		syndromes = ws->modified;
	}
	if (shape->solver == BCHC_SOLVER_PGZ)
		err = bchc_pgz(ws, syndromes, count, most);
	else
		err = bchc_bm(ws, syndromes, count, most);
	if (!err)
		bchc_show_values(ws, BCHC_STEP_LOCATOR, ws->locator, ws->degree + 1);
	return err;
}

static int find_roots(struct bchc_workspace *ws)
{
	u16 *powers = ws->powers + ws->erasures;
	u32 found = 0;

	if (!ws->locator[ws->degree])
		return bchc_fail(ws, "the locator's degree falls short of its length");
	if (ws->degree > BCHC_CLOSED_FORM_DEGREE)
		found = bchc_search_roots(ws, powers);
	else if (ws->degree)
		found = bchc_solve_roots(ws, powers);
	if (found != ws->degree)
		return bchc_fail(ws, "the locator has too few distinct roots within the word");

	ws->count = ws->erasures + found;
	bchc_show_values(ws, BCHC_STEP_POWERS, ws->powers, ws->count);
	return 0;
}

/* Whether the one or two errors found give the odd syndromes that they did not come from. */
static bool gives_other_syndromes(struct bchc_workspace *ws)
{
	const struct bchc_field gf = ws->code->gf;
	size_t count = ws->code->shape.roots / 2, j = ws->count, i;
	u32 logs[2], strides[2], masks[2];

	if (j == count)
		return true;
	for (i = 0; i < 2; i++) {
		u32 x = i < ws->count ? bchc_location(ws->code, ws->powers[i]) : 0;

		strides[i] = bchc_gf_add_logs(&gf, x, x);
		logs[i] = bchc_gf_mod(&gf, x * (2 * j + 1));
		masks[i] = -(i < ws->count);
	}
	for (; j < count; j++) {
		if (ws->odd[j] != ((gf.exp[logs[0]] & masks[0]) ^ (gf.exp[logs[1]] & masks[1])))
			return false;
		logs[0] = bchc_gf_add_logs(&gf, logs[0], strides[0]);
		logs[1] = bchc_gf_add_logs(&gf, logs[1], strides[1]);
	}
	return true;
}

static int solve_any(struct bchc_workspace *ws)
{
	int err;

	bchc_spread_syndromes(ws);
	err = find_locator(ws) ?: find_roots(ws);

	/* S(2j) = S(j)^2 makes each magnitude its own square, and so 1. */
	if (err || (ws->code->narrow && !ws->erasures))
		return err;
	return bchc_forney(ws);
}

/* From the syndromes. */
int bchc_solve(struct bchc_workspace *ws)
{
	const struct bchc_code *code = ws->code;

	if (code->narrow && !code->params.solver && !ws->erasures && !ws->observer) {
		if (bchc_solve_few(ws) && gives_other_syndromes(ws))
			return 0;
		if (code->shape.roots <= 2 * BCHC_CLOSED_FORM_DEGREE)
			return bchc_pgz_propose(ws) && !find_roots(ws) ? 0 : -EBADMSG;
	}
	return solve_any(ws);
}

static bool gives_remainder(struct bchc_workspace *ws)
{
	u64 difference = 0;
	u32 i;

	bchc_errors_remainder(ws, ws->spare);
	for (i = 0; i < ws->code->words; i++)
		difference |= ws->spare[i] ^ ws->remainder[i];
	return !difference;
}

/* From ws->remainder, with the erasures listed in ws->powers. */
int bchc_find_errors(struct bchc_workspace *ws)
{
	const struct bchc_code *code = ws->code;
	bool few_first = code->first_nibbles && !ws->erasures && !ws->observer;
	int err;

	if (code->shape.solver == BCHC_SOLVER_TABLE)
		return bchc_table_lookup(ws);

	/* In a strong code, proving one or two errors takes less than the other syndromes. */
	if (few_first) {
		bchc_first_syndromes(ws);
		if (bchc_solve_few(ws) && gives_remainder(ws))
			return 0;
	}

	bchc_syndromes(ws);
	err = few_first ? solve_any(ws) : bchc_solve(ws);
	if (!err && code->extra_roots && !gives_remainder(ws))
		return bchc_fail(ws, "the corrected word is not a multiple of the generator");
	return err;
}
