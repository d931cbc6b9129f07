// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "nand/fail.h"
#include "period.h"
#include "seeds.h"

#define ENOUGH_SEEDS	64
/* Trying every seed takes a fraction of a second for a register this short. */
#define SEARCH_DEGREE	16
#define MAX_SEARCHES	6
#define SEARCH_SURPLUS	16

/* Returns the seeds that are still missing though a sector has them, or an error. */
static int find_seeds(struct nand_tracer *tracer, const struct nand_rows *rows, u32 index,
		      u64 *seed, u32 each)
{
	const struct nand_key_hunt *hunt = tracer->hunt;
	u64 trace[NAND_MAX_SECTORS];
	bool used[NAND_MAX_SECTORS] = {};
	u32 missing = 0, agree = 0, differ = 0, row, i;
	u64 found;
	int written;

	for (row = 0; (each > 1 || agree < ENOUGH_SEEDS) && row < rows->count; row++) {
		written = nand_read_written(&hunt->geometry->view,
					    rows->row[row] * hunt->period + index, tracer->page);
		if (written < 0)
			return written;
		if (written)
			nand_take_traces(tracer, tracer->page, true, trace);
		for (i = 0; written && i < hunt->layout->sectors; i++) {
			used[i % each] |= trace[i] != NAND_NO_SEED;
			found = nand_solve_trace(tracer, i, trace[i]);
			if (seed[i % each] == NAND_NO_SEED)
				seed[i % each] = found;
			else if (found != NAND_NO_SEED)
				++*(found == seed[i % each] ? &agree : &differ);
		}
	}
	if (8 * differ > agree)
		memset(seed, 0xff, each * sizeof(*seed));
	for (i = 0; i < each; i++)
		missing += used[i] && seed[i] == NAND_NO_SEED;
	return missing;
}

/* The bits of parity that the sectors of @page have to spare; 0 if one of them fails. */
static u32 measure_surplus(struct nand_tester *tester, const u8 *page)
{
	const struct nand_sector *sector = tester->layout->sector;
	u32 surplus = 0, spent, i;

	nand_tester_correct(tester, page, 0);
	for (i = 0; i < tester->layout->sectors; i++) {
		if (tester->results[i].state != NAND_DECODED)
			return 0;
		spent = tester->results[i].errors * fls(nand_word_bits(&sector[i]));
		surplus += sector[i].parity.bits - min(spent, sector[i].parity.bits);
	}
	return surplus;
}

/* Steps through all seeds in Gray's order, in which each key is the last plus one of a basis. */
static u64 try_every_seed(struct nand_tracer *tracer, u8 *page, u8 *basis)
{
	u32 size = tracer->hunt->geometry->size, degree = nand_tracer_degree(tracer), step;
	struct nand_tester *tester = &tracer->tester;
	struct nand_result result;

	for (step = 0; step < degree; step++)
		memcpy(basis + step * size, nand_lay_key(tracer, BIT(step)), size);
	for (step = 1; step < BIT(degree); step++) {
		nand_xor(page, basis + __ffs(step) * size, size);
		memcpy(tracer->page, page, size);
		if (!nand_correct_sector(tester->ecc, tester->layout->sector, tracer->page, 0, NULL,
					 &result) &&
		    result.state == NAND_DECODED &&
		    measure_surplus(tester, page) >= degree + SEARCH_SURPLUS)
			return step ^ step >> 1;
	}
	return NAND_NO_SEED;
}

/* Where every sector with this key has errors, only decoding tells. Returns as find_seeds(). */
static int search_seed(struct nand_tracer *tracer, const struct nand_rows *rows, u32 index)
{
	const struct nand_key_hunt *hunt = tracer->hunt;
	u32 size = hunt->geometry->size, row;
	int written = 0;
	u8 *page;

	if (hunt->before || nand_tracer_degree(tracer) > SEARCH_DEGREE ||
	    tracer->seed[index] != NAND_NO_SEED)
		return 1;
	page = calloc(1 + SEARCH_DEGREE, size);
	if (!page)
		return bchl_no_memory();
	for (row = 0; !written && row < rows->count; row++)
		written = nand_read_written(&hunt->geometry->view,
					    rows->row[row] * hunt->period + index, page);
	if (written > 0)
		tracer->seed[index] = try_every_seed(tracer, page, page + size);
	free(page);
	return written < 0 ? written : tracer->seed[index] == NAND_NO_SEED;
}

