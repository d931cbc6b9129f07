/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A polynomial at every position of a word, where an element is one byte. Each
 * term is its coefficient times a stored row of powers, through nibbles.h.
 */
#ifndef BCHC_CHIEN_H
#define BCHC_CHIEN_H

#include "nibbles.h"

#define CHIEN_TILE	(BCHC_CHIEN_RUN / 32)

static __always_inline void add_term(byte_vec *acc, const u8 *multipliers, u8 coef, const u8 *row)
{
	struct multiplier by = multiplier_of(multipliers, coef, 0, false);
	size_t i;

#pragma GCC unroll 4
	for (i = 0; i < CHIEN_TILE; i++, row += 64)
		acc[i] = bytes_xor(acc[i], look_up(by.same, bytes_load(row), bytes_load(row + 32)));
}

static void chien(const struct bchc_chien *job, u8 *values, u8 *zeros)
{
	size_t at, term, i;

	for (at = 0; at < job->places; at += BCHC_CHIEN_RUN) {
		const u8 *row = job->powers + 2 * (job->first * job->places + at);
		byte_vec acc[CHIEN_TILE] = {};

		for (term = job->first; term < job->terms; term += job->step) {
			add_term(acc, job->multipliers, job->poly[term], row);
			row += 2 * job->step * job->places;
		}
#pragma GCC unroll 2
		for (i = 0; i < CHIEN_TILE; i += 2) {
			/* A whole word, or loading it would wait for both stores to finish. */
			u64 bits = (u64)zero_bytes(acc[i + 1]) << 32 | zero_bytes(acc[i]);

			bytes_store(values + at + 32 * i, acc[i]);
			bytes_store(values + at + 32 * i + 32, acc[i + 1]);
			__builtin_memcpy(zeros + at / 8 + 4 * i, &bits, sizeof(bits));
		}
	}
}

#endif /* BCHC_CHIEN_H */
