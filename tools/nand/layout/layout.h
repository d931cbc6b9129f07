/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The one model of a raw page, which files, presets and detect all fill in.
 *
 * A page is built in this order, and taken apart in reverse: fill, payload,
 * marker swap, an early scrambler, parity, XOR pattern and a late scrambler.
 */
#ifndef NAND_LAYOUT_H
#define NAND_LAYOUT_H

#include <linux/kernel.h>

#include "code.h"
#include "ranges.h"
#include "scrambler.h"

#define NAND_MAX_RAW_PAGE	131072
#define NAND_MAX_SECTORS	256

/* Of the sectors that controllers have and that detect finds; a file may give any size. */
#define NAND_MIN_SECTOR		256
#define NAND_MAX_SECTOR		4096

#define NAND_MAX_CODES		8
#define NAND_MAX_BLOCK_PAGES	65536
/* Room for any codeword. */
#define NAND_MAX_WORD		(BCHC_MAX_N / 8 + 2)
#define NAND_NONE		(~0U)

/**
 * struct nand_sector - one codeword of a page
 * @protected: the message, highest power first; the only list that may have constants
 * @payload: the part of the message that is the user's data
 * @parity: the rest of the codeword
 * @code: index into nand_layout.code
 */
struct nand_sector {
	struct nand_ranges protected;
	struct nand_ranges payload;
	struct nand_ranges parity;
	u32 code;
};

/**
 * struct nand_layout - where everything is in a raw page
 * @page: bytes in the data area
 * @oob: bytes in the spare area
 * @block_pages: pages in an erase block
 * @marker: the byte that holds a bad-block mark, or NAND_NONE
 * @swap: two bytes that change places before encoding; equal if none do
 * @order: the bit order of every code
 * @fill: the raw page that encoding starts from
 * @xor: NULL, or a raw page that is added last
 * @scrambler: NULL, or a key that changes with the page
 * @codes: entries in @code
 * @sectors: entries in @sector
 * @code: the distinct codes
 * @sector: the codewords, in the order of their payloads
 */
struct nand_layout {
	u32 page;
	u32 oob;
	u32 block_pages;
	u32 marker;
	u32 swap[2];
	enum bchc_order order;
	u8 *fill;
	u8 *xor;
	struct nand_scrambler *scrambler;
	u32 codes;
	u32 sectors;
	struct nand_code code[NAND_MAX_CODES];
	struct nand_sector sector[NAND_MAX_SECTORS];
};

int nand_layout_new(struct nand_layout **layout, u64 page, u64 oob);
int nand_layout_copy(struct nand_layout **copy, const struct nand_layout *layout);
void nand_layout_free(struct nand_layout *layout);
/* Returns @err and, unless that is 0, frees and clears @layout. */
int nand_layout_keep(struct nand_layout **layout, int err);

/* Gives it an XOR pattern of zeros. */
int nand_layout_add_xor(struct nand_layout *layout);

/* Call it once the sector's ranges are complete. */
int nand_layout_add_code(struct nand_layout *layout, struct nand_sector *sector,
			 const struct nand_code *code);

/* Checks the ranges. The codes are checked as nand_ecc_open() opens them. */
int nand_layout_check(const struct nand_layout *layout);

/* Where chip makers put the bad-block mark. */
u32 nand_factory_marker(u32 page, u32 oob);
/* Takes that byte as the marker, unless payload, parity or a scrambler's key ends up there. */
void nand_layout_find_marker(struct nand_layout *layout);

/* Whether any bit of this byte of the page is parity. */
bool nand_is_parity(const struct nand_layout *layout, u32 byte);
u32 nand_payload_bits(const struct nand_layout *layout);

static inline const struct nand_sector *nand_sectors_end(const struct nand_layout *layout)
{
	return layout->sector + layout->sectors;
}

static inline u32 nand_raw_size(const struct nand_layout *layout)
{
	return layout->page + layout->oob;
}

static inline u32 nand_payload_size(const struct nand_layout *layout)
{
	return nand_payload_bits(layout) / 8;
}

/* The scrambler's key for page @number, as a raw page; NULL unless it is added at that stage. */
static inline const u8 *nand_page_key(const struct nand_layout *layout, u64 number, bool before)
{
	const struct nand_scrambler *scrambler = layout->scrambler;

	if (!scrambler || scrambler->before != before)
		return NULL;
	return scrambler->pages + (size_t)(number % scrambler->period) * nand_raw_size(layout);
}

static inline bool nand_key_is_unknown(const struct nand_layout *layout, u64 number)
{
	return layout->scrambler && layout->scrambler->unknown[number % layout->scrambler->period];
}

#endif /* NAND_LAYOUT_H */
