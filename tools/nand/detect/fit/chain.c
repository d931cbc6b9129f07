// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "chain.h"

#define PAGES		24
/* In bytes: the most that a sector has beyond a power of two, apart from it, or constant. */
#define MAX_EXTRA	32
#define MAX_GAP		64
/* Constant bytes with which those that are stored apart may begin. */
#define MAX_LEAD	4
#define PARITY_PLACES	128
#define NEAR_PLACES	40
#define NOWHERE		0xffff

/* What a string of bytes comes to in each page, and the logarithm of each change, in bytes. */
struct values {
	u16 value[PAGES];
	u16 place[PAGES - 1];
	bool placed;
};

/* @body is what @head was before any bytes from elsewhere. @support is for the link. */
struct trial {
	struct nand_link link;
	struct values head;
	u16 body[PAGES];
	u32 support;
};

/* @chain comes first, and is all that callers see. */
struct search {
	struct nand_chain chain;
	enum nand_reach reach;
	struct nand_effort *effort;
	u32 pages;
	const u8 *page[PAGES];
	u32 places;
	u32 place[PARITY_PLACES];
	bool *known;
	struct values parity[];
};

struct nand_chain *nand_chain_new(const struct nand_geometry *geometry)
{
	u32 size = geometry->size, constant = 0, copies, i;
	struct search *search = calloc(1, sizeof(*search) + size * (sizeof(struct values) + 2));

	if (!search)
		return NULL;
	search->known = (bool *)(search->parity + size);
	for (copies = 0; copies < 2; copies++)
		for (i = 0; i < geometry->pages && search->pages < PAGES; i++)
			if (copies ? geometry->kind[i] != i : geometry->kind[i] == i)
				search->page[search->pages++] = geometry->pool[i];
	for (i = 0; i < geometry->page; i++)
		constant += geometry->constant[i];
	search->chain.geometry = geometry;
	search->chain.rich = constant <= geometry->oob;
	search->chain.claimed = search->known + size;
	return &search->chain;
}

static void find_places(const struct search *search, struct values *values)
{
	const struct nand_checker *checker = search->chain.checker;
	const struct bchc_field *gf = checker->point.gf;
	u32 change, i;

	for (i = 0; i + 1 < search->pages; i++) {
		change = values->value[i] ^ values->value[i + 1];
		values->place[i] = change ? bchc_gf_mod(gf, gf->log[change] * checker->per_step) :
					    NOWHERE;
	}
	values->placed = true;
	nand_effort_spend(search->effort, 4 * PAGES);
}

static const struct values *parity_at(struct search *search, u32 byte)
{
	const struct nand_checker *checker = search->chain.checker;
	struct values *values = &search->parity[byte];
	u32 i;

	if (search->known[byte])
		return values;
	for (i = 0; i < search->pages; i++)
		values->value[i] = nand_checker_parity(checker, search->page[i] + byte);
	find_places(search, values);
	search->known[byte] = true;
	nand_effort_spend(search->effort, PAGES * (10 + checker->parity_bits / 4));
	return values;
}

static bool extend(const struct search *search, struct trial *trial, u32 byte)
{
	const struct nand_checker *checker = search->chain.checker;
	u32 len = trial->link.message.bits / 8, i;
	u32 log = nand_checker_log(checker, len ^ (checker->packing & NAND_MESSAGE_PAIRS));

	if (byte >= search->chain.geometry->size || search->chain.claimed[byte])
		return false;
	for (i = 0; i < search->pages; i++)
		trial->head.value[i] ^= nand_byte_value(&checker->point, search->page[i][byte],
							log);
	trial->head.placed = false;
	return nand_effort_spend(search->effort, PAGES) &&
	       nand_ranges_add(&trial->link.message, 8 * byte, 8);
}

/* The different bodies that give the word the value that it has in @first; 0 if under a quarter. */
static u32 count_support(const struct search *search, const struct trial *trial,
			 const struct values *parity, u32 len, u32 first)
{
	const struct nand_checker *checker = search->chain.checker;
	u32 log = nand_checker_log(checker, len), agree = 0, kinds = 0, i, j;
	u16 word[PAGES];

	nand_effort_spend(search->effort, 2 * PAGES);
	for (i = 0; i < search->pages; i++)
		word[i] = trial->head.value[i] ^
			  bchc_gf_scale(checker->point.gf, parity->value[i], log);
	for (i = 0; i < search->pages; i++)
		agree += word[i] == word[first];
	if (agree < NAND_MIN_KINDS)
		return 0;
	for (agree = 0, i = 0; i < search->pages; i++) {
		for (j = 0; trial->body[j] != trial->body[i];)
			j++;
		kinds += j == i;
		agree += j == i && word[i] == word[first];
	}
	return agree >= max_t(u32, NAND_MIN_KINDS, DIV_ROUND_UP(kinds, 4)) ? agree : 0;
}

