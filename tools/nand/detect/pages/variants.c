// SPDX-License-Identifier: GPL-2.0
#include "candidates.h"
#include "nand/detect/scrambler/period.h"
#include "nand/layout/layout.h"

#define PARTS		4
/* Their weights, beside that of the geometry which they come from. */
#define SEEN_PERIOD	4
#define PERIOD_PRIOR	0.25
#define PART_PRIOR	0.05

/* Where the data does not show a period, any power of two divides the longest that fits. */
static int add_period(struct nand_geometries *all, const struct nand_geometry *plain)
{
	double weight = plain->weight * SEEN_PERIOD;
	u32 period;
	int err;

	if (!nand_pool_looks_scrambled(plain))
		return 0;
	err = nand_find_period(&period, plain);
	if (err)
		return err;
	if (!period) {
		period = min_t(u64, plain->view.pages / 3, NAND_MAX_PERIOD);
		period = period ? BIT(fls(period) - 1) : 0;
		weight = plain->weight * PERIOD_PRIOR;
	}
	return period ? nand_geometries_add(all, &plain->view, &plain->runs, period, weight) : 0;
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

int nand_geometries_add_parts(struct nand_geometries *all)
{
	return vary_leaders(all, add_parts);
}
