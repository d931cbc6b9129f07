// SPDX-License-Identifier: GPL-2.0
#include "methods.h"
#include "nand/detect/code/find_hamming.h"
#include "nand/detect/fit/presets.h"

#define HAMMING_GEOMETRIES	16
#define SMALLEST_HAMMING	128
#define LARGEST_HAMMING		1024
/* For each byte of a page, to look for Hamming's checks. */
#define HAMMING_WORK		300

static int rank_hamming(struct nand_inquiry *inquiry, const struct nand_geometry *geometry)
{
	struct nand_candidate best = {};
	struct nand_layout *layout;
	int err = 0;
	u32 bytes;

	for (bytes = SMALLEST_HAMMING; !err && bytes <= LARGEST_HAMMING; bytes *= 2) {
		nand_effort_spend(inquiry->effort, HAMMING_WORK * geometry->size);
		err = nand_find_hamming(&layout, geometry, bytes) ?:
		      nand_rank(&best, (struct nand_candidate){ layout, NULL, geometry });
	}
	if (!err && best.layout)
		err = nand_rank_presets(&best, geometry, NULL, BIT(NAND_HAMMING), inquiry->effort);
	nand_keep_better(&inquiry->best, &best);
	return err;
}

int nand_try_hamming(struct nand_inquiry *inquiry)
{
	int err = 0;
	u32 i;

	for (i = 0; !err && i < nand_heaviest(inquiry, HAMMING_GEOMETRIES); i++)
		err = rank_hamming(inquiry, inquiry->geometries.list[i]);
	return err;
}

int nand_try_late_hamming(struct nand_inquiry *inquiry)
{
	u32 i = HAMMING_GEOMETRIES;
	int err = 0;

	for (; !err && i < inquiry->geometries.count && nand_effort_spend(inquiry->effort, 0); i++)
		err = rank_hamming(inquiry, inquiry->geometries.list[i]);
	return err;
}
