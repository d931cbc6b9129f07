// SPDX-License-Identifier: GPL-2.0
#include "methods/schedule.h"
#include "nand/fail.h"
#include "shape.h"
#include "tester.h"

/* Chips have whole blocks of at least this many pages, and programmers like round margins. */
#define BLOCK_PAGES	32
#define ROUND_BYTES	512

enum verdict { REAL, BLANK, JUNK };

static bool repeats_every(const struct nand_layout *layout, u32 sectors)
{
	const struct nand_sector *sector = layout->sector;
	u32 times = layout->sectors / sectors, size = nand_raw_size(layout), i;

	if (layout->sectors % sectors || size % times)
		return false;
	for (i = sectors; i < layout->sectors; i++)
		if (sector[i].parity.range[0].start !=
		    sector[i - sectors].parity.range[0].start + 8 * size / times)
			return false;
	return true;
}

/* With the spare areas apart, several pages in a row have a layout too, but not the erased runs. */
static bool take_framed_fraction(struct nand_view *view, const struct nand_geometries *all)
{
	const struct nand_geometry *part;
	u32 i;

	for (i = 0; i < all->count; i++) {
		part = all->list[i];
		if (part->framed && part->page < view->page && nand_is_akin(&part->view, view)) {
			*view = part->view;
			return true;
		}
	}
	return false;
}

/*
 * Nine pages pass for eight with a large spare area, and the ninth's payload would
 * be lost. And a period of scrambled pages passes for one page under a fixed pattern.
 */
bool nand_split_pages(struct nand_view *view, const struct nand_inquiry *inquiry)
{
	const struct nand_candidate *found = &inquiry->best;
	const struct nand_layout *layout = found->layout;
	bool patterned = layout->xor && !found->geometry->framed, split = false, lossy = false;
	u32 sectors, page, times, i;

	if (view->shape.spare && !found->geometry->framed)
		return take_framed_fraction(view, &inquiry->geometries);
	for (sectors = layout->sectors / 2; sectors && !lossy; sectors--) {
		times = layout->sectors / sectors;
		for (page = 0, i = 0; i < sectors; i++)
			page += layout->sector[i].payload.bits / 8;
		if (page & (page - 1) || !repeats_every(layout, sectors))
			continue;
		lossy = page * times > layout->page;
		if (!lossy && (!patterned || page < NAND_USUAL_PAGE))
			continue;
		view->page = page;
		view->oob = nand_raw_size(layout) / times - page;
		split = true;
	}
	return split;
}

/* Zeros are a codeword of many codes, and pad most margins; but those have no blank marker. */
static enum verdict judge_page(struct nand_tester *tester, const struct nand_view *view, u64 number)
{
	u32 size = view->page + view->oob, marker = tester->layout->marker, i;
	u8 *page = tester->payload;
	bool good;

	tester->err = tester->err ?: nand_view_read(view, number, 1, page);
	if (tester->err || nand_page_is_filled(page, size, 0xff))
		return BLANK;
	good = marker != NAND_NONE && page[marker] == 0xff;
	nand_tester_correct(tester, page, number);
	for (i = 0; i < tester->layout->sectors; i++)
		if (nand_tester_is_sure(tester, i) && (good || nand_tester_digest(tester, i)))
			return REAL;
	return JUNK;
}

/* The pages, counted from the start or the end, that belong to a margin of @len bytes so far. */
static u32 count_margin_pages(struct nand_tester *tester, const struct nand_view *view, u64 len,
			      u64 pages, bool from_end)
{
	u32 size = view->page + view->oob, choice = 0, count;
	bool junk = true, round;
	enum verdict verdict;

	for (count = 1; len && pages % BLOCK_PAGES && count < pages; count++) {
		verdict = judge_page(tester, view, from_end ? view->pages - count : count - 1);
		len += size;
		if (verdict == REAL || len > NAND_MAX_MARGIN)
			break;
		junk = junk && verdict == JUNK;
		round = len % ROUND_BYTES == 0;
		if ((pages - count) % BLOCK_PAGES == 0 && (junk || round))
			return count;
		if (junk && round && !choice)
			choice = count;
	}
	return choice;
}

int nand_widen_margins(struct nand_view *view, const struct nand_candidate *found)
{
	const struct nand_view *old = &found->geometry->view;
	u32 size = found->geometry->size, front, back;
	struct nand_tester tester;

	nand_tester_open(&tester, found->layout);
	front = count_margin_pages(&tester, old, old->shape.header.len, old->pages, false);
	back = count_margin_pages(&tester, old, old->shape.trailer.len, old->pages - front, true);
	view->shape.header.len += front * size;
	view->shape.trailer.len += back * size;
	view->pages -= front + back;
	return nand_tester_close(&tester);
}

static u32 count_pieces(const struct nand_layout *layout)
{
	u32 pieces = layout->codes, i;

	for (i = 0; i < layout->sectors; i++)
		pieces += layout->sector[i].parity.count;
	return pieces;
}

int nand_orient_hamming(struct nand_view *view, const struct nand_inquiry *inquiry)
{
	const struct nand_candidate *found = &inquiry->best;
	struct nand_inquiry other = { inquiry->effort };
	struct nand_view swapped = found->geometry->view;
	int err;

	swapped.shape.swapped = !swapped.shape.swapped;
	if (found->layout->code[0].kind != NAND_HAMMING || found->preset ||
	    !nand_view_is_sound(&swapped))
		return 0;
	err = nand_geometries_add(&other.geometries, &swapped, &found->geometry->runs, 0, 1) ?:
	      nand_try_hamming(&other);
	if (other.best.layout &&
	    (other.best.preset || count_pieces(other.best.layout) < count_pieces(found->layout)))
		view->shape.swapped = swapped.shape.swapped;
	nand_inquiry_free(&other);
	return err;
}

static int read_margin(struct nand_margin *margin, const struct nand_dump *dump, u64 offset)
{
	if (!margin->len || margin->len > NAND_MAX_MARGIN)
		return 0;
	margin->bytes = malloc(margin->len);
	return margin->bytes ? nand_dump_read(dump, margin->bytes, margin->len, offset) :
			       bchl_no_memory();
}

int nand_take_shape(struct nand_shape *shape, const struct nand_view *view)
{
	*shape = view->shape;
	return read_margin(&shape->header, view->dump, 0) ?:
	       read_margin(&shape->trailer, view->dump, view->dump->size - shape->trailer.len);
}
