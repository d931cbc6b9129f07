// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "bchctl/alloc.h"
#include "bchctl/clock.h"
#include "search.h"

#define MIN_SECTOR	256
#define MAX_SECTOR	4096
#define MIN_M		12
#define ORDERS		3
/* Points tried on one choice of three pages. A code has up to t of them, and one is enough. */
#define POINTS_A_TURN	64
#define MAX_DRAWS	32
#define MAX_METADATA	32
/* Room for the parity of strong codes, and for sectors that are no power of two. */
#define WIDE_ZONE	320

struct job;

/* A family of arrangements, and its share of the time. */
struct family {
	void (*guess)(struct nand_search *search, const struct job *job, struct nand_guess *guess);
	double weight;
};

/* The job that has had the least work for its weight goes next. */
struct job {
	const struct nand_geometry *geometry;
	const struct family *family;
	u32 sector;
	u32 m;
	u32 turns;
	double weight;
	double spent;
};

struct nand_search {
	struct nand_field field[BCHC_MAX_M + 1];
	struct nand_trial *trial;
	struct job *job;
	u32 jobs;
	unsigned short random[3];
};

static u32 random_below(struct nand_search *search, u32 limit)
{
	return erand48(search->random) * limit;
}

/* The spare bytes that fall to each sector. */
static u32 slice(const struct job *job)
{
	return job->geometry->oob / (job->geometry->page / job->sector);
}

static void add_zone(struct nand_guess *guess, u32 start, u32 len, bool fine)
{
	len = min_t(u32, len, fine ? NAND_MAX_FINE_BYTES : NAND_MAX_ZONE_BYTES);
	guess->zone[guess->zones++] = (struct nand_zone){
		start, min(start + len, guess->geometry->size), fine
	};
}

static u32 data_end(const struct nand_guess *guess)
{
	return guess->data.start + guess->data.bits / 8;
}

static void add_following_zone(const struct job *job, struct nand_guess *guess, bool fine)
{
	add_zone(guess, data_end(guess), slice(job) + MAX_METADATA, fine);
}

/* The first column from @byte on that is, or is not, @constant. */
static u32 next_column(const struct nand_geometry *geometry, u32 byte, bool constant)
{
	while (byte < geometry->size && geometry->constant[byte] != constant)
		byte++;
	return byte;
}

/* The parity, and any protected spare bytes with it, follows the data or is in the spare area. */
static void guess_plain(struct nand_search *search, const struct job *job, struct nand_guess *guess)
{
	add_zone(guess, job->geometry->page, job->geometry->oob, false);
	if (job->sector < job->geometry->page)
		add_following_zone(job, guess, false);
}

/* The same, where what comes next starts in the middle of a byte. */
static void guess_packed(struct nand_search *search, const struct job *job, struct nand_guess *guess)
{
	const struct nand_geometry *geometry = job->geometry;

	if (random_below(search, 2))
		add_following_zone(job, guess, true);
	else
		add_zone(guess, next_column(geometry, geometry->page, false),
			 random_below(search, 4) ? slice(job) + MAX_METADATA : geometry->oob, true);
}

/* Parity follows a sector that is long, starts late or skips a byte. */
static void guess_odd(struct nand_search *search, const struct job *job, struct nand_guess *guess)
{
	const struct nand_geometry *geometry = job->geometry;
	u32 start = 0, len = job->sector;

	switch (random_below(search, 4)) {
	case 0:
		start = next_column(geometry, 0, false);
		break;
	case 1:
		start = random_below(search, MAX_METADATA);
		break;
	case 2:
		for (len = 1; len < job->sector; len++)
			if (nand_column_is_blank(geometry, len) &&
			    !nand_column_is_blank(geometry, len - 1))
				break;
		break;
	}
	start = min(start, geometry->oob);
	guess->data = (struct nand_span){ start, 8 * len, 8 * start };
	add_zone(guess, start + len, job->sector - len + max_t(u32, slice(job), WIDE_ZONE), false);
}

/* Protected spare bytes vary, and are not next to the parity or come first in the codeword. */
static void guess_apart(struct nand_search *search, const struct job *job, struct nand_guess *guess)
{
	const struct nand_geometry *geometry = job->geometry;
	const struct nand_zone *zone = guess->zone;
	u32 choice = random_below(search, 8), varying, start;

	if (random_below(search, 4))
		add_zone(guess, geometry->page, geometry->oob, false);
	else
		add_following_zone(job, guess, false);
	start = zone->start + (choice ? 0 : random_below(search, zone->end - zone->start));
	varying = next_column(geometry, start, false);
	start = varying;
	if (choice == 1)
		start -= min(1 + random_below(search, 4), varying - zone->start);

	guess->spare_start = start;
	guess->spare_least = 1;
	guess->spare_most = min(next_column(geometry, varying, true) - start,
				min_t(u32, slice(job), MAX_METADATA));
	guess->spare_first = !random_below(search, 4);
}

