// SPDX-License-Identifier: GPL-2.0
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "guess.h"

#define MAX_DRAWS	32
#define MAX_METADATA	32
/* What the first sector may have beyond its share of the spare area. */
#define SLACK		16
/* Room for the parity of strong codes, and for sectors that are no power of two. */
#define WIDE_ZONE	320

static u32 below(struct nand_guesser *guesser, u32 limit)
{
	return erand48(guesser->random) * limit;
}

static u32 sectors(const struct nand_guesser *guesser)
{
	return guesser->guess.geometry->page / guesser->sector;
}

/* The spare bytes that fall to each sector. */
static u32 slice(const struct nand_guesser *guesser)
{
	return guesser->guess.geometry->oob / sectors(guesser);
}

/* The first column from @byte on that is, or is not, @constant. */
static u32 next_column(const struct nand_guesser *guesser, u32 byte, bool constant)
{
	const struct nand_geometry *geometry = guesser->guess.geometry;

	while (byte < geometry->size && geometry->constant[byte] != constant)
		byte++;
	return byte;
}

static void set_zone(struct nand_guesser *guesser, u32 start, u32 len)
{
	struct nand_zone *zone = &guesser->guess.zone;

	len = min_t(u32, len, zone->fine ? NAND_MAX_FINE_BYTES : NAND_MAX_ZONE_BYTES);
	zone->end = min(start + len, guesser->guess.geometry->size);
	zone->start = min(start, zone->end);
}

static void set_near_zone(struct nand_guesser *guesser, u32 start)
{
	set_zone(guesser, next_column(guesser, start, false), slice(guesser) + SLACK);
}

/* The parity, with any protected spare bytes, is the first thing to vary in the spare area. */
static void draw_grouped(struct nand_guesser *guesser)
{
	set_near_zone(guesser, guesser->guess.geometry->page);
}

static void draw_following(struct nand_guesser *guesser)
{
	set_zone(guesser, guesser->sector, slice(guesser) + SLACK);
}

/* Unprotected bytes that vary, such as a file system's tags, come before the parity. */
static void draw_anywhere(struct nand_guesser *guesser)
{
	set_zone(guesser, guesser->guess.geometry->page, guesser->guess.geometry->oob);
}

/* What follows the parity starts in the middle of a byte. */
static void draw_packed(struct nand_guesser *guesser)
{
	static void (*const draws[])(struct nand_guesser *guesser) = {
		draw_following, draw_following, draw_following, draw_grouped, draw_grouped,
		draw_anywhere,
	};

	guesser->guess.zone.fine = true;
	draws[below(guesser, ARRAY_SIZE(draws))](guesser);
}

/* Parity follows a sector that steps over a blank byte, as for a bad-block marker. */
static void draw_skipping(struct nand_guesser *guesser)
{
	const struct nand_geometry *geometry = guesser->guess.geometry;
	u32 len = 1;

	while (len < guesser->sector &&
	       (!nand_column_is_blank(geometry, len) || nand_column_is_blank(geometry, len - 1)))
		len++;
	guesser->guess.word.data.bits = 8 * len;
	if (len < guesser->sector)
		set_zone(guesser, len, guesser->sector - len + slice(guesser) + SLACK);
}

/* Parity follows a sector that starts late or is long. */
static void draw_odd(struct nand_guesser *guesser)
{
	u32 choice = below(guesser, 3), start = 0, room = slice(guesser) + SLACK;
	u32 wide = below(guesser, 4) ? WIDE_ZONE : guesser->sector + room;
	struct nand_word *word = &guesser->guess.word;

	if (choice == 0)
		start = next_column(guesser, 0, false);
	else if (choice == 1)
		start = below(guesser, MAX_METADATA);
	start = min(start, guesser->guess.geometry->oob);
	word->data.start = start;
	word->data.at = 8 * start;
	word->spare.at = 8 * start;
	set_zone(guesser, start + guesser->sector, start ? room : max_t(u32, room, wide));
}

/* How many of a @run of varying bytes are the first sector's own spare bytes. */
static u32 draw_spare_len(struct nand_guesser *guesser, u32 run)
{
	u32 most = min(run, min_t(u32, slice(guesser), MAX_METADATA)), choice = below(guesser, 4);

	if (choice == 0 && run == most)
		return run;
	if (choice == 1 && run % sectors(guesser) == 0 && run / sectors(guesser) <= most)
		return run / sectors(guesser);
	return choice == 2 && most ? 1U << below(guesser, fls(most)) :
				     min(1 + below(guesser, most), most);
}

/* Protected spare bytes vary, and are not next to the parity or come first in the codeword. */
static void draw_apart(struct nand_guesser *guesser)
{
	const struct nand_geometry *geometry = guesser->guess.geometry;
	u32 area = below(guesser, 6) ? geometry->page : guesser->sector;
	u32 choice = below(guesser, 8), start = area, end, len;
	struct nand_word *word = &guesser->guess.word;

	if (choice == 0)
		start += below(guesser, 2) ? below(guesser, SLACK) : below(guesser, geometry->oob);
	start = next_column(guesser, min(start, geometry->size), false);
	if (choice == 1)
		start -= min(1 + below(guesser, 4), start - area);
	end = next_column(guesser, next_column(guesser, start, false), true);
	len = draw_spare_len(guesser, end - start);
	word->spare = (struct nand_span){ start, 8 * len, word->data.bits };
	if (!below(guesser, 4))
		word->spare.at = -8 * (s32)len;

	choice = area == geometry->page ? below(guesser, 6) : 1;
	if (choice == 0)
		draw_anywhere(guesser);
	else
		set_near_zone(guesser, start + len * (choice < 3 ? 1 : sectors(guesser)));
}

