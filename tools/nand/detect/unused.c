// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "nand/fail.h"
#include "tester.h"
#include "unused.h"

#define VOTERS	32

/* Leaves in @page the bits that encode would get wrong. False if the page has no say. */
static bool compare_rebuilt(struct nand_tester *tester, u8 *page, u64 number)
{
	const struct nand_layout *layout = tester->layout;
	u32 i;

	if (nand_page_is_filled(page, nand_raw_size(layout), 0) ||
	    nand_key_is_unknown(layout, number))
		return false;
	nand_tester_decode(tester, page, number);
	for (i = 0; i < layout->sectors; i++)
		if (tester->results[i].state != NAND_DECODED)
			return false;
	nand_put_payload(layout, tester->payload, tester->raw, number);
	tester->err = tester->err ?: nand_add_parity(tester->ecc, tester->raw, number, 1, false,
						     tester->results);
	nand_xor(page, tester->raw, nand_raw_size(layout));
	return !tester->err && tester->results[0].state != NAND_ERASED;
}

/* Counts in @wrong, for each bit of the page. Returns the pages that had a say, or an error. */
static int count_wrong(u8 *wrong, u8 *page, const struct nand_layout *layout,
		       const struct nand_view *view, const struct nand_runs *runs)
{
	struct nand_walk walk = { runs };
	struct nand_tester tester;
	u32 voters = 0, bit;

	nand_tester_open(&tester, layout);
	while (!tester.err && voters < VOTERS && nand_walk_next(&walk)) {
		tester.err = nand_view_read(view, walk.page, 1, page);
		if (tester.err || !compare_rebuilt(&tester, page, walk.page))
			continue;
		voters++;
		for (bit = 0; bit < 8 * nand_raw_size(layout); bit++)
			wrong[bit] += page[bit / 8] >> bit % 8 & 1;
	}
	return nand_tester_close(&tester) ?: voters;
}

int nand_learn_unused(struct nand_layout *layout, const struct nand_view *view,
		      const struct nand_runs *runs)
{
	u32 size = nand_raw_size(layout), bit;
	u8 *wrong = calloc(8 + 1, size), *used;
	const struct nand_sector *sector;
	int voters;

	if (!wrong)
		return bchl_no_memory();
	used = wrong + 8 * size;
	voters = count_wrong(wrong, used, layout, view, runs);
	memset(used, 0, size);
	for (sector = layout->sector; sector < nand_sectors_end(layout); sector++) {
		nand_set_ones(layout->order, &sector->protected, used);
		nand_set_ones(layout->order, &sector->parity, used);
	}
	for (bit = 0; voters >= NAND_MIN_KINDS && bit < 8 * size; bit++)
		if (8 * wrong[bit] >= 7 * voters)
			layout->fill[bit / 8] ^= BIT(bit % 8) & ~used[bit / 8];
	free(wrong);
	return min(voters, 0);
}
