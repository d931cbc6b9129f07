// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

#include "lib/spec/spec.h"
#include "methods.h"
#include "nand/detect/code/search.h"
#include "nand/detect/fit/fit_chain.h"
#include "nand/detect/fit/fit_grid.h"
#include "nand/detect/fit/presets.h"
#include "nand/fail.h"

static int rank_bch_chain(struct nand_candidate *best, const struct nand_geometry *geometry,
			  const struct nand_clue *clue, struct nand_effort *effort)
{
	struct nand_checker checker = {
		clue->code, nand_clue_packing(clue), nand_clue_pad(clue), clue->parity.len
	};
	struct bchc_field gf;
	int err;

	if (bchc_field_init(&gf, clue->code.poly))
		return bchl_no_memory();
	nand_checker_init(&checker, &gf);
	err = nand_rank_chain(best, geometry, &checker, effort);
	bchc_field_free(&gf);
	return err;
}

static int rank_bch(struct nand_inquiry *inquiry, const struct nand_geometry *geometry,
		    const struct nand_clue *clue)
{
	struct nand_effort grid = { .limit = NAND_FITTING_WORK }, chain = grid;
	struct nand_candidate best = {};
	struct nand_layout *layout;
	int err = nand_fit_grid(&layout, clue, geometry, &grid) ?:
		  nand_rank(&best, (struct nand_candidate){ layout, NULL, geometry }) ?:
		  nand_rank_presets(&best, geometry, &clue->code, BIT(NAND_BCH), &grid) ?:
		  rank_bch_chain(&best, geometry, clue, &chain);

	nand_keep_better(&inquiry->best, &best);
	nand_effort_spend(inquiry->effort, grid.done + chain.done);
	return err;
}

static double agreement(const struct nand_hit *hit, const struct nand_geometry *geometry)
{
	return (double)nand_hit_agreement(hit, geometry, NULL) / max(geometry->pages, 1U);
}

static bool is_stored_form(const struct nand_geometry *geometry,
			   const struct nand_geometry *differences)
{
	return differences->period && !geometry->period && geometry->size == differences->size;
}

/* Pages that agree only at intervals are rather halves of larger ones, or share a key. */
static bool are_neighbours(const struct nand_geometry *geometry, const bool *agrees)
{
	u32 pairs = 0, both = 0, i, j;

	for (i = 0; i < geometry->pages; i++) {
		for (j = 0; agrees[i] && j < geometry->pages; j++) {
			if (geometry->number[j] == geometry->number[i] + 1) {
				pairs++;
				both += agrees[j];
			}
		}
	}
	return 4 * both >= pairs;
}

/* Where the code holds for a part of the dump only, the pages that agree with it are that part. */
static int rank_bch_region(struct nand_inquiry *inquiry, const struct nand_hit *hit,
			   const struct nand_clue *clue)
{
	const struct nand_geometry *whole = hit->geometry;
	struct nand_geometries *all = &inquiry->geometries;
	u32 count = all->count, clean, i, j;
	const u8 *page[NAND_POOL_PAGES];
	bool agrees[NAND_POOL_PAGES] = {};
	struct nand_runs runs = {};
	int err;

	clean = nand_hit_agreement(hit, whole, page);
	if (clue->code.t < 2 || 3 * clean > 2 * whole->pages)
		return 0;
	for (i = 0, j = 0; j < clean; i++) {
		if (whole->pool[i] != page[j])
			continue;
		nand_runs_add(&runs, whole->number[i], whole->number[i] + 1);
		agrees[i] = true;
		j++;
	}
	if (!are_neighbours(whole, agrees))
		return 0;
	err = nand_geometries_add(all, &whole->view, &runs, whole->period, 0);
	if (err || all->count == count)
		return err;
	err = rank_bch(inquiry, all->list[count], clue);
	if (!inquiry->best.layout)
		free(all->list[--all->count]);
	return err;
}

static int note_clue(struct nand_inquiry *inquiry, const struct nand_clue *clue,
		     const struct nand_geometry *geometry)
{
	char *spec = bchl_spec_format(&clue->code);

	if (!spec)
		return bchl_no_memory();
	snprintf(inquiry->clue, sizeof(inquiry->clue),
		 "some %u+%u-byte pages have %s, parity at %s",
		 geometry->page, geometry->oob, spec, nand_range_text(clue->parity).text);
	free(spec);
	return 0;
}

static int follow_clue(struct nand_inquiry *inquiry, const struct nand_hit *hit,
		       const struct nand_clue *clue)
{
	double least = agreement(hit, hit->geometry) * 0.6;
	int err = rank_bch(inquiry, hit->geometry, clue);
	const struct nand_geometry *other;
	u32 i;

	for (i = 0; !err && i < inquiry->geometries.count; i++) {
		other = inquiry->geometries.list[i];
		if (other != hit->geometry && !nand_candidate_rules_out(&inquiry->best, other) &&
		    (agreement(hit, other) >= least || is_stored_form(other, hit->geometry)))
			err = rank_bch(inquiry, other, clue);
	}
	if (!err && !inquiry->best.layout)
		err = rank_bch_region(inquiry, hit, clue);
	/* Regular data can mimic a single root in a single sector. */
	if (!err && !inquiry->best.layout && !*inquiry->clue && clue->code.t > 1)
		err = note_clue(inquiry, clue, hit->geometry);
	return err;
}

int nand_try_bch(struct nand_inquiry *inquiry)
{
	struct nand_search *search = nand_search_new(&inquiry->geometries, inquiry->effort);
	struct nand_clue clue;
	struct nand_hit hit;
	int err = 0;

	if (!search)
		return bchl_no_memory();
	while (!err && !inquiry->best.layout && nand_search_next(search, &hit))
		if (nand_infer_code(&hit, nand_search_field(search, hit.point.gf->m), &clue))
			err = follow_clue(inquiry, &hit, &clue);
	nand_search_free(search);
	return err;
}
