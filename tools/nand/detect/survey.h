/* SPDX-License-Identifier: GPL-2.0 */
/* Which of several layouts each page has, from probes all over a range of the dump. */
#ifndef NAND_SURVEY_H
#define NAND_SURVEY_H

#include "detect.h"
#include "fit/rank.h"
#include "tester.h"

#define NAND_MAX_LAYOUTS	8
#define NAND_ANY_LAYOUT		0xff
/* Boot loaders are at the start, so that is probed densely; the rest at even steps. */
#define NAND_FIRST_PAGES	1024
#define NAND_EVEN_PROBES	2048
#define NAND_MAX_PROBES		(NAND_FIRST_PAGES + NAND_EVEN_PROBES + NAND_MAX_RUNS + \
				 NAND_POOL_PAGES)

/* How well a layout suits a page: 0 if not at all, 1 if that is not clear, or more. */
typedef u32 (*nand_score_fn)(struct nand_tester *tester, const u8 *page, u64 number);

/* @owners has BIT() of each layout that suits it best; all of them if it says nothing. */
struct nand_probe {
	u64 page;
	u8 owners;
	bool searched;
};

/**
 * struct nand_survey - the layouts so far, and their pages
 * @view: of the dump
 * @first: page of the range
 * @score: decides between the layouts
 * @layouts: entries in @found and @tester
 * @found: of those that do equally well, the first counts
 * @tester: for each
 * @probes: entries in @probe
 * @probe: in the order of their pages
 * @err: the first failure
 * @page: room for one
 */
struct nand_survey {
	struct nand_view view;
	u64 first;
	nand_score_fn score;
	u32 layouts;
	struct nand_candidate found[NAND_MAX_LAYOUTS];
	struct nand_tester tester[NAND_MAX_LAYOUTS];
	u32 probes;
	struct nand_probe probe[NAND_MAX_PROBES];
	int err;
	u8 page[];
};

/* The pool of @found and the @sample lie within @range. NULL without memory. */
struct nand_survey *nand_survey_open(const struct nand_geometry *found,
				     const struct nand_runs *sample, struct nand_run range,
				     nand_score_fn score);
/* Frees it, and returns its first failure. */
int nand_survey_close(struct nand_survey *survey);

/* Takes the layout from @best, and probes again. */
void nand_survey_add(struct nand_survey *survey, struct nand_candidate *best);
/* The owners of any page. */
u8 nand_survey_page(struct nand_survey *survey, u64 number);

/* Gives @finding the regions of the range, in place of the one that it may have there. */
void nand_survey_divide(struct nand_survey *survey, struct nand_finding *finding);

#endif /* NAND_SURVEY_H */
