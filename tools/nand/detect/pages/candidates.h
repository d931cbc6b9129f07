/* SPDX-License-Identifier: GPL-2.0 */
/* The geometries that a dump might have, each with a weight. Only a code can decide. */
#ifndef NAND_CANDIDATES_H
#define NAND_CANDIDATES_H

#include "geometry.h"

#define NAND_SMALLEST_PAGE	512
#define NAND_LARGEST_PAGE	32768
#define NAND_MAX_GEOMETRIES	112
/* So many of the heaviest geometries get variants. */
#define NAND_LEADERS		3

/* Starts zeroed. */
struct nand_geometries {
	u32 count;
	struct nand_geometry *list[NAND_MAX_GEOMETRIES];
};

/* The plain sizes. @given is what the user knows: its page and oob may each be 0. */
int nand_geometries_add_sizes(struct nand_geometries *all, const struct nand_sample *sample,
			      const struct nand_view *given);
/* Then the same with a header, spare areas at the end or two chips. */
int nand_geometries_add_shapes(struct nand_geometries *all, const struct nand_sample *sample,
			       const struct nand_view *given);
/* For the likeliest so far: differences that take off a scrambler. */
int nand_geometries_add_periods(struct nand_geometries *all);
/* Likewise: their bytes swapped in pairs. */
int nand_geometries_add_swapped(struct nand_geometries *all);
/* Likewise: parts of the dump, in case each has a code of its own. */
int nand_geometries_add_parts(struct nand_geometries *all);

/* Does nothing if @all is full. */
int nand_geometries_add(struct nand_geometries *all, const struct nand_view *view,
			const struct nand_runs *runs, u32 period, double weight);
/* Empties @group into @all, and shares out @weight by contrast and size. */
void nand_geometries_merge(struct nand_geometries *all, struct nand_geometries *group,
			   double weight);
/* Heaviest first. Each of the functions above but the last two leaves them so. */
void nand_geometries_sort(struct nand_geometries *all);
double nand_best_contrast(const struct nand_geometries *all);
void nand_geometries_free(struct nand_geometries *all);

#endif /* NAND_CANDIDATES_H */
