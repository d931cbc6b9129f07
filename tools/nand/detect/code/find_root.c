// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "find_root.h"
#include "nand/layout/layout.h"

/* The most constant bits that a codeword is taken to have in front of its window. */
#define MAX_GAP		(8 * 128)
#define MAX_PAD		7
#define WITNESSES	6
#define TABLE_SIZE	4096
#define MAX_BORDERS	(NAND_MAX_ZONE_BYTES + 1)

/**
 * struct step - a byte or bit of the zone where the differences are not both zero
 * @byte: its offset in the page
 * @end: the bit after it
 * @bits: what the two differences have there
 * @opens: it is the first in its byte, so a window may start with it
 */
struct step {
	u32 byte;
	u32 end;
	u8 bits[2];
	bool opens;
};

/**
 * struct nand_finder - room to work in
 * @guess: the one being tried
 * @point: where
 * @word: that of @guess, with the latest window
 * @head: D1 and D2
 * @witness: a page that bears out @word
 * @work: table look-ups, roughly
 * @steps: entries in @step
 * @step: the zone
 * @key: F2 + F1 D2 / D1 in front of each step
 * @sum: for a stretch, F1 and F2 there
 * @log: and that of the power of x there
 * @base: moves on for each point, which makes all of @latest stale
 * @latest: by key, the latest step plus @base
 * @difference: between the first page and each of the others
 */
struct nand_finder {
	const struct nand_guess *guess;
	const struct nand_gf_point *point;
	struct nand_word word;
	u32 head[2];
	const u8 *witness;
	u64 work;
	u32 steps;
	struct step step[NAND_MAX_ZONE_BYTES];
	u16 key[MAX_BORDERS];
	u16 sum[MAX_BORDERS][2];
	u16 log[NAND_MAX_ZONE_BYTES];
	u32 base;
	u32 latest[TABLE_SIZE];
	u8 difference[2][NAND_MAX_RAW_PAGE];
};

struct nand_finder *nand_finder_new(void)
{
	return calloc(1, sizeof(struct nand_finder));
}

void nand_finder_free(struct nand_finder *finder)
{
	free(finder);
}

static void list_steps(struct nand_finder *finder, enum bchc_order order)
{
	const struct nand_zone *zone = &finder->guess->zone;
	u32 width = zone->fine ? 1 : 8, bit;
	struct step *step = finder->step;

	for (bit = 8 * zone->start; bit < 8 * zone->end; bit += width) {
		u8 mask = zone->fine ? bchc_bit_mask(order, bit) : 0xff;

		*step = (struct step){
			.byte = bit / 8,
			.end = bit + width,
			.bits = { finder->difference[0][bit / 8] & mask,
				  finder->difference[1][bit / 8] & mask },
			.opens = step == finder->step || step[-1].byte != bit / 8,
		};
		step += step->bits[0] || step->bits[1];
	}
	finder->steps = step - finder->step;
}

/* Data that is copied or continued in the window has D1 W2 = D2 W1 at every point. */
static bool is_degenerate(const struct nand_finder *finder, const struct nand_word *word)
{
	const struct bchc_field *gf = finder->point->gf;
	struct nand_gf_point other;
	u32 product[2], i;

	nand_gf_point_init(&other, gf, finder->point->order, gf->order - finder->point->power);
	for (i = 0; i < 2; i++)
		product[i] = bchc_gf_mul(gf, nand_head_value(&other, word, finder->difference[i]),
					 nand_span_value(&other, &word->window,
							 finder->difference[!i]));
	return product[0] == product[1];
}

static bool is_new_page(const struct nand_guess *guess, const u8 *page)
{
	u32 start = guess->word.data.start, i;

	for (i = 0; i < ARRAY_SIZE(guess->pages); i++)
		if (!memcmp(page + start, guess->geometry->pool[guess->pages[i]] + start,
			    guess->word.data.bits / 8))
			return false;
	return true;
}

static bool has_witness(struct nand_finder *finder, const struct nand_word *word)
{
	const struct nand_guess *guess = finder->guess;
	const struct nand_geometry *geometry = guess->geometry;
	u32 value = nand_word_value(finder->point, word, geometry->pool[guess->pages[0]]);
	u32 asked = 0, i;

	for (i = 1; i < geometry->pages && asked < WITNESSES; i++) {
		const u8 *page = geometry->pool[(guess->pages[0] + i) % geometry->pages];

		if (!is_new_page(guess, page))
			continue;
		asked++;
		finder->work += word->data.bits / 8;
		finder->witness = page;
		if (nand_word_value(finder->point, word, page) == value)
			return true;
	}
	return false;
}

static bool overlap(const struct nand_span *a, const struct nand_span *b)
{
	return a->bits && 8 * a->start < 8 * b->start + b->bits &&
	       8 * b->start < 8 * a->start + a->bits;
}

/* The message is whole bytes. Pad bits in front of the parity are in the page but not the word. */
static bool is_aligned(const struct nand_finder *finder, const struct step *first, s32 gap)
{
	u8 after_pad = bchc_pad_mask(finder->point->order, -gap & 7);

	return gap % 8 == 0 ||
	       (!finder->guess->zone.fine && !((first->bits[0] | first->bits[1]) & ~after_pad));
}

