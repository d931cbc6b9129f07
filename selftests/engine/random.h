/* SPDX-License-Identifier: GPL-2.0 */
/* Seeded randomness that is the same on every machine. */
#ifndef ENGINE_TEST_RANDOM_H
#define ENGINE_TEST_RANDOM_H

#include <linux/types.h>

/* A number below @bound, from the top half of a linear congruential sequence. */
static inline u32 random_below(u64 *seed, u32 bound)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*seed >> 32) * bound >> 32;
}

static inline void random_fill(u64 *seed, u8 *bytes, size_t len)
{
	while (len--)
		*bytes++ = random_below(seed, 256);
}

/* @count different numbers below @bound. */
static inline void random_places(u64 *seed, u32 *places, u32 count, u32 bound)
{
	u32 have = 0, i;

	while (have < count) {
		places[have] = random_below(seed, bound);
		for (i = 0; places[i] != places[have]; i++)
			;
		have += i == have;
	}
}

#endif /* ENGINE_TEST_RANDOM_H */
