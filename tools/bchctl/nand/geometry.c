// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bchctl/alloc.h"
#include "geometry.h"
#include "layout.h"

#define SMALLEST_PAGE	512
/* Copies of a page are kept so that one of them is likely to be free of errors. */
#define MAX_COPIES	3
#define COLUMN_PAGES	64
/* In standard deviations. */
#define SIGNIFICANT	6

/* These are tried even where the dump is no whole number of them, as it may be cut short. */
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

static bool is_common(u32 page, u32 oob)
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

static void offer_page(struct nand_geometry *geometry, const u8 *page, u8 *copies)
{
	u32 kind;

	for (kind = 0; kind < geometry->pages; kind++)
		if (copies[kind] && alike(geometry->pool[kind], page, geometry->size))
			break;
	if (copies[kind] == MAX_COPIES)
		return;
	geometry->kinds += !copies[kind]++;
	geometry->kind[geometry->pages] = kind;
	geometry->pool[geometry->pages++] = page;
}

static void fill_pool(struct nand_geometry *geometry, const struct nand_sample *sample)
{
	u8 *erased = memset(xcalloc(geometry->size, 1), 0xff, geometry->size);
	u8 copies[NAND_POOL_PAGES] = {};
	bool more = true;
	u32 index, i;

	for (index = 0; more; index++) {
		more = false;
		for (i = 0; i < sample->count && geometry->pages < NAND_POOL_PAGES; i++) {
			const u8 *page = nand_piece_page(&sample->piece[i], geometry->size, index);

			more = more || page;
			if (page && !alike(page, erased, geometry->size))
				offer_page(geometry, page, copies);
		}
	}
	free(erased);
}

/* Boyer and Moore's majority vote, down each column. */
static void study_columns(struct nand_geometry *geometry)
{
	u32 pages = min_t(u32, geometry->pages, COLUMN_PAGES), byte, votes, i;

	geometry->typical = xcalloc(geometry->size, 1);
	geometry->constant = xcalloc(geometry->size, sizeof(bool));
	for (byte = 0; byte < geometry->size; byte++) {
		u8 value = 0xff;

		for (votes = 0, i = 0; i < pages; i++) {
			if (!votes)
				value = geometry->pool[i][byte];
			votes += geometry->pool[i][byte] == value ? 1 : -1;
		}
		for (votes = 0, i = 0; i < pages; i++)
			votes += geometry->pool[i][byte] == value;
		geometry->typical[byte] = value;
		geometry->constant[byte] = pages - votes <= pages / 8;
	}
}

/*
 * Cut at the right size, pages repeat themselves more in some columns than in
 * others. Taking the covariance between two halves of the pool, and not the
 * variance in the whole, keeps chance from adding to it.
 */
static double measure_contrast(const struct nand_geometry *geometry)
{
	u32 pairs = min_t(u32, geometry->pages, COLUMN_PAGES) / 4, byte, i;
	double x = 0, y = 0, xx = 0, yy = 0, xy = 0, n = geometry->size;
	const u8 *const *page;

	for (byte = 0; byte < geometry->size; byte++) {
		u32 a = 0, b = 0;

		for (i = 0, page = geometry->pool; i < pairs; i++, page += 4) {
			a += page[0][byte] == page[1][byte];
			b += page[2][byte] == page[3][byte];
		}
		x += a;
		y += b;
		xx += a * a;
		yy += b * b;
		xy += a * b;
	}
	xy -= x * y / n;
	if (xy <= SIGNIFICANT * sqrt(fabs((xx - x * x / n) * (yy - y * y / n)) / n))
		return 0;
	return xy / n / pairs / pairs;
}

static void add_geometry(struct nand_geometries *all, const struct nand_sample *sample, u32 page,
			 u32 oob)
{
	struct nand_geometry *geometry;

	all->list = must(reallocarray(all->list, all->count + 1, sizeof(*all->list)));
	geometry = &all->list[all->count++];
	*geometry = (struct nand_geometry){ page, oob, page + oob, is_common(page, oob) };
	fill_pool(geometry, sample);
	study_columns(geometry);
	geometry->contrast = measure_contrast(geometry);
}

static void add_geometries(struct nand_geometries *all, const struct nand_sample *sample, u32 page,
			   u32 given_oob)
{
	u32 oob = given_oob ?: DIV_ROUND_UP(page, 128), last = given_oob ?: page / 4;

	for (; oob <= last && page + oob <= NAND_MAX_RAW_PAGE; oob++)
		if (oob < page && (sample->size % (page + oob) == 0 || is_common(page, oob)))
			add_geometry(all, sample, page, oob);
}

/* Several pages in a row show the same columns as one. */
static bool is_multiple(const struct nand_geometries *all, const struct nand_geometry *geometry)
{
	const struct nand_geometry *part;

	for_each_geometry(part, all)
		if (part->size < geometry->size && geometry->size % part->size == 0 &&
		    part->contrast > 0.75 * geometry->contrast)
			return true;
	return false;
}

/* The columns only say where to look first: nothing is ruled out. */
static void weigh(struct nand_geometries *all, u64 dump_size)
{
	struct nand_geometry *geometry;
	double best = 0, share;

	for_each_geometry(geometry, all)
		best = max(best, geometry->contrast);
	for_each_geometry(geometry, all) {
		share = best ? geometry->contrast / best : 0;
		geometry->weight = 0.02 + share * share * (is_multiple(all, geometry) ? 0.1 : 1);
		if (dump_size % geometry->size)
			geometry->weight *= 0.05;
		else if (!geometry->common)
			geometry->weight *= 0.4;
	}
}

void nand_geometries_find(struct nand_geometries *all, const struct nand_sample *sample, u32 page,
			  u32 oob)
{
	*all = (struct nand_geometries){};
	if (page && oob)
		add_geometry(all, sample, page, oob);
	else if (page)
		add_geometries(all, sample, page, 0);
	else
		for (page = SMALLEST_PAGE; page <= NAND_LARGEST_PAGE; page *= 2)
			add_geometries(all, sample, page, oob);
	weigh(all, sample->size);
}

void nand_geometries_free(struct nand_geometries *all)
{
	struct nand_geometry *geometry;

	for_each_geometry(geometry, all) {
		free(geometry->typical);
		free(geometry->constant);
	}
	free(all->list);
}
