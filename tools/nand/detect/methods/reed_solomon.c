// SPDX-License-Identifier: GPL-2.0
#include <limits.h>

#include "methods.h"
#include "nand/detect/fit/fit_chain.h"
#include "nand/detect/fit/presets.h"
#include "nand/fail.h"

#define USUAL_RS_GEOMETRIES	12
#define ANY_RS_GEOMETRIES	3
#define USUAL_RS_POLY		0x409
#define USUAL_RS_M		10
#define USUAL_RS_SECTOR		512
#define MOST_TAGS		8

/* The commonest first. */
static const u8 all_strengths[] = { 4, 8, 6, 2, 3, 5, 7, 9, 10, 12, 16 };

/* The chain has seen alpha, which is the first root or the second. */
static int rank_rs(struct nand_inquiry *inquiry, const struct nand_geometry *geometry,
		   struct nand_checker checker)
{
	struct nand_effort effort = { .limit = NAND_FITTING_WORK };
	struct nand_candidate best = {};
	int err = nand_rank_chain(&best, geometry, &checker, &effort);

	checker.code.has_first_root = true;
	if (!best.layout)
		err = err ?: nand_rank_chain(&best, geometry, &checker, &effort);
	if (best.layout)
		err = err ?: nand_rank_presets(&best, geometry, NULL,
					       BIT(NAND_REED_SOLOMON), &effort);
	nand_keep_better(&inquiry->best, &best);
	nand_effort_spend(inquiry->effort, effort.done);
	return err;
}

static int try_rs_code(struct nand_inquiry *inquiry, struct nand_chain *chain,
		       const struct nand_checker *checker)
{
	u32 others = nand_heaviest(inquiry, USUAL_RS_GEOMETRIES), i;
	const struct nand_geometry *other;
	int err;

	nand_chain_find(chain, checker, NAND_REACH_NEAR, inquiry->effort);
	if (!chain->links)
		return 0;
	err = rank_rs(inquiry, chain->geometry, *checker);
	for (i = 0; !err && inquiry->best.layout && i < others; i++) {
		other = inquiry->geometries.list[i];
		if (other != chain->geometry && !nand_candidate_rules_out(&inquiry->best, other))
			err = rank_rs(inquiry, other, *checker);
	}
	return err;
}

static int try_rs_field(struct nand_inquiry *inquiry, struct nand_chain *chain, u32 poly, u32 t)
{
	struct nand_checker checker = { { .m = fls(poly) - 1, .poly = poly, .t = t } };
	struct bchc_field gf;
	int err = 0;

	if (bchc_field_init(&gf, poly))
		return bchl_no_memory();
	checker.code.symbol_bits = gf.m;
	checker.parity_bits = 2 * t * gf.m;
	nand_checker_init(&checker, &gf);
	/* Every packing but that of the message. */
	for (; !err && !inquiry->best.layout && checker.packing < 2 * NAND_PARITY_RISING;
	     checker.packing += NAND_PARITY_PAIRS)
		err = try_rs_code(inquiry, chain, &checker);
	bchc_field_free(&gf);
	return err;
}

/*
 * Lists each t that leaves from @least to @most varying bytes beside its parity, for
 * each sector of 512. Returns where the list goes on.
 */
static u8 *list_strengths(u8 *list, const struct nand_geometry *geometry, int least, int most)
{
	int sectors = geometry->page / USUAL_RS_SECTOR, spare = -geometry->page, left;
	u32 i;

	for (i = 0; i < geometry->size; i++)
		spare += !geometry->constant[i];
	for (i = 0; i < ARRAY_SIZE(all_strengths); i++) {
		left = spare / max(sectors, 1) - DIV_ROUND_UP(2 * all_strengths[i] * USUAL_RS_M, 8);
		if (left >= least && left <= most)
			*list++ = all_strengths[i];
	}
	return list;
}

/* @strengths ends with 0. */
static int try_rs_fields(struct nand_inquiry *inquiry, const struct nand_geometry *geometry,
			 u32 first_poly, u32 end_poly, const u8 *strengths)
{
	struct nand_chain *chain = nand_chain_new(geometry);
	int err = chain ? 0 : bchl_no_memory();
	u32 poly;

	for (; *strengths; strengths++)
		for (poly = first_poly; !err && poly < end_poly; poly += 2)
			if (!inquiry->best.layout && nand_effort_spend(inquiry->effort, 0) &&
			    bchc_poly_is_primitive(poly))
				err = try_rs_field(inquiry, chain, poly, *strengths);
	free(chain);
	return err;
}

static int try_rs(struct nand_inquiry *inquiry, u32 geometries, u32 first_poly, u32 end_poly)
{
	u8 strengths[ARRAY_SIZE(all_strengths) + 1] = {}, *next;
	const struct nand_geometry *geometry;
	int err = 0;
	u32 i;

	for (i = 0; !err && i < nand_heaviest(inquiry, geometries); i++) {
		geometry = inquiry->geometries.list[i];
		next = list_strengths(strengths, geometry, 0, MOST_TAGS);
		next = list_strengths(next, geometry, MOST_TAGS + 1, INT_MAX);
		list_strengths(next, geometry, INT_MIN, -1);
		if (geometry->kinds >= NAND_MIN_KINDS)
			err = try_rs_fields(inquiry, geometry, first_poly, end_poly, strengths);
	}
	return err;
}

int nand_try_usual_rs(struct nand_inquiry *inquiry)
{
	return try_rs(inquiry, USUAL_RS_GEOMETRIES, USUAL_RS_POLY, USUAL_RS_POLY + 1);
}

int nand_try_likely_rs(struct nand_inquiry *inquiry)
{
	const struct nand_geometry *geometry = inquiry->geometries.list[0];
	u8 exact[2] = {};

	if (!inquiry->geometries.count || geometry->kinds < NAND_MIN_KINDS)
		return 0;
	list_strengths(exact, geometry, 0, 0);
	return try_rs_fields(inquiry, geometry, BIT(USUAL_RS_M) + 1, BIT(USUAL_RS_M + 1), exact);
}

int nand_try_any_rs(struct nand_inquiry *inquiry)
{
	return try_rs(inquiry, 1, BIT(10) + 1, BIT(11)) ?:
	       try_rs(inquiry, ANY_RS_GEOMETRIES, BIT(9) + 1, BIT(11));
}
