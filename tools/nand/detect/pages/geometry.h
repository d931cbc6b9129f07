/* SPDX-License-Identifier: GPL-2.0 */
/* One way to cut a dump into pages, and what the pages then look like. */
#ifndef NAND_GEOMETRY_H
#define NAND_GEOMETRY_H

#include "sample.h"

#define NAND_USUAL_PAGE		2048
#define NAND_POOL_PAGES		128
/* Three to find a code, and one to confirm it. */
#define NAND_MIN_KINDS		4
/* Enough that a column is not constant by chance. */
#define NAND_MANY_KINDS		16

/**
 * struct nand_geometry - a view of the dump, with a pool of its pages
 * @view: how the pages are read
 * @runs: where the pool is from
 * @period: if not 0, the pool has instead the inverted XOR of pages this far apart.
 *	That takes off a scrambler, and leaves words whose mask is the erased one.
 * @page: bytes in the data area
 * @oob: bytes in the spare area
 * @size: their sum
 * @common: chips are known to have it
 * @seen: pages that were looked at
 * @erased: those that are all ones
 * @ragged: those that are all ones at one end only
 * @zeroed: those that are all zeros
 * @edges: even and odd pages with which an erased run starts or ends
 * @pages: entries in @pool
 * @kinds: how many of them differ by more than bit errors
 * @pool: written pages from all over @runs, with few repeats
 * @number: that of each in the dump
 * @kind: for each of them, the first page of the pool that is like it
 * @typical: for each byte of the page, its commonest value
 * @constant: and whether nearly all pages have that value
 * @contrast: how strongly the columns differ from each other; 0 if not at all
 * @framed: erased runs start and end just with its pages, odd and even
 * @edged: some byte is 0xff or 0 in nearly all pages, and its neighbour in few
 * @weight: its share of the search
 */
struct nand_geometry {
	struct nand_view view;
	struct nand_runs runs;
	u32 period;
	u32 page;
	u32 oob;
	u32 size;
	bool common;
	u32 seen;
	u32 erased;
	u32 ragged;
	u32 zeroed;
	u32 edges[2];
	u32 pages;
	u32 kinds;
	const u8 *pool[NAND_POOL_PAGES];
	u64 number[NAND_POOL_PAGES];
	u8 kind[NAND_POOL_PAGES];
	u8 *typical;
	bool *constant;
	double contrast;
	bool framed;
	bool edged;
	double weight;
};

/* The result is one block, for free(). */
int nand_geometry_new(struct nand_geometry **geometry, const struct nand_view *view,
		      const struct nand_runs *runs, u32 period);

bool nand_size_is_common(u32 page, u32 oob);

/* Whether every byte has this value, but for bit errors. */
bool nand_page_is_filled(const u8 *page, u32 size, u8 value);

static inline bool nand_page_is_erased(const u8 *page, u32 size)
{
	return nand_page_is_filled(page, size, 0xff);
}

/* Neither comes about by chance, as contrast may. */
static inline bool nand_has_signs(const struct nand_geometry *geometry)
{
	return geometry->framed || geometry->edged;
}

/* The part of the pool in which this @byte has another @value. */
double nand_other_share(const struct nand_geometry *geometry, u32 byte, u8 value);

/* Whether this byte is 0xff in nearly all pages, or 0. */
static inline bool nand_column_is_unused(const struct nand_geometry *geometry, u32 byte)
{
	return geometry->constant[byte] && (u8)(geometry->typical[byte] + 1) <= 1;
}

/* Whether this byte is left unwritten in nearly all pages. */
static inline bool nand_column_is_blank(const struct nand_geometry *geometry, u32 byte)
{
	return byte < geometry->size && geometry->constant[byte] && geometry->typical[byte] == 0xff;
}

/* The same for the byte in which the factory marks a bad block. */
bool nand_marker_is_blank(const struct nand_geometry *geometry);

#endif /* NAND_GEOMETRY_H */
