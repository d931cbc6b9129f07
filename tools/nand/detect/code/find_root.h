/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The algebra of detect: finding one root of an unknown code, and its parity.
 *
 * The XOR of two clean sectors is a codeword, whatever mask or fixed scrambler
 * is in use. Let D be its data and W the bytes that end with its parity, some
 * unknown distance s further on. At a root, D + x^s W = 0. Two such differences
 * give D1 W2 = D2 W1, which is free of s. So with F(i) the value of a zone of
 * the page up to place i, the sequence F2(i) + F1(i) D2 / D1 has the same value
 * where W starts and where it ends. One pass with a table finds that repeat
 * among all possible windows, and s follows from a logarithm.
 *
 * Where the message has a part of unknown length, D is unknown too. But if W is
 * taken to follow at once, each length gives the value that F1 and F2 must both
 * have where W ends, and one pass finds that among all lengths.
 *
 * This is done at every primitive element of the field, so no polynomial is
 * assumed; those of known controllers are only tried more often.
 */
#ifndef NAND_FIND_ROOT_H
#define NAND_FIND_ROOT_H

#include "multipoint.h"
#include "nand/detect/pages/geometry.h"

#define NAND_MAX_ZONE_BYTES	4096
#define NAND_MAX_FINE_BYTES	(NAND_MAX_ZONE_BYTES / 8)

/* Bytes in which to look for the window; in a @fine zone it may end at any bit. */
struct nand_zone {
	u32 start;
	u32 end;
	bool fine;
};

/**
 * struct nand_stretch - the spare span of a word, if its length is left open
 * @most: bytes that it may have; 0 if it is as the word says
 * @stride: each of them puts the window this many bytes further into the zone
 * @first: it comes in front of the data, rather than after
 */
struct nand_stretch {
	u32 most;
	u32 stride;
	bool first;
};

/**
 * struct nand_guess - what one search for a root takes for granted
 * @geometry: of the pages
 * @pages: three indices into its pool, in the hope that all are clean
 * @word: part of their first codeword, with the window left open
 * @zone: where the window may be
 * @stretch: of the word
 */
struct nand_guess {
	const struct nand_geometry *geometry;
	u32 pages[3];
	struct nand_word word;
	struct nand_zone zone;
	struct nand_stretch stretch;
};

/* A word that has one value at @point in the pages of a guess, and in @page, which is not one. */
struct nand_hit {
	const struct nand_geometry *geometry;
	const u8 *page;
	struct nand_gf_point point;
	struct nand_word word;
};

struct nand_finder;

/* NULL without memory. */
struct nand_finder *nand_finder_new(void);
void nand_finder_free(struct nand_finder *finder);

/* Tries @guess at every point of @points, and adds a measure of the time taken to @work. */
bool nand_find_root(struct nand_finder *finder, const struct nand_guess *guess,
		    const struct nand_multipoint *points, struct nand_hit *hit, u64 *work);

#endif /* NAND_FIND_ROOT_H */
