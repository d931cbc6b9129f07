/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of a dump's shape that the code leaves open, or that show only once it is known. */
#ifndef NAND_DETECT_SHAPE_H
#define NAND_DETECT_SHAPE_H

#include "methods/methods.h"

/* Whether the best layout is of several pages in a row. If so, @view gets the size of one. */
bool nand_split_pages(struct nand_view *view, const struct nand_inquiry *inquiry);

/* Adds to the margins of @view the whole pages at either end of it that are none. */
int nand_widen_margins(struct nand_view *view, const struct nand_candidate *found);

/* Hamming's checks fit swapped bytes as well. Swaps @view if they then lie more plainly. */
int nand_orient_hamming(struct nand_view *view, const struct nand_inquiry *inquiry);

/* The shape of @view, with the bytes of its margins. */
int nand_take_shape(struct nand_shape *shape, const struct nand_view *view);

#endif /* NAND_DETECT_SHAPE_H */
