/* SPDX-License-Identifier: GPL-2.0 */
/* The ways to find a code and its layout. Each tries the geometries within the effort allowed. */
#ifndef NAND_METHODS_H
#define NAND_METHODS_H

#include "nand/detect/fit/rank.h"
#include "nand/detect/pages/candidates.h"

#define NAND_MAX_CLUE		200
/* A code that is found at the last moment still gets its layout. */
#define NAND_FITTING_WORK	(NAND_WORK_A_SECOND / 2)

/**
 * struct nand_inquiry - one look for a layout; zero all but @effort
 * @effort: shared with other inquiries
 * @geometries: where to look
 * @best: what was found
 * @clue: a code that was seen but led to no layout, in words
 */
struct nand_inquiry {
	struct nand_effort *effort;
	struct nand_geometries geometries;
	struct nand_candidate best;
	char clue[NAND_MAX_CLUE];
};

/* A method that cannot share its work by weight tries only the @most heaviest geometries. */
static inline u32 nand_heaviest(const struct nand_inquiry *inquiry, u32 most)
{
	return min(inquiry->geometries.count, most);
}

/* In the likeliest geometries, and in the others. */
int nand_try_hamming(struct nand_inquiry *inquiry);
int nand_try_late_hamming(struct nand_inquiry *inquiry);
/* For pages too few for any search, and as a last resort. */
int nand_try_presets_on_few(struct nand_inquiry *inquiry);
int nand_try_presets(struct nand_inquiry *inquiry);
/* In the field of the known controllers; with the t that fills the varying columns; or any. */
int nand_try_usual_rs(struct nand_inquiry *inquiry);
int nand_try_likely_rs(struct nand_inquiry *inquiry);
int nand_try_any_rs(struct nand_inquiry *inquiry);
int nand_try_bch(struct nand_inquiry *inquiry);

#endif /* NAND_METHODS_H */
