// SPDX-License-Identifier: GPL-2.0
/*
 * Where a chip holds much constant fill, the commonest contents of a sector,
 * among the pages that share a key, are that key.
 */
#include <math.h>
#include <string.h>

#include "keys.h"
#include "nand/detect/contents.h"
#include "nand/detect/tester.h"
#include "nand/fail.h"
#include "period.h"

/**
 * struct evidence - over all sectors of all keys
 * @fill: sectors that are taken for fill
 * @other: the rest
 * @plain: those of the rest that the key turns from noise into something with structure
 * @lacking: keys with a sector that is written, but has no commonest contents
 * @unanimous: the most pages with one key in which a sector is always the same
 * @shifts: keys whose fill is in other rows than that of the key before
 */
struct evidence {
	u32 fill;
	u32 other;
	u32 plain;
	u32 lacking;
	u32 unanimous;
	u32 shifts;
};

struct table {
	struct nand_key_hunt *hunt;
	struct nand_tester tester;
	struct nand_rows rows;
	struct evidence evidence;
	struct nand_scrambler scrambler;
	u64 last_rows;
	u64 written[NAND_MAX_SECTORS];
	u8 word[NAND_MAX_ROWS][NAND_MAX_WORD];
	u8 fill[NAND_MAX_RAW_PAGE];
	u8 *pages;
	u8 *keys;
};

/* Errors are corrected first if the scrambler allows. */
static int read_pages(struct table *table, u32 index)
{
	const struct nand_key_hunt *hunt = table->hunt;
	const struct nand_layout *layout = hunt->layout;
	struct nand_tester *tester = &table->tester;
	u32 size = hunt->geometry->size, row, i;
	int written = 0;
	u8 *page;

	memset(table->written, 0, sizeof(table->written));
	for (row = 0; written >= 0 && row < table->rows.count; row++) {
		page = table->pages + row * size;
		written = nand_read_scrambled(&hunt->geometry->view,
					      table->rows.row[row] * hunt->period + index, page);
		if (written > 0 && hunt->before) {
			nand_tester_correct(tester, page, 0);
			memcpy(page, tester->raw, size);
		}
		for (i = 0; written > 0 && i < layout->sectors; i++)
			if (hunt->before ? tester->results[i].state == NAND_DECODED :
			    nand_tester_is_written(tester, page, i))
				table->written[i] |= 1ULL << row;
	}
	return min(written, 0);
}

static u32 distance(const u8 *a, const u8 *b, u32 len, u32 limit)
{
	u32 bits = 0, i;

	if (!memcmp(a, b, len))
		return 0;
	for (i = 0; i < len && bits <= limit; i++)
		bits += hweight8(a[i] ^ b[i]);
	return bits;
}

/* The rows of the largest group of like words, if it has no equal. @center is its cleanest. */
static u64 find_commonest(const struct table *table, u64 rows, u32 len, u32 *center)
{
	u32 limit = table->hunt->before ? 0 : 2 * table->tester.t, least = 0, bits, sum, a, b;
	u64 best = 0, group;
	bool tied = false;

	for (a = 0; a < NAND_MAX_ROWS; a++) {
		for (group = 0, sum = 0, b = 0; rows >> a & 1 && b < NAND_MAX_ROWS; b++) {
			if (!(rows >> b & 1))
				continue;
			bits = distance(table->word[a], table->word[b], len, limit);
			group |= (u64)(bits <= limit) << b;
			sum += bits <= limit ? bits : 0;
		}
		if (hweight64(group) == hweight64(best) && !(group & best)) {
			tied = true;
		} else if (hweight64(group) > hweight64(best) || (group == best && sum < least)) {
			tied = tied && group == best;
			best = group;
			least = sum;
			*center = a;
		}
	}
	return tied || hweight64(best) < 2 ? 0 : best;
}

static void weigh_group(struct table *table, const struct nand_sector *sector, u64 rows, u64 group,
			u32 center)
{
	struct evidence *evidence = &table->evidence;
	u8 piece[NAND_PIECE];
	u32 row;

	evidence->fill += hweight64(group);
	evidence->other += hweight64(rows & ~group);
	if (group == rows)
		evidence->unanimous = max_t(u32, evidence->unanimous, hweight64(rows));
	for (row = 0; row < NAND_MAX_ROWS; row++) {
		if (!((rows & ~group) >> row & 1))
			continue;
		memcpy(piece, table->word[row], sizeof(piece));
		nand_xor(piece, table->word[center], sizeof(piece));
		evidence->plain += nand_piece_is_plain(piece, sector->payload.bits / 8);
	}
}

static void copy_key(struct table *table, const struct nand_ranges *list, u32 center, u8 *key)
{
	const struct nand_layout *layout = table->hunt->layout;
	u8 *page = table->pages + center * nand_raw_size(layout), bits[NAND_MAX_WORD];

	nand_xor(page, table->fill, nand_raw_size(layout));
	nand_gather(layout->order, list, page, bits, 0);
	nand_scatter(layout->order, list, key, bits, 0);
	nand_xor(page, table->fill, nand_raw_size(layout));
}

