// SPDX-License-Identifier: GPL-2.0
/*
 * Berlekamp-Massey: the shortest shift register that generates the syndromes.
 * J. L. Massey, "Shift-register synthesis and BCH decoding", 1969.
 *
 * Where S(2j) = S(j)^2 every second discrepancy is zero, and is skipped.
 */
#include <linux/string.h>

#include "steps.h"

/* Polynomials are also kept as wide logs, so that a product is one lookup. */
struct massey {
	struct bchc_field gf;
	u16 *locator;
	u32 *logs;
	size_t length;

	/* As things stood before the length last grew. */
	u32 *prior_logs;
	size_t prior_length;
	u32 prior_discrepancy;
	size_t prior_step;
};

/* What the register fails to predict of the syndrome whose log is at @latest. */
static u32 discrepancy_at(const struct massey *bm, const u32 *latest)
{
	const u32 *logs = bm->logs, *end = logs + bm->length;
	const u16 *exp = bm->gf.exp;
	u32 sum = exp[*latest];

	while (logs < end)
		sum ^= exp[*++logs + *--latest];
	return sum;
}

/* locator += discrepancy / prior discrepancy * x^gap * prior locator */
static void adjust(struct massey *bm, size_t step, u32 discrepancy)
{
	const struct bchc_field gf = bm->gf;
	u32 log = gf.log[discrepancy];
	u32 ratio = bchc_gf_add_logs(&gf, log, gf.order - bm->prior_discrepancy);
	const u16 *scaled = bchc_gf_scaled(&gf, ratio);
	size_t gap = step - bm->prior_step, i = bm->prior_length + 1;
	bool grows = 2 * bm->length <= step;
	const u32 *prior = bm->prior_logs;
	u16 *locator = bm->locator + gap;

	/* A growing locator overwrites the prior one, from the top down. */
	u32 *logs = (grows ? bm->prior_logs : bm->logs) + gap;

	while (i--) {
		u32 coef = locator[i] ^ scaled[prior[i]];

		locator[i] = coef;
		logs[i] = bchc_gf_wide_log(&gf, coef);
	}
	if (!grows)
		return;

	bchc_gf_take_logs(&gf, bm->prior_logs + 1, bm->locator + 1, gap - 1);
	swap(bm->logs, bm->prior_logs);
	bm->prior_length = bm->length;
	bm->prior_discrepancy = log;
	bm->prior_step = step;
	bm->length = step + 1 - bm->length;
}

static int solve_by_logs(struct bchc_workspace *ws, const u16 *syndromes, u32 count, u32 most,
			 size_t stride)
{
	struct massey bm = {
		.gf = ws->code->gf,
		.locator = ws->locator,
		.logs = ws->logs[1],
		.prior_logs = ws->logs[2],
		.prior_step = -1,
	};
	size_t step;

	bchc_gf_take_logs(&bm.gf, ws->logs[0], syndromes, count);
	memset(bm.locator, 0, (most + 1) * sizeof(*bm.locator));
	bm.locator[0] = 1;
	bm.logs[0] = 0;
	bm.prior_logs[0] = 0;

	for (step = 0; step < count; step += stride) {
		u32 discrepancy = discrepancy_at(&bm, ws->logs[0] + step);

		if (discrepancy) {
			if (step + 1 - bm.length > most && 2 * bm.length <= step)
				return bchc_fail(ws, "the locator needs too high a degree");
			adjust(&bm, step, discrepancy);
		}
		bchc_show(ws, .kind = BCHC_STEP_BM_ITERATION, .index = step, .value = discrepancy,
			  .values = bm.locator, .count = bm.length + 1);
		if (bchc_spend(ws, 3 * bm.length))
			return ws->abandoned;
	}
	ws->degree = bm.length;
	return 0;
}

/*
 * The sequence is L(x) (S(x) + x^far) / x^step, so it ends as the high terms of
 * L(x) S(x) and then the locator. Where every second step is skipped it has
 * every second term, and so needs a second 1 to keep the locator's odd terms.
 */
static __always_inline int solve_by_vectors(struct bchc_workspace *ws, const u16 *syndromes,
					    u32 count, u32 most, u32 stride)
{
	const struct bchc_code *code = ws->code;
	u32 steps = count / stride, even = DIV_ROUND_UP(most, stride), i;
	u32 vectors = max((steps + most) / 16 + 1, 2U);
	u16 *sequence = ws->sequences, *prior = sequence + 16 * (vectors + 1);
	u16 *locator = ws->locator;
	struct bchc_massey bm = {
		.multipliers = code->multipliers,
		.sequence = sequence,
		.prior = prior,
		.vectors = vectors,
		.steps = steps,
		.stride = stride,
		.most = most,
		.wide = code->gf.m > 8,
	};

	memset(sequence, 0, 16 * (2 * vectors + 1) * sizeof(u16));
	for (i = 0; i < steps; i++) {
		sequence[i] = syndromes[stride * i];
		prior[i] = syndromes[stride * i + stride - 1];
	}
	sequence[steps + even] = 1;
	prior[steps + most] = 1;
	if (!ws->impl->massey(&bm))
		return bchc_fail(ws, "the locator needs too high a degree");

	ws->degree = bm.length;
	for (i = 0; i <= bm.length / stride; i++) {
		locator[stride * i] = bm.sequence[even + i];
		if (stride == 2)
			locator[2 * i + 1] = bm.sequence[most + 1 + i];
	}
	for (i = 0; stride == 1 && i < bm.length; i++)
		ws->evaluator[i] = bm.sequence[i];

	/* Only the closed forms mind a common factor. */
	if (bm.length <= BCHC_CLOSED_FORM_DEGREE) {
		if (stride == 1)
			bchc_gf_divide_all(&code->gf, ws->evaluator, ws->evaluator, bm.length,
					   locator[0]);
		bchc_gf_divide_all(&code->gf, locator, locator, bm.length + 1, locator[0]);
	}
	ws->high_evaluator = stride == 1 && !ws->erasures;
	bchc_spend(ws, 16 * vectors * bm.length * stride);
	return 0;
}

int bchc_bm(struct bchc_workspace *ws, const u16 *syndromes, u32 count, u32 most)
{
	bool skip = ws->code->narrow && !ws->erasures;

	if (!ws->impl->massey || !ws->code->multipliers || ws->observer)
		return solve_by_logs(ws, syndromes, count, most, skip ? 2 : 1);
	if (skip)
		return solve_by_vectors(ws, syndromes, count, most, 2);
	return solve_by_vectors(ws, syndromes, count, most, 1);
}
