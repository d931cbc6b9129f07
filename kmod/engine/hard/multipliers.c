// SPDX-License-Identifier: GPL-2.0
/* The tables by which the vector loops multiply field elements. */
#include "../bytes.h"
#include "steps.h"

/* The vector form of BM cannot pause, and its work grows with the square of this. */
#define MAX_ROOTS	256

/* @element times byte number @from of another, which is @byte: byte number @to of that. */
static u8 share(const struct bchc_field *gf, u32 element, u32 from, u32 byte, u32 to)
{
	u32 other = byte << 8 * from;

	return other > gf->order ? 0 : bchc_gf_mul(gf, element, other) >> 8 * to;
}

/* As vector/nibbles.h reads them. With one byte an element, both halves are for low bytes. */
static void fill_shuffles(const struct bchc_field *gf, u32 element, u8 *row)
{
	u32 table, half, i;

	for (table = 0; table < (gf->m > 8 ? 4 : 2); table++) {
		for (half = 0; half < 2; half++, row += 16) {
			u32 from = gf->m > 8 && half;

			for (i = 1; i < 16; i++)
				row[i] = i & (i - 1) ? row[i & (i - 1)] ^ row[i & -i] :
					 share(gf, element, from, i << 4 * (table % 2),
					       from ^ table / 2);
		}
	}
}

/* As vector/x86/affine.h reads them: byte 7 - i of a matrix gives bit i of the result. */
static void fill_matrices(const struct bchc_field *gf, u32 element, u8 *row)
{
	u32 matrix, bit, i;

	for (matrix = 0; matrix < 8; matrix++, row += 8) {
		u32 to = matrix / 2 % 2;

		for (bit = 0; bit < 8; bit++) {
			u8 column = share(gf, element, to ^ matrix / 4, 1U << bit, to);

			for (i = 0; i < 8; i++)
				row[7 - i] |= (column >> i & 1) << bit;
		}
	}
}

/* A row for each value of @bits bits of an element, from bit @first up. */
static void fill_multipliers(const struct bchc_code *code, u32 first, u32 bits, size_t size,
			     u8 *rows)
{
	bool affine = code->impl->affine && code->gf.m > 8;
	u32 bit, value;

	for (bit = 0; bit < bits; bit++) {
		u8 *row = rows + (size << bit);

		(affine ? fill_matrices : fill_shuffles)(&code->gf, 1U << (first + bit), row);
		for (value = 1; value < 1U << bit; value++) {
			memcpy(row + value * size, row, size);
			bchc_xor_bytes(row + value * size, rows + value * size, size);
		}
	}
}

/* Row j has b^-ij for each power i: 32 low nibbles, then their high ones, and so on. */
static int build_powers(struct bchc_code *code)
{
	const struct bchc_field *gf = &code->gf;
	u32 terms = 1 + (code->narrow ? code->shape.limit : code->shape.distance - 1);
	u32 places = roundup(code->shape.n, BCHC_CHIEN_RUN), i, j;

	if (2 * places * terms > bchc_table_room(code))
		return 0;
	code->powers = bchc_pool_alloc(&code->pool, 2 * places * terms);
	if (!code->powers)
		return -ENOMEM;
	code->power_terms = terms;

	for (i = 0; i < code->shape.n; i++) {
		u32 x = bchc_inverse_location(code, i), log = 0;
		u8 *nibbles = code->powers + i / 32 * 64 + i % 32;

		for (j = 0; j < terms; j++, log = bchc_gf_add_logs(gf, log, x)) {
			nibbles[2 * places * j] = gf->exp[log] % 16;
			nibbles[2 * places * j + 32] = gf->exp[log] / 16;
		}
	}
	return 0;
}

int bchc_multipliers_build(struct bchc_code *code)
{
	u32 m = code->gf.m, bit;
	size_t bytes = m > 8 ? 4 * 16 * BCHC_MULTIPLIER_BYTES : BCHC_BYTE_MULTIPLIER_BYTES << m;

	if (!code->impl->massey || code->shape.solver != BCHC_SOLVER_BM ||
	    code->shape.roots > MAX_ROOTS || bytes > bchc_table_room(code))
		return 0;
	code->multipliers = bchc_pool_alloc(&code->pool, bytes);
	if (!code->multipliers)
		return -ENOMEM;

	if (m <= 8) {
		fill_multipliers(code, 0, m, BCHC_BYTE_MULTIPLIER_BYTES, code->multipliers);
		return build_powers(code);
	}
	for (bit = 0; bit < m; bit += 4)
		fill_multipliers(code, bit, min(m - bit, 4U), BCHC_MULTIPLIER_BYTES,
				 code->multipliers + bit / 4 * 16 * BCHC_MULTIPLIER_BYTES);
	return 0;
}
