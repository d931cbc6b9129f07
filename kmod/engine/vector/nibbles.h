/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A field element times 32 bytes, by looking up each nibble's product with a
 * byte shuffle. The includer supplies byte_vec with its loads, stores and XOR, and:
 *	nibbles_of(x, shift)	the low or the high nibble of each byte
 *	shuffle_halves(t, i)	t[i] within each 16 bytes
 *	swap_halves(x)
 */
#ifndef BCHC_NIBBLES_H
#define BCHC_NIBBLES_H

#include "impl.h"

/* By the low and the high nibble of a byte: its share of the same byte, and of the other. */
struct multiplier {
	byte_vec same[2];
	byte_vec other[2];
};

/* Tables are linear in the element, so for two bytes those of its nibbles add up. */
static __always_inline struct multiplier multiplier_of(const u8 *tables, u32 low, u32 high,
						       bool wide)
{
	const u32 rows[4] = { low % 16, 16 + low / 16, 32 + high % 16, 48 + high / 16 };
	const u8 *row = tables + (size_t)low * BCHC_BYTE_MULTIPLIER_BYTES;
	struct multiplier sum = {};
	u32 i;

	if (!wide)
		return (struct multiplier){ .same = { bytes_load(row), bytes_load(row + 32) } };
#pragma GCC unroll 4
	for (i = 0; i < 4; i++) {
		row = tables + rows[i] * BCHC_MULTIPLIER_BYTES;
		sum.same[0] = bytes_xor(sum.same[0], bytes_load(row));
		sum.same[1] = bytes_xor(sum.same[1], bytes_load(row + 32));
		sum.other[0] = bytes_xor(sum.other[0], bytes_load(row + 64));
		sum.other[1] = bytes_xor(sum.other[1], bytes_load(row + 96));
	}
	return sum;
}

static __always_inline byte_vec look_up(const byte_vec *tables, byte_vec low, byte_vec high)
{
	return bytes_xor(shuffle_halves(tables[0], low), shuffle_halves(tables[1], high));
}

/* a x + b y, where the second half of a vector has the high bytes of the first. */
static __always_inline byte_vec sum_of_products(const struct multiplier *a, byte_vec x,
						const struct multiplier *b, byte_vec y, bool wide)
{
	byte_vec x0 = nibbles_of(x, 0), x1 = nibbles_of(x, 4);
	byte_vec y0 = nibbles_of(y, 0), y1 = nibbles_of(y, 4);
	byte_vec same = bytes_xor(look_up(a->same, x0, x1), look_up(b->same, y0, y1));

	if (!wide)
		return same;
	return bytes_xor(same, swap_halves(bytes_xor(look_up(a->other, x0, x1),
						     look_up(b->other, y0, y1))));
}

#endif /* BCHC_NIBBLES_H */