/* Lays all @count seeds on the first @part, if some known ones meet and all those agree. */
static bool fold_seeds(u64 *seed, u32 count, u32 part)
{
	u32 met = 0, i, j;

	for (i = 0; i < count; i++) {
		for (j = i + part; seed[i] != NAND_NO_SEED && j < count; j += part) {
			if (seed[j] != NAND_NO_SEED && seed[j] != seed[i])
				return false;
			met += seed[j] == seed[i];
		}
	}
	for (i = part; met && i < count; i++)
		seed[i % part] = min(seed[i % part], seed[i]);
	return met;
}

/* Goes on with the keys that are not @settled. Returns how many of them remain, or an error. */
static int settle_keys(struct nand_tracer *tracer, const struct nand_rows *rows, u32 each,
		       bool *settled)
{
	u32 lacking = 0, searches = 0, i;
	int missing;

	for (i = 0; i < tracer->hunt->period; i++) {
		if (settled[i])
			continue;
		missing = find_seeds(tracer, rows, i, tracer->seed + i * each, each);
		if (missing > 0 && each == 1 && searches++ < MAX_SEARCHES)
			missing = search_seed(tracer, rows, i);
		if (missing < 0)
			return missing;
		settled[i] = !missing;
		lacking += !settled[i];
	}
	return lacking;
}

/* Before encoding, any stretch of a sector may be the one with text or fill. */
static int find_all_seeds(struct nand_tracer *tracer, u32 each)
{
	const struct nand_key_hunt *hunt = tracer->hunt;
	bool settled[NAND_MAX_PERIOD] = {};
	struct nand_rows rows;
	u32 longest = 0, i;
	int lacking;

	for (i = 0; hunt->before && i < hunt->layout->sectors; i++)
		longest = max(longest, hunt->layout->sector[i].payload.bits / 8);
	nand_choose_rows(&rows, hunt->geometry, hunt->period);
	memset(tracer->seed, 0xff, hunt->period * each * sizeof(*tracer->seed));
	lacking = settle_keys(tracer, &rows, each, settled);
	while (lacking > 0 && tracer->start + 2 * NAND_TRACE_BITS <= longest) {
		tracer->start += NAND_TRACE_BITS;
		if (nand_find_bases(tracer))
			lacking = settle_keys(tracer, &rows, each, settled);
	}
	tracer->start = 0;
	return lacking;
}

int nand_adopt_register(struct nand_tracer *tracer, struct nand_layout *layout, u32 each)
{
	struct nand_scrambler *scrambler = &tracer->scrambler;
	struct nand_key_hunt *hunt = tracer->hunt;
	int lacking = find_all_seeds(tracer, each);
	u32 period, i;

	if (lacking < 0 || lacking > nand_most_lacking(hunt))
		return min(lacking, 0);
	for (period = 1; period < hunt->period; period++)
		if (hunt->period % period == 0 &&
		    fold_seeds(tracer->seed, hunt->period * each, period * each))
			break;
	scrambler->period = period;
	scrambler->seeds = period * each;
	scrambler->seed = tracer->seed;
	memset(scrambler->unknown, 0, sizeof(scrambler->unknown));
	for (i = 0; i < scrambler->seeds; i++) {
		if (tracer->seed[i] != NAND_NO_SEED)
			continue;
		scrambler->unknown[i / each] |= each == 1 || layout->sector[i % each].payload.bits;
		tracer->seed[i] = 0;
	}
	return nand_fatal(nand_layout_set_scrambler(layout, scrambler));
}
