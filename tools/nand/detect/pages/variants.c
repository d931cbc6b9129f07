// SPDX-License-Identifier: GPL-2.0
#include "candidates.h"
#include "multiples.h"
#include "nand/detect/scrambler/period.h"
#include "nand/layout/layout.h"

#define PARTS		4
/* Their weights, beside that of the geometry which they come from. */
#define SEEN_PERIOD	4
#define PERIOD_PRIOR	0.25
#define PART_PRIOR	0.05
#define SWAPPED_PRIOR	0.2

/* Adds to @group the differences of the pages of @plain, if they show a period. */
static int add_seen_period(struct nand_geometries *group, const struct nand_geometry *plain)
{
	u32 period;
	int err = nand_find_period(&period, plain);

	if (err || !period)
		return err;
	return nand_geometries_add(group, &plain->view, &plain->runs, period, 0);
}

/*
 * Keys may hide which of several sizes is the page's, and their differences show
 * it again. Where that is plain already, a fraction would only find the page itself.
 */
static int add_seen_periods(struct nand_geometries *all, const struct nand_geometry *plain)
{
	bool settled = plain->framed || nand_marker_is_blank(plain);
	struct nand_geometries group = {};
	u32 count = all->count, i;
	int err = 0;

	for (i = 0; !err && i < count; i++)
		if (!all->list[i]->period && nand_is_akin(&plain->view, &all->list[i]->view) &&
		    (!settled || all->list[i] == plain))
			err = add_seen_period(&group, all->list[i]);
	nand_compare_multiples(&group);
	nand_geometries_merge(all, &group, plain->weight * SEEN_PERIOD);
	return err;
}

static bool has_differences(const struct nand_geometries *all, const struct nand_geometry *plain,
			    bool same_size)
{
	u32 i;

	for (i = 0; i < all->count; i++)
		if (all->list[i]->period && nand_is_akin(&plain->view, &all->list[i]->view) &&
		    (!same_size || all->list[i]->size == plain->size))
			return true;
	return false;
}

/* Where the data does not show a period, any power of two divides the longest that fits. */
static int add_period(struct nand_geometries *all, const struct nand_geometry *plain)
{
	u32 period = min_t(u64, plain->view.pages / 3, NAND_MAX_PERIOD);
	int err = 0;

	if (!nand_pool_looks_scrambled(plain))
		return 0;
	if (!has_differences(all, plain, false))
		err = add_seen_periods(all, plain);
	if (err || !period || has_differences(all, plain, true))
		return err;
	return nand_geometries_add(all, &plain->view, &plain->runs, BIT(fls(period) - 1),
				   plain->weight * PERIOD_PRIOR);
}

static int add_parts(struct nand_geometries *all, const struct nand_geometry *whole)
{
	struct nand_runs runs = whole->runs, part;
	u64 pages;
	int err = 0;
	u32 i;

	if (whole != all->list[0] || whole->period || whole->kinds < PARTS * NAND_MIN_KINDS)
		return 0;
	nand_runs_sort(&runs);
	pages = runs.run[runs.count - 1].first + runs.run[runs.count - 1].pages - runs.run[0].first;
	for (i = 0; !err && i < PARTS; i++) {
		part = runs;
		nand_runs_clip(&part, runs.run[0].first + pages * i / PARTS,
			       runs.run[0].first + pages * (i + 1) / PARTS);
		err = nand_geometries_add(all, &whole->view, &part, 0, PART_PRIOR * whole->weight);
	}
	return err;
}

static int add_swapped(struct nand_geometries *all, const struct nand_geometry *straight)
{
	struct nand_view view = straight->view;

	view.shape.swapped = true;
	if (!nand_view_settle(&view))
		return 0;
	return nand_geometries_add(all, &view, &straight->runs, straight->period,
				   straight->weight * SWAPPED_PRIOR);
}

typedef int (*vary_fn)(struct nand_geometries *all, const struct nand_geometry *leader);

static int vary_leaders(struct nand_geometries *all, vary_fn vary)
{
	u32 leaders = min_t(u32, all->count, NAND_LEADERS), i;
	int err = 0;

	for (i = 0; !err && i < leaders; i++)
		err = vary(all, all->list[i]);
	nand_geometries_sort(all);
	return err;
}

int nand_geometries_add_periods(struct nand_geometries *all)
{
	return vary_leaders(all, add_period);
}

int nand_geometries_add_swapped(struct nand_geometries *all)
{
	return vary_leaders(all, add_swapped);
}

int nand_geometries_add_parts(struct nand_geometries *all)
{
	return vary_leaders(all, add_parts);
}
