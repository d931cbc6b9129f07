// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "candidates.h"
#include "margins.h"
#include "nand/fail.h"
#include "nand/layout/layout.h"

#define LONGEST		(NAND_LARGEST_PAGE + NAND_LARGEST_PAGE / 4)
#define STRETCH		(2 * NAND_EXCERPT_BYTES)
#define STRETCHES	4
#define MAX_EDGES	1024
#define LEAST_ECHOES	8

struct echoes {
	u32 count[LONGEST + 1];
	u32 edge[MAX_EDGES];
	u8 bytes[STRETCH];
};

/* Counts the distances between the places where runs of @value begin (@step 1) or end (-1). */
static void count_echoes(struct echoes *echoes, u32 len, u8 value, int step)
{
	const u8 *bytes = echoes->bytes;
	u32 edges = 0, at, i;

	for (at = 1; at + 1 < len && edges < MAX_EDGES; at++) {
		if (bytes[at] != value || bytes[at + step] != value || bytes[at - step] == value)
			continue;
		for (i = edges; i && at - echoes->edge[i - 1] <= LONGEST; i--)
			echoes->count[at - echoes->edge[i - 1]]++;
		echoes->edge[edges++] = at;
	}
}

static bool is_raw_size(u32 size)
{
	u32 page = BIT(fls(size) - 1);

	return page >= 512 && size - page >= page / 128 && size - page <= page / 4;
}

/* Multiples of the size echo nearly as well as it does. */
static u32 loudest_echo(const struct echoes *echoes)
{
	u32 best = 0, size;

	for (size = 1; size <= LONGEST; size++)
		if (is_raw_size(size) && echoes->count[size] >= LEAST_ECHOES &&
		    echoes->count[size] > 1.3 * echoes->count[best])
			best = size;
	return best;
}

int nand_find_raw_size(u32 *size, const struct nand_sample *sample, const struct nand_dump *dump)
{
	struct echoes *echoes = calloc(1, sizeof(*echoes));
	u32 len, i, kind;
	int err = 0;

	if (!echoes)
		return bchl_no_memory();
	for (i = 0; !err && i < min_t(u32, sample->count, STRETCHES); i++) {
		len = min_t(u64, STRETCH, dump->size - sample->offset[i]);
		err = nand_dump_read(dump, echoes->bytes, len, sample->offset[i]);
		for (kind = 0; kind < 4; kind++)
			count_echoes(echoes, len, kind & 1 ? 0xff : 0, kind & 2 ? 1 : -1);
	}
	*size = loudest_echo(echoes);
	free(echoes);
	return err;
}

static void offer(struct nand_headers *headers, const struct nand_geometry *geometry, u32 len)
{
	u32 i;

	len %= geometry->size;
	for (i = 0; i < headers->count; i++)
		if (headers->len[i] == len)
			return;
	if (len && headers->count < NAND_MAX_HEADERS)
		headers->len[headers->count++] = len;
}

static bool is_unused(const struct nand_geometry *geometry, u32 byte)
{
	return nand_column_is_unused(geometry, byte % geometry->size);
}

/* Data begins where erased pages end, and they begin where parity ends. */
static int offer_erased_ends(struct nand_headers *headers, const struct nand_geometry *geometry)
{
	u32 size = geometry->size, found = 0, at;
	struct nand_walk walk = { &geometry->runs };
	u8 *pair = malloc(2 * size);
	int err = pair ? 0 : bchl_no_memory();

	while (!err && found < 2 && nand_walk_next(&walk)) {
		if (walk.page + 2 > geometry->view.pages)
			continue;
		err = nand_view_read(&geometry->view, walk.page, 2, pair);
		if (err ||
		    nand_page_is_erased(pair, size) == nand_page_is_erased(pair + size, size))
			continue;
		found++;
		if (nand_page_is_erased(pair, size))
			for (at = size; hweight8(pair[at]) >= 7;)
				at++;
		else
			for (at = size; hweight8(pair[at - 1]) >= 7;)
				at--;
		offer(headers, geometry, at);
	}
	free(pair);
	return err;
}

int nand_find_headers(struct nand_headers *headers, const struct nand_geometry *geometry)
{
	u32 size = geometry->size, marker = nand_factory_marker(geometry->page, geometry->oob), at;
	int err;

	headers->count = 0;
	offer(headers, geometry, geometry->view.shape.trailer.len);
	err = offer_erased_ends(headers, geometry);
	/* Unused bytes begin at the marker or with the spare area, or end with the page. */
	for (at = size; at < 2 * size; at++) {
		if (is_unused(geometry, at) && !is_unused(geometry, at - 1))
			offer(headers, geometry, at - geometry->page);
		if (is_unused(geometry, at) && !is_unused(geometry, at - 1))
			offer(headers, geometry, at - marker);
	}
	for (at = size; at < 2 * size; at++)
		if (!is_unused(geometry, at) && is_unused(geometry, at - 1))
			offer(headers, geometry, at);
	return err;
}
