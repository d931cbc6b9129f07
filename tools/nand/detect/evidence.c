// SPDX-License-Identifier: GPL-2.0
#include "evidence.h"
#include "fit/rank.h"
#include "nand/fail.h"
#include "pages/polarity.h"
#include "regions.h"
#include "tester.h"

/* The sectors that gave the code away bear nothing out. */
#define FINDERS		3
#define LEAST_TEXT	8

static bool count_results(struct nand_finding *finding, const struct nand_tester *tester)
{
	const struct nand_result *result = tester->results;
	u64 before = finding->clean + finding->corrected;

	finding->pages++;
	for (; result < tester->results + tester->layout->sectors; result++) {
		if (result->state == NAND_ERASED)
			finding->erased++;
		else if (result->state == NAND_FAILED)
			finding->failed++;
		else if (result->flips)
			finding->corrected++;
		else
			finding->clean++;
	}
	return finding->clean + finding->corrected > before;
}

/* Goes through the turns in Gray's order, until the payload as it is has shown a signature. */
static void tally_turns(struct nand_contents *turned, u8 *payload, size_t len)
{
	nand_contents_add(&turned[0], payload, len);
	if (turned[0].signatures)
		return;
	nand_invert(payload, len);
	nand_contents_add(&turned[NAND_INVERT], payload, len);
	nand_swap_pairs(payload, len);
	nand_contents_add(&turned[NAND_INVERT | NAND_SWAP], payload, len);
	nand_invert(payload, len);
	nand_contents_add(&turned[NAND_SWAP], payload, len);
}

static int decode_region(struct nand_finding *finding, struct nand_contents *turned, u32 index,
			 const struct nand_geometry *sample, const struct nand_hints *hints)
{
	const struct nand_region *region = &finding->plan.region[index];
	struct nand_runs runs = sample->runs;
	struct nand_walk walk = { &runs };
	u8 *page = malloc(sample->size);
	struct nand_tester tester;
	int err = page ? 0 : bchl_no_memory();

	nand_runs_clip(&runs, region->first_page, nand_region_end(finding, index, &sample->view));
	nand_tester_open_on(&tester, region->layout, hints->engine, hints->impl);
	while (!err && !tester.err && nand_walk_next(&walk)) {
		err = nand_view_read(&sample->view, walk.page, 1, page);
		nand_tester_decode(&tester, page, walk.page);
		if (!err && count_results(finding, &tester))
			tally_turns(turned, tester.payload, nand_payload_size(region->layout));
	}
	free(page);
	return nand_tester_close(&tester) ?: err;
}

static struct nand_orientation orient(const struct nand_contents *turned)
{
	u32 turn;

	for (turn = 0; turn < NAND_TURNS; turn++)
		if (turned[turn].signatures)
			return (struct nand_orientation){ turn, true };
	return (struct nand_orientation){
		!turned[0].text && turned[NAND_INVERT].text >= LEAST_TEXT ? NAND_INVERT : 0
	};
}

/* Whether sectors hold more than the payload in one stretch, so that it could start elsewhere. */
static bool start_is_assumed(const struct nand_layout *layout)
{
	const struct nand_sector *sector = layout->sector;
	const struct nand_range *r;

	for (r = sector->protected.range; r < nand_ranges_end(&sector->protected); r++)
		if (r->len > sector->payload.bits && sector->payload.bits)
			return layout->sectors > 1;
	return false;
}

static bool fits_swapped_bytes(const struct nand_code *code, bool preset)
{
	return code->packing & NAND_MESSAGE_PAIRS || (code->kind == NAND_HAMMING && !preset);
}

/* Only its @own contents vouch for a layout, whereas any vouch for the shape of the file. */
static u32 doubt_layout(const struct nand_layout *layout, const struct nand_contents *own)
{
	u32 doubts = 0;

	if (!own->signatures && start_is_assumed(layout))
		doubts |= BIT(NAND_DOUBT_START);
	if (!own->signatures && !own->text && !layout->scrambler && nand_mask_is_odd(layout))
		doubts |= BIT(NAND_DOUBT_MASK);
	return doubts;
}

int nand_gather_evidence(struct nand_finding *finding, struct nand_orientation *orientation,
			 const struct nand_geometry *sample, const struct nand_hints *hints)
{
	struct nand_contents turned[NAND_TURNS] = {};
	u32 doubts = 0, turn, i;
	int err = 0;

	for (i = 0; !err && i < finding->plan.regions; i++) {
		const struct nand_layout *layout = finding->plan.region[i].layout;
		struct nand_contents own[NAND_TURNS] = {};

		err = decode_region(finding, own, i, sample, hints);
		for (turn = 0; turn < NAND_TURNS; turn++)
			nand_contents_merge(&turned[turn], &own[turn]);
		if (!finding->preset[i])
			finding->doubts |= doubt_layout(layout, own);
		if (fits_swapped_bytes(layout->code, finding->preset[i]))
			doubts |= BIT(NAND_DOUBT_BYTE_ORDER);
	}
	if (sample->kinds >= NAND_MIN_KINDS)
		finding->clean -= min_t(u64, finding->clean, FINDERS);
	finding->contents = turned[0];
	*orientation = orient(turned);
	/* Only the inverse of a Hamming code is not another known controller's. */
	if (nand_polarity(sample) != NAND_UPRIGHT && !turned[0].text &&
	    !(finding->preset[0] && finding->plan.region[0].layout->code[0].kind == NAND_HAMMING))
		doubts |= BIT(NAND_DOUBT_POLARITY);
	finding->doubts |= turned[0].signatures ? 0 : doubts;
	if (orientation->turn)
		finding->doubts |= BIT(NAND_DOUBT_TURNED);
	return err;
}
