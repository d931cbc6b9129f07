// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "bchctl/alloc.h"
#include "layout.h"
#include "trial.h"

/* The most constant bits that a codeword is taken to have in front of its window. */
#define MAX_GAP		(8 * 128)
#define WITNESSES	12

/**
 * struct cut - a place in a zone where the differences are not both zero
 * @end: the bit just before it, plus one
 * @next: the byte in which the next cut ends, if a window may start here; else NAND_NONE
 * @value: F1 and F2
 * @log: of F1
 * @key: F2 + F1 D2 / D1
 */
struct cut {
	u32 end;
	u32 next;
	u16 value[2];
	u16 log;
	u16 key;
};

struct nand_trial {
	struct nand_guess guess;
	const struct nand_point *point;
	u32 inverse_power;
	u64 work;
	u32 cuts;
	struct cut cut[NAND_MAX_ZONE_BYTES + 1];
	/* The latest cut with each key. Stale entries fail a comparison, so none is cleared. */
	u16 latest[1 << BCHC_MAX_M];
	u8 difference[2][NAND_MAX_RAW_PAGE];
};

struct nand_trial *nand_trial_new(void)
{
	return xcalloc(1, sizeof(struct nand_trial));
}

void nand_trial_free(struct nand_trial *trial)
{
	free(trial);
}

void nand_trial_start(struct nand_trial *trial, const struct nand_guess *guess)
{
	const struct nand_geometry *geometry = guess->geometry;
	u32 i;

	trial->guess = *guess;
	for (i = 0; i < 2; i++) {
		memcpy(trial->difference[i], geometry->pool[guess->pages[0]], geometry->size);
		nand_xor(trial->difference[i], geometry->pool[guess->pages[i + 1]], geometry->size);
	}
}

static void add_cut(struct nand_trial *trial, u32 byte, u8 mask, u32 end, u32 log)
{
	struct cut *last = &trial->cut[trial->cuts - 1], *cut = last + 1;
	u8 first = trial->difference[0][byte] & mask, second = trial->difference[1][byte] & mask;

	if (!first && !second)
		return;
	last->next = last->end <= 8 * byte ? byte : NAND_NONE;
	cut->end = end;
	cut->next = NAND_NONE;
	cut->value[0] = last->value[0] ^ nand_byte_value(trial->point, first, log);
	cut->value[1] = last->value[1] ^ nand_byte_value(trial->point, second, log);
	cut->log = trial->point->gf->log[cut->value[0]];
	trial->cuts++;
}

static void cut_zone(struct nand_trial *trial, const struct nand_zone *zone)
{
	const struct nand_point *point = trial->point;
	u32 log = nand_point_log(point, 8 * zone->start), byte, bit;

	trial->cut[0] = (struct cut){ .next = NAND_NONE };
	trial->cuts = 1;
	for (byte = zone->start; byte < zone->end; byte++) {
		if (zone->fine)
			for (bit = 0; bit < 8; bit++)
				add_cut(trial, byte, bchc_bit_mask(point->order, bit),
					8 * byte + bit + 1, log);
		else
			add_cut(trial, byte, 0xff, 8 * byte + 8, log);
		log = bchc_gf_add_logs(point->gf, log, point->byte_step);
	}
	trial->work += zone->end - zone->start + 4 * trial->cuts;
}

/* Data that is copied or continued in the window has D1 W2 = D2 W1 at every point. */
static bool is_degenerate(const struct nand_trial *trial, const struct nand_word *word)
{
	const struct bchc_field *gf = trial->point->gf;
	struct nand_point other;
	u32 product[2], i;

	nand_point_init(&other, gf, trial->point->order, gf->order - trial->point->power);
	for (i = 0; i < 2; i++)
		product[i] = bchc_gf_mul(gf, nand_head_value(&other, word, trial->difference[i]),
					 nand_span_value(&other, &word->window,
							 trial->difference[!i]));
	return product[0] == product[1];
}

static bool is_new_page(const struct nand_guess *guess, const u8 *page)
{
	u32 start = guess->data.start, i;

	for (i = 0; i < ARRAY_SIZE(guess->pages); i++)
		if (!memcmp(page + start, guess->geometry->pool[guess->pages[i]] + start,
			    guess->data.bits / 8))
			return false;
	return true;
}

static bool has_witness(struct nand_trial *trial, const struct nand_word *word)
{
	const struct nand_guess *guess = &trial->guess;
	const struct nand_geometry *geometry = guess->geometry;
	u32 value = nand_word_value(trial->point, word, geometry->pool[guess->pages[0]]);
	u32 asked = 0, i;

	for (i = 1; i < geometry->pages && asked < WITNESSES; i++) {
		const u8 *page = geometry->pool[(guess->pages[0] + i) % geometry->pages];

		if (!is_new_page(guess, page))
			continue;
		asked++;
		trial->work += word->data.bits / 8;
		if (nand_word_value(trial->point, word, page) == value)
			return true;
	}
	return false;
}