/* Solves D1 = x^-moved W1 for the window over these steps, and judges the result. */
static bool place_window(struct nand_finder *finder, const struct step *first,
			 const struct step *last)
{
	const struct bchc_field *gf = finder->point->gf;
	struct nand_word *word = &finder->word;
	s32 start = min(word->data.at, word->spare.at);
	s32 end = max(word->data.at + (s32)word->data.bits, word->spare.at + (s32)word->spare.bits);
	u32 place = 8 * first->byte, value, moved;
	s32 gap;

	word->window = (struct nand_span){ first->byte, last->end - place, place };
	if (word->window.bits < gf->m || overlap(&word->spare, &word->window))
		return false;
	finder->work += word->window.bits / 8 + 32;
	value = nand_span_value(finder->point, &word->window, finder->difference[0]);
	if (!value)
		return false;
	moved = gf->log[bchc_gf_div(gf, value, finder->head[0])] *
		bchc_inverse_mod(finder->point->power, gf->order) % gf->order;
	gap = (s32)((place + 2 * gf->order - moved - end + MAX_PAD) % gf->order) - MAX_PAD;
	word->window.at = end + gap;
	if (!is_aligned(finder, first, gap) || min_t(s32, gap, moved) > MAX_GAP ||
	    word->window.at + word->window.bits - start > gf->order)
		return false;
	finder->work += word->data.bits / 8;
	return has_witness(finder, word) && !is_degenerate(finder, word);
}

/*
 * A factor common to all keys makes no difference, so powers count from the
 * first step. Kept apart from the table, the look-ups do not wait for each other.
 */
static void compute_keys(struct nand_finder *finder)
{
	const struct nand_gf_point *point = finder->point;
	const struct bchc_field gf = *point->gf;
	u32 ratio = gf.log[bchc_gf_div(&gf, finder->head[1], finder->head[0])];
	u32 byte = finder->step[0].byte, log = 0, key = 0, i;

	for (i = 0; i < finder->steps; i++) {
		const struct step *step = &finder->step[i];

		for (; byte < step->byte; byte++)
			log = bchc_gf_add_logs(&gf, log, point->byte_step);
		key ^= nand_byte_value(point, step->bits[0], bchc_gf_add_logs(&gf, log, ratio)) ^
		       nand_byte_value(point, step->bits[1], log);
		finder->key[i + 1] = key;
	}
}

static bool find_window(struct nand_finder *finder)
{
	u32 base = finder->base += NAND_MAX_ZONE_BYTES, earlier, i;
	const u16 *key = finder->key;

	compute_keys(finder);
	for (i = 0; i < finder->steps; i++) {
		if (finder->step[i].opens)
			finder->latest[key[i] % TABLE_SIZE] = base + i;
		earlier = finder->latest[key[i + 1] % TABLE_SIZE] - base;
		if (earlier <= i && key[earlier] == key[i + 1] && finder->step[earlier].opens &&
		    place_window(finder, &finder->step[earlier], &finder->step[i]))
			return true;
	}
	return false;
}

/* Enters the end of each step in the table, by F1. */
static void sum_zone(struct nand_finder *finder)
{
	const struct nand_gf_point *point = finder->point;
	u32 byte = finder->step[0].byte, log = 0, first = 0, second = 0, i;
	u32 base = finder->base += NAND_MAX_ZONE_BYTES;

	for (i = 0; i < finder->steps; i++) {
		for (; byte < finder->step[i].byte; byte++)
			log = bchc_gf_add_logs(point->gf, log, point->byte_step);
		first ^= nand_byte_value(point, finder->step[i].bits[0], log);
		second ^= nand_byte_value(point, finder->step[i].bits[1], log);
		finder->log[i] = log;
		finder->sum[i + 1][0] = first;
		finder->sum[i + 1][1] = second;
		finder->latest[first % TABLE_SIZE] = base + i;
	}
}

/* Gives the word a spare span of @len bytes. One that only continues the data is data. */
static void fix_length(struct nand_finder *finder, u32 len, u32 data_value)
{
	struct nand_word *word = &finder->word;
	bool first = finder->guess->stretch.first;

	*word = finder->guess->word;
	word->spare.bits = 8 * len;
	word->spare.at = word->data.at + (first ? -word->spare.bits : word->data.bits);
	finder->head[0] = data_value ^
			  nand_span_value(finder->point, &word->spare, finder->difference[0]);
	if (len && (first || word->spare.start != word->data.start + word->data.bits / 8))
		return;
	word->data.bits += word->spare.bits;
	word->spare = (struct nand_span){ .at = word->data.at };
}

/**
 * struct growth - both differences as their stretch grows
 * @data: the value of the data, as if it ended at x^0
 * @stretch: that of the stretch, as if it began there
 * @log: of x to the length of the stretch
 * @lead: of x to the length of the data
 */
struct growth {
	u32 data[2];
	u32 stretch[2];
	u32 log;
	u32 lead;
};

