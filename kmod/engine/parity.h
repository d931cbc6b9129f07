/* SPDX-License-Identifier: GPL-2.0 */
/* Between a remainder and the parity that follows @start bits of a stored word. */
#ifndef BCHC_PARITY_H
#define BCHC_PARITY_H

#include "bits.h"
#include "bytes.h"
#include "workspace.h"

/* Eight bytes from @at, reading zeros for those at or past @len. */
static __always_inline u64 bchc_load_part(const u8 *bytes, size_t at, size_t len)
{
	u64 x = 0;
	size_t i;

	if (at + 8 <= len)
		return bchc_load_be64(bytes + at);
	if (at < len && len >= 8)
		return bchc_load_be64(bytes + len - 8) << 8 * (at + 8 - len);
	for (i = at; i < len; i++)
		x |= (u64)bytes[i] << (56 - 8 * (i - at));
	return x;
}

/* Adds the stored parity and @offset to @remainder. Returns whether anything is left. */
static __always_inline bool bchc_add_parity(const struct bchc_code *code, const u8 *word, u32 start,
					    const u64 *offset, u64 *remainder)
{
	u32 bits = code->shape.parity_bits, skew = start % 8, words = code->words, i;
	size_t len = DIV_ROUND_UP(start + bits, 8), at = start / 8;
	enum bchc_order order = code->order;
	u64 any = 0;

	for (i = 0; i < words; i++, at += 8) {
		u64 x = bchc_reorder(order, bchc_load_part(word, at, len));

		if (unlikely(skew))
			x = x << skew |
			    bchc_reorder(order, bchc_load_part(word, at + 8, len)) >> (64 - skew);
		if (i == words - 1)
			x &= ~0ULL << (-bits % 64);
		x ^= remainder[i] ^ (offset ? offset[i] : 0);
		remainder[i] = x;
		any |= x;
	}
	return any;
}

/* Stores @remainder plus @offset, and zeros to the end of its last byte. */
static __always_inline void bchc_store_parity(const struct bchc_code *code, u8 *word, u32 start,
					      const u64 *offset, const u64 *remainder)
{
	u32 skew = start % 8, left = DIV_ROUND_UP(skew + code->shape.parity_bits, 8);
	u32 words = code->words, i;
	enum bchc_order order = code->order;
	u8 *out = word + start / 8;
	u64 carry = skew ? bchc_reorder(order, *out) >> (8 - skew) << (64 - skew) : 0;

	for (i = 0; left; i++, left -= 8, out += 8) {
		u64 next = i < words ? remainder[i] ^ offset[i] : 0;
		u64 x = bchc_reorder(order, carry | next >> skew);

		if (left < 8) {
			for (; left; left--, x <<= 8)
				*out++ = x >> 56;
			return;
		}
		bchc_store_be64(out, x);
		carry = skew ? next << (64 - skew) : 0;
	}
}

/* Whether an odd number of the first @bits bits are set. */
static inline bool bchc_odd_weight(const u8 *word, enum bchc_order order, u32 bits)
{
	u8 sum = bits % 8 ? word[bits / 8] & ~bchc_pad_mask(order, bits) : 0;
	u32 i;

	for (i = 0; i < bits / 8; i++)
		sum ^= word[i];
	return hweight8(sum) & 1;
}

/* Gives the pad bits of a codeword of @bits bits their proper value. */
static inline void bchc_write_pad(const struct bchc_code *code, u8 *word, u32 bits)
{
	u8 pad = bchc_pad_mask(code->order, bits);
	u8 value = code->params.mask == BCHC_MASK_ERASED ? pad : 0;

	/* A clean block is not written to, so its cache line and page stay clean. */
	if (pad && (word[bits / 8] & pad) != value)
		word[bits / 8] = (word[bits / 8] & ~pad) | value;
}

#endif /* BCHC_PARITY_H */
