// SPDX-License-Identifier: GPL-2.0
/*
 * Whoever has had the least work for its weight goes next, and takes other jobs
 * in its field along, as they share a set of points. A code has up to t
 * primitive roots and any one will do, so it is seldom necessary to try them all.
 */
#include <math.h>
#include <stdlib.h>

#include "guess.h"
#include "search.h"

#define MIN_M		12
#define FIELDS		(BCHC_MAX_M - MIN_M + 1)
/* Enough to pay for setting up the points. */
#define GUESSES_A_TURN	24
#define GUESS_WORK	2000
/* What a guess is expected to cost besides, as its zone grows with the spare area. */
#define SPARE_BYTE_WORK	200
#define TURN_WORK	60000
/* A field gets time by its points, plus this many: being thorough in a small one costs little. */
#define SMALL_FIELD_BONUS	400
/* A job that should have succeeded by now keeps this fraction of its weight. */
#define STALE_SHARE	8

struct job {
	const struct nand_geometry *geometry;
	const struct nand_family *family;
	u32 sector;
	u32 tries;
	double weight;
	double spent;
};

struct field_jobs {
	struct nand_field field;
	struct job *job;
	u32 jobs;
	u32 turns;
};

struct nand_search {
	struct field_jobs field[FIELDS];
	struct nand_multipoint points;
	struct nand_guesser guesser;
	struct nand_finder *finder;
	struct nand_effort *effort;
};

static struct field_jobs *next_field(struct nand_search *search)
{
	struct field_jobs *next = NULL, *field;

	for (field = search->field; field < search->field + FIELDS; field++)
		if (field->jobs && (!next || field->job->spent < next->job->spent))
			next = field;
	return next;
}

/* The jobs of a field are a heap, with the one that has had least on top. */
static void sink(struct field_jobs *field, u32 at)
{
	struct job *job = field->job;
	u32 child;

	for (; (child = 2 * at + 1) < field->jobs; at = child) {
		child += child + 1 < field->jobs && job[child + 1].spent < job[child].spent;
		if (job[at].spent <= job[child].spent)
			break;
		swap(job[at], job[child]);
	}
}

static bool run_job(struct nand_search *search, struct field_jobs *field, struct nand_hit *hit)
{
	struct job *next = field->job;
	u64 work = GUESS_WORK;
	bool found;

	found = nand_guess(&search->guesser, next->geometry, next->sector, next->family) &&
		nand_find_root(search->finder, &search->guesser.guess, &search->points, hit, &work);
	nand_effort_spend(search->effort, work);
	next->spent += work / next->weight;
	if (++next->tries == next->family->tries * field->field.points.primitive / NAND_POINTS)
		next->weight /= STALE_SHARE;
	sink(field, 0);
	return found;
}

bool nand_search_next(struct nand_search *search, struct nand_hit *hit)
{
	struct nand_guesser *guesser = &search->guesser;
	struct field_jobs *field;
	u32 i;

	while ((field = next_field(search)) && nand_effort_spend(search->effort, TURN_WORK)) {
		guesser->longest = min_t(u32, field->field.points.gf.order / 8, NAND_MAX_SECTOR);
		nand_multipoint_init(&search->points, &field->field, field->turns++,
				     guesser->longest);
		for (i = 0; i < GUESSES_A_TURN; i++)
			if (run_job(search, field, hit))
				return true;
	}
	return false;
}

/* Most controllers have sectors of 512 or 1024 bytes, and the smallest field that will do. */
static double likelihood(u32 sector, u32 m)
{
	u32 excess = m - fls(8 * sector);

	return (sector == 512 || sector == 1024 ? 1 : sector == 2048 ? 0.45 : 0.25) /
	       (1 + excess);
}

static bool add_jobs(struct field_jobs *field, const struct nand_geometry *geometry, u32 sector)
{
	const struct nand_family *family;
	struct job *job;

	for (family = nand_families; family->draw; family++) {
		job = reallocarray(field->job, field->jobs + 1, sizeof(*job));
		if (!job)
			return false;
		field->job = job;
		job = &field->job[field->jobs++];
		*job = (struct job){ geometry, family, sector };
		job->weight = geometry->weight * family->weight *
			      pow(likelihood(sector, field->field.points.gf.m), family->focus) *
			      (field->field.points.primitive + SMALL_FIELD_BONUS);
		/* As if after a first turn, so that the unlikely do not all go first. */
		job->spent = (GUESS_WORK + SPARE_BYTE_WORK * geometry->oob) / job->weight;
	}
	return true;
}

static bool add_geometry(struct field_jobs *field, const struct nand_geometry *geometry)
{
	u32 sector;

	for (sector = NAND_MIN_SECTOR; 8 * sector < field->field.points.gf.order; sector *= 2)
		if (geometry->kinds >= NAND_MIN_KINDS && geometry->page % sector == 0 &&
		    !add_jobs(field, geometry, sector))
			return false;
	return true;
}

struct nand_search *nand_search_new(const struct nand_geometries *geometries,
				    struct nand_effort *effort)
{
	struct nand_search *search = calloc(1, sizeof(*search));
	u32 m, i;
	bool ok;

	if (!search)
		return NULL;
	search->effort = effort;
	/* A later search of the same dump makes other guesses. */
	search->guesser.random[0] = effort->done;
	search->finder = nand_finder_new();
	ok = search->finder;
	for (m = MIN_M; ok && m <= BCHC_MAX_M; m++) {
		ok = !nand_field_init(&search->field[m - MIN_M].field, m);
		for (i = 0; ok && i < geometries->count; i++)
			ok = add_geometry(&search->field[m - MIN_M], geometries->list[i]);
		for (i = search->field[m - MIN_M].jobs; ok && i--;)
			sink(&search->field[m - MIN_M], i);
	}
	if (ok)
		return search;
	nand_search_free(search);
	return NULL;
}

void nand_search_free(struct nand_search *search)
{
	struct field_jobs *field;

	for (field = search->field; field < search->field + FIELDS; field++) {
		bchl_points_free(&field->field.points);
		free(field->job);
	}
	nand_finder_free(search->finder);
	free(search);
}

const struct nand_field *nand_search_field(const struct nand_search *search, u32 m)
{
	return &search->field[m - MIN_M].field;
}