static bool is_free(const struct search *search, const struct trial *trial, u32 byte, u32 len)
{
	for (; len--; byte++)
		if (search->chain.claimed[byte] || nand_ranges_hold(&trial->link.message, 8 * byte))
			return false;
	return true;
}

static bool closes(struct search *search, struct trial *trial, u32 byte)
{
	u32 order = search->chain.checker->point.gf->order, len = trial->link.message.bits / 8;
	u32 bytes = nand_checker_parity_bytes(search->chain.checker), gap, i;
	const struct values *parity;

	if (byte + bytes > search->chain.geometry->size)
		return false;
	parity = parity_at(search, byte);
	if (!trial->head.placed)
		find_places(search, &trial->head);
	nand_effort_spend(search->effort, PAGES);
	for (i = 0; i + 1 < search->pages; i++) {
		gap = trial->head.place[i] - parity->place[i];
		gap += ((s32)gap < 0 ? order : 0) - len;
		if (gap > MAX_GAP || trial->head.place[i] == NOWHERE || parity->place[i] == NOWHERE)
			continue;
		trial->support = count_support(search, trial, parity, len + gap, i);
		if (!trial->support)
			continue;
		trial->link.gap = gap;
		trial->link.parity = byte;
		trial->link.page = search->page[i];
		return is_free(search, trial, byte, bytes);
	}
	return false;
}

static u32 next_varying(const struct nand_chain *chain, u32 byte)
{
	while (byte < chain->geometry->size &&
	       (chain->claimed[byte] || chain->geometry->constant[byte]))
		byte++;
	return byte;
}

static bool closes_anywhere(struct search *search, struct trial *trial)
{
	u32 i;

	for (i = 0; i < search->places; i++)
		if (closes(search, trial, search->place[i]))
			return true;
	return false;
}

/* With up to MAX_EXTRA bytes from @start on. Their parity follows them, unless they are @apart. */
static bool closes_with_extra(struct search *search, struct trial *trial, u32 start, bool apart)
{
	struct trial longer = *trial;
	u32 byte;

	for (byte = start; byte < start + MAX_EXTRA; byte++) {
		if (nand_ranges_hold(&longer.link.message, 8 * byte) ||
		    !extend(search, &longer, byte))
			break;
		if (search->chain.geometry->constant[byte])
			continue;
		if (apart ? closes_anywhere(search, &longer) :
			    closes(search, &longer, next_varying(&search->chain, byte + 1))) {
			*trial = longer;
			return true;
		}
	}
	return false;
}

static bool closes_with_spare(struct search *search, struct trial *trial, bool apart)
{
	u32 first = search->place[0], end = first + (apart ? 2 * MAX_EXTRA : 1), start;

	for (start = first - MAX_LEAD; search->places && start < end; start++)
		if (closes_with_extra(search, trial, start, apart))
			return true;
	return false;
}

/* A power of two, as long as the last, or what the data area still lacks. */
static bool is_likely(const struct nand_chain *chain, u32 len)
{
	u32 total = len, i;

	for (i = 0; i < chain->links; i++)
		total += chain->link[i].body;
	return (len >= NAND_MIN_SECTOR && !(len & (len - 1))) || total == chain->geometry->page ||
	       (chain->links && len == chain->link[chain->links - 1].body);
}

/* The body ends with @byte, and has stepped over the blank bytes in @skipped. */
static bool ends(struct search *search, struct trial *trial, u32 byte,
		 const struct nand_range *skipped, bool apart)
{
	const struct nand_chain *chain = &search->chain;
	u32 len = trial->link.body, i;
	bool near = len >= NAND_MIN_SECTOR && len - BIT(fls(len) - 1) <= MAX_EXTRA;
	struct trial longer;

	if (!apart && !chain->geometry->constant[byte] &&
	    (near || search->reach > NAND_REACH_NEAR || chain->links) &&
	    (closes(search, trial, next_varying(chain, byte + 1)) ||
	     (search->places && closes(search, trial, search->place[0]))))
		return true;
	if (!is_likely(chain, len))
		return false;
	if ((!apart && closes_anywhere(search, trial)) || closes_with_spare(search, trial, apart))
		return true;
	if (!apart || !skipped->len)
		return false;
	/* The marker's bytes may be the first of the user's. */
	for (longer = *trial, i = 0; i < skipped->len; i++)
		if (!extend(search, &longer, skipped->start + i))
			return false;
	if (!closes_with_spare(search, &longer, apart))
		return false;
	*trial = longer;
	return true;
}

