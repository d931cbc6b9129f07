// SPDX-License-Identifier: GPL-2.0
/* Portable C. With no carry-less multiplier, the remainder comes from slices.c. */
#define SUM_BYTES	__SIZEOF_LONG__
#define LANE_BYTES	2

#include "lanes.h"
#include "sums.h"

static const struct bchc_tile_loops tile_loops = TILE_LOOPS;

const struct bchc_impl bchc_impl_generic = {
	.name = "generic",
	.sum_nibbles = sum_nibbles,
	.tile = &tile_loops,
};
