// SPDX-License-Identifier: GPL-2.0
/* Any spec is refused or gives a code that keeps every promise, in every implementation. */
#include <stdlib.h>
#include <string.h>

#include "selftests/engine/codec.h"
#include "selftests/engine/trial.h"
#include "fuzz.h"

/* Narrow members keep most specs small enough to try thousands. */
struct request {
	u8 m, t, first_root, step, roots, symbol_bits, limit, bytes;
	u16 n, k, poly;
	u8 flags, choices;
	u8 gen_len, mask_len, xor_len;
	u8 numbers[3][8];
	u64 seed;
};

int fuzz_one(const u8 *data, size_t size)
{
	struct trial_counts counts = {};
	struct bchc_params params;
	struct request r = {};
	const char *broken;

	memcpy(&r, data, min(size, sizeof(r)));
	params = (struct bchc_params){
		.m = r.m % 18,
		.poly = r.poly,
		.t = r.t % 48,
		.n = r.n % 2100,
		.k = r.k % 2100,
		.bytes = r.bytes,
		.first_root = r.first_root,
		.step = r.step,
		.roots = r.roots % 96,
		.symbol_bits = r.symbol_bits % 18,
		.limit = r.limit,
		.has_first_root = r.flags & 1,
		.has_limit = r.flags & 2,
		.nonsystematic = r.flags & 4,
		.order = r.choices & 3,
		.mask = r.choices >> 2 & 3,
		.tail = r.choices >> 4 & 3,
		.solver = r.choices >> 6,
		.gen = { r.numbers[0], r.gen_len % 9 },
		.mask_bytes = { r.numbers[1], r.mask_len % 9 },
		.xor_bits = { r.numbers[2], r.xor_len % 9 },
	};

	/* A full-length code in a large field takes the reference encoder too long. */
	if (!params.n && !params.k && !params.bytes &&
	    (params.m > 11 || params.poly >> 12 || params.gen.len > 1))
		params.k = 100;

	broken = trial(&params, 8, &r.seed, &counts);
	if (broken) {
		fprintf(stderr, "broken: %s\n", broken);
		abort();
	}
	return 0;
}
