// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "nand/fail.h"
#include "survey.h"

u8 nand_survey_page(struct nand_survey *survey, u64 number)
{
	u32 size = survey->view.page + survey->view.oob, best = 0, score, i;
	u8 owners = 0;

	survey->err = survey->err ?: nand_view_read(&survey->view, number, 1, survey->page);
	if (survey->err || nand_page_is_filled(survey->page, size, 0xff) ||
	    nand_page_is_filled(survey->page, size, 0))
		return NAND_ANY_LAYOUT;
	for (i = 0; i < survey->layouts; i++) {
		score = survey->score(&survey->tester[i], survey->page, number);
		owners = (score > best ? 0 : owners) | (score && score >= best ? BIT(i) : 0);
		best = max(best, score);
	}
	return best == 1 ? NAND_ANY_LAYOUT : owners;
}

static int compare_probes(const void *a, const void *b)
{
	const struct nand_probe *first = a, *second = b;

	return (first->page > second->page) - (first->page < second->page);
}

/* Where most of a chip is erased, only the sample knows where the rest is. */
static void place_probes(struct nand_survey *survey, const struct nand_runs *sample,
			 const struct nand_geometry *found, u64 pages)
{
	u32 count = 0, i;
	u64 step = 1, page;

	while (step * NAND_EVEN_PROBES < pages)
		step *= 2;
	for (page = 0; page < pages; page += page < NAND_FIRST_PAGES ? min_t(u64, step, 4) : step)
		survey->probe[count++].page = survey->first + page;
	for (i = 0; i < sample->count; i++)
		survey->probe[count++].page = sample->run[i].first;
	for (i = 0; i < found->pages; i++)
		survey->probe[count++].page = found->number[i];
	qsort(survey->probe, count, sizeof(*survey->probe), compare_probes);
	for (i = 0; i < count; i++)
		if (!i || survey->probe[i].page != survey->probe[i - 1].page)
			survey->probe[survey->probes++] = survey->probe[i];
}

struct nand_survey *nand_survey_open(const struct nand_geometry *found,
				     const struct nand_runs *sample, struct nand_run range,
				     nand_score_fn score)
{
	struct nand_survey *survey = calloc(1, sizeof(*survey) + found->size);

	if (!survey)
		return NULL;
	survey->view = found->view;
	survey->first = range.first;
	survey->score = score;
	place_probes(survey, sample, found, range.pages);
	return survey;
}

void nand_survey_add(struct nand_survey *survey, struct nand_candidate *best)
{
	u32 i;

	nand_tester_open(&survey->tester[survey->layouts], best->layout);
	survey->found[survey->layouts++] = *best;
	*best = (struct nand_candidate){};
	for (i = 0; i < survey->probes; i++)
		survey->probe[i].owners = nand_survey_page(survey, survey->probe[i].page);
}

/* Regions are whole erase blocks, so of the pages between the two kinds take the roundest. */
static u64 find_border(struct nand_survey *survey, u64 last, u64 next, u8 before)
{
	u64 page;
	u8 owners;

	for (page = last + 1; page < next; page++) {
		owners = nand_survey_page(survey, page);
		if (owners && !(owners & before))
			next = page;
		else if (owners && owners != NAND_ANY_LAYOUT && !(owners & ~before))
			last = page;
	}
	while ((next & (next - 1)) > last)
		next &= next - 1;
	return next;
}

/* Returns its index. One that starts with @first gives way. */
static u32 make_room(struct nand_finding *finding, u64 first)
{
	struct nand_plan *plan = &finding->plan;
	u32 at = 0, i;

	while (at < plan->regions && plan->region[at].first_page < first)
		at++;
	if (at < plan->regions && plan->region[at].first_page == first) {
		nand_layout_free(plan->region[at].layout);
		free(finding->preset[at]);
		return at;
	}
	for (i = plan->regions++; i > at; i--) {
		plan->region[i] = plan->region[i - 1];
		finding->preset[i] = finding->preset[i - 1];
	}
	return at;
}

static void add_region(struct nand_survey *survey, struct nand_finding *finding, u64 first,
		       u8 owners)
{
	const struct nand_candidate *found = &survey->found[__ffs(owners)];
	struct nand_layout *layout;
	u32 at;

	survey->err = survey->err ?: nand_layout_copy(&layout, found->layout);
	if (survey->err)
		return;
	layout->block_pages = survey->found[0].layout->block_pages;
	at = make_room(finding, first);
	finding->plan.region[at] = (struct nand_region){ first, layout };
	finding->preset[at] = found->preset ? strdup(found->preset) : NULL;
}

void nand_survey_divide(struct nand_survey *survey, struct nand_finding *finding)
{
	u64 first = survey->first, last = first;
	const struct nand_probe *probe;
	u8 owners = NAND_ANY_LAYOUT;

	for (probe = survey->probe; probe < survey->probe + survey->probes; probe++) {
		if (!probe->owners || probe->owners == NAND_ANY_LAYOUT)
			continue;
		if (!(owners & probe->owners) && finding->plan.regions < NAND_MAX_REGIONS - 1) {
			add_region(survey, finding, first, owners);
			first = find_border(survey, last, probe->page, owners);
			owners = NAND_ANY_LAYOUT;
		}
		owners = (owners & probe->owners) ?: owners;
		last = probe->page;
	}
	add_region(survey, finding, first, owners);
}

int nand_survey_close(struct nand_survey *survey)
{
	int err = survey->err;

	while (survey->layouts--) {
		err = nand_tester_close(&survey->tester[survey->layouts]) ?: err;
		nand_candidate_free(&survey->found[survey->layouts]);
	}
	free(survey);
	return err;
}
