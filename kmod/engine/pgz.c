// SPDX-License-Identifier: GPL-2.0
/*
 * Peterson-Gorenstein-Zierler. With v errors the locator satisfies
 *
 *	S(j+v) + L1 S(j+v-1) + ... + Lv S(j) = 0,
 *
 * and the first v of these equations have a matrix that is singular for any
 * larger v.
 */
#include <linux/string.h>

#include "steps.h"

static const char too_many[] = "no locator of an allowed degree fits all the syndromes";

/* Newton's identities solved for narrow-sense binary codes with up to six roots. */
static int closed_form(struct bchc_workspace *ws, const u16 *s, u32 count, u32 most)
{
	const struct bchc_field *gf = &ws->code->gf;
	u32 d = count >= 4 ? s[2] ^ bchc_gf_mul(gf, s[0], s[1]) : 0;
	u16 *locator = ws->locator;

	locator[1] = s[0];
	if (!d) {
		if (count == 6 && s[4] != bchc_gf_mul(gf, s[0], s[3]))
			return bchc_fail(ws, too_many);
		ws->degree = !!s[0];
	} else if (count == 4) {
		if (!s[0])
			return bchc_fail(ws, too_many);
		locator[2] = bchc_gf_div(gf, d, s[0]);
		ws->degree = 2;
	} else {
		locator[2] = bchc_gf_div(gf, s[4] ^ bchc_gf_mul(gf, s[1], s[2]), d);
		locator[3] = d ^ bchc_gf_mul(gf, s[0], locator[2]);
		ws->degree = locator[3] ? 3 : 2;
	}
	return ws->degree <= most ? 0 : bchc_fail(ws, too_many);
}

/* Gauss-Jordan on @size rows with their right-hand sides. Returns the determinant. */
static u32 eliminate(const struct bchc_field *gf, u16 *matrix, u16 *sides, u32 size)
{
	u32 determinant = 1, col, row, i;

	for (col = 0; col < size; col++) {
		u16 *pivot = matrix + col * size;

		for (row = col; row < size && !matrix[row * size + col]; row++)
			;
		if (row == size)
			return 0;
		for (i = col; i < size; i++)
			swap(pivot[i], matrix[row * size + i]);
		swap(sides[col], sides[row]);
		determinant = bchc_gf_mul(gf, determinant, pivot[col]);

		for (row = 0; row < size; row++) {
			u16 *other = matrix + row * size;
			u32 factor = bchc_gf_div(gf, other[col], pivot[col]);

			if (row == col || !factor)
				continue;
			for (i = col; i < size; i++)
				other[i] ^= bchc_gf_mul(gf, pivot[i], factor);
			sides[row] ^= bchc_gf_mul(gf, sides[col], factor);
		}
	}
	return determinant;
}

static bool solve_for(struct bchc_workspace *ws, const u16 *syndromes, u32 size)
{
	const struct bchc_field *gf = &ws->code->gf;
	u16 *matrix = ws->matrix, *sides = matrix + size * size;
	u32 determinant, row;

	/* Each row is the one above moved on by a syndrome, and so are the sides. */
	for (row = 0; row <= size; row++)
		memcpy(matrix + row * size, syndromes + row, size * sizeof(*matrix));
	bchc_show(ws, .kind = BCHC_STEP_PGZ_MATRIX, .index = size, .values = matrix,
		  .count = size * size);

	determinant = eliminate(gf, matrix, sides, size);
	bchc_show(ws, .kind = BCHC_STEP_PGZ_DETERMINANT, .index = size, .value = determinant);
	bchc_spend(ws, size * size * size);

	for (row = 0; determinant && row < size; row++)
		ws->locator[size - row] = bchc_gf_div(gf, sides[row], matrix[row * size + row]);
	return determinant;
}

int bchc_pgz(struct bchc_workspace *ws, const u16 *syndromes, u32 count, u32 most)
{
	const struct bchc_code *code = ws->code;
	u32 degree = most, i, j;

	ws->locator[0] = 1;
	if (code->narrow && count <= 6 && !code->params.solver && !ws->erasures && !ws->observer)
		return closed_form(ws, syndromes, count, most);

	while (degree && !solve_for(ws, syndromes, degree))
		degree--;
	ws->degree = degree;

	for (j = 2 * degree; j < count; j++) {
		u32 sum = 0;

		for (i = 0; i <= degree; i++)
			sum ^= bchc_gf_mul(&code->gf, ws->locator[i], syndromes[j - i]);
		if (sum)
			return bchc_fail(ws, too_many);
	}
	return 0;
}
