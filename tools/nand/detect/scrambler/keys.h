/* SPDX-License-Identifier: GPL-2.0 */
/* Recovering the keys of a scrambler, once the sectors are known. */
#ifndef NAND_KEYS_H
#define NAND_KEYS_H

#include "nand/detect/pages/geometry.h"
#include "nand/layout/layout.h"

/**
 * struct nand_key_hunt - what is known of a scrambler
 * @layout: gets the scrambler, if one is found
 * @geometry: the pages as they are stored
 * @period: a multiple of the true one will do
 * @before: it is added before encoding
 * @fill: the byte that a table takes the commonest sectors to be full of
 */
struct nand_key_hunt {
	struct nand_layout *layout;
	const struct nand_geometry *geometry;
	u32 period;
	bool before;
	u8 fill;
};

/* The keys that may have pages and yet be left unknown. After encoding, they hide the code. */
static inline u32 nand_most_lacking(const struct nand_key_hunt *hunt)
{
	return hunt->period / (hunt->before ? 2 : 4);
}

/* A shift register, whose seeds follow from the syndromes, or from text and fill. */
int nand_find_register(struct nand_key_hunt *hunt);

/* Any keys at all, from sectors of constant fill. */
int nand_find_table(struct nand_key_hunt *hunt);

/* The one or else the other. Adds to @doubts, as in struct nand_finding. */
int nand_find_keys(struct nand_key_hunt *hunt, u32 *doubts);

#endif /* NAND_KEYS_H */
