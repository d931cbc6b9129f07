// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bchctl/alloc.h"
#include "choose.h"
#include "codec.h"
#include "fit.h"
#include "preset.h"

/* Yields closer than this are equal. Two geometries have different pages in their pools. */
#define SAME_POOL	0.03
#define OTHER_POOL	0.15
#define USUAL_PAGE	2048

/*
 * Sectors that follow each other at even steps fit several page sizes. In order
 * of weight: pages are written from the front, the marker byte is blank, a
 * controller is known to do it, and such chips exist.
 */
enum { WHOLE_PAGES = 256, BLANK_MARKER = 128, PRESET = 64, COMMON = 32, NEAR_USUAL = 31 };

struct contest {
	const struct nand_clue *clue;
	const struct nand_geometry *geometry;
	struct nand_choice best;
};

struct tally {
	u32 written;
	u32 clean;
	u32 decoded;
};

void nand_choice_free(struct nand_choice *choice)
{
	nand_layout_free(choice->layout);
	free(choice->preset);
	*choice = (struct nand_choice){};
}

/* Frees whichever loses. */
static void keep_better(struct nand_choice *best, struct nand_choice *other, double tolerance)
{
	bool wins = fabs(other->yield - best->yield) > tolerance ? other->yield > best->yield :
		    other->plausibility > best->plausibility;

	if (other->layout && (wins || !best->layout))
		swap(*best, *other);
	nand_choice_free(other);
}

static struct nand_result *decode_pool(const struct nand_layout *layout,
				       const struct nand_geometry *geometry)
{
	struct nand_result *results = xcalloc(geometry->pages * layout->sectors, sizeof(*results));
	u8 *raw = xcalloc(geometry->pages, geometry->size);
	struct nand_codec *codec;
	struct bchc_error why;
	u32 i;

	for (i = 0; i < geometry->pages; i++)
		memcpy(raw + i * geometry->size, geometry->pool[i], geometry->size);
	codec = nand_codec_open(layout, geometry->pages, BCHCODEC_ENGINE_USER, NULL, &why);
	if (!codec || nand_correct(codec, raw, geometry->pages, results)) {
		free(results);
		results = NULL;
	}
	nand_codec_close(codec);
	free(raw);
	return results;
}

/* With t below 3, random words often pass for corrected ones. */
static void count(struct tally *tally, struct nand_result result, u32 t)
{
	tally->written += result.state != NAND_ERASED;
	if (result.state == NAND_DECODED) {
		tally->clean += !result.flips;
		tally->decoded += t > 2 || result.flips < t;
	}
}

/* Zero unless most sectors decode, and a fair share at every place in the page. */
static double measure_yield(const struct contest *contest, const struct nand_layout *layout,
			    const struct nand_result *results)
{
	struct tally all = {};
	u32 page, i;

	for (i = 0; i < layout->sectors; i++) {
		struct tally place = {};

		for (page = 0; page < contest->geometry->pages; page++) {
			count(&place, results[page * layout->sectors + i], contest->clue->code.t);
			count(&all, results[page * layout->sectors + i], contest->clue->code.t);
		}
		if (3 * place.decoded < place.written)
			return 0;
	}
	if (2 * all.decoded <= all.written)
		return 0;
	return (7.0 * all.decoded + all.clean) / (8 * all.written) * nand_payload_size(layout) /
	       layout->page;
}

static u32 measure_plausibility(const struct nand_choice *choice, const struct nand_result *results)
{
	const struct nand_geometry *geometry = choice->geometry;
	u32 sectors = choice->layout->sectors, late = 0, page;
	int steps = fls(geometry->page) - fls(USUAL_PAGE);

	for (page = 0; page < geometry->pages; page++, results += sectors)
		late += results[0].state == NAND_ERASED && results[sectors - 1].state != NAND_ERASED;
	return (late ? 0 : WHOLE_PAGES) + (choice->preset ? PRESET : 0) +
	       (nand_column_is_blank(geometry, choice->layout->marker) ? BLANK_MARKER : 0) +
	       (geometry->common ? COMMON : 0) + NEAR_USUAL - (steps < 0 ? -2 * steps : steps);
}

static void judge(struct contest *contest, struct nand_choice *choice)
{
	struct nand_result *results = choice->layout ? decode_pool(choice->layout, choice->geometry) :
						       NULL;

	if (results) {
		choice->yield = measure_yield(contest, choice->layout, results);
		choice->plausibility = measure_plausibility(choice, results);
	}
	free(results);
	if (!choice->yield)
		nand_choice_free(choice);
	keep_better(&contest->best, choice, SAME_POOL);
}

static u32 count_written(const struct nand_geometry *geometry, u32 byte)
{
	u32 written = 0, i;

	for (i = 0; i < geometry->pages; i++)
		written += hweight8(geometry->pool[i][byte]) < 7;
	return written;
}

/* A swap leaves the code as it is. It shows in that the marker is blank and its partner is not. */
static bool swap_is_seen(const struct nand_layout *layout, const struct nand_geometry *geometry)
{
	return nand_column_is_blank(geometry, layout->swap[1]) &&
	       count_written(geometry, layout->swap[1]) <= count_written(geometry, layout->swap[0]);
}

static void offer_preset(void *context, struct nand_layout *layout, char *word)
{
	struct contest *contest = context;
	struct nand_choice choice = { layout, word, contest->geometry };
	s32 off_by = layout->sector[0].parity.range[0].start - contest->clue->parity.start;

	if (abs(off_by) >= 8 ||
	    (layout->swap[0] != layout->swap[1] && !swap_is_seen(layout, contest->geometry)))
		nand_choice_free(&choice);
	judge(contest, &choice);
}

static struct nand_choice choose_for(const struct nand_clue *clue,
				     const struct nand_geometry *geometry, u64 deadline)
{
	struct nand_choice fitted = { nand_fit(clue, geometry, deadline), NULL, geometry };
	struct contest contest = { clue, geometry };

	judge(&contest, &fitted);
	nand_preset_each(geometry->page, geometry->oob, &clue->code, offer_preset, &contest);
	return contest.best;
}

struct nand_choice nand_choose(const struct nand_hit *hit, const struct nand_clue *clue,
			       const struct nand_geometries *geometries, u64 deadline)
{
	struct nand_choice best = choose_for(clue, hit->geometry, deadline), other;
	const struct nand_geometry *geometry;

	for_each_geometry(geometry, geometries) {
		if (geometry == hit->geometry ||
		    nand_hit_agreement(hit, geometry, NULL) < max(geometry->pages / 8, 2U))
			continue;
		other = choose_for(clue, geometry, deadline);
		keep_better(&best, &other, OTHER_POOL);
	}
	return best;
}
