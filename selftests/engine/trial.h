/* SPDX-License-Identifier: GPL-2.0 */
/* Every promise of the engine, tried on random blocks of one code. */
#ifndef ENGINE_TEST_TRIAL_H
#define ENGINE_TEST_TRIAL_H

#include "engine/engine.h"

struct trial_counts {
	u32 codes;
	u32 corrected;
	u32 miscorrected;	/* to another codeword within reach, as is allowed */
	u32 failed;
};

/*
 * Returns NULL, or the promise that was broken. A spec that the engine refuses
 * breaks none, and is not counted.
 */
const char *trial(const struct bchc_params *params, u32 blocks, u64 *seed,
		  struct trial_counts *counts);

#endif /* ENGINE_TEST_TRIAL_H */
