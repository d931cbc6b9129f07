/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Berlekamp-Massey with no division and no inner product: one sequence holds
 * the discrepancies still to come and then the locator, and each step moves it
 * down a place and adds a multiple of the prior one.
 * D. V. Sarwate and N. R. Shanbhag, "High-speed architectures for Reed-Solomon
 * decoders", 2001.
 *
 * A vector has the low bytes of 16 elements and then their high bytes. The
 * includer supplies nibbles.h or its like, and:
 *	next_bytes(a, b)	each half of a from its second byte on, then b's first
 *	first_byte(x, second)	of either half
 *	zero_bytes(x)		a bit for each byte that is zero
 *	split_bytes(x)		from 16-bit elements to that form
 *	join_bytes(x)		and back
 */
#ifndef BCHC_MASSEY_H
#define BCHC_MASSEY_H

static __always_inline bool all_zero(const u8 *sequence, size_t count)
{
	u32 any = 0;

	for (; count >= 16; count -= 16, sequence += 32)
		any |= ~zero_bytes(bytes_load(sequence));
	return !any && !(~zero_bytes(bytes_load(sequence)) & 0x10001U * ((1U << count) - 1));
}

/* One vector of a step, from @moved, which has gone down a place. */
static __always_inline byte_vec advance(const struct multiplier *before,
					const struct multiplier *now, byte_vec moved, u8 *sequence,
					u8 *prior, bool grows, bool wide)
{
	byte_vec sum = sum_of_products(before, moved, now, bytes_load(prior), wide);

	bytes_store(sequence, sum);
	if (grows)
		bytes_store(prior, moved);
	return sum;
}

/* The first two vectors stay in registers, as the next step waits for them. */
static __always_inline bool massey_steps(struct bchc_massey *shared, bool wide)
{
	const struct bchc_massey bm = *shared;
	struct multiplier before = multiplier_of(bm.multipliers, 1, 0, wide), now;
	u8 *sequence = (u8 *)bm.sequence, *prior = (u8 *)bm.prior;
	size_t bytes = 32 * bm.vectors, length = 0, step, at;
	byte_vec first, second, x, next;

	for (at = 0; at < bytes; at += 32) {
		bytes_store(sequence + at, split_bytes(bytes_load(sequence + at)));
		bytes_store(prior + at, split_bytes(bytes_load(prior + at)));
	}
	first = bytes_load(sequence);
	second = bytes_load(sequence + 32);
	for (step = 0; step < bm.steps; step++) {
		u32 low = first_byte(first, false), high = wide ? first_byte(first, true) : 0;
		bool grows = (low | high) && 2 * length <= step * bm.stride;

		if (!(low | high) && all_zero(sequence, bm.steps - step))
			break;
		if (grows)
			length = step * bm.stride + 1 - length;
		if (length > bm.most)
			return false;

		now = multiplier_of(bm.multipliers, low, high, wide);
		next = bytes_load(sequence + 64);
		x = next_bytes(first, second);
		first = advance(&before, &now, x, sequence, prior, grows, wide);
		x = next_bytes(second, next);
		second = advance(&before, &now, x, sequence + 32, prior + 32, grows, wide);
		for (at = 64, x = next; at < bytes; at += 32, x = next) {
			next = bytes_load(sequence + at + 32);
			x = next_bytes(x, next);
			advance(&before, &now, x, sequence + at, prior + at, grows, wide);
		}
		if (grows)
			before = now;
	}
	for (at = 0; at < bytes; at += 32)
		bytes_store(sequence + at, join_bytes(bytes_load(sequence + at)));
	shared->sequence += bm.steps - step;
	shared->length = length;
	return true;
}

#endif /* BCHC_MASSEY_H */
