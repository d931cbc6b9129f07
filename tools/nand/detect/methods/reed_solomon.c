// SPDX-License-Identifier: GPL-2.0
#include "methods.h"
#include "nand/detect/fit/fit_chain.h"
#include "nand/detect/fit/presets.h"
#include "nand/fail.h"

#define USUAL_RS_GEOMETRIES	12
#define ANY_RS_GEOMETRIES	3
#define USUAL_RS_POLY		0x409
#define USUAL_RS_M		10
#define USUAL_RS_SECTOR		512
#define STRONGEST_RS		16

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

/* The t whose parities, on sectors of 512 bytes, are just the spare bytes that vary; or 0. */
static u32 suggest_strength(const struct nand_geometry *geometry)
{
	u32 sectors = geometry->page / USUAL_RS_SECTOR, varying = 0, byte, t;

	for (byte = 0; byte < geometry->size; byte++)
		varying += !geometry->constant[byte];
	for (t = 2; t <= STRONGEST_RS; t++)
		if (geometry->page + sectors * DIV_ROUND_UP(2 * t * USUAL_RS_M, 8) == varying)
			return t;
	return 0;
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
	static const u8 strengths[] = { 4, 8, 6, 2, 3, 5, 7, 9, 10, 12, STRONGEST_RS, 0 };
	const struct nand_geometry *geometry;
	int err = 0;
	u32 i;

	for (i = 0; !err && i < nand_heaviest(inquiry, geometries); i++) {
		geometry = inquiry->geometries.list[i];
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

	if (!inquiry->geometries.count || geometry->kinds < NAND_MIN_KINDS)
		return 0;
	return try_rs_fields(inquiry, geometry, BIT(USUAL_RS_M) + 1, BIT(USUAL_RS_M + 1),
			     (const u8[]){ suggest_strength(geometry), 0 });
}

int nand_try_any_rs(struct nand_inquiry *inquiry)
{
	return try_rs(inquiry, 1, BIT(10) + 1, BIT(11)) ?:
	       try_rs(inquiry, ANY_RS_GEOMETRIES, BIT(9) + 1, BIT(11));
}
