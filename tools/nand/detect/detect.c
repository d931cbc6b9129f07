// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "evidence.h"
#include "explain.h"
#include "lib/clock.h"
#include "methods/schedule.h"
#include "nand/fail.h"
#include "pages/polarity.h"
#include "regions.h"
#include "scrambler/early.h"
#include "scrambler/late.h"
#include "shape.h"
#include "unused.h"

/* Beyond the work for the first layout, those of other regions may have this part of it. */
#define REGIONS_SHARE	3
#define SMALL_DUMP	16384

/**
 * struct detection - what passes from stage to stage
 * @hints: the user's
 * @finding: the answer so far
 * @effort: for all of it
 * @sample: of the dump
 * @inquiry: the one that found the first layout
 * @view: the shape and geometry, once there is a layout
 * @fill: what constant fill is taken to be, for a scrambler
 */
struct detection {
	const struct nand_hints *hints;
	struct nand_finding *finding;
	struct nand_effort effort;
	struct nand_sample sample;
	struct nand_inquiry inquiry;
	struct nand_view view;
	u8 fill;
};

static int find_layout(struct detection *d, const struct nand_dump *dump)
{
	struct nand_view given = { dump, d->hints->spare, {}, d->hints->page, d->hints->oob };
	u64 work = d->effort.total;
	int err;

	given.shape.spare = given.spare ? NAND_SPARE_FILE : NAND_SPARE_INLINE;
	d->effort.limit = ~0ULL;
	err = nand_sample_take(&d->sample, dump, &d->effort);
	d->effort.done = 0;
	err = err ?: nand_inquire(&d->inquiry, &d->sample, &given) ?:
	      nand_unscramble_late(&d->inquiry, d->fill, &d->finding->doubts);
	d->effort.total = max(work, d->effort.done + work / REGIONS_SHARE);
	return err;
}

/* Starts again in another view of the same pages. Keeps what it has if that gives nothing. */
static int change_view(struct detection *d, const struct nand_view *view, bool *changed)
{
	struct nand_effort effort = { .total = NAND_USUAL_WORK };
	struct nand_inquiry other = { &effort };
	struct nand_runs runs;
	u32 doubts = 0;
	int err;

	nand_sample_runs(&d->sample, view, &runs);
	err = nand_inquire_at(&other, view, &runs) ?:
	      nand_unscramble_late(&other, d->fill, &doubts);
	*changed = other.best.layout;
	if (*changed) {
		other.effort = &d->effort;
		swap(d->inquiry, other);
		d->view = *view;
		nand_finding_free(d->finding);
		d->finding->doubts = doubts;
	}
	nand_inquiry_free(&other);
	return err;
}

/* A layout that is known to lose payload is worse than none. */
static int split_pages(struct detection *d)
{
	struct nand_view view = d->inquiry.best.geometry->view;
	u32 page = view.page, size = view.page + view.oob;
	bool changed = false;
	int err = 0;

	if (d->hints->page || !nand_split_pages(&view, &d->inquiry))
		return 0;
	if (nand_view_settle(&view))
		err = change_view(d, &view, &changed);
	if (!changed && size / (view.page + view.oob) * view.page > page)
		nand_candidate_free(&d->inquiry.best);
	return err;
}

/* Unused bytes let a page start a little early or late, so a file of whole pages goes first. */
static int drop_margins(struct detection *d)
{
	struct nand_view view = d->inquiry.best.geometry->view;
	bool changed;

	if (!view.shape.header.len)
		return 0;
	view.shape.header.len = 0;
	if (!nand_view_settle(&view) || view.shape.trailer.len)
		return 0;
	return change_view(d, &view, &changed);
}

static int settle_shape(struct detection *d)
{
	struct nand_view view = d->inquiry.best.geometry->view;
	bool changed;
	int err;

	d->view = view;
	err = nand_widen_margins(&view, &d->inquiry.best) ?:
	      nand_orient_hamming(&view, &d->inquiry);
	if (err || (view.pages == d->view.pages && view.shape.swapped == d->view.shape.swapped))
		return err;
	return change_view(d, &view, &changed);
}

