// SPDX-License-Identifier: GPL-2.0
#include "lib/spec/spec.h"
#include "methods.h"
#include "nand/detect/fit/presets.h"

#define PRESET_GEOMETRIES	4
/* Some thousands of presets are tried. */
#define PRESET_PROOF		72
#define FEW_KINDS		40

/* Gives it the name that it has when a search finds its code, which spells out t. */
static int spell_out(struct nand_candidate *best, struct nand_effort *effort)
{
	struct nand_candidate named = {};
	struct bchc_params code = {};
	int err;

	if (!best->layout || best->layout->code[0].kind != NAND_BCH)
		return 0;
	err = bchl_spec_parse(&code, best->layout->code[0].spec) ?:
	      nand_rank_presets(&named, best->geometry, &code, BIT(NAND_BCH), effort);
	bchl_params_free(&code);
	nand_keep_better(&named, best);
	*best = named;
	return err;
}

int nand_try_presets(struct nand_inquiry *inquiry)
{
	const struct nand_geometry *geometry;
	struct nand_candidate best = {};
	int err = 0;
	u32 i;

	for (i = 0; i < nand_heaviest(inquiry, PRESET_GEOMETRIES); i++) {
		geometry = inquiry->geometries.list[i];
		if (!err && nand_effort_spend(inquiry->effort, 0))
			err = nand_rank_presets(&best, geometry, NULL, NAND_ANY_KIND,
						inquiry->effort);
		if (best.proof < PRESET_PROOF)
			nand_candidate_free(&best);
		nand_keep_better(&inquiry->best, &best);
	}
	return err ?: spell_out(&inquiry->best, inquiry->effort);
}

/* The likeliest size decides, as any dump has few of the largest pages. */
int nand_try_presets_on_few(struct nand_inquiry *inquiry)
{
	const struct nand_geometries *all = &inquiry->geometries;

	return all->count && all->list[0]->kinds <= FEW_KINDS ? nand_try_presets(inquiry) : 0;
}
