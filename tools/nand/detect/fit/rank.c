// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "nand/detect/tester.h"
#include "nand/fail.h"
#include "rank.h"

/* Results closer than this are equal. Two geometries have different pages in their pools. */
#define SAME_POOL	0.03
#define OTHER_POOL	0.15
#define ENOUGH_EDGES	5
#define ENOUGH_SECTORS	8
/* A layout that has failed this many pages, and decoded none, is given up. */
#define HOPELESS	16

/* The same sectors can often be told in several ways, or for several sizes of page. */
enum {
	NO_SCRAMBLER	= BIT(15),	/* differences are codewords without one too */
	WHOLE_PAGES	= BIT(14),	/* no page starts erased and ends written */
	NO_TRAILER	= BIT(13),	/* unused bytes let a page start a little early or late */
	BLANK_MARKER	= BIT(12),
	METADATA	= BIT(11),	/* it has found a codeword in which there is no payload */
	PRESET		= BIT(10),
	COMMON		= BIT(9),	/* such chips exist */
	SINGLE_PAGES	= BIT(8),	/* pages are not only ever written in pairs */
	LIVE_PARITY	= BIT(7),	/* a word followed by fill is also one that ends later */
	LIVE_PAYLOAD	= BIT(6),	/* no byte of it is always blank */
	NAMED_MASK	= BIT(5),
	ALL_USED	= BIT(4),	/* each sector is written in some page */
	NEAR_USUAL	= BIT(4) - 1,
};

struct tally {
	u32 written;
	u32 clean;
	u32 decoded;
};

/* @late counts pages that start erased and end written. @digest has the parities so far. */
struct score {
	struct tally all;
	struct tally alternate[2];
	struct tally place[NAND_MAX_SECTORS];
	u32 late;
	u32 digests;
	u64 digest[NAND_POOL_PAGES];
};

void nand_candidate_free(struct nand_candidate *entry)
{
	nand_layout_free(entry->layout);
	free(entry->preset);
	*entry = (struct nand_candidate){};
}

void nand_keep_better(struct nand_candidate *best, struct nand_candidate *other)
{
	bool same_pool = best->geometry == other->geometry, wins;
	double lead = same_pool ? other->share * other->coverage - best->share * best->coverage :
				  other->share - best->share;

	if (fabs(lead) > (same_pool ? SAME_POOL : OTHER_POOL))
		wins = lead > 0;
	else
		wins = other->plausibility > best->plausibility;
	if (other->layout && (wins || !best->layout))
		swap(*best, *other);
	nand_candidate_free(other);
}

/* With t below 3, random words often pass for corrected ones. */
static void count(struct tally *tally, const struct nand_tester *tester, u32 sector)
{
	struct nand_result result = tester->results[sector];

	tally->written += result.state != NAND_ERASED;
	if (result.state == NAND_DECODED) {
		tally->clean += !result.flips;
		tally->decoded += tester->t > 2 || nand_tester_is_sure(tester, sector);
	}
}

/* A parity that is zero, or has been seen, proves nothing; each error uses up an address. */
static u32 measure_proof(struct score *score, const struct nand_tester *tester, u32 index)
{
	const struct nand_sector *sector = &tester->layout->sector[index];
	u32 spent = tester->results[index].errors * fls(nand_word_bits(sector)), i;
	u64 digest = nand_tester_digest(tester, index);

	if (tester->results[index].state != NAND_DECODED || !digest ||
	    score->digests == ARRAY_SIZE(score->digest))
		return 0;
	for (i = 0; i < score->digests; i++)
		if (score->digest[i] == digest)
			return 0;
	score->digest[score->digests++] = digest;
	return sector->parity.bits - min(sector->parity.bits, spent);
}

static int decode_pool(struct nand_candidate *entry, struct score *score)
{
	const struct nand_geometry *geometry = entry->geometry;
	u32 sectors = entry->layout->sectors, page, i;
	struct nand_tester tester;

	nand_tester_open(&tester, entry->layout);
	for (page = 0; page < geometry->pages && (page < HOPELESS || score->all.decoded); page++) {
		nand_tester_correct(&tester, geometry->pool[page], geometry->number[page]);
		for (i = 0; i < sectors; i++) {
			count(&score->place[i], &tester, i);
			count(&score->alternate[geometry->number[page] % 2], &tester, i);
			count(&score->all, &tester, i);
			entry->proof += measure_proof(score, &tester, i);
		}
		score->late += tester.results[0].state == NAND_ERASED &&
			       tester.results[sectors - 1].state != NAND_ERASED;
	}
	return nand_tester_close(&tester);
}

