// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "nand/detect/contents.h"
#include "nand/detect/fit/complete.h"
#include "nand/fail.h"
#include "seeds.h"
#include "streams.h"

/* In the pool: sectors that have a seed, and whether two of a page have the same. */
struct verdict {
	u32 solved;
	u32 agree;
	u32 differ;
	u32 plain;
};

/* The top bits do not show in which order the others are packed, but the result does. */
static bool comes_out_plain(struct nand_tracer *tracer, const u8 *page, u32 sector, u64 seed)
{
	const struct nand_layout *layout = tracer->tester.layout;
	u8 payload[NAND_MAX_WORD] = {};

	nand_lay_key(tracer, seed);
	nand_xor(tracer->page, page, nand_raw_size(layout));
	nand_gather(layout->order, &layout->sector[sector].payload, tracer->page, payload, 0);
	return nand_piece_is_plain(payload, layout->sector[sector].payload.bits / 8);
}

/* Only errors keep a sector from having a seed after encoding, so each place must have some. */
static bool judge(struct nand_tracer *tracer, struct verdict *verdict)
{
	const struct nand_geometry *geometry = tracer->hunt->geometry;
	const struct nand_layout *layout = tracer->tester.layout;
	u32 pages = geometry->pages, written, solved, page, i;
	u64 first[NAND_POOL_PAGES], seed;

	*verdict = (struct verdict){};
	memset(first, 0xff, sizeof(first));
	for (i = 0; i < layout->sectors; i++) {
		for (written = 0, solved = 0, page = 0; page < pages; page++) {
			written += tracer->trial[page][i] != NAND_NO_SEED &&
				   layout->sector[i].payload.bits;
			seed = nand_solve_trace(tracer, i, tracer->trial[page][i]);
			if (seed == NAND_NO_SEED)
				continue;
			solved++;
			verdict->agree += seed == first[page];
			verdict->differ += seed != first[page] && first[page] != NAND_NO_SEED;
			first[page] = first[page] == NAND_NO_SEED ? seed : first[page];
			verdict->plain += tracer->hunt->before &&
					  comes_out_plain(tracer, geometry->pool[page], i, seed);
		}
		if (!tracer->hunt->before && 4 * solved < written)
			return false;
		verdict->solved += solved;
	}
	if (!tracer->hunt->before)
		return verdict->solved;
	return 2 * verdict->plain > verdict->solved &&
	       (layout->sectors == 1 ? verdict->solved : verdict->agree + verdict->differ) >= 2;
}

/* @stored has the ranges that streams run over. With @own, each stream may have its own seed. */
static int try_register(struct nand_tracer *tracer, struct nand_layout *layout,
			const struct nand_layout *stored, bool own)
{
	struct nand_scrambler *scrambler = &tracer->scrambler;
	struct verdict verdict;
	u32 way;
	int err = 0;

	for (way = 0; !err && !layout->scrambler && way < 2 * (own ? 2 : NAND_COURSES); way++) {
		scrambler->order = way % 2 ? BCHC_ORDER_MSB : BCHC_ORDER_LSB;
		if ((!scrambler->before || way / 2 != NAND_EACH_WORD) &&
		    nand_lay_streams(scrambler, stored, tracer->hunt->geometry, way / 2) &&
		    nand_find_bases(tracer) && judge(tracer, &verdict) &&
		    own == (8 * verdict.differ > verdict.agree))
			err = nand_adopt_register(tracer, layout, own ? scrambler->streams : 1);
	}
	return err;
}

static int try_layout(struct nand_tracer *tracer, struct nand_layout *layout)
{
	const struct nand_geometry *geometry = tracer->hunt->geometry;
	u64 poly[NAND_MAX_REGISTERS];
	u32 count = nand_list_registers(poly, geometry), i;
	int err = 0;

	nand_tester_open(&tracer->tester, layout);
	for (i = 0; !tracer->tester.err && i < geometry->pages; i++)
		nand_take_traces(tracer, geometry->pool[i], true, tracer->trial[i]);
	for (i = 0; !err && !tracer->tester.err && i < 2 * count; i++) {
		tracer->scrambler.poly = poly[i / 2];
		err = try_register(tracer, layout, tracer->hunt->layout, i % 2);
	}
	return nand_fatal(nand_tester_close(&tracer->tester)) ?: err;
}

/* The mask, and what the code saw in bytes that are blank, are hidden under the key. */
static int try_variant(struct nand_tracer *tracer, enum bchc_mask mask, bool unstored)
{
	struct nand_key_hunt *hunt = tracer->hunt;
	struct nand_layout *layout;
	int err = nand_layout_copy(&layout, hunt->layout);

	if (!err && !hunt->before)
		err = nand_give_mask(layout, mask);
	if (!err && (!unstored || nand_unstore_blanks(layout, hunt->geometry)))
		err = try_layout(tracer, layout);
	if (!err && layout->scrambler)
		swap(layout, hunt->layout);
	nand_layout_free(layout);
	return err == -EINVAL ? 0 : err;
}

int nand_find_register(struct nand_key_hunt *hunt)
{
	u32 variants = hunt->before ? 1 : 2 * NAND_NAMED_MASKS, i;
	struct nand_tracer *tracer = calloc(1, sizeof(*tracer));
	int err = 0;

	if (!tracer)
		return bchl_no_memory();
	tracer->hunt = hunt;
	tracer->scrambler.before = hunt->before;
	for (i = 0; !err && !hunt->layout->scrambler && i < variants; i++)
		err = try_variant(tracer, i / 2, i % 2);
	free(tracer);
	return err;
}
