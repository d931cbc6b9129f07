// SPDX-License-Identifier: GPL-2.0
/*
 * Berlekamp-Massey: the shortest shift register that generates the syndromes.
 * J. L. Massey, "Shift-register synthesis and BCH decoding", 1969.
 *
 * Where S(2j) = S(j)^2 every second discrepancy is zero, and is skipped.
 */
#include <linux/string.h>

#include "steps.h"

int bchc_bm(struct bchc_workspace *ws, const u16 *syndromes, u32 count, u32 most)
{
	const struct bchc_field gf = ws->code->gf;
	u32 stride = ws->code->narrow && !ws->erasures ? 2 : 1;
	u32 *syndrome_logs = ws->logs[0], *logs = ws->logs[1], *prior_logs = ws->logs[2];
	u32 length = 0, prior_length = 0, prior_discrepancy = 0, gap = 1, step;
	u16 *locator = ws->locator;
	size_t i;

	for (i = 0; i < count; i++)
		syndrome_logs[i] = bchc_gf_wide_log(&gf, syndromes[i]);
	memset(locator, 0, (most + 1) * sizeof(*locator));
	locator[0] = 1;
	logs[0] = 0;
	prior_logs[0] = 0;

	for (step = 0; step < count; step += stride, gap += stride) {
		u32 discrepancy = syndromes[step];

		for (i = 1; i <= length; i++)
			discrepancy ^= gf.exp[logs[i] + syndrome_logs[step - i]];

		if (discrepancy) {
			u32 log = gf.log[discrepancy];
			u32 scale = bchc_gf_add_logs(&gf, log, gf.order - prior_discrepancy);
			bool grows = 2 * length <= step;

			if (grows && step + 1 - length > most)
				return bchc_fail(ws, "the syndromes need a locator of too high a degree");

			/* locator += discrepancy / prior discrepancy * x^gap * prior locator */
			for (i = 0; i <= prior_length; i++)
				locator[i + gap] ^= gf.exp[prior_logs[i] + scale];
			if (grows) {
				swap(logs, prior_logs);
				prior_length = length;
				prior_discrepancy = log;
				length = step + 1 - length;
				gap = 0;
			}
			for (i = 1; i <= length; i++)
				logs[i] = bchc_gf_wide_log(&gf, locator[i]);
		}
		bchc_show(ws, .kind = BCHC_STEP_BM_ITERATION, .index = step, .value = discrepancy,
			  .values = locator, .count = length + 1);
		if (unlikely(length > 64) && bchc_spend(ws, 3 * length))
			return ws->abandoned;
	}
	bchc_spend(ws, 3 * count * min(length, 64U));
	ws->degree = length;
	return 0;
}