/* Only the first sector has protected bytes of its own, so the second is easier. */
static void draw_second(struct nand_guesser *guesser)
{
	struct nand_word *word = &guesser->guess.word;

	word->data.start = guesser->sector;
	word->data.at = 8 * guesser->sector;
	word->spare.at = word->data.at;
	if (sectors(guesser) > 1)
		draw_anywhere(guesser);
}

/* Mostly by a few words, for user bytes or because the last sector is short. */
static u32 lengthen(struct nand_guesser *guesser)
{
	u32 choice = below(guesser, 4), len = guesser->sector;

	if (choice < 2)
		len += 2 << below(guesser, 5);
	else
		len += choice == 2 ? 2 * below(guesser, MAX_METADATA / 2) : below(guesser, len);
	len = min_t(u32, len, min_t(u32, guesser->longest, guesser->guess.geometry->page));
	guesser->guess.word.data.bits = 8 * len;
	return len;
}

/* The parity is grouped, and the sector is no power of two. */
static void draw_long(struct nand_guesser *guesser)
{
	if (lengthen(guesser) > guesser->sector)
		draw_grouped(guesser);
}

/* A 16-bit controller takes the message by words, and so not as it stores the parity. */
static void draw_pairs(struct nand_guesser *guesser)
{
	struct nand_word *word = &guesser->guess.word;
	u32 choice = below(guesser, 8);

	if (choice < 2)
		draw_grouped(guesser);
	else if (choice < 3)
		draw_apart(guesser);
	else
		set_zone(guesser, lengthen(guesser), slice(guesser) + SLACK);
	word->data.pairs = 1;
	word->spare.pairs = 1;
	if ((word->data.bits | word->spare.bits) % 16)
		set_zone(guesser, 0, 0);
}

/* The message has any number of bytes from @start on, up to @most, and then its parity. */
static void set_stretch(struct nand_guesser *guesser, u32 start, u32 most, u32 stride, bool pairs)
{
	struct nand_guess *guess = &guesser->guess;
	u32 size = guess->geometry->size;

	most = min(most, min(guesser->longest - guesser->sector, size - min(start, size)));
	guess->stretch = (struct nand_stretch){ pairs ? most & ~1 : most, stride };
	guess->word.spare.start = start;
	guess->word.spare.pairs = pairs;
	guess->word.data.pairs = pairs;
	if (stride)
		set_zone(guesser, start, stride * most + slice(guesser) + SLACK);
	else
		draw_grouped(guesser);
	if (!guess->stretch.most)
		set_zone(guesser, 0, 0);
}

/* As draw_long() and draw_pairs() for all lengths at once, if no constant bytes end the message. */
static void draw_any_length(struct nand_guesser *guesser)
{
	u32 most = below(guesser, 16) ? 2 * MAX_METADATA : guesser->sector;
	u32 choice = below(guesser, 8);

	if (choice < 4)
		set_stretch(guesser, guesser->sector, most, 1, true);
	else if (sectors(guesser) > 1)
		set_stretch(guesser, guesser->sector, most, 0, choice == 4);
}

/* Likewise for draw_apart(). The parity follows the sector's own spare bytes, or those of all. */
static void draw_any_spare(struct nand_guesser *guesser)
{
	u32 area = below(guesser, 8) ? guesser->guess.geometry->page : guesser->sector;
	u32 stride = below(guesser, 2) && area != guesser->sector ? sectors(guesser) : 1;

	guesser->guess.zone.fine = !below(guesser, 6);
	set_stretch(guesser, next_column(guesser, area, false),
		    min_t(u32, slice(guesser), MAX_METADATA), stride, !below(guesser, 8));
	guesser->guess.stretch.first = below(guesser, 2);
}

const struct nand_family nand_families[] = {
	{ draw_grouped, 4, 0.3, 8 },
	{ draw_following, 4, 0.3, 8 },
	{ draw_anywhere, 3, 1, 12 },
	{ draw_packed, 5, 1.5, 24 },
	{ draw_odd, 1.5, 1.5, 40 },
	{ draw_skipping, 3, 2.5, 8 },
	{ draw_apart, 6, 2.5, 400 },
	{ draw_any_spare, 8, 1.5, 48 },
	{ draw_second, 4, 0.7, 4 },
	{ draw_long, 2, 2.5, 100 },
	{ draw_pairs, 3, 2.5, 100 },
	{ draw_any_length, 7, 2, 24 },
	{}
};

static bool differ(const struct nand_guess *guess, u32 a, u32 b)
{
	const struct nand_geometry *geometry = guess->geometry;
	const struct nand_span *data = &guess->word.data;

	return geometry->kind[a] != geometry->kind[b] &&
	       memcmp(geometry->pool[a] + data->start, geometry->pool[b] + data->start,
		      data->bits / 8);
}

bool nand_guess(struct nand_guesser *guesser, const struct nand_geometry *geometry, u32 sector,
		const struct nand_family *family)
{
	struct nand_guess *guess = &guesser->guess;
	u32 drawn = 0, tries, i;

	*guess = (struct nand_guess){ geometry, .word.data = { 0, 8 * sector } };
	guesser->sector = sector;
	family->draw(guesser);
	if (guess->zone.start == guess->zone.end)
		return false;
	for (tries = 0; tries < MAX_DRAWS && drawn < ARRAY_SIZE(guess->pages); tries++) {
		guess->pages[drawn] = below(guesser, geometry->pages);
		for (i = 0; i < drawn && differ(guess, guess->pages[i], guess->pages[drawn]); i++)
			;
		drawn += i == drawn;
	}
	return drawn == ARRAY_SIZE(guess->pages);
}
