/* SPDX-License-Identifier: GPL-2.0 */
/* A key that is added to each page, and changes with the page's number. */
#ifndef NAND_SCRAMBLER_H
#define NAND_SCRAMBLER_H

#include "ranges.h"

#define NAND_MAX_PERIOD		256
#define NAND_MAX_STREAMS	256

struct nand_layout;

/**
 * struct nand_scrambler - a register with seeds, or else a table of keys
 * @before: the key is added before encoding, so that the code sees scrambled data
 * @period: page p of the dump has key p % @period
 * @streams: entries in @stream
 * @stream: the key starts again on each, and runs along its ranges; they may not overlap
 * @exempt: bytes without payload or parity, such as the marker, that encoding leaves
 *	as the fill has them. Where they are protected, the code sees them less the key.
 * @unknown: pages of the period whose key is only a stand-in, so that they give no payload
 * @poly: 1 + the sum of x^k for each term s[i - k] of s[i]; 0 for a table
 * @order: in which the register's bits are packed, msb or lsb
 * @seeds: @period, or @period * @streams if each stream of a page has its own, page by page
 * @seed: bit j is s[j]. The key starts just after those, at s[degree of @poly].
 * @key: the table: @period keys of nand_key_size() bytes
 * @pages: worked out: the key of each page, as @period raw pages
 */
struct nand_scrambler {
	bool before;
	u32 period;
	u32 streams;
	struct nand_ranges stream[NAND_MAX_STREAMS];
	struct nand_ranges exempt;
	bool unknown[NAND_MAX_PERIOD];
	u64 poly;
	enum bchc_order order;
	u32 seeds;
	const u64 *seed;
	const u8 *key;
	u8 *pages;
};

/* The bytes in the longest stream. */
u32 nand_key_size(const struct nand_scrambler *scrambler);

u32 nand_count_unknown(const struct nand_scrambler *scrambler);

/* The first @len bytes of the key that a register gives. */
void nand_register_run(u64 poly, enum bchc_order order, u64 seed, u8 *key, size_t len);

/* Checks @scrambler and gives @layout a copy, in place of any it had. Its sectors come first. */
int nand_layout_set_scrambler(struct nand_layout *layout, const struct nand_scrambler *scrambler);

#endif /* NAND_SCRAMBLER_H */
