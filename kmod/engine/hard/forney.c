// SPDX-License-Identifier: GPL-2.0
/*
 * Erasures and magnitudes.
 * G. D. Forney, "On decoding BCH codes", 1965.
 *
 * Polynomials are completed even in an abandoned call: what a product's other
 * code left in them need not be elements of this field.
 */
#include "steps.h"

/* Multiplies a polynomial of degree @degree by (1 + alpha^@log x). */
static void add_factor(const struct bchc_field *gf, u16 *poly, u32 degree, u32 log)
{
	u32 i;

	poly[degree + 1] = 0;
	for (i = degree + 1; i; i--)
		poly[i] ^= bchc_gf_scale(gf, poly[i - 1], log);
}

/* @count coefficients of poly(x) S(x), from x^@first up. */
static void times_syndromes(struct bchc_workspace *ws, const u16 *poly, u32 degree, u32 first,
			    u32 count, u16 *product)
{
	const struct bchc_field *gf = &ws->code->gf;
	u32 *syndrome_logs = ws->logs[0], *logs = ws->logs[1], i, j;

	bchc_gf_take_logs(gf, syndrome_logs, ws->syndromes, first + count);
	bchc_gf_take_logs(gf, logs, poly, degree + 1);
	for (j = first; j < first + count; j++, bchc_spend(ws, degree)) {
		u32 terms = min(degree, j) + 1, sum = 0;

		for (i = 0; i < terms; i++)
			sum ^= gf->exp[logs[i] + syndrome_logs[j - i]];
		*product++ = sum;
	}
}

/* Syndromes to which the erased places add nothing, so either solver finds just the errors. */
void bchc_forney_syndromes(struct bchc_workspace *ws)
{
	const struct bchc_code *code = ws->code;
	u32 erasures = ws->erasures, count = code->shape.roots - erasures, i;

	ws->erasure_locator[0] = 1;
	for (i = 0; i < erasures; bchc_spend(ws, i++))
		add_factor(&code->gf, ws->erasure_locator, i, bchc_location(code, ws->powers[i]));
	bchc_show_values(ws, BCHC_STEP_ERASURE_LOCATOR, ws->erasure_locator, erasures + 1);

	times_syndromes(ws, ws->erasure_locator, erasures, erasures, count, ws->modified);
	bchc_show_values(ws, BCHC_STEP_FORNEY_SYNDROMES, ws->modified, count);
}

/* W(x) and L'(x) at x = 1/X, for error number @i; from ws->values, W(x) and x L'(x). */
static __always_inline u32 evaluate(struct bchc_workspace *ws, bool all, u32 i, u32 x, u32 *slope)
{
	const struct bchc_field *gf = &ws->code->gf;
	u32 value;

	if (all) {
		*slope = ws->values[256 + ws->powers[i]];
		return ws->values[ws->powers[i]];
	}
	value = bchc_gf_evaluate(gf, ws->logs[2], ws->count, x, slope);
	bchc_gf_evaluate(gf, ws->logs[1], ws->count + 1, x, slope);
	bchc_spend(ws, 2 * ws->count);
	return value;
}

/*
 * Y = X^(1 - first) W(1/X) / L'(1/X), where W(x) is L(x) S(x) up to x^roots, and
 * L takes in the erasures. At a root of L the terms from there on come to the same.
 */
static int find_magnitudes(struct bchc_workspace *ws)
{
	const struct bchc_code *code = ws->code;
	const struct bchc_field gf = code->gf;
	u32 twist = code->shape.first_root + gf.order - 1, count = ws->count, i;
	bool all;

	for (i = 0; i < ws->erasures; i++, bchc_spend(ws, count))
		add_factor(&gf, ws->locator, ws->degree + i, bchc_location(code, ws->powers[i]));
	if (!ws->high_evaluator)
		times_syndromes(ws, ws->locator, count, 0, count, ws->evaluator);

	all = count > BCHC_CLOSED_FORM_DEGREE &&
	      bchc_evaluate_all(ws, ws->locator, count + 1, 1, 2, ws->values + 256) &&
	      bchc_evaluate_all(ws, ws->evaluator, count, 0, 1, ws->values);
	twist = bchc_gf_mod(&gf, twist + all + (ws->high_evaluator ? code->shape.roots : 0));
	if (!all) {
		bchc_gf_take_logs(&gf, ws->logs[1], ws->locator, count + 1);
		bchc_gf_take_logs(&gf, ws->logs[2], ws->evaluator, count);
	}
	for (i = 0; i < count && !ws->abandoned; i++) {
		u32 x = bchc_inverse_location(code, ws->powers[i]);
		u32 slope, value = evaluate(ws, all, i, x, &slope);

		if (!slope)
			return bchc_fail(ws, "the locator puts an error at an erased place");
		x = bchc_gf_mod(&gf, x * twist + gf.order - gf.log[slope]);
		ws->magnitudes[i] = bchc_gf_scale(&gf, value, x);
	}
	return ws->abandoned;
}

/* Leaves the places that change, with their magnitudes as symbols. */
int bchc_forney(struct bchc_workspace *ws)
{
	const struct bchc_code *code = ws->code;
	u32 s = code->shape.symbol_bits, unit = bchc_subfield_step(&code->gf, s), count = 0, i;
	u32 bits = ws->message_bits + code->shape.parity_bits;
	int err = find_magnitudes(ws);

	if (err)
		return err;
	bchc_show_values(ws, BCHC_STEP_MAGNITUDES, ws->magnitudes, ws->count);

	for (i = 0; i < ws->count; i++) {
		u32 magnitude = ws->magnitudes[i];

		if (!magnitude)
			continue;
		if (unit > 1 && code->gf.log[magnitude] % unit)
			return bchc_fail(ws, "an error's magnitude is not a symbol of this code");
		magnitude = bchc_symbol_of(code, magnitude);
		if (ws->powers[i] * s + fls(magnitude) > bits)
			return bchc_fail(ws, "an error falls before the first bit of the word");
		ws->powers[count] = ws->powers[i];
		ws->magnitudes[count++] = magnitude;
	}
	ws->count = count;
	return 0;
}
