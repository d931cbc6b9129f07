/* SPDX-License-Identifier: GPL-2.0 */
/* The engine and its peers, each behind the same call. */
#ifndef BENCH_CONTENDERS_H
#define BENCH_CONTENDERS_H

#include "race.h"

/* A call for each block, as the peers get. */
struct contender engine_contender(const struct bchc_params *params, const char *impl);

/* One call for all blocks; it cannot encode, as that does not work in place. */
struct contender bulk_contender(const struct bchc_params *params, const char *impl);

struct contender libbch_contender(const struct bchc_params *params);
struct contender libfec_contender(const struct bchc_shape *shape);
struct contender crc64_contender(void);
void contenders_close(struct contender *contenders, u32 count);

#endif /* BENCH_CONTENDERS_H */