/* False if the sector is written, and yet has none. */
static bool find_key(struct table *table, u32 index, u8 *key)
{
	const struct nand_layout *layout = table->hunt->layout;
	const struct nand_sector *sector = &layout->sector[index];
	u32 bits = sector->payload.bits + (table->hunt->before ? 0 : sector->parity.bits);
	u64 rows = table->written[index], group;
	const u8 *page;
	u32 center = 0, row;

	if (table->hunt->before && !sector->payload.bits)
		return true;
	for (row = 0; row < table->rows.count; row++) {
		page = table->pages + row * nand_raw_size(layout);
		table->word[row][bits / 8] = 0;
		nand_gather(layout->order, &sector->payload, page, table->word[row], 0);
		if (!table->hunt->before)
			nand_gather(layout->order, &sector->parity, page, table->word[row],
				    sector->payload.bits);
	}
	group = find_commonest(table, rows, DIV_ROUND_UP(bits, 8), &center);
	if (!group)
		return !rows;
	weigh_group(table, sector, rows, group, center);
	table->evidence.shifts += !index && (group ^ table->last_rows) & rows;
	table->last_rows = index ? table->last_rows : group;
	/* Pad bits and unused bytes may have the key on them too. */
	if (!index && !table->hunt->before) {
		memcpy(key, table->pages + center * nand_raw_size(layout), nand_raw_size(layout));
		nand_xor(key, table->fill, nand_raw_size(layout));
	}
	copy_key(table, table->hunt->before ? &sector->payload : &sector->protected, center, key);
	if (!table->hunt->before)
		copy_key(table, &sector->parity, center, key);
	return true;
}

static int find_page_key(struct table *table, u32 index)
{
	const struct nand_layout *layout = table->hunt->layout;
	int err = read_pages(table, index);
	bool found = true, written = false;
	u32 i;

	for (i = 0; !err && i < layout->sectors; i++) {
		found &= find_key(table, i, table->keys + (size_t)index * nand_raw_size(layout));
		written |= table->written[i];
	}
	table->evidence.lacking += !found;
	table->scrambler.unknown[index] = !found || !written;
	return err;
}

/*
 * Copies of the same data come in whole rows, where fill comes anywhere. And if
 * every page with some key is the same though fill is not that common, it is a
 * header at a fixed place in each block.
 */
static bool is_convincing(const struct table *table)
{
	const struct evidence *evidence = &table->evidence;
	double share = (double)evidence->fill / max(evidence->fill + evidence->other, 1U);
	u32 period = table->hunt->period;

	if (evidence->lacking > nand_most_lacking(table->hunt) || share < 0.1 ||
	    pow(share, evidence->unanimous) * period < 0.001)
		return false;
	return !table->hunt->before || (!evidence->lacking && evidence->shifts > 1 + period / 2) ||
	       evidence->plain > 1 + evidence->other / 10;
}

/* The page that the code would have made of the fill. */
static void make_fill(struct table *table)
{
	const struct nand_layout *layout = table->hunt->layout;
	u32 size = nand_raw_size(layout), i;

	memcpy(table->fill, layout->fill, size);
	memset(table->keys, table->hunt->fill, size);
	for (i = 0; i < layout->sectors; i++) {
		nand_scatter(layout->order, &layout->sector[i].payload, table->fill,
			     table->keys, 0);
		memset(table->word[0], 0, sizeof(table->word[0]));
		nand_scatter(layout->order, &layout->sector[i].parity, table->fill,
			     table->word[0], 0);
	}
	memset(table->keys, 0, size);
	nand_tester_residue(&table->tester, table->fill);
	if (!table->tester.err)
		nand_xor(table->fill, table->tester.raw, size);
}

static int fill_table(struct table *table)
{
	struct nand_key_hunt *hunt = table->hunt;
	int err = 0;
	u32 index;

	nand_choose_rows(&table->rows, hunt->geometry, hunt->period);
	nand_tester_open(&table->tester, hunt->layout);
	make_fill(table);
	for (index = 0; !err && !table->tester.err && index < hunt->period; index++)
		if (table->evidence.lacking <= nand_most_lacking(hunt))
			err = find_page_key(table, index);
	return nand_tester_close(&table->tester) ?: err;
}

int nand_find_table(struct nand_key_hunt *hunt)
{
	u32 size = hunt->geometry->size;
	struct table *table = calloc(1, sizeof(*table) + (NAND_MAX_ROWS + hunt->period) * size);
	struct nand_scrambler *scrambler;
	int err;

	if (!table)
		return bchl_no_memory();
	table->hunt = hunt;
	table->pages = (u8 *)(table + 1);
	table->keys = table->pages + NAND_MAX_ROWS * size;
	scrambler = &table->scrambler;
	*scrambler = (struct nand_scrambler){ hunt->before, hunt->period, 1 };
	err = fill_table(table);
	if (!err && is_convincing(table)) {
		scrambler->key = table->keys;
		nand_ranges_add(scrambler->stream, 0, 8 * size);
		err = nand_layout_set_scrambler(hunt->layout, scrambler);
	}
	free(table);
	return err;
}
