/* SPDX-License-Identifier: GPL-2.0 */
/* Pages of any code and arrangement, built byte by byte with none of the code under test. */
#ifndef NAND_TEST_BLUEPRINT_H
#define NAND_TEST_BLUEPRINT_H

#include "engine/engine.h"

#define MAX_FORGED_SECTORS	64
#define MAX_FORGED_PAGE		(8192 + 1024)

enum family { FAMILY_BCH, FAMILY_RS, FAMILY_HAMMING, FAMILY_NOISE, FAMILY_HIDDEN };

/* What some bytes of a message hold. The last two are not stored, or are overwritten by 0xff. */
enum holding { PAYLOAD, BLANK, TAGS, UNSTORED_ZEROS, OVERWRITTEN };

struct piece {
	u32 start;
	u32 len;
	enum holding holds;
};

/* The pieces end with an empty one. */
struct forged_sector {
	u32 parity;
	struct piece piece[6];
};

/**
 * struct forged_scrambler - none if @period is 0
 * @period: in pages
 * @before: encoding
 * @taps: bit k for each term s[i - k]; or 0 for keys of noise
 * @msb: the register's bits are packed from the top
 * @whole_page: one stream runs over the page, rather than one over each sector
 * @salt: gives the seeds
 */
struct forged_scrambler {
	u32 period;
	bool before;
	u64 taps;
	bool msb;
	bool whole_page;
	u64 salt;
};

/**
 * struct blueprint - places are in bytes
 * @page: of the data area
 * @oob: of the spare area
 * @family: of the code
 * @code: m, poly and t; for BCH also the order and mask
 * @pad_first: the bits that round a BCH parity up come in front of it
 * @message_pairs: the code takes the message by swapped pairs
 * @little: Reed-Solomon's symbols are a little-endian stream
 * @rising: its lowest power comes first
 * @parity_pairs: its bytes are then swapped
 * @hamming: for each of 24 bits, 2i for o_i or 2i + 1 for e_i, plus 32 to invert it
 * @scrambler: over the sectors
 * @sectors: entries in @sector
 * @sector: in the order of their payloads
 */
struct blueprint {
	u32 page;
	u32 oob;
	enum family family;
	struct bchc_params code;
	bool pad_first;
	bool message_pairs;
	bool little;
	bool rising;
	bool parity_pairs;
	u8 hamming[24];
	struct forged_scrambler scrambler;
	u32 sectors;
	struct forged_sector sector[MAX_FORGED_SECTORS];
};

u32 blueprint_parity_bytes(const struct blueprint *plan);

/* Writes pages from number @first on, with errors in a quarter of the sectors. */
void blueprint_write(u64 *seed, const struct blueprint *plan, const u8 *payload, u32 first,
		     u32 pages, u8 *dump);

#endif /* NAND_TEST_BLUEPRINT_H */
