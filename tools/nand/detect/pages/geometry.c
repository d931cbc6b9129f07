// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "geometry.h"
#include "nand/fail.h"
#include "nand/layout/layout.h"

/* Copies of a page are kept so that one of them is likely to be free of errors. */
#define MAX_COPIES	3
#define COLUMN_PAGES	64
#define LEAST_HALF	3
#define LEAST_EDGES	3
/* Contrast must exceed these, in standard deviations and in edges that every page has. */
#define SIGNIFICANT	6
#define FAINTEST	0.3

static const struct {
	u32 page;
	u16 oob[10];
} common_sizes[] = {
	{ 512, { 16 } },
	{ 2048, { 64, 112, 128 } },
	{ 4096, { 128, 218, 224, 232, 256 } },
	{ 8192, { 256, 376, 436, 448, 512, 576, 640, 744, 1024 } },
	{ 16384, { 1024, 1216, 1280, 1664, 1872, 2048, 2208 } },
};

bool nand_size_is_common(u32 page, u32 oob)
{
	u32 i, j;

	for (i = 0; i < ARRAY_SIZE(common_sizes); i++)
		for (j = 0; common_sizes[i].page == page && common_sizes[i].oob[j]; j++)
			if (common_sizes[i].oob[j] == oob)
				return true;
	return false;
}

/* Bit errors come alone, whereas other data, or its parity, changes bytes through and through. */
static bool alike(const u8 *a, const u8 *b, u32 size)
{
	u32 changed = 0, at, end, i;

	for (at = 0; at < size && changed < 2; at = end) {
		end = min(at + 64, size);
		if (memcmp(a + at, b + at, end - at))
			for (i = at; i < end; i++)
				changed += a[i] != b[i] && hweight8(a[i] ^ b[i]) > 2;
	}
	return changed < 2;
}

bool nand_page_is_filled(const u8 *page, u32 size, u8 value)
{
	u32 changed = 0, at, end, i;

	for (at = 0; at < size && changed < 2; at = end) {
		end = min(at + 256, size);
		if (!nand_is_filled(page + at, end - at, value))
			for (i = at; i < end && changed < 2; i++)
				changed += hweight8(page[i] ^ value) > 2;
	}
	return changed < 2;
}

static void offer_page(struct nand_geometry *geometry, const u8 *page, u64 number, u8 *copies)
{
	u32 kind;

	for (kind = 0; kind < geometry->pages; kind++)
		if (copies[kind] && alike(geometry->pool[kind], page, geometry->size))
			break;
	if (copies[kind] == MAX_COPIES)
		return;
	geometry->kinds += !copies[kind]++;
	geometry->kind[geometry->pages] = kind;
	geometry->number[geometry->pages] = number;
	geometry->pool[geometry->pages++] = page;
}

/* Leaves @page erased unless it and its partner are both written. Uses the room after @page. */
static int take_difference(const struct nand_geometry *geometry, u64 number, u8 *page)
{
	u8 *partner = memset(page + geometry->size, 0xff, geometry->size);
	int err = 0;

	if (number + geometry->period < geometry->view.pages)
		err = nand_view_read(&geometry->view, number + geometry->period, 1, partner);
	if (nand_page_is_erased(partner, geometry->size))
		memset(page, 0, geometry->size);
	else
		nand_xor(page, partner, geometry->size);
	nand_invert(page, geometry->size);
	return err;
}

static bool is_ragged(const struct nand_geometry *geometry, const u8 *page)
{
	u32 len = geometry->page / 4;

	return nand_page_is_erased(page, len) ||
	       nand_page_is_erased(page + geometry->size - len, len);
}

static int fill_pool(struct nand_geometry *geometry, u8 *room)
{
	struct nand_walk walk = { &geometry->runs };
	bool erased, was_erased[NAND_MAX_RUNS + 1];
	u8 copies[NAND_POOL_PAGES] = {}, *page;
	u32 size = geometry->size;
	int err = 0;

	while (!err && geometry->pages < NAND_POOL_PAGES && nand_walk_next(&walk)) {
		page = room + geometry->pages * size;
		err = nand_view_read(&geometry->view, walk.page, 1, page);
		if (err)
			break;
		erased = nand_page_is_erased(page, size);
		geometry->seen++;
		geometry->erased += erased;
		geometry->ragged += !erased && is_ragged(geometry, page);
		geometry->zeroed += nand_page_is_filled(page, size, 0);
		geometry->edges[walk.page % 2] += walk.index && erased != was_erased[walk.run];
		was_erased[walk.run] = erased;
		if (!erased && geometry->period)
			err = take_difference(geometry, walk.page, page);
		if (!erased && !nand_page_is_erased(page, size))
			offer_page(geometry, page, walk.page, copies);
	}
	return err;
}