/* A preset stays as it is, since its name is given out for it. */
static int learn_unused(struct detection *d, const struct nand_runs *sample)
{
	struct nand_finding *finding = d->finding;
	struct nand_region *region;
	struct nand_runs runs;
	int err = 0;
	u32 i;

	for (i = 0; !err && i < finding->plan.regions; i++) {
		region = &finding->plan.region[i];
		runs = *sample;
		nand_runs_clip(&runs, region->first_page, nand_region_end(finding, i, &d->view));
		if (!finding->preset[i])
			err = nand_learn_unused(region->layout, &d->view, &runs);
	}
	return err;
}

/* From the first layout to a whole plan, and what its payload says of it. */
static int make_plan(struct detection *d, struct nand_orientation *orientation, bool *upright)
{
	struct nand_finding *finding = d->finding;
	struct nand_geometry *sample;
	struct nand_runs runs;
	int err;

	nand_sample_runs(&d->sample, &d->view, &runs);
	err = nand_find_regions(finding, &d->inquiry, &runs, d->fill);
	if (err || !finding->plan.regions)
		return err;
	err = nand_unscramble_early(finding, &d->view, &runs, d->fill) ?: learn_unused(d, &runs) ?:
	      nand_take_shape(&finding->plan.shape, &d->view) ?:
	      nand_geometry_new(&sample, &d->view, &runs, 0);
	if (err)
		return err;
	*upright = nand_polarity(sample) == NAND_UPRIGHT;
	err = nand_gather_evidence(finding, orientation, sample, d->hints);
	free(sample);
	return err;
}

/* A payload that is inverted though erased pages are not, was inverted by the controller. */
static int plan_and_orient(struct detection *d)
{
	struct nand_orientation orientation = {};
	struct nand_view view = d->view;
	bool upright = true, changed;
	int err = make_plan(d, &orientation, &upright);

	if (err || !orientation.turn)
		return err;
	view.shape.swapped ^= !!(orientation.turn & NAND_SWAP);
	if (orientation.turn & NAND_INVERT && upright)
		d->fill = 0xff;
	else if (orientation.turn & NAND_INVERT)
		view.shape.inverted = !view.shape.inverted;
	if (!nand_view_is_sound(&view))
		return 0;
	err = change_view(d, &view, &changed);
	return err || !changed ? err : make_plan(d, &orientation, &upright);
}

/* A few pages can be combined in only a few ways, so more work would mostly repeat itself. */
static u64 allow_work(const struct nand_dump *dump, u64 work)
{
	if (work > NAND_USUAL_WORK || dump->size >= SMALL_DUMP)
		return work;
	return min(work, max(NAND_USUAL_WORK / SMALL_DUMP * dump->size, NAND_WORK_A_SECOND));
}

int nand_detect(const struct nand_dump *dump, const struct nand_hints *hints,
		struct nand_finding *finding)
{
	struct detection d = { hints, finding, .inquiry.effort = &d.effort };
	int err;

	*finding = (struct nand_finding){};
	d.effort.total = allow_work(dump, hints->work ?: NAND_USUAL_WORK);
	d.effort.deadline = hints->milliseconds ? bchl_clock_ms() + hints->milliseconds : 0;
	d.effort.progress = hints->progress;
	err = find_layout(&d, dump);
	if (!err && d.inquiry.best.layout)
		err = split_pages(&d);
	if (!err && d.inquiry.best.layout)
		err = drop_margins(&d) ?: settle_shape(&d) ?: plan_and_orient(&d);
	if (!err && !finding->plan.regions)
		err = nand_explain(finding, &d.inquiry, dump);
	nand_inquiry_free(&d.inquiry);
	return err;
}

void nand_finding_free(struct nand_finding *finding)
{
	u32 i;

	for (i = 0; i < finding->plan.regions; i++)
		free(finding->preset[i]);
	nand_plan_free(&finding->plan);
	*finding = (struct nand_finding){};
}
