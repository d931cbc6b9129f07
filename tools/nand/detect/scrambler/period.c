// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <string.h>

#include "nand/detect/contents.h"
#include "nand/fail.h"
#include "nand/layout/scrambler.h"
#include "period.h"

#define WINDOW		(3 * NAND_MAX_PERIOD)
/* Of the bytes of a page that vary, this many are kept: half from each end. */
#define SKETCH_BYTES	1024
#define SKETCH_WORDS	(SKETCH_BYTES / sizeof(u64))
#define SIGMAS		8
/* So that a few pages which are the same cannot pass for a period. */
#define MOST_EQUAL	32
#define LEAST_PAIRS	24
#define LOW_BITS	0x7f7f7f7f7f7f7f7fULL

/* Of the equal bytes in pairs of pages. */
struct tally {
	double pairs;
	double sum;
	double squares;
};

struct window {
	u32 column[SKETCH_BYTES];
	bool written[WINDOW];
	u64 sketch[WINDOW][SKETCH_WORDS];
	struct tally lag[NAND_MAX_PERIOD + 1];
	unsigned short random[3];
	u8 page[];
};

bool nand_pool_looks_scrambled(const struct nand_geometry *geometry)
{
	struct nand_contents contents = {};
	u32 i;

	for (i = 0; i < geometry->pages; i++)
		nand_contents_add(&contents, geometry->pool[i], geometry->page);
	return 4 * contents.random > 3 * contents.pieces;
}

int nand_read_written(const struct nand_view *view, u64 number, u8 *page)
{
	if (number >= view->pages)
		return 0;
	return nand_view_read(view, number, 1, page) ?:
	       !nand_page_is_erased(page, view->page + view->oob);
}

int nand_read_scrambled(const struct nand_view *view, u64 number, u8 *page)
{
	int written = nand_read_written(view, number, page);

	return written > 0 ? !nand_piece_is_plain(page, view->page) : written;
}

static void choose_columns(struct window *window, const struct nand_geometry *geometry)
{
	u32 front = 0, back = SKETCH_BYTES, size = geometry->size, i;

	for (i = 0; front < back; i++) {
		if (i >= size || !geometry->constant[i])
			window->column[front++] = i % size;
		if (front < back && i < size && !geometry->constant[size - 1 - i])
			window->column[--back] = size - 1 - i;
	}
}

/* Blank bytes recur in a fraction of a page without any key, so chance takes their place. */
static void sketch_page(struct window *window, u8 *sketch)
{
	u32 i;

	for (i = 0; i < SKETCH_BYTES; i++) {
		sketch[i] = window->page[window->column[i]];
		if (sketch[i] == 0xff || !sketch[i])
			sketch[i] = nrand48(window->random) >> 16;
	}
}

/* Around the middle page of the pool, and within the runs if they leave room. */
static int read_window(struct window *window, const struct nand_geometry *geometry)
{
	u64 first = 0, lowest = ~0ULL;
	int written = 0;
	u32 below, i, j;

	for (i = 0; i < geometry->pages; i++) {
		for (below = 0, j = 0; j < geometry->pages; j++)
			below += geometry->number[j] < geometry->number[i];
		if (below == geometry->pages / 2)
			first = geometry->number[i];
		lowest = min(lowest, geometry->number[i]);
	}
	first = max(first, lowest + WINDOW / 2) - WINDOW / 2;
	for (i = 0; written >= 0 && i < WINDOW; i++) {
		written = nand_read_scrambled(&geometry->view, first + i, window->page);
		window->written[i] = written > 0;
		if (written > 0)
			sketch_page(window, (u8 *)window->sketch[i]);
	}
	return min(written, 0);
}

static u32 count_equal(const u64 *a, const u64 *b)
{
	u64 sums = 0, x;
	u32 i;

	for (i = 0; i < SKETCH_WORDS; i++) {
		x = a[i] ^ b[i];
		sums += ~(((x & LOW_BITS) + LOW_BITS) | x | LOW_BITS) >> 7;
	}
	sums = (sums & 0x00ff00ff00ff00ffULL) + (sums >> 8 & 0x00ff00ff00ff00ffULL);
	return sums * 0x0001000100010001ULL >> 48;
}

static void count_pair(struct tally *tally, u32 equal)
{
	equal = min_t(u32, equal, MOST_EQUAL);
	tally->pairs++;
	tally->sum += equal;
	tally->squares += equal * equal;
}

/* By how many standard deviations pages at multiples of @period have more in common than others. */
static double measure_period(const struct window *window, u32 period)
{
	struct tally sides[2] = {}, *on = &sides[0], *off = &sides[1];
	double mean;
	u32 lag;

	for (lag = 1; lag <= NAND_MAX_PERIOD; lag++) {
		sides[lag % period > 0].pairs += window->lag[lag].pairs;
		sides[lag % period > 0].sum += window->lag[lag].sum;
		sides[lag % period > 0].squares += window->lag[lag].squares;
	}
	if (on->pairs < LEAST_PAIRS || off->pairs < LEAST_PAIRS)
		return 0;
	mean = off->sum / off->pairs;
	return (on->sum - on->pairs * mean) /
	       sqrt(on->pairs * (off->squares / off->pairs - mean * mean + 1));
}

int nand_find_period(u32 *period, const struct nand_geometry *geometry)
{
	double best = SIGMAS, sigmas;
	struct window *window;
	u32 lag, i;
	int err;

	*period = 0;
	if (!geometry->pages)
		return 0;
	window = calloc(1, sizeof(*window) + geometry->size);
	if (!window)
		return bchl_no_memory();
	choose_columns(window, geometry);
	err = read_window(window, geometry);
	for (i = 0; i < WINDOW; i++)
		for (lag = 1; window->written[i] && lag <= min_t(u32, i, NAND_MAX_PERIOD); lag++)
			if (window->written[i - lag])
				count_pair(&window->lag[lag],
					   count_equal(window->sketch[i], window->sketch[i - lag]));
	for (lag = 2; lag <= NAND_MAX_PERIOD; lag++) {
		sigmas = measure_period(window, lag);
		*period = sigmas > best ? lag : *period;
		best = fmax(best, sigmas);
	}
	free(window);
	return err;
}

static void add_row(struct nand_rows *rows, u64 row)
{
	u32 i;

	for (i = 0; i < rows->count; i++)
		if (rows->row[i] == row)
			return;
	if (rows->count < NAND_MAX_ROWS)
		rows->row[rows->count++] = row;
}

void nand_choose_rows(struct nand_rows *rows, const struct nand_geometry *geometry, u32 period)
{
	struct nand_walk walk = { &geometry->runs };
	u32 i;

	rows->count = 0;
	while (rows->count < NAND_MAX_ROWS && nand_walk_next(&walk))
		add_row(rows, walk.page / period);
	for (i = 0; i < rows->count; i++)
		if ((rows->row[i] + 1) * period < geometry->view.pages)
			add_row(rows, rows->row[i] + 1);
}