static bool overlap(const struct nand_span *a, const struct nand_span *b)
{
	return a->bits && 8 * a->start < 8 * b->start + b->bits &&
	       8 * b->start < 8 * a->start + a->bits;
}

/* Solves D1 = x^-moved W1 for the window between two cuts, and judges the result. */
static bool place_window(struct nand_trial *trial, const struct cut *from, const struct cut *to,
			 u32 head, struct nand_word *word)
{
	const struct bchc_field *gf = trial->point->gf;
	s32 first = min(word->data.at, word->spare.at);
	s32 end = max(word->data.at + (s32)word->data.bits, word->spare.at + (s32)word->spare.bits);
	u32 value = from->value[0] ^ to->value[0], moved, gap;

	word->window = (struct nand_span){ from->next, to->end - 8 * from->next };
	if (!value || word->window.bits < gf->m || overlap(&word->spare, &word->window))
		return false;
	moved = (gf->log[value] + gf->order - gf->log[head]) % gf->order * trial->inverse_power %
		gf->order;
	gap = (8 * from->next + 2 * gf->order - moved - end) % gf->order;
	word->window.at = end + gap;
	if (gap % 8 || min(gap, moved) > MAX_GAP ||
	    word->window.at + word->window.bits - first > gf->order)
		return false;
	trial->work += word->data.bits / 4;
	return !is_degenerate(trial, word) && has_witness(trial, word);
}

static bool find_window(struct nand_trial *trial, const u32 *head, struct nand_word *word)
{
	const struct bchc_field *gf = trial->point->gf;
	u32 ratio, i;

	if (!head[0] || !head[1])
		return false;
	ratio = gf->log[bchc_gf_div(gf, head[1], head[0])];
	trial->work += 2 * trial->cuts;
	for (i = 0; i < trial->cuts; i++) {
		struct cut *cut = &trial->cut[i];
		u32 earlier;

		cut->key = cut->value[1] ^ (cut->value[0] ? gf->exp[cut->log + ratio] : 0);
		earlier = trial->latest[cut->key];
		if (trial->cut[earlier].key == cut->key && earlier < i &&
		    trial->cut[earlier].next != NAND_NONE &&
		    place_window(trial, &trial->cut[earlier], cut, head[0], word))
			return true;
		if (cut->next != NAND_NONE)
			trial->latest[cut->key] = i;
	}
	return false;
}

static bool try_spares(struct nand_trial *trial, const u32 *data, struct nand_word *word)
{
	const struct nand_guess *guess = &trial->guess;
	u32 bits, head[2], i;

	for (bits = 8 * guess->spare_least; bits <= 8 * guess->spare_most; bits += 8) {
		word->spare = (struct nand_span){ guess->spare_start, bits, word->data.at };
		word->spare.at += guess->spare_first ? -bits : word->data.bits;
		for (i = 0; i < 2; i++)
			head[i] = data[i] ^ nand_span_value(trial->point, &word->spare,
							    trial->difference[i]);
		trial->work += bits / 4 + 16;
		if (find_window(trial, head, word))
			return true;
	}
	return false;
}

/* By Euclid's extended algorithm. */
static u32 inverse_mod(s32 a, s32 modulus)
{
	s32 b = modulus, x = 1, y = 0;

	while (b) {
		x -= a / b * y;
		a %= b;
		swap(a, b);
		swap(x, y);
	}
	return (x + modulus) % modulus;
}

bool nand_trial_run(struct nand_trial *trial, const struct nand_point *point, struct nand_hit *hit,
		    u64 *work)
{
	const struct nand_guess *guess = &trial->guess;
	struct nand_word word = { guess->data };
	bool found = false;
	u32 data[2], i;

	trial->point = point;
	trial->inverse_power = inverse_mod(point->power, point->gf->order);
	trial->work = ARRAY_SIZE(point->log) + guess->data.bits / 4;
	for (i = 0; i < 2; i++)
		data[i] = nand_span_value(point, &guess->data, trial->difference[i]);
	for (i = 0; i < guess->zones && !found; i++) {
		cut_zone(trial, &guess->zone[i]);
		found = try_spares(trial, data, &word);
	}
	*work += trial->work;
	if (found)
		*hit = (struct nand_hit){ guess->geometry, guess->geometry->pool[guess->pages[0]],
					  *point, word };
	return found;
}
