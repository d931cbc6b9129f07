// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "multiples.h"

#define LEAST_LOST	2
/* The contrast that a size is given, beside that of its rival. */
#define BEATEN		0.25
#define RUNNER_UP	0.75

enum verdict { PART_WINS, WHOLE_WINS, UNDECIDED };

/* Where this @byte of @whole is, once that is cut into pages of @part. */
static u32 place_in(const struct nand_geometry *part, const struct nand_geometry *whole, u32 byte)
{
	if (!whole->view.shape.spare)
		return byte % part->size;
	return byte < whole->page ? byte % part->page :
				    part->page + (byte - whole->page) % part->oob;
}

/* Whether bytes that are blank in @whole are often written in @part. A header may shift them. */
static bool loses_blanks(const struct nand_geometry *part, const struct nand_geometry *whole)
{
	u32 lost = 0, byte = whole->view.shape.trailer.len ? 0 : whole->page;

	if (!whole->contrast || whole->kinds < NAND_MANY_KINDS)
		return false;
	for (; lost < LEAST_LOST && byte < whole->size; byte++)
		lost += nand_column_is_blank(whole, byte) &&
			nand_other_share(part, place_in(part, whole, byte), 0xff) > 0.35;
	return lost == LEAST_LOST;
}

static enum verdict judge(const struct nand_geometry *part, const struct nand_geometry *whole)
{
	/* Pages that end in 0xff leave erased runs that fit a fraction. */
	if (part->framed)
		return !part->edged && loses_blanks(part, whole) ? UNDECIDED : PART_WINS;
	if (whole->framed || loses_blanks(part, whole))
		return part->edged ? UNDECIDED : WHOLE_WINS;
	if (part->edged || (!whole->edged && part->contrast > RUNNER_UP * whole->contrast))
		return PART_WINS;
	return UNDECIDED;
}

static bool divides(const struct nand_geometry *part, const struct nand_geometry *whole)
{
	return part->contrast && part->size < whole->size && whole->size % part->size == 0;
}

/* That of @own, within the bounds that its fractions and multiples set. */
static double bound_contrast(const struct nand_geometries *group, const struct nand_geometry *own)
{
	double least = own->contrast, most = INFINITY;
	const struct nand_geometry *other;
	enum verdict verdict;
	bool is_part;
	u32 i;

	for (i = 0; i < group->count; i++) {
		other = group->list[i];
		is_part = divides(own, other);
		if (!is_part && !divides(other, own)) {
			/* Keys and tables give contrast to sizes that have no other sign. */
			if (nand_has_signs(other) && !nand_has_signs(own))
				most = fmin(most, BEATEN * other->contrast);
			continue;
		}
		verdict = is_part ? judge(own, other) : judge(other, own);
		if (verdict == (is_part ? WHOLE_WINS : PART_WINS))
			most = fmin(most, BEATEN * other->contrast);
		else if (verdict == UNDECIDED && is_part)
			least = fmax(least, RUNNER_UP * other->contrast);
	}
	return fmin(least, most);
}

void nand_compare_multiples(struct nand_geometries *group)
{
	double contrast[NAND_MAX_GEOMETRIES], best = nand_best_contrast(group);
	u32 i;

	for (i = 0; i < group->count; i++)
		if (nand_has_signs(group->list[i]))
			group->list[i]->contrast = best;
	for (i = 0; i < group->count; i++)
		contrast[i] = bound_contrast(group, group->list[i]);
	for (i = 0; i < group->count; i++)
		group->list[i]->contrast = contrast[i];
}
