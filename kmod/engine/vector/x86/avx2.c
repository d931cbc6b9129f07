// SPDX-License-Identifier: GPL-2.0
/* AVX2, with 128-bit PCLMULQDQ. */
#define FOLD_BYTES	16
#define SUM_BYTES	32
#define LANE_BYTES	32

#include "impls.h"
#include "primitives.h"
#include "../chien.h"
#include "../fold.h"
#include "../lanes.h"
#include "../massey.h"
#include "../planes.h"
#include "../sums.h"

void bchc_avx2_sum_nibbles(const u8 *table, u32 stride, const u64 *remainder, u32 nibbles,
			   void *sum)
{
	sum_nibbles(table, stride, remainder, nibbles, sum);
}

bool bchc_avx2_massey(struct bchc_massey *bm)
{
	return bm->wide ? massey_steps(bm, true) : massey_steps(bm, false);
}

void bchc_avx2_chien(const struct bchc_chien *job, u8 *values, u8 *zeros)
{
	chien(job, values, zeros);
}

const struct bchc_tile_loops bchc_avx2_tile_loops = TILE_LOOPS;

const struct bchc_impl bchc_impl_avx2 = {
	.name = "avx2",
	.fold = fold_remainder,
	.fold_few = fold_few,
	.sum_nibbles = bchc_avx2_sum_nibbles,
	.sift = sift,
	.massey = bchc_avx2_massey,
	.chien = bchc_avx2_chien,
	.tile = &bchc_avx2_tile_loops,
};
