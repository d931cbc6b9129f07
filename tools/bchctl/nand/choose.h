/* SPDX-License-Identifier: GPL-2.0 */
/* Putting presets and fitted layouts to the test of decoding, and keeping the best. */
#ifndef NAND_CHOOSE_H
#define NAND_CHOOSE_H

#include "identify.h"
#include "layout.h"

/**
 * struct nand_choice - a layout that decodes most of the sample
 * @layout: NULL if there is none
 * @preset: the word that names it, or NULL
 * @geometry: that of @layout
 * @share: of the written sectors that it decodes, from 0 to 1
 * @coverage: the part of the data area that its written sectors hold
 * @plausibility: decides between layouts that do about as well
 */
struct nand_choice {
	struct nand_layout *layout;
	char *preset;
	const struct nand_geometry *geometry;
	double share;
	double coverage;
	u32 plausibility;
};

struct nand_choice nand_choose(const struct nand_hit *hit, const struct nand_clue *clue,
			       const struct nand_geometries *geometries, u64 deadline);
void nand_choice_free(struct nand_choice *choice);

#endif /* NAND_CHOOSE_H */
