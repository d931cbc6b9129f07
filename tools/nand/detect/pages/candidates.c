// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>

#include "candidates.h"
#include "margins.h"
#include "multiples.h"
#include "nand/fail.h"
#include "nand/layout/layout.h"
#include "polarity.h"

/* Less than any contrast, so that sizes which have none go by their prior. */
#define FAINT		0.000000001
#define PLAIN_SIZES	32
#define SHAPED_SIZES	10

/* How likely each is beside a plain dump, where the columns do not tell. */
#define SPARE_END_PRIOR	0.3
#define CHIPS_PRIOR	0.2
#define HEADER_PRIOR	0.3
/* Of a shape that gives pages an edge, or a blank marker, where nothing else does. */
#define TELLING_PRIOR	2
/* Sizes for which a header is sought, and the least weight of one beside the best. */
#define HEADED_SIZES	3
#define HEADED_SHARE	0.3

int nand_geometries_add(struct nand_geometries *all, const struct nand_view *view,
			const struct nand_runs *runs, u32 period, double weight)
{
	int err;

	if (all->count == NAND_MAX_GEOMETRIES)
		return 0;
	err = nand_geometry_new(&all->list[all->count], view, runs, period);
	if (!err)
		all->list[all->count++]->weight = weight;
	return err;
}

void nand_geometries_sort(struct nand_geometries *all)
{
	u32 i, j;

	for (i = 1; i < all->count; i++)
		for (j = i; j && all->list[j]->weight > all->list[j - 1]->weight; j--)
			swap(all->list[j], all->list[j - 1]);
}

double nand_best_contrast(const struct nand_geometries *all)
{
	double best = 0;
	u32 i;

	for (i = 0; i < all->count; i++)
		best = max(best, all->list[i]->contrast);
	return best;
}

void nand_geometries_free(struct nand_geometries *all)
{
	while (all->count)
		free(all->list[--all->count]);
}

/* The code cannot tell which way up the bits are, so that is settled here. */
static int add_view(struct nand_geometries *all, const struct nand_sample *sample,
		    struct nand_view view, double weight)
{
	u32 count = all->count;
	struct nand_runs runs;
	int err;

	nand_view_settle(&view);
	nand_sample_runs(sample, &view, &runs);
	err = nand_geometries_add(all, &view, &runs, 0, weight);
	if (all->count == count || nand_polarity(all->list[count]) != NAND_UPSIDE_DOWN)
		return err;
	free(all->list[--all->count]);
	view.shape.inverted = !view.shape.inverted;
	return nand_geometries_add(all, &view, &runs, 0, weight);
}

static double prior(const struct nand_geometry *geometry)
{
	double nearness = 1 - 0.01 * abs(fls(geometry->page) - fls(NAND_USUAL_PAGE));

	return nearness * (geometry->view.shape.trailer.len ? 0.05 : geometry->common ? 1 : 0.4);
}

/* Adds one size to @group, which keeps the @most that promise most. */
static int add_size(struct nand_geometries *group, u32 most, const struct nand_sample *sample,
		    const struct nand_view *view)
{
	int err = add_view(group, sample, *view, 0);
	struct nand_geometry *added;

	if (err)
		return err;
	added = group->list[group->count - 1];
	added->weight = (added->contrast + FAINT + nand_has_signs(added)) * sqrt(prior(added));
	nand_geometries_sort(group);
	if (group->count > most)
		free(group->list[--group->count]);
	return 0;
}

/* A dump may be cut short or have margins, if its size is a common one or is @seen in it. */
static bool is_possible(struct nand_view view, const struct nand_view *given, u32 seen)
{
	if (view.oob >= view.page || view.page + view.oob > NAND_MAX_RAW_PAGE ||
	    !nand_view_settle(&view))
		return false;
	if (view.pages && !view.shape.trailer.len)
		return true;
	return !view.shape.spare && !view.shape.chips &&
	       (nand_size_is_common(view.page, view.oob) || view.page + view.oob == seen ||
		(given->page && given->oob));
}

static bool has_blank_marker(const struct nand_geometries *all)
{
	return all->count && all->list[0]->contrast && nand_marker_is_blank(all->list[0]);
}

/* The erased end of a chip passes for blank spare areas at the end of the file. */
static bool has_written_spare(const struct nand_geometry *geometry)
{
	u32 byte = geometry->page;

	while (nand_column_is_blank(geometry, byte))
		byte++;
	return byte < geometry->size;
}

/* The columns only say where to look first: nothing is ruled out. */
void nand_geometries_merge(struct nand_geometries *all, struct nand_geometries *group,
			   double weight)
{
	double best = nand_best_contrast(group), share;
	struct nand_geometry *geometry;

	while (group->count && all->count < NAND_MAX_GEOMETRIES) {
		geometry = group->list[--group->count];
		share = best ? pow(geometry->contrast / best, 3) : geometry->period > 0;
		geometry->weight = weight * prior(geometry) * (0.01 + share);
		all->list[all->count++] = geometry;
	}
	nand_geometries_free(group);
}

