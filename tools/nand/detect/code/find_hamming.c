// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "find_hamming.h"
#include "nand/detect/fit/complete.h"
#include "nand/fail.h"

#define MAX_CHECKS	32
/* With fewer clean pages, a wrong bit would too often match a check by chance. */
#define LEAST_PAGES	14
/* The bytes after a sector in which its parity may be, and after that the next sector. */
#define REACH		32

/* Bit i of a column is from page i. */
struct match {
	u32 bit;
	u32 misses;
	bool inverted;
	bool unique;
};

struct learner {
	const struct nand_geometry *geometry;
	u32 bytes;
	u32 checks;
	u32 start;
	u32 pages;
	const u8 *page[64];
	u64 check[MAX_CHECKS];
	struct match match[MAX_CHECKS];
	u64 column[];
};

static bool may_be_parity(const struct learner *learner, u32 byte)
{
	u32 end = learner->start + learner->bytes;

	return byte >= end && (byte < end + REACH || byte >= learner->geometry->page);
}

/* Takes pages whose checks differ, as repeats and fill say little. */
static void compute_checks(struct learner *learner)
{
	const struct nand_geometry *geometry = learner->geometry;
	u32 seen[ARRAY_SIZE(learner->page)], checks, i, j;

	memset(learner->check, 0, sizeof(learner->check));
	learner->pages = 0;
	for (i = 0; i < geometry->pages && learner->pages < ARRAY_SIZE(seen); i++) {
		checks = nand_hamming_checks(geometry->pool[i] + learner->start, learner->bytes);
		seen[learner->pages] = checks;
		for (j = 0; seen[j] != checks;)
			j++;
		if (j < learner->pages)
			continue;
		for (j = 0; j < learner->checks; j++)
			learner->check[j] |= (u64)(checks >> j & 1) << learner->pages;
		learner->page[learner->pages++] = geometry->pool[i];
	}
}

static void read_columns(struct learner *learner)
{
	u32 byte, bit, i;

	for (byte = learner->start; byte < learner->geometry->size; byte++) {
		for (bit = 8 * byte; may_be_parity(learner, byte) && bit < 8 * byte + 8; bit++) {
			learner->column[bit] = 0;
			for (i = 0; i < learner->pages; i++)
				learner->column[bit] |=
					(u64)(learner->page[i][byte] >> (7 - bit % 8) & 1) << i;
		}
	}
}

/* The checks, other than number @check, that are matched in the byte of this @bit. */
static u32 count_beside(const struct learner *learner, u32 bit, u32 check)
{
	u32 beside = 0, i;

	for (i = 0; i < learner->checks; i++)
		beside += i != check && learner->match[i].bit / 8 == bit / 8;
	return beside;
}

/* In few pages some bit may fit by chance, so a tie goes to the one among other checks. */
static struct match find_match(const struct learner *learner, u32 check, u64 pages)
{
	u32 count = hweight64(pages), bit = 8 * (learner->start + learner->bytes), differ, misses;
	struct match best = { .misses = count };
	bool beside, best_beside = false;

	for (; bit < 8 * learner->geometry->size; bit++) {
		if (!may_be_parity(learner, bit / 8)) {
			bit = 8 * learner->geometry->page - 1;
			continue;
		}
		differ = hweight64((learner->column[bit] ^ learner->check[check]) & pages);
		misses = min(differ, count - differ);
		if (misses > best.misses)
			continue;
		beside = count_beside(learner, bit, check);
		if (misses < best.misses || beside > best_beside) {
			best = (struct match){ bit, misses, differ > misses, true };
			best_beside = beside;
		} else if (beside == best_beside) {
			best.unique = false;
		}
	}
	return best;
}

/* An error spoils half of the checks, so even with a few wrong matches it shows. */
static u64 find_clean_pages(const struct learner *learner)
{
	const struct match *match = learner->match;
	u32 misses, page, i;
	u64 clean = 0;

	for (page = 0; page < learner->pages; page++) {
		for (misses = 0, i = 0; i < learner->checks; i++)
			misses += match[i].inverted ^
				  ((learner->check[i] ^ learner->column[match[i].bit]) >> page & 1);
		clean |= (u64)(misses <= learner->checks / 6) << page;
	}
	return clean;
}

