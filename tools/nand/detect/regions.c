// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>

#include "methods/schedule.h"
#include "nand/fail.h"
#include "regions.h"
#include "scrambler/late.h"
#include "survey.h"

#define MAX_SEARCHES	12
/* Fewer pages in a row that fail are wear. */
#define LEAST_FOREIGN	4

/* In sixteenths of the written sectors; 0 if they fail, and 1 if that is not clear. */
static u32 score_page(struct nand_tester *tester, const u8 *page, u64 number)
{
	u32 written = 0, decoded = 0, sure = 0, i;

	nand_tester_correct(tester, page, number);
	for (i = 0; i < tester->layout->sectors; i++) {
		/* Zeros are a codeword of most layouts. */
		if (tester->results[i].state == NAND_DECODED && !nand_tester_digest(tester, i))
			continue;
		written += tester->results[i].state != NAND_ERASED;
		decoded += tester->results[i].state == NAND_DECODED;
		sure += nand_tester_is_sure(tester, i);
	}
	if (sure && 2 * decoded >= written)
		return 8 * (sure + decoded) / written;
	return sure || 2 * decoded >= written;
}

/* The foreign pages from this probe up to the next, as far as a pool needs them. */
static u32 add_foreign(struct nand_survey *survey, u32 index, struct nand_runs *runs)
{
	u64 first = survey->probe[index].page, end = first + 1, limit = survey->view.pages;

	if (index + 1 < survey->probes)
		limit = survey->probe[index + 1].page;
	while (end < min(limit, first + NAND_POOL_PAGES / 2) && !nand_survey_page(survey, end))
		end++;
	nand_runs_add(runs, first, end);
	return end - first;
}

/* The next stretch of foreign pages, from probe @index on, that no search has had. */
static bool next_stretch(struct nand_survey *survey, u32 *index, struct nand_runs *runs,
			 bool searched)
{
	struct nand_probe *probe;
	u32 pages = 0;

	for (runs->count = 0; *index < survey->probes; ++*index) {
		probe = &survey->probe[*index];
		if (!probe->owners && (searched || !probe->searched)) {
			if (runs->count < NAND_MAX_RUNS)
				pages += add_foreign(survey, *index, runs);
			continue;
		}
		if (probe->owners == NAND_ANY_LAYOUT)
			continue;
		if (pages >= LEAST_FOREIGN)
			break;
		pages = 0;
		runs->count = 0;
	}
	return pages >= LEAST_FOREIGN;
}

/* A stretch may hold several regions, so it is given up only when a search explains none of it. */
static void search_stretches(struct nand_survey *survey, struct nand_effort *effort, u8 fill,
			     u32 *doubts)
{
	struct nand_inquiry inquiry;
	struct nand_runs runs;
	u32 searches, end, i;

	for (searches = 0; searches < MAX_SEARCHES && !survey->err; searches++) {
		end = 0;
		if (survey->layouts == NAND_MAX_LAYOUTS ||
		    !next_stretch(survey, &end, &runs, false))
			break;
		inquiry = (struct nand_inquiry){ effort };
		survey->err = nand_inquire_at(&inquiry, &survey->view, &runs) ?:
			      nand_unscramble_late(&inquiry, fill, doubts);
		if (inquiry.best.layout)
			nand_survey_add(survey, &inquiry.best);
		else
			for (i = 0; i < end; i++)
				survey->probe[i].searched = true;
		nand_inquiry_free(&inquiry);
	}
}

/* Notes the first stretch that is left. Tells whether most of the dump has a layout. */
static bool weigh_foreign(struct nand_survey *survey, struct nand_finding *finding)
{
	u64 owned = 0, foreign = 0, span, end;
	struct nand_runs runs;
	u32 i = 0;

	if (next_stretch(survey, &i, &runs, true)) {
		const struct nand_run *last = &runs.run[runs.count - 1];

		finding->foreign_first = runs.run[0].first;
		while (survey->probe[i - 1].owners)
			i--;
		end = max(survey->probe[i - 1].page + 1, last->first + last->pages);
		finding->foreign_pages = end - finding->foreign_first;
	}
	for (i = 0; i < survey->probes; i++) {
		span = (i + 1 < survey->probes ? survey->probe[i + 1].page : survey->view.pages) -
		       survey->probe[i].page;
		if (!survey->probe[i].owners)
			foreign += span;
		else if (survey->probe[i].owners != NAND_ANY_LAYOUT)
			owned += span;
	}
	return owned >= foreign;
}

int nand_find_regions(struct nand_finding *finding, struct nand_inquiry *inquiry,
		      const struct nand_runs *sample, u8 fill)
{
	const struct nand_geometry *geometry = inquiry->best.geometry;
	const struct nand_run all = { 0, geometry->view.pages };
	struct nand_survey *survey = nand_survey_open(geometry, sample, all, score_page);

	if (!survey)
		return bchl_no_memory();
	nand_survey_add(survey, &inquiry->best);
	search_stretches(survey, inquiry->effort, fill, &finding->doubts);
	if (weigh_foreign(survey, finding))
		nand_survey_divide(survey, finding);
	else
		snprintf(inquiry->clue, sizeof(inquiry->clue),
			 "some %u+%u-byte pages have %s, but most do not, as from page %llu on",
			 geometry->page, geometry->oob, survey->found[0].layout->code[0].spec,
			 finding->foreign_first);
	return nand_survey_close(survey);
}
