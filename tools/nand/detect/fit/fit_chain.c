// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "complete.h"
#include "fit_chain.h"
#include "nand/fail.h"

/* A shorter sector holds metadata. */
#define LEAST_DATA	128
#define MAX_FRONT	64

enum filling { BEFORE_PARITY, AFTER_MESSAGE, IN_SPARE, ZEROS, ONES, FILLINGS };

static bool is_spare(const struct nand_chain *chain, u32 byte)
{
	return byte < chain->geometry->size && !chain->claimed[byte] &&
	       chain->geometry->constant[byte];
}

static u32 first_byte(const struct nand_ranges *list)
{
	return list->range[0].start / 8;
}

/* Adds the constant bytes that end the message. They may be stored, or only thought. */
static bool fill_gap(const struct nand_chain *chain, const struct nand_link *link,
		     enum filling filling, struct nand_ranges *message)
{
	const struct nand_range *last = nand_ranges_end(message) - 1;
	u32 byte = filling == BEFORE_PARITY ? link->parity - link->gap :
		   filling == AFTER_MESSAGE ? (last->start + last->len) / 8 : chain->geometry->page;
	u32 left = link->gap;

	if (filling >= ZEROS)
		return nand_ranges_add(message, NAND_CONSTANT + (filling == ONES ? 0xff : 0),
				       8 * left);
	for (; left; left--, byte++) {
		while (filling == IN_SPARE && byte < chain->geometry->size &&
		       !is_spare(chain, byte))
			byte++;
		if (!is_spare(chain, byte) || !nand_ranges_add(message, 8 * byte, 8))
			return false;
	}
	return true;
}

/* Constant bytes show only in the mask, so take those that give it a name, or else zeros. */
static void complete_message(struct nand_chain *chain, const struct nand_link *link,
			     struct nand_ranges *message)
{
	u32 start = first_byte(&link->message), front, filling;

	for (front = 0; !front || (front <= MAX_FRONT && is_spare(chain, start - front)); front++) {
		for (filling = 0; filling < FILLINGS; filling++) {
			*message = link->message;
			message->range[0].start -= 8 * front;
			message->range[0].len += 8 * front;
			message->bits += 8 * front;
			memset(chain->claimed + start - front, true, front);
			if (fill_gap(chain, link, filling, message) &&
			    nand_checker_knows_mask(chain->checker, message, link->parity,
						    link->page))
				return;
			memset(chain->claimed + start - front, false, front);
		}
	}
	*message = link->message;
	fill_gap(chain, link, ZEROS, message);
}

static void add_sector(struct nand_layout *layout, struct nand_chain *chain,
		       const struct nand_link *link)
{
	struct nand_sector *sector = &layout->sector[layout->sectors++];
	const struct nand_range *r;

	complete_message(chain, link, &sector->protected);
	for (r = sector->protected.range; r < nand_ranges_end(&sector->protected); r++)
		if (!nand_is_constant(r))
			memset(chain->claimed + r->start / 8, true, r->len / 8);
	nand_ranges_add(&sector->parity, 8 * link->parity + chain->checker->pad,
			chain->checker->parity_bits);
}

/* @len bytes of the body, from byte @skip on. */
static struct nand_ranges slice(const struct nand_link *link, u32 skip, u32 len)
{
	struct nand_ranges part = {};
	const struct nand_range *r;
	u32 drop, take;

	for (r = link->message.range; r < nand_ranges_end(&link->message); r++) {
		drop = min(skip, r->len / 8);
		take = min(len, r->len / 8 - drop);
		nand_ranges_add(&part, r->start + 8 * drop, 8 * take);
		skip -= drop;
		len -= take;
	}
	return part;
}

/* The body without the constant bytes at its end; 0 for metadata. */
static u32 data_len(const struct nand_chain *chain, const struct nand_link *link)
{
	struct nand_ranges last;
	u32 len;

	for (len = link->body; len >= LEAST_DATA; len--) {
		last = slice(link, len - 1, 1);
		if (!nand_chain_is_filler(chain, first_byte(&last)))
			return len;
	}
	return 0;
}

/* A sector just over a power of two passes for one with user bytes, which the data area lacks. */
static void widen_bodies(struct nand_chain *chain)
{
	struct nand_link *link, *end = chain->link + chain->links;
	u32 stored = 0;

	for (link = chain->link; link < end; link++)
		stored += link->body < LEAST_DATA ? 0 : link->message.bits / 8;
	for (link = chain->link; stored == chain->geometry->page && link < end; link++)
		if (link->body >= LEAST_DATA)
			link->body = link->message.bits / 8;
}

/*
 * Where as many bytes vary as the data area has, they are the payload. If more
 * do, each sector has an equal share of it first and the user's bytes after;
 * what the first has beyond the others is metadata in front. Failing that, the
 * payload is the first bytes of all.
 */
static void add_payload(struct nand_layout *layout, const struct nand_chain *chain)
{
	u32 sectors = 0, varying = 0, shortest = ~0U, left = layout->page, len = 0, skip, i;
	const struct nand_link *link = chain->link;
	bool exact, even;

	for (i = 0; i < chain->links; i++) {
		len = data_len(chain, &link[i]);
		varying += len;
		sectors += len > 0;
		shortest = len ? min(shortest, link[i].body) : shortest;
	}
	exact = varying == layout->page;
	even = !exact && sectors && layout->page % sectors == 0 &&
	       shortest >= layout->page / sectors;
	for (i = 0; i < chain->links; i++) {
		len = data_len(chain, &link[i]);
		len = !len || exact ? len : even ? layout->page / sectors : min(link[i].body, left);
		skip = even && !i && link->parity < layout->page ? link->body - shortest : 0;
		layout->sector[i].payload = slice(&link[i], len ? skip : 0, len);
		left -= len;
	}
	/* However short, a last sector that just completes the data area is no metadata. */
	if (!len && link[i - 1].body == left)
		layout->sector[i - 1].payload = slice(&link[i - 1], 0, left);
}

static bool covers_data(const struct nand_chain *chain)
{
	u32 left = 0, byte;

	for (byte = 0; byte < chain->geometry->page; byte++)
		left += !chain->claimed[byte] && !chain->geometry->constant[byte];
	return chain->links && left < LEAST_DATA / 2;
}

/* Gives NULL if much of the data area is in no sector. */
static int fit_chain(struct nand_layout **layout, struct nand_chain *chain)
{
	const struct nand_geometry *geometry = chain->geometry;
	int err;
	u32 i;

	*layout = NULL;
	if (!covers_data(chain))
		return 0;
	err = nand_layout_new(layout, geometry->page, geometry->oob);
	if (err)
		return nand_fatal(err);
	for (i = 0; i < chain->links; i++)
		add_sector(*layout, chain, &chain->link[i]);
	widen_bodies(chain);
	add_payload(*layout, chain);
	err = nand_layout_check(*layout) ?:
	      nand_complete(*layout, &chain->checker->code, chain->checker->packing, geometry);
	return nand_fatal(nand_layout_keep(layout, err));
}

int nand_rank_chain(struct nand_candidate *best, const struct nand_geometry *geometry,
		    const struct nand_checker *checker, struct nand_effort *effort)
{
	struct nand_chain *chain = nand_chain_new(geometry);
	struct nand_layout *layout;
	int err;

	if (!chain)
		return bchl_no_memory();
	nand_chain_find(chain, checker, best->layout ? NAND_REACH_ANY : NAND_REACH_APART, effort);
	err = fit_chain(&layout, chain) ?:
	      nand_rank(best, (struct nand_candidate){ layout, NULL, geometry });
	free(chain);
	return err;
}
