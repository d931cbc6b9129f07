// SPDX-License-Identifier: GPL-2.0
/* AVX-512, with 512-bit VPCLMULQDQ, and the GFNI that every such CPU has. */
#define FOLD_BYTES	64
#define LANE_BYTES	64

#include "affine.h"
#include "impls.h"

#define FOLD_HAS_MSB_FIRST

static __always_inline fold_vec msb_first(fold_vec x, enum bchc_order order)
{
	fold_vec matrices = { 0 };

	matrices += order == BCHC_ORDER_LSB ? 0x8040201008040201 : 0x1020408001020408;
	asm("vgf2p8affineqb $0, %2, %1, %0" : "=v" (x) : "v" (x), "v" (matrices));
	return x;
}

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
