// SPDX-License-Identifier: GPL-2.0
/* NEON, with PMULL. */
#define FOLD_BYTES	16
#define SUM_BYTES	16
#define LANE_BYTES	16

#include "cpu.h"
#include "primitives.h"
#include "../chien.h"
#include "../fold.h"
#include "../lanes.h"
#include "../massey.h"
#include "../planes.h"
#include "../sums.h"

static bool massey(struct bchc_massey *bm)
{
	return bm->wide ? massey_steps(bm, true) : massey_steps(bm, false);
}

static const struct bchc_tile_loops tile_loops = TILE_LOOPS;

const struct bchc_impl bchc_impl_neon = {
	.name = "neon",
	.fold = fold_remainder,
	.fold_few = fold_few,
	.sum_nibbles = sum_nibbles,
	.sift = sift,
	.massey = massey,
	.chien = chien,
	.tile = &tile_loops,
};
