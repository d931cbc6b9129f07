// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "early.h"
#include "keys.h"
#include "nand/detect/regions.h"
#include "nand/detect/survey.h"
#include "nand/fail.h"
#include "period.h"
#include "streams.h"

/* Of a region that the sample has missed. */
#define REGION_PAGES	1024
/* Noise is looked for in stretches of the smallest erase block. */
#define STRETCH_PAGES	32
#define LEAST_PIECES	32

/* The layouts of a survey. */
enum { KEYED, PLAIN };

/**
 * struct noise - the part of a region's sample that may be scrambled
 * @runs: stretches of pages whose payload has no structure
 * @contents: of those
 * @all: of the whole sample
 */
struct noise {
	struct nand_runs runs;
	struct nand_contents contents;
	struct nand_contents all;
};

/* A bad block of zeros decodes too, but was never scrambled. */
static void tally_pages(struct nand_contents *contents, struct nand_tester *tester,
			const struct nand_view *view, u64 first, u64 end)
{
	u8 *page = tester->payload;

	for (; !tester->err && first < end; first++) {
		tester->err = nand_view_read(view, first, 1, page);
		if (tester->err || nand_page_is_filled(page, view->page + view->oob, 0))
			continue;
		nand_tester_decode(tester, page, first);
		if (tester->results[0].state == NAND_DECODED)
			nand_contents_add(contents, tester->payload,
					  nand_payload_size(tester->layout));
	}
}

/* Runs stay as many as they were, so that a pool is still spread over them. */
static void add_stretch(struct nand_runs *runs, u64 first, u64 end, bool starts_run)
{
	if (starts_run && runs->count < NAND_MAX_RUNS)
		runs->run[runs->count++] = (struct nand_run){ first, end - first };
	else
		nand_runs_add(runs, first, end);
}

static int find_noise(struct noise *noise, const struct nand_layout *layout,
		      const struct nand_view *view, const struct nand_runs *sample)
{
	struct nand_contents contents;
	struct nand_tester tester;
	const struct nand_run *run;
	u64 first, end;

	nand_tester_open(&tester, layout);
	for (run = sample->run; run < sample->run + sample->count; run++) {
		for (first = run->first; first < run->first + run->pages; first = end) {
			end = min(roundup(first + 1, STRETCH_PAGES), run->first + run->pages);
			contents = (struct nand_contents){};
			tally_pages(&contents, &tester, view, first, end);
			nand_contents_merge(&noise->all, &contents);
			if (!contents.pieces || !nand_contents_are_noise(&contents))
				continue;
			nand_contents_merge(&noise->contents, &contents);
			add_stretch(&noise->runs, first, end, first == run->first);
		}
	}
	return nand_tester_close(&tester);
}

/* Most firmware is partly noise, so it takes more than that to raise a doubt. */
static bool is_suspect(const struct noise *noise, const struct nand_geometry *geometry, u32 period)
{
	return period || nand_pool_shows_register(geometry) ||
	       (4 * noise->contents.pieces > 3 * noise->all.pieces &&
		!nand_contents_are_packed(&noise->all));
}

/* A key that is the same for every page, added after encoding, shows as a mask of no @preset. */
static int find_hidden_keys(struct nand_key_hunt *hunt, const struct noise *noise, bool preset,
			    u32 *doubts)
{
	u32 period;
	int err = nand_find_period(&period, hunt->geometry);

	hunt->period = period ?: 1;
	if (!err && !period && !preset && nand_mask_is_odd(hunt->layout))
		err = nand_find_register(hunt);
	hunt->before = true;
	if (!err && !hunt->layout->scrambler)
		err = nand_find_keys(hunt, doubts);
	if (!hunt->layout->scrambler && is_suspect(noise, hunt->geometry, period))
		*doubts |= BIT(NAND_DOUBT_SCRAMBLED);
	return err;
}

/* A header may be too short to make a piece plain. */
static u32 count_plain(struct nand_tester *tester, const u8 *page, u64 number)
{
	u32 size = nand_payload_size(tester->layout), plain = 0, at;
	struct nand_contents contents = {};

	nand_tester_decode(tester, page, number);
	if (tester->err)
		return 1;
	for (at = 0; at + NAND_PIECE <= size; at += NAND_PIECE)
		plain += nand_piece_is_plain(tester->payload + at, NAND_PIECE);
	nand_contents_add(&contents, tester->payload, min_t(u32, size, NAND_PIECE));
	return 1 + plain + contents.signatures;
}

