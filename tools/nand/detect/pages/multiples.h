/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Telling a page from its fractions and multiples. A fraction shows the page's
 * edges too. Several pages in a row show the same as one, or more where contents
 * or keys repeat, since a pool has few copies of one page. So among these sizes
 * the sharpest is not the likeliest, and erased runs and blank bytes decide.
 */
#ifndef NAND_MULTIPLES_H
#define NAND_MULTIPLES_H

#include "candidates.h"

/* Corrects the contrasts of @group, whose geometries have one shape. */
void nand_compare_multiples(struct nand_geometries *group);

#endif /* NAND_MULTIPLES_H */
