/* SPDX-License-Identifier: GPL-2.0 */
/* Between a remainder and the parity that follows @start bits of a stored word. */
#ifndef BCHC_PARITY_H
#define BCHC_PARITY_H

#include "../bytes.h"
#include "../workspace.h"

/* The 64 bits that begin @skew bits, 1 to 7, into @bytes. */
static __always_inline u64 bchc_skewed_bits(const u8 *bytes, u32 skew, enum bchc_order order)
{
	/* Shifting first leaves only one word to turn round. */
	if (order == BCHC_ORDER_LSB)
		return bchc_reorder(order, __builtin_bswap64(bchc_load_le64(bytes) >> skew |
						  (u64)bytes[8] << (64 - skew)));
	return bchc_reorder(order, bchc_load_be64(bytes)) << skew |
	       bchc_reorder(order, bytes[8]) >> (8 - skew);
}

/* The 64 bits that end @pad bits before the end of @len bytes; zeros where there are fewer. */
static __always_inline u64 bchc_last_bits(const u8 *bytes, size_t len, u32 pad,
					  enum bchc_order order)
{
	u64 x = 0;

	if (likely(len > 8))
		return pad ? bchc_skewed_bits(bytes + len - 9, 8 - pad, order) :
			     bchc_reorder(order, bchc_load_be64(bytes + len - 8));
	while (len--)
		x = x << 8 | *bytes++;
	return bchc_reorder(order, x) >> pad;
}

/* Adds the stored parity to @remainder. Returns whether anything is left. */
static __always_inline bool bchc_add_parity(const struct bchc_code *code, const u8 *word, u32 start,
					    u64 *remainder)
{
	u32 bits = code->shape.parity_bits, skew = start % 8, end = start + bits;
	enum bchc_order order = code->order;
	const u8 *in = word + start / 8;
	u64 any = 0;

	for (; bits > 64; bits -= 64, in += 8) {
		*remainder ^= unlikely(skew) ? bchc_skewed_bits(in, skew, order) :
					       bchc_reorder(order, bchc_load_be64(in));
		any |= *remainder++;
	}
	*remainder ^= bchc_last_bits(word, DIV_ROUND_UP(end, 8), -end % 8, order) << (64 - bits);
	return any | *remainder;
}

/* Stores @remainder, and zeros to the end of its last byte. */
static __always_inline void bchc_store_parity(const struct bchc_code *code, u8 *word, u32 start,
					      const u64 *remainder)
{
	u32 skew = start % 8, left = DIV_ROUND_UP(skew + code->shape.parity_bits, 8);
	const u64 *end = remainder + code->words;
	enum bchc_order order = code->order;
	u8 *out = word + start / 8;
	u64 x, carry = unlikely(skew) ? bchc_reorder(order, *out) >> (8 - skew) : 0;

	for (;; left -= 8, out += 8) {
		x = remainder < end ? *remainder++ : 0;
		if (unlikely(skew)) {
			swap(x, carry);
			x = x << (64 - skew) | carry >> skew;
		}
		x = bchc_reorder(order, x);
		if (left <= 8)
			break;
		bchc_store_be64(out, x);
	}
	bchc_store_be_part(out, x, left);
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