static void survey_copy(struct nand_survey *survey, const struct nand_layout *layout,
			const char *preset)
{
	struct nand_candidate copy = {};

	survey->err = survey->err ?: nand_layout_copy(&copy.layout, layout);
	if (survey->err)
		return;
	copy.preset = preset ? strdup(preset) : NULL;
	nand_survey_add(survey, &copy);
}

/* Whether a written block that is noise either way lies at a border, or before all the keys. */
static bool has_blind_border(struct nand_survey *survey)
{
	u64 decided = ~0ULL, blind = ~0ULL, block;
	const struct nand_probe *probe;
	u8 owners = BIT(PLAIN);

	for (probe = survey->probe; probe < survey->probe + survey->probes; probe++) {
		block = probe->page / STRETCH_PAGES;
		if (hweight8(probe->owners) == 1) {
			if (probe->owners != owners && blind < block)
				return true;
			owners = probe->owners;
			decided = block;
			blind = ~0ULL;
		} else if (block != decided && block < blind &&
			   nand_read_scrambled(&survey->view, probe->page, survey->page) > 0) {
			blind = block;
		}
	}
	return false;
}

/* Boot blocks are often left plain, so the keys go only to pages that are no worse for them. */
static int divide_region(struct nand_finding *finding, u32 index, const struct nand_key_hunt *hunt,
			 const struct nand_runs *sample)
{
	const struct nand_region *region = &finding->plan.region[index];
	u64 end = nand_region_end(finding, index, &hunt->geometry->view);
	const struct nand_run range = { region->first_page, end - region->first_page };
	struct nand_survey *survey = nand_survey_open(hunt->geometry, sample, range, count_plain);

	if (!survey)
		return bchl_no_memory();
	survey_copy(survey, hunt->layout, finding->preset[index]);
	survey_copy(survey, region->layout, finding->preset[index]);
	nand_survey_divide(survey, finding);
	if (hunt->before && has_blind_border(survey))
		finding->doubts |= BIT(NAND_DOUBT_BORDER);
	return nand_survey_close(survey);
}

static int unscramble_region(struct nand_finding *finding, u32 index, const struct nand_view *view,
			     const struct nand_runs *sample, u8 fill)
{
	const struct nand_layout *layout = finding->plan.region[index].layout;
	struct nand_key_hunt hunt = { .fill = fill };
	struct nand_geometry *geometry;
	struct noise noise = {};
	int err = find_noise(&noise, layout, view, sample);

	if (err || noise.contents.pieces < LEAST_PIECES)
		return err;
	err = nand_geometry_new(&geometry, view, &noise.runs, 0);
	hunt.geometry = geometry;
	err = err ?: nand_layout_copy(&hunt.layout, layout) ?:
	      find_hidden_keys(&hunt, &noise, finding->preset[index], &finding->doubts);
	if (!err && hunt.layout->scrambler)
		err = divide_region(finding, index, &hunt, sample);
	nand_layout_free(hunt.layout);
	free(geometry);
	return err;
}

/* Some controllers store the inverse of the data, which is a key of all ones. */
static int invert_payload(struct nand_layout *layout)
{
	struct nand_scrambler *scrambler = calloc(1, sizeof(*scrambler) + nand_raw_size(layout));
	int err;
	u32 i;

	if (!scrambler)
		return bchl_no_memory();
	*scrambler = (struct nand_scrambler){ true, 1, layout->sectors };
	scrambler->key = memset(scrambler + 1, 0xff, nand_raw_size(layout));
	for (i = 0; i < layout->sectors; i++)
		scrambler->stream[i] = layout->sector[i].payload;
	err = nand_layout_set_scrambler(layout, scrambler);
	free(scrambler);
	return nand_fatal(err);
}

int nand_unscramble_early(struct nand_finding *finding, const struct nand_view *view,
			  const struct nand_runs *sample, u8 fill)
{
	const struct nand_plan *plan = &finding->plan;
	struct nand_runs runs;
	u64 first, end;
	int err = 0;
	u32 i;

	/* From the last, as each may become several. */
	for (i = plan->regions; !err && i--;) {
		first = plan->region[i].first_page;
		end = nand_region_end(finding, i, view);
		runs = *sample;
		nand_runs_clip(&runs, first, end);
		if (!runs.count)
			nand_runs_add(&runs, first, min(end, first + REGION_PAGES));
		if (!plan->region[i].layout->scrambler)
			err = unscramble_region(finding, i, view, &runs, fill);
	}
	for (i = 0; !err && fill && i < plan->regions; i++)
		if (!plan->region[i].layout->scrambler)
			err = invert_payload(plan->region[i].layout);
	return err;
}
