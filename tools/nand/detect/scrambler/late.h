/* SPDX-License-Identifier: GPL-2.0 */
/* Scramblers after encoding, which hide the code. */
#ifndef NAND_LATE_H
#define NAND_LATE_H

#include "nand/detect/methods/methods.h"

/*
 * If the layout was found in differences of pages, there is one after encoding.
 * Without its keys, the inquiry is left with a clue and no layout. A table
 * takes the commonest sectors to be full of @fill. Adds to @doubts.
 */
int nand_unscramble_late(struct nand_inquiry *inquiry, u8 fill, u32 *doubts);

#endif /* NAND_LATE_H */
