/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A register's stream is linear in its seed, and so is any linear trace that it
 * leaves in a sector. Added after encoding, the trace is the syndrome, whatever
 * the data. Added before, it is the top bits of some bytes, where the data is
 * text, zeros or 0xff. Tracing the stream of each bit of a seed gives a basis,
 * and the seed of a sector follows by elimination, or is seen not to exist.
 */
#ifndef NAND_TRACE_H
#define NAND_TRACE_H

#include "keys.h"
#include "linear.h"
#include "nand/detect/tester.h"

#define NAND_TRACE_BITS		64
/* Also stands for no trace. */
#define NAND_NO_SEED		(~0ULL)

/**
 * struct nand_tracer - one guess at a register, and room to work in
 * @hunt: what is known
 * @tester: the layout, without a scrambler
 * @scrambler: the register and its streams
 * @start: the byte of each payload at which a trace before encoding begins
 * @basis: for each sector, from traces to seeds
 * @trial: the traces of the pages of the pool
 * @seed: for each stream of each page of the period
 * @page: a raw page
 * @key: a stream
 */
struct nand_tracer {
	struct nand_key_hunt *hunt;
	struct nand_tester tester;
	struct nand_scrambler scrambler;
	u32 start;
	struct nand_basis basis[NAND_MAX_SECTORS];
	u64 trial[NAND_POOL_PAGES][NAND_MAX_SECTORS];
	u64 seed[NAND_MAX_PERIOD * NAND_MAX_SECTORS];
	u8 page[NAND_MAX_RAW_PAGE];
	u8 key[NAND_MAX_RAW_PAGE];
};

static inline u32 nand_tracer_degree(const struct nand_tracer *tracer)
{
	return 63 - __builtin_clzll(tracer->scrambler.poly);
}

/* One for each sector. A @page that is not @stored is a key. An erased sector has no trace. */
void nand_take_traces(struct nand_tracer *tracer, const u8 *page, bool stored, u64 *trace);

/* The key of a page, in @tracer->page. */
const u8 *nand_lay_key(struct nand_tracer *tracer, u64 seed);

/* False if a trace does not tell all seeds apart, or would too often have one by chance. */
bool nand_find_bases(struct nand_tracer *tracer);
u64 nand_solve_trace(const struct nand_tracer *tracer, u32 sector, u64 trace);

#endif /* NAND_TRACE_H */