static u32 subtract_logs(const struct bchc_field *gf, u32 a, u32 b)
{
	return a >= b ? a - b : a + gf->order - b;
}

/* What F must be at the end of a window that opens with this @step, for a word that vanishes. */
static u32 closing_sum(const struct nand_finder *finder, const struct growth *growth, u32 step,
		       u32 which)
{
	const struct bchc_field *gf = finder->point->gf;
	u32 log = subtract_logs(gf, finder->log[step], growth->log), sum = finder->sum[step][which];

	if (!finder->guess->stretch.first)
		return sum ^ bchc_gf_scale(gf, growth->data[which] ^ growth->stretch[which], log);
	return sum ^ bchc_gf_scale(gf, growth->data[which], finder->log[step]) ^
	       bchc_gf_scale(gf, growth->stretch[which], subtract_logs(gf, log, growth->lead));
}

/* Adds byte @index to the stretch. */
static void grow(const struct nand_finder *finder, struct growth *growth, u32 index)
{
	const struct nand_span *spare = &finder->guess->word.spare;
	const struct nand_gf_point *point = finder->point;
	u32 byte = spare->start + (index ^ spare->pairs), i;

	for (i = 0; i < 2; i++)
		growth->stretch[i] ^= nand_byte_value(point, finder->difference[i][byte],
						      growth->log);
	growth->log = bchc_gf_add_logs(point->gf, growth->log, point->byte_step);
}

/* The last step of a window that opens with @step and closes the word, or NULL. */
static const struct step *find_closing(const struct nand_finder *finder,
				       const struct growth *growth, u32 step)
{
	u32 sum = closing_sum(finder, growth, step, 0);
	u32 last = finder->latest[sum % TABLE_SIZE] - finder->base;

	if (last >= finder->steps || last < step || finder->sum[last + 1][0] != sum ||
	    finder->sum[last + 1][1] != closing_sum(finder, growth, step, 1))
		return NULL;
	return &finder->step[last];
}

static bool find_length(struct nand_finder *finder, u32 first, u32 second)
{
	const struct nand_guess *guess = finder->guess;
	const struct nand_span *data = &guess->word.data;
	const struct nand_gf_point *point = finder->point;
	u32 back = subtract_logs(point->gf, 0, nand_gf_point_log(point, data->at + data->bits));
	struct growth growth = {
		{ bchc_gf_scale(point->gf, first, back), bchc_gf_scale(point->gf, second, back) },
		.lead = nand_gf_point_log(point, data->bits),
	};
	const struct step *last;
	u32 step = 0, len;

	sum_zone(finder);
	for (len = 0; len <= guess->stretch.most; len++) {
		if (len)
			grow(finder, &growth, len - 1);
		while (step < finder->steps &&
		       finder->step[step].byte < guess->zone.start + len * guess->stretch.stride)
			step++;
		if (step == finder->steps || len & guess->word.spare.pairs)
			continue;
		last = find_closing(finder, &growth, step);
		if (!last)
			continue;
		fix_length(finder, len, first);
		if (finder->head[0] && place_window(finder, &finder->step[step], last))
			return true;
	}
	return false;
}

static bool try_point(struct nand_finder *finder, const struct nand_gf_point *point, u32 first,
		      u32 second)
{
	const struct nand_span *spare = &finder->word.spare;

	finder->point = point;
	if (finder->guess->stretch.most) {
		finder->work += 2 * finder->steps + 4 * finder->guess->stretch.most + 32;
		return find_length(finder, first, second);
	}
	finder->head[0] = first ^ nand_span_value(point, spare, finder->difference[0]);
	finder->head[1] = second ^ nand_span_value(point, spare, finder->difference[1]);
	finder->work += 2 * finder->steps + spare->bits / 4 + 32;
	return finder->head[0] && finder->head[1] && find_window(finder);
}

bool nand_find_root(struct nand_finder *finder, const struct nand_guess *guess,
		    const struct nand_multipoint *points, struct nand_hit *hit, u64 *work)
{
	const struct nand_geometry *geometry = guess->geometry;
	const u8 *page = geometry->pool[guess->pages[0]];
	union nand_lanes data[2][NAND_ORDERS];
	bool found = false;
	u32 order, i;

	finder->guess = guess;
	finder->word = guess->word;
	finder->work = guess->word.data.bits / 2 + geometry->size / 8;
	for (i = 0; i < 2; i++) {
		memcpy(finder->difference[i], page, geometry->size);
		nand_xor(finder->difference[i], geometry->pool[guess->pages[i + 1]],
			 geometry->size);
		nand_multipoint_values(points, &guess->word.data, finder->difference[i], data[i]);
	}
	for (order = 0; order < NAND_ORDERS && !found; order++) {
		list_steps(finder, order);
		for (i = 0; i < NAND_POINTS && !found; i++)
			found = try_point(finder, &points->point[order][i], data[0][order].lane[i],
					  data[1][order].lane[i]);
	}
	*work += finder->work;
	if (found)
		*hit = (struct nand_hit){ geometry, finder->witness, *finder->point, finder->word };
	return found;
}