/* Most sectors must decode, and a fair share at every place, also in odd and even pages. */
static bool measure_share(struct nand_candidate *entry, const struct score *score)
{
	const struct nand_layout *layout = entry->layout;
	u32 i;

	entry->plausibility = ALL_USED;
	for (i = 0; i < layout->sectors; i++) {
		if (3 * score->place[i].decoded < score->place[i].written)
			return false;
		if (score->place[i].written)
			entry->coverage += layout->sector[i].payload.bits / 8.0 / layout->page;
		else
			entry->plausibility = 0;
	}
	for (i = 0; i < 2; i++)
		if (4 * score->alternate[i].decoded + ENOUGH_SECTORS < score->alternate[i].written)
			return false;
	if (2 * score->all.decoded <= score->all.written)
		return false;
	entry->share = (7.0 * score->all.decoded + score->all.clean) / (8 * score->all.written);
	return true;
}

bool nand_mask_is_odd(const struct nand_layout *layout)
{
	return layout->xor || strstr(layout->code[0].spec, "mask=0x");
}

static bool parity_ends_in_fill(const struct nand_sector *sector,
				const struct nand_geometry *geometry)
{
	const struct nand_range *last = nand_ranges_end(&sector->parity) - 1;

	return geometry->constant[(last->start + last->len - 1) / 8];
}

static u32 measure_sectors(const struct nand_layout *layout, const struct nand_geometry *geometry)
{
	u32 found = LIVE_PARITY | LIVE_PAYLOAD | (nand_mask_is_odd(layout) ? 0 : NAMED_MASK), byte;
	const struct nand_sector *sector;
	const struct nand_range *r;

	for (sector = layout->sector; sector < nand_sectors_end(layout); sector++) {
		found |= sector->payload.bits ? 0 : METADATA;
		if (sector->parity.count && parity_ends_in_fill(sector, geometry))
			found &= ~LIVE_PARITY;
		for (r = sector->payload.range; r < nand_ranges_end(&sector->payload); r++)
			for (byte = r->start / 8; byte < (r->start + r->len) / 8; byte++)
				if (nand_column_is_blank(geometry, byte))
					found &= ~LIVE_PAYLOAD;
	}
	return found;
}

static u32 measure_plausibility(const struct nand_candidate *entry, const struct score *score)
{
	const struct nand_geometry *geometry = entry->geometry;
	int steps = fls(geometry->page) - fls(NAND_USUAL_PAGE);
	bool blank = steps >= 0 && nand_column_is_blank(geometry, entry->layout->marker);
	bool pairs = geometry->edges[0] >= ENOUGH_EDGES && !geometry->edges[1];

	return (geometry->period ? 0 : NO_SCRAMBLER) + (score->late ? 0 : WHOLE_PAGES) +
	       (blank ? BLANK_MARKER : 0) +
	       (entry->preset ? PRESET : 0) + (geometry->view.shape.trailer.len ? 0 : NO_TRAILER) +
	       (geometry->common ? COMMON : 0) + (pairs ? 0 : SINGLE_PAGES) +
	       measure_sectors(entry->layout, geometry) +
	       NEAR_USUAL - (steps < 0 ? -2 * steps : steps);
}

int nand_rank(struct nand_candidate *best, struct nand_candidate entry)
{
	struct score score = {};
	int err = entry.layout ? decode_pool(&entry, &score) : 0;

	if (!err && entry.layout && measure_share(&entry, &score))
		entry.plausibility += measure_plausibility(&entry, &score);
	else
		nand_candidate_free(&entry);
	nand_keep_better(best, &entry);
	return nand_fatal(err);
}

/* A good layout holds for another size only if it is several pages, or repeats through its own. */
bool nand_candidate_rules_out(const struct nand_candidate *entry,
			      const struct nand_geometry *other)
{
	const struct nand_layout *layout = entry->layout;
	u32 last, span;

	if (entry->share < 1 - OTHER_POOL || entry->coverage < 1 || entry->geometry->period ||
	    entry->geometry->view.shape.trailer.len ||
	    (other->size < entry->geometry->size && entry->geometry->size % other->size == 0))
		return false;
	last = layout->sectors - 1;
	span = layout->sector[last].parity.range[0].start - layout->sector[0].parity.range[0].start;
	return span * layout->sectors != 8 * nand_raw_size(layout) * last;
}