/* Boyer and Moore's majority vote, in all columns at once. */
static void vote_on_columns(struct nand_geometry *geometry, u8 *votes)
{
	u32 pages = min_t(u32, geometry->pages, COLUMN_PAGES), size = geometry->size, byte, i;
	u8 *typical = geometry->typical;

	memset(votes, 0, size);
	for (i = 0; i < pages; i++) {
		const u8 *page = geometry->pool[i];

		for (byte = 0; byte < size; byte++) {
			typical[byte] = votes[byte] ? typical[byte] : page[byte];
			votes[byte] += 2 * (page[byte] == typical[byte]) - 1;
		}
	}
	/* Each page against takes two from the lead. */
	for (byte = 0; byte < size; byte++)
		geometry->constant[byte] = pages - votes[byte] <= 2 * (pages / 8);
}

/* How many more of the pages in one half of the pool have @value here than a byte earlier. */
static int edge(const struct nand_geometry *geometry, u32 pages, u32 half, u32 byte, u8 value)
{
	int sum = 0;
	u32 i;

	for (i = half * pages; i < (half + 1) * pages; i++)
		sum += (geometry->pool[i][byte] == value) - (geometry->pool[i][byte - 1] == value);
	return sum;
}

/*
 * Cut at the right size, pages have runs of 0xff or 0x00 that begin and end in
 * the same columns. Multiplying the edges of two halves of the pool, rather
 * than squaring those of the whole, keeps chance from adding up.
 */
static double measure_contrast(const struct nand_geometry *geometry)
{
	u32 pages = min_t(u32, geometry->pages, COLUMN_PAGES) / 2, byte, value;
	double aa = 0, bb = 0, ab = 0;

	if (pages < LEAST_HALF)
		return 0;
	for (byte = 1; byte < geometry->size; byte++) {
		for (value = 0; value <= 0xff; value += 0xff) {
			int a = edge(geometry, pages, 0, byte, value);
			int b = edge(geometry, pages, 1, byte, value);

			aa += a * a;
			bb += b * b;
			ab += a * b;
		}
	}
	if (ab <= SIGNIFICANT * sqrt(aa * bb / (2 * geometry->size)) ||
	    ab < FAINTEST * pages * pages)
		return 0;
	return ab / geometry->size / pages / pages;
}

/* The pool has no erased pages, so it lacks the edges of erased runs that end just with a page. */
static bool fits_erased_runs(const struct nand_geometry *geometry)
{
	return min(geometry->edges[0], geometry->edges[1]) >= LEAST_EDGES + 2 * geometry->ragged;
}

double nand_other_share(const struct nand_geometry *geometry, u32 byte, u8 value)
{
	u32 others = 0, i;

	for (i = 0; i < geometry->pages; i++)
		others += geometry->pool[i][byte] != value;
	return (double)others / max(geometry->pages, 1U);
}

static bool is_edge(const struct nand_geometry *geometry, u32 byte, u32 neighbour)
{
	u8 value = geometry->typical[byte];

	return nand_column_is_unused(geometry, byte) &&
	       (!geometry->constant[neighbour] || geometry->typical[neighbour] != value) &&
	       nand_other_share(geometry, neighbour, value) > 0.75;
}

/*
 * Tables in the data give contrast to any size that their entries divide, but only
 * in some pages. A fraction of a page has its edges now and then, and other sizes never.
 */
static bool has_edge(const struct nand_geometry *geometry)
{
	u32 byte;

	for (byte = 1; geometry->kinds >= NAND_MANY_KINDS && byte < geometry->size; byte++)
		if (is_edge(geometry, byte, byte - 1) || is_edge(geometry, byte - 1, byte))
			return true;
	return false;
}

bool nand_marker_is_blank(const struct nand_geometry *geometry)
{
	return nand_column_is_blank(geometry, nand_factory_marker(geometry->page, geometry->oob));
}

int nand_geometry_new(struct nand_geometry **result, const struct nand_view *view,
		      const struct nand_runs *runs, u32 period)
{
	u32 size = view->page + view->oob;
	struct nand_geometry *geometry;
	u8 *room;
	int err;

	*result = NULL;
	/* After it come the typical page, the constant flags, the pool, and a page to work in. */
	geometry = calloc(1, sizeof(*geometry) + (NAND_POOL_PAGES + 3) * size);
	if (!geometry)
		return bchl_no_memory();
	*geometry = (struct nand_geometry){ *view, *runs, period, view->page, view->oob, size,
					    nand_size_is_common(view->page, view->oob) };
	geometry->typical = (u8 *)(geometry + 1);
	geometry->constant = (bool *)(geometry->typical + size);
	room = geometry->typical + 2 * size;
	err = fill_pool(geometry, room);
	if (err) {
		free(geometry);
		return err;
	}
	vote_on_columns(geometry, room + geometry->pages * size);
	geometry->contrast = measure_contrast(geometry);
	geometry->framed = fits_erased_runs(geometry);
	geometry->edged = has_edge(geometry);
	if (geometry->framed || (geometry->edged && !geometry->contrast))
		geometry->contrast += 1.0 / size;
	*result = geometry;
	return 0;
}