/* Pages that happen to end alike close a message early, and take the rest of it for a gap. */
static void take_in_gap(struct search *search, struct trial *trial)
{
	const struct nand_range *last = nand_ranges_end(&trial->link.message) - 1;
	u32 byte = (last->start + last->len) / 8, end = byte + trial->link.gap;
	bool in_body = trial->link.body == trial->link.message.bits / 8;
	struct trial longer = *trial;

	for (; byte < end && byte != trial->link.parity; byte++) {
		if (nand_ranges_hold(&longer.link.message, 8 * byte) ||
		    !extend(search, &longer, byte))
			break;
		longer.link.body += in_body;
		if (closes(search, &longer, trial->link.parity) && longer.support > trial->support)
			*trial = longer;
	}
}

static bool find_link(struct search *search, u32 start, bool skip_blanks, bool apart)
{
	struct nand_chain *chain = &search->chain;
	u32 longest = chain->checker->point.gf->order, byte;
	struct nand_range skipped = {};
	struct trial trial = {};

	if (chain->checker->code.symbol_bits <= 1)
		longest /= 8;
	for (byte = start; trial.link.body < longest; byte++) {
		if (skip_blanks && nand_column_is_blank(chain->geometry, byte)) {
			if (skipped.start + skipped.len != byte)
				skipped = (struct nand_range){ byte };
			skipped.len++;
			continue;
		}
		if (!extend(search, &trial, byte))
			break;
		trial.link.body++;
		memcpy(trial.body, trial.head.value, sizeof(trial.body));
		if ((!skip_blanks || skipped.len) && ends(search, &trial, byte, &skipped, apart)) {
			take_in_gap(search, &trial);
			chain->link[chain->links++] = trial.link;
			return true;
		}
	}
	return false;
}

/* In sparse data, the constant bytes after a whole sector are rather the next one's. */
static bool is_whole(const struct nand_chain *chain, const struct nand_link *link, u32 end)
{
	return !chain->rich && link->parity > end + link->gap && link->body >= NAND_MIN_SECTOR &&
	       !(link->body & (link->body - 1));
}

/* Takes the sector's bytes, with the constant ones that continue its body. */
static void claim(struct nand_chain *chain, struct nand_link *link)
{
	const struct nand_range *r = nand_ranges_end(&link->message) - 1;
	u32 byte = (r->start + r->len) / 8, page = chain->geometry->page;

	memset(chain->claimed + link->parity, true, nand_checker_parity_bytes(chain->checker));
	while (link->gap && link->body == link->message.bits / 8 && byte < chain->geometry->size &&
	       byte != page && !chain->claimed[byte] && chain->geometry->constant[byte] &&
	       !is_whole(chain, link, byte)) {
		nand_ranges_add(&link->message, 8 * byte++, 8);
		link->body++;
		link->gap--;
	}
	for (r = link->message.range; r < nand_ranges_end(&link->message); r++)
		memset(chain->claimed + r->start / 8, true, r->len / 8);
}

static bool find_next(struct search *search)
{
	struct nand_chain *chain = &search->chain;
	u32 most = search->reach == NAND_REACH_NEAR ? NEAR_PLACES : PARITY_PLACES;
	u32 size = chain->geometry->size, start = 0, byte, way;

	while (start < size && (chain->claimed[start] || nand_chain_is_filler(chain, start)))
		start++;
	search->places = 0;
	for (byte = next_varying(chain, chain->geometry->page);
	     byte < size && search->places < most; byte = next_varying(chain, byte + 1))
		search->place[search->places++] = byte;
	for (way = 0; way < (search->reach == NAND_REACH_APART ? 4 : 2); way++)
		if (find_link(search, start, way & 1, way & 2))
			return true;
	return false;
}

void nand_chain_find(struct nand_chain *chain, const struct nand_checker *checker,
		     enum nand_reach reach, struct nand_effort *effort)
{
	struct search *search = (struct search *)chain;

	search->reach = reach;
	search->effort = effort;
	chain->checker = checker;
	chain->links = 0;
	memset(search->known, false, chain->geometry->size);
	memset(chain->claimed, false, chain->geometry->size);
	while (chain->links < NAND_MAX_SECTORS && find_next(search))
		claim(chain, &chain->link[chain->links - 1]);
}
