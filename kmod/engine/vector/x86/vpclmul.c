// SPDX-License-Identifier: GPL-2.0
/* AVX2, with 256-bit VPCLMULQDQ. */
#define FOLD_BYTES	32
#define LANE_BYTES	32

#include "impls.h"
#include "primitives.h"
#include "../fold.h"
#include "../planes.h"

const struct bchc_impl bchc_impl_vpclmul = {
	.name = "vpclmul",
	.fold = fold_remainder,
	.fold_few = fold_few,
	.sum_nibbles = bchc_avx2_sum_nibbles,
	.sift = sift,
	.massey = bchc_avx2_massey,
	.chien = bchc_avx2_chien,
	.tile = &bchc_avx2_tile_loops,
};
