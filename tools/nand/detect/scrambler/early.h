/* SPDX-License-Identifier: GPL-2.0 */
/* Scramblers that the code cannot see: every sector decodes, and the payload is noise. */
#ifndef NAND_EARLY_H
#define NAND_EARLY_H

#include "nand/detect/detect.h"
#include "nand/detect/pages/geometry.h"

/*
 * Looks for one in each region of @finding, and divides those that have it only
 * in part. A table takes the commonest sectors to be full of @fill.
 */
int nand_unscramble_early(struct nand_finding *finding, const struct nand_view *view,
			  const struct nand_runs *sample, u8 fill);

#endif /* NAND_EARLY_H */
