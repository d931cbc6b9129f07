// SPDX-License-Identifier: GPL-2.0
/* AVX-512, with 512-bit VPCLMULQDQ, and the GFNI that every such CPU has. */
#define FOLD_BYTES	64
#define LANE_BYTES	64

#include "affine.h"
#include "impls.h"
#include "../fold.h"
#include "../lanes.h"
#include "../massey.h"
#include "../planes.h"

static bool massey(struct bchc_massey *bm)
{
	return bm->wide ? massey_steps(bm, true) : bchc_avx2_massey(bm);
}

static const struct bchc_tile_loops tile_loops = TILE_LOOPS;

const struct bchc_impl bchc_impl_avx512 = {
	.name = "avx512",
	.fold = fold_remainder,
	.fold_few = fold_few,
	.sum_nibbles = bchc_avx2_sum_nibbles,
	.sift = sift,
	.massey = massey,
	.chien = bchc_avx2_chien,
	.affine = true,
	.tile = &tile_loops,
};