static const struct family families[] = {
	{ guess_plain, 1 },
	{ guess_packed, 0.4 },
	{ guess_odd, 0.25 },
	{ guess_apart, 1 },
};

static bool differ(const struct nand_guess *guess, u32 a, u32 b)
{
	const struct nand_geometry *geometry = guess->geometry;
	u32 start = guess->data.start;

	return geometry->kind[a] != geometry->kind[b] &&
	       memcmp(geometry->pool[a] + start, geometry->pool[b] + start, guess->data.bits / 8);
}

static bool draw_pages(struct nand_search *search, struct nand_guess *guess)
{
	u32 drawn = 0, tries, i;

	for (tries = 0; tries < MAX_DRAWS && drawn < ARRAY_SIZE(guess->pages); tries++) {
		guess->pages[drawn] = random_below(search, guess->geometry->pages);
		for (i = 0; i < drawn && differ(guess, guess->pages[i], guess->pages[drawn]); i++)
			;
		drawn += i == drawn;
	}
	return drawn == ARRAY_SIZE(guess->pages);
}

static bool take_turn(struct nand_search *search, struct job *job, struct nand_hit *hit)
{
	struct nand_guess guess = { job->geometry, .data = { 0, 8 * job->sector } };
	const struct nand_field *field = &search->field[job->m];
	u32 first = job->turns / ORDERS * POINTS_A_TURN, i;
	u64 work = job->geometry->size + search->jobs;
	struct nand_point point;
	bool found = false;

	job->family->guess(search, job, &guess);
	if (draw_pages(search, &guess)) {
		nand_trial_start(search->trial, &guess);
		for (i = 0; i < POINTS_A_TURN && !found; i++) {
			nand_point_init(&point, &field->gf, job->turns % ORDERS,
					field->power[(first + i) % field->points]);
			found = nand_trial_run(search->trial, &point, hit, &work);
		}
	}
	job->turns++;
	job->spent += work / job->weight;
	return found;
}

bool nand_search_next(struct nand_search *search, u64 deadline, struct nand_hit *hit)
{
	while (search->jobs && clock_ms() < deadline) {
		struct job *next = search->job, *job;

		for (job = next; job < search->job + search->jobs; job++)
			if (job->spent < next->spent)
				next = job;
		if (take_turn(search, next, hit))
			return true;
	}
	return false;
}

static void add_jobs(struct nand_search *search, const struct nand_geometry *geometry, u32 sector)
{
	const struct family *family;
	u32 m;

	search->job = must(reallocarray(search->job, search->jobs + ARRAY_SIZE(families) * BCHC_MAX_M,
					sizeof(*search->job)));
	for (m = fls(8 * sector); m <= BCHC_MAX_M; m++) {
		for (family = families; family < families + ARRAY_SIZE(families); family++) {
			struct job *job = &search->job[search->jobs++];

			*job = (struct job){ geometry, family, sector, m };
			job->weight = geometry->weight * family->weight;
			if (sector == MIN_SECTOR)
				job->weight /= 3;
			/* As if it had had a turn, so that the unlikely do not all go first. */
			job->spent = POINTS_A_TURN * sector / job->weight;
		}
	}
}

struct nand_search *nand_search_new(const struct nand_geometries *geometries)
{
	struct nand_search *search = xcalloc(1, sizeof(*search));
	const struct nand_geometry *geometry;
	u32 sector, m;

	search->trial = nand_trial_new();
	for_each_geometry(geometry, geometries)
		for (sector = MIN_SECTOR; sector <= MAX_SECTOR; sector *= 2)
			if (geometry->kinds >= NAND_MIN_KINDS && geometry->page % sector == 0)
				add_jobs(search, geometry, sector);
	for (m = MIN_M; search->jobs && m <= BCHC_MAX_M; m++)
		nand_field_init(&search->field[m], m);
	return search;
}

void nand_search_free(struct nand_search *search)
{
	u32 m;

	for (m = MIN_M; search->jobs && m <= BCHC_MAX_M; m++)
		nand_field_free(&search->field[m]);
	nand_trial_free(search->trial);
	free(search->job);
	free(search);
}

const struct nand_field *nand_search_field(const struct nand_search *search, u32 m)
{
	return &search->field[m];
}
