/* SPDX-License-Identifier: GPL-2.0 */
/* The bits of a page that no codeword holds, which encode is to write as the controller did. */
#ifndef NAND_UNUSED_H
#define NAND_UNUSED_H

#include "nand/layout/layout.h"
#include "pages/geometry.h"

/*
 * A layout was fitted to pages that may be of several regions, or differences.
 * This corrects its fill by those of @runs, which are its own.
 */
int nand_learn_unused(struct nand_layout *layout, const struct nand_view *view,
		      const struct nand_runs *runs);

#endif /* NAND_UNUSED_H */