/* Returns the clean pages, or 0. */
static u64 match_checks(struct learner *learner)
{
	u64 pages = ~0ULL >> (64 - learner->pages);
	u32 round, i;

	memset(learner->match, 0, sizeof(learner->match));
	for (round = 0; round < 3; round++) {
		for (i = 0; i < learner->checks; i++)
			learner->match[i] = find_match(learner, i, pages);
		pages = find_clean_pages(learner);
		if (hweight64(pages) < max_t(u32, LEAST_PAGES, learner->pages / 4))
			return 0;
	}
	for (i = 0; i < learner->checks; i++)
		if (!learner->match[i].unique || learner->match[i].misses > hweight64(pages) / 8)
			return 0;
	return pages;
}

/* What @bit holds, as an entry of struct nand_hamming; NAND_NONE if it is not parity. */
static u32 meaning(const struct learner *learner, u32 bit, u64 clean)
{
	u32 count = hweight64(clean), ones = hweight64(learner->column[bit] & clean), i;

	for (i = 0; i < learner->checks; i++)
		if (learner->match[i].bit == bit)
			return i | (learner->match[i].inverted ? NAND_HAMMING_NOT : 0);
	if (!count_beside(learner, bit, NAND_NONE) || min(ones, count - ones) > count / 8)
		return NAND_NONE;
	return NAND_HAMMING_ZERO | (2 * ones > count ? NAND_HAMMING_NOT : 0);
}

static int add_sector(struct learner *learner, struct nand_layout *layout)
{
	struct nand_sector sector = {};
	struct nand_code code = { NAND_SPEC_HAMMING };
	u32 entry, bit;
	u64 clean;

	if (learner->start + learner->bytes > learner->geometry->size)
		return -EINVAL;
	compute_checks(learner);
	if (learner->pages < LEAST_PAGES)
		return -EINVAL;
	read_columns(learner);
	clean = match_checks(learner);
	if (!clean)
		return -EINVAL;
	for (bit = 8 * learner->start; bit < 8 * learner->geometry->size; bit++) {
		entry = may_be_parity(learner, bit / 8) ? meaning(learner, bit, clean) : NAND_NONE;
		if (entry == NAND_NONE)
			continue;
		if (code.hamming.bits == NAND_MAX_HAMMING_BITS ||
		    !nand_ranges_add(&sector.parity, bit, 1))
			return -EINVAL;
		code.hamming.bit[code.hamming.bits++] = entry;
	}
	nand_ranges_add(&sector.protected, 8 * learner->start, 8 * learner->bytes);
	sector.payload = sector.protected;
	layout->sector[layout->sectors] = sector;
	return nand_layout_add_code(layout, &layout->sector[layout->sectors++], &code);
}

/* A sector follows the last one's data or, if parity comes between, that and some padding. */
static int add_next_sector(struct learner *learner, struct nand_layout *layout)
{
	const struct nand_sector *last = nand_sectors_end(layout) - 1;
	u32 sectors = layout->sectors, end;
	int err;

	learner->start += learner->bytes;
	end = learner->start + REACH;
	if (last->parity.range[0].start / 8 >= end)
		end = learner->start;
	do {
		err = add_sector(learner, layout);
	} while (err == -EINVAL && layout->sectors == sectors && learner->start++ < end);
	return err;
}

int nand_find_hamming(struct nand_layout **layout, const struct nand_geometry *geometry, u32 bytes)
{
	u32 sectors = geometry->page / bytes;
	struct learner *learner;
	int err;

	*layout = NULL;
	if (!sectors || sectors > NAND_MAX_SECTORS)
		return 0;
	learner = calloc(1, sizeof(*learner) + 8 * geometry->size * sizeof(u64));
	if (!learner)
		return bchl_no_memory();
	learner->geometry = geometry;
	learner->bytes = bytes;
	learner->checks = fls(nand_hamming_mask(bytes));
	err = nand_layout_new(layout, geometry->page, geometry->oob) ?:
	      add_sector(learner, *layout);
	while (!err && (*layout)->sectors < sectors)
		err = add_next_sector(learner, *layout);
	free(learner);
	err = err ?: nand_layout_check(*layout) ?: nand_complete_spare(*layout, geometry);
	return nand_fatal(nand_layout_keep(layout, err));
}
