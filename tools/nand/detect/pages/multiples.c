// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "multiples.h"

#define MANY_KINDS	16
#define LEAST_LOST	2
/* The contrast that a size is given, beside that of its rival. */
#define BEATEN		0.25
#define RUNNER_UP	0.75

enum verdict { PART_WINS, WHOLE_WINS, UNDECIDED };

/* Whether spare bytes that are blank in @whole are often written when it is cut into @part. */
static bool loses_blanks(const struct nand_geometry *part, const struct nand_geometry *whole)
{
	u32 lost = 0, byte, same;

	if (!whole->contrast || whole->kinds < MANY_KINDS)
		return false;
	for (byte = whole->page; lost < LEAST_LOST && byte < whole->size; byte++) {
		same = whole->view.shape.spare ? part->page + (byte - whole->page) % part->oob :
						 byte % part->size;
		lost += nand_column_is_blank(whole, byte) && nand_written_share(part, same) > 0.35;
	}
	return lost == LEAST_LOST;
}

/* A fraction of a page has the edge of its blank bytes only now and then, and other sizes never. */
static bool has_blank_edge(const struct nand_geometry *geometry)
{
	u32 byte;

	for (byte = 1; geometry->contrast && byte < geometry->size; byte++)
		if (nand_column_is_blank(geometry, byte - 1) !=
		    nand_column_is_blank(geometry, byte) &&
		    fmax(nand_written_share(geometry, byte - 1),
			 nand_written_share(geometry, byte)) > 0.75)
			return true;
	return false;
}

static enum verdict judge(const struct nand_geometry *part, const struct nand_geometry *whole)
{
	/* Pages that end in 0xff leave erased runs that fit a fraction. */
	if (part->framed)
		return !has_blank_edge(part) && loses_blanks(part, whole) ? UNDECIDED : PART_WINS;
	if (whole->framed || loses_blanks(part, whole))
		return has_blank_edge(part) ? UNDECIDED : WHOLE_WINS;
	if (has_blank_edge(part) || part->contrast > RUNNER_UP * whole->contrast)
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
			/* A period of keys gives contrast to sizes that the erased runs belie. */
			if (other->framed && !own->framed)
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

	/* Neither comes about by chance, as the contrast of a small size may. */
	for (i = 0; i < group->count; i++)
		if (group->list[i]->framed ||
		    (group->list[i]->kinds >= MANY_KINDS && has_blank_edge(group->list[i])))
			group->list[i]->contrast = best;
	for (i = 0; i < group->count; i++)
		contrast[i] = bound_contrast(group, group->list[i]);
	for (i = 0; i < group->count; i++)
		group->list[i]->contrast = contrast[i];
}
