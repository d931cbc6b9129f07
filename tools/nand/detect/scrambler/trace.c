// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "trace.h"

/* A trace must have this many bits more than a seed; and all of them together the second. */
#define LEAST_SURPLUS	10
#define PROOF_BITS	36

static u64 top_bits(const struct nand_layout *layout, const struct nand_sector *sector,
		    const u8 *page, u32 start)
{
	u8 payload[NAND_MAX_WORD] = {};
	u64 bits = 0;
	u32 i;

	nand_gather(layout->order, &sector->payload, page, payload, 0);
	if (start + NAND_TRACE_BITS > sector->payload.bits / 8)
		start = 0;
	for (i = start; i < start + NAND_TRACE_BITS; i++)
		bits = bits << 1 | payload[i] >> 7;
	return bits;
}

void nand_take_traces(struct nand_tracer *tracer, const u8 *page, bool stored, u64 *trace)
{
	struct nand_tester *tester = &tracer->tester;
	const struct nand_layout *layout = tester->layout;
	const u8 *bytes = stored ? tester->raw : page;
	bool before = tracer->hunt->before;
	u32 i;

	if (!before)
		nand_tester_residue(tester, page);
	else if (stored)
		nand_tester_correct(tester, page, 0);
	for (i = 0; i < layout->sectors; i++) {
		trace[i] = before ? top_bits(layout, &layout->sector[i], bytes, tracer->start) :
				    nand_tester_digest(tester, i);
		if (stored && !nand_tester_is_written(tester, page, i))
			trace[i] = NAND_NO_SEED;
	}
}

const u8 *nand_lay_key(struct nand_tracer *tracer, u64 seed)
{
	const struct nand_scrambler *scrambler = &tracer->scrambler;
	u32 i;

	memset(tracer->page, 0, tracer->hunt->geometry->size);
	nand_register_run(scrambler->poly, scrambler->order, seed, tracer->key,
			  nand_key_size(scrambler));
	for (i = 0; i < scrambler->streams; i++)
		nand_scatter(tracer->tester.layout->order, &scrambler->stream[i], tracer->page,
			     tracer->key, 0);
	return tracer->page;
}

bool nand_find_bases(struct nand_tracer *tracer)
{
	const struct nand_layout *layout = tracer->tester.layout;
	u32 degree = nand_tracer_degree(tracer), bits = NAND_TRACE_BITS, bit, i;
	u64 trace[NAND_MAX_SECTORS], zero[NAND_MAX_SECTORS];

	if (!tracer->hunt->before)
		bits = min(bits, layout->sector[0].parity.bits);
	if (bits < degree + LEAST_SURPLUS || (bits - degree) * tracer->hunt->period < PROOF_BITS)
		return false;
	memset(tracer->basis, 0, layout->sectors * sizeof(*tracer->basis));
	nand_take_traces(tracer, nand_lay_key(tracer, 0), false, zero);
	for (bit = 0; bit < degree; bit++) {
		nand_take_traces(tracer, nand_lay_key(tracer, 1ULL << bit), false, trace);
		for (i = 0; i < layout->sectors; i++)
			if (!nand_basis_add(&tracer->basis[i], trace[i] ^ zero[i], 1ULL << bit) &&
			    layout->sector[i].payload.bits)
				return false;
	}
	return true;
}

/* A register of zeros scrambles nothing. */
u64 nand_solve_trace(const struct nand_tracer *tracer, u32 sector, u64 trace)
{
	u64 seed;

	if (trace == NAND_NO_SEED || !tracer->tester.layout->sector[sector].payload.bits)
		return NAND_NO_SEED;
	if (nand_basis_solve(&tracer->basis[sector], trace, &seed) ||
	    (tracer->hunt->before && nand_basis_solve(&tracer->basis[sector], ~trace, &seed)))
		return seed ?: NAND_NO_SEED;
	return NAND_NO_SEED;
}