static bool has_edges(const struct nand_geometries *all)
{
	u32 i;

	for (i = 0; i < all->count; i++)
		if (all->list[i]->edged && has_written_spare(all->list[i]))
			return true;
	return false;
}

/* That of the shape of @group, given how it looks beside those in @all. */
static double weigh_shape(const struct nand_geometries *all, const struct nand_geometries *group,
			  double shape_prior)
{
	double best = nand_best_contrast(group), rival = nand_best_contrast(all);

	if (all->count && has_blank_marker(group) && has_written_spare(group->list[0]) &&
	    !has_blank_marker(all))
		return TELLING_PRIOR;
	if (all->count && has_edges(group) && !has_edges(all))
		return TELLING_PRIOR;
	/* Where one of two chips is erased, the plain file has an edge at every byte. */
	if (rival && group->count && !group->list[0]->view.shape.chips)
		return shape_prior * fmin(fmax(best / rival, 0.05), 1);
	return !rival && best ? 1 : shape_prior;
}

static int add_sizes(struct nand_geometries *all, const struct nand_sample *sample,
		     const struct nand_view *given, u32 seen, double shape_prior)
{
	u32 most = all->count ? SHAPED_SIZES : PLAIN_SIZES;
	struct nand_geometries group = {};
	struct nand_view view = *given;
	int err = 0;

	for (view.page = given->page ?: NAND_SMALLEST_PAGE;
	     view.page <= (given->page ?: NAND_LARGEST_PAGE); view.page *= 2)
		for (view.oob = given->oob ?: DIV_ROUND_UP(view.page, 128);
		     !err && view.oob <= (given->oob ?: view.page / 4); view.oob++)
			if (is_possible(view, given, seen))
				err = add_size(&group, most, sample, &view);
	nand_compare_multiples(&group);
	nand_geometries_merge(all, &group, weigh_shape(all, &group, shape_prior));
	nand_geometries_sort(all);
	return err;
}

int nand_geometries_add_sizes(struct nand_geometries *all, const struct nand_sample *sample,
			      const struct nand_view *given)
{
	u32 seen;

	return nand_find_raw_size(&seen, sample, given->dump) ?:
	       add_sizes(all, sample, given, seen, 1);
}

static double sharpness(const struct nand_geometry *geometry)
{
	return geometry->weight / prior(geometry);
}

static int add_headers_to(struct nand_geometries *all, const struct nand_sample *sample,
			  const struct nand_geometry *plain)
{
	double weight = sharpness(plain) * (plain->view.shape.trailer.len ? 1 : 0.1);
	struct nand_view view = plain->view;
	struct nand_headers headers;
	int err = nand_find_headers(&headers, plain);
	u32 i;

	for (i = 0; !err && i < headers.count; i++) {
		view.shape.header.len = plain->view.shape.header.len + headers.len[i];
		err = add_view(all, sample, view, weight * (i ? HEADER_PRIOR / i : 1));
	}
	return err;
}

/*
 * Columns line up wherever a page is taken to start, so the sharpest geometry has
 * the size, or else a fraction or multiple of it that is nearly as sharp.
 */
static int add_headers(struct nand_geometries *all, const struct nand_sample *sample)
{
	const struct nand_geometry *sharpest = all->list[0], *other;
	u32 count = all->count, sizes = 1, i;
	int err;

	for (i = 1; i < count; i++)
		if (sharpness(all->list[i]) > 1.2 * sharpness(sharpest) &&
		    all->list[i]->common >= sharpest->common)
			sharpest = all->list[i];
	err = add_headers_to(all, sample, sharpest);
	for (i = 0; !err && i < count && sizes < HEADED_SIZES; i++) {
		other = all->list[i];
		if (other == sharpest || !other->common ||
		    !nand_is_akin(&other->view, &sharpest->view) ||
		    sharpness(other) < HEADED_SHARE * sharpness(sharpest))
			continue;
		err = add_headers_to(all, sample, other);
		sizes++;
	}
	return err;
}

int nand_geometries_add_shapes(struct nand_geometries *all, const struct nand_sample *sample,
			       const struct nand_view *given)
{
	struct nand_view spare_last = *given, two_chips = *given;
	int err = 0;

	spare_last.shape.spare = NAND_SPARE_END;
	two_chips.shape.chips = 2;
	if (!given->spare && all->count)
		err = add_headers(all, sample);
	if (!given->spare)
		err = err ?: add_sizes(all, sample, &spare_last, 0, SPARE_END_PRIOR);
	err = err ?: add_sizes(all, sample, &two_chips, 0, CHIPS_PRIOR);
	nand_geometries_sort(all);
	return err;
}
