// SPDX-License-Identifier: GPL-2.0
#include "schedule.h"

#define THE_REST	(~0U)

/* @share is the most that the method may do, in thousandths of the usual work. */
struct step {
	int (*method)(struct nand_inquiry *inquiry);
	u32 share;
};

static const struct step glance[] = {
	{ nand_try_hamming, 10 },
	{ nand_try_bch, 30 },
	{ nand_try_presets_on_few, 100 },
	{ nand_try_usual_rs, 20 },
	{}
};

static const struct step long_look[] = {
	{ nand_try_hamming, 10 },
	{ nand_try_bch, 80 },
	{ nand_try_usual_rs, 40 },
	{ nand_try_likely_rs, 40 },
	{ nand_try_presets, 40 },
	{ nand_try_bch, 150 },
	{ nand_try_late_hamming, 30 },
	{ nand_try_any_rs, 120 },
	{ nand_try_bch, 1000 },
	/* Only a longer --time leaves any work for these. */
	{ nand_try_any_rs, 1000 },
	{ nand_try_bch, THE_REST },
	{}
};

static const struct step second_look[] = {
	{ nand_try_bch, 100 },
	{ nand_try_presets, 20 },
	{ nand_try_any_rs, 50 },
	{}
};

static int follow(struct nand_inquiry *inquiry, const struct step *step)
{
	struct nand_effort *effort = inquiry->effort;
	int err = 0;

	for (; !err && !inquiry->best.layout && !effort->late && step->method; step++) {
		nand_effort_allow(effort, NAND_USUAL_WORK / 1000 * step->share);
		err = step->method(inquiry);
	}
	return err;
}

/* With bytes left over, pages may start anywhere, and a wrong start could pass. */
static bool needs_no_margins(const struct nand_geometries *all)
{
	u32 i;

	for (i = 0; i < all->count; i++)
		if (all->list[i]->contrast > 2 * all->list[0]->contrast &&
		    all->list[i]->view.shape.trailer.len)
			return false;
	return all->count && !all->list[0]->view.shape.trailer.len;
}

int nand_inquire(struct nand_inquiry *inquiry, const struct nand_sample *sample,
		 const struct nand_view *given)
{
	struct nand_geometries *all = &inquiry->geometries;
	int err = nand_geometries_add_sizes(all, sample, given);

	if (!err && needs_no_margins(all))
		err = follow(inquiry, glance);
	if (err || inquiry->best.layout)
		return err;
	return nand_geometries_add_shapes(all, sample, given) ?: nand_geometries_add_periods(all) ?:
	       nand_geometries_add_swapped(all) ?: nand_geometries_add_parts(all) ?:
	       follow(inquiry, long_look);
}

int nand_inquire_at(struct nand_inquiry *inquiry, const struct nand_view *view,
		    const struct nand_runs *runs)
{
	struct nand_geometries *all = &inquiry->geometries;

	return nand_geometries_add(all, view, runs, 0, 1) ?: nand_geometries_add_periods(all) ?:
	       follow(inquiry, glance) ?: follow(inquiry, second_look);
}

void nand_inquiry_free(struct nand_inquiry *inquiry)
{
	nand_candidate_free(&inquiry->best);
	nand_geometries_free(&inquiry->geometries);
}
