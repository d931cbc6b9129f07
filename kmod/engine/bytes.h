/* SPDX-License-Identifier: GPL-2.0 */
/* Words in unaligned byte strings, and bits in big-endian numbers. */
#ifndef BCHC_BYTES_H
#define BCHC_BYTES_H

#include <linux/kernel.h>
#include <linux/string.h>
#include <asm/byteorder.h>

#include "engine.h"

static __always_inline u64 bchc_load64(const void *p)
{
	u64 x;

	__builtin_memcpy(&x, p, sizeof(x));
	return x;
}

static __always_inline void bchc_store64(void *p, u64 x)
{
	__builtin_memcpy(p, &x, sizeof(x));
}

static __always_inline u64 bchc_load_be64(const void *p)
{
	return be64_to_cpu((__force __be64)bchc_load64(p));
}

static __always_inline u64 bchc_load_le64(const void *p)
{
	return le64_to_cpu((__force __le64)bchc_load64(p));
}

static __always_inline void bchc_store_be64(void *p, u64 x)
{
	bchc_store64(p, (__force u64)cpu_to_be64(x));
}

static __always_inline void bchc_store_le64(void *p, u64 x)
{
	bchc_store64(p, (__force u64)cpu_to_le64(x));
}

/* The top @len bytes of @x, for a @len from 1 to 8, by stores that may overlap. */
static __always_inline void bchc_store_be_part(u8 *p, u64 x, size_t len)
{
	u8 first[8], last[8];

	bchc_store_be64(first, x);
	bchc_store_be64(last, x >> (64 - 8 * len));
	if (len >= 4) {
		__builtin_memcpy(p, first, 4);
		__builtin_memcpy(p + len - 4, last + 4, 4);
	} else if (len >= 2) {
		__builtin_memcpy(p, first, 2);
		p[len - 1] = last[7];
	} else {
		*p = first[0];
	}
}

static inline void bchc_xor_bytes(void *to, const void *from, size_t len)
{
	const u8 *src = from;
	u8 *dst = to;

	for (; len >= 8; len -= 8, src += 8, dst += 8)
		bchc_store64(dst, bchc_load64(dst) ^ bchc_load64(src));
	while (len--)
		*dst++ ^= *src++;
}

/* Adds the carry-less product to two words, the low one first. For building tables. */
static inline void bchc_add_product(u64 *sum, u64 a, u64 b)
{
	for (; a; a &= a - 1) {
		u32 bit = __ffs64(a);

		sum[0] ^= b << bit;
		sum[1] ^= b >> 1 >> (63 - bit);
	}
}

/* Without a call, which is what hweight8() comes to where there is no instruction for it. */
static inline u32 bchc_byte_weight(u8 byte)
{
	return (byte * 0x08040201U >> 3 & 0x11111111) * 0x11111111 >> 28;
}

/* Whether symbol number @index of a string that is msb first has a bit set. */
static inline bool bchc_any_in_symbol(const u8 *string, u32 symbol_bits, u32 index)
{
	u32 bit;

	for (bit = index * symbol_bits; bit < (index + 1) * symbol_bits; bit++)
		if (bchc_get_bit(string, BCHC_ORDER_MSB, bit))
			return true;
	return false;
}

/* The position of the highest set bit, plus one. */
static inline u32 bchc_number_length(struct bchc_bytes number)
{
	u32 i;

	for (i = 0; i < number.len; i++)
		if (number.data[i])
			return 8 * (number.len - 1 - i) + fls(number.data[i]);
	return 0;
}

/* Digit @index in base 2^@width; it must lie within the number or above it. */
static inline u32 bchc_number_digit(struct bchc_bytes number, u32 index, u32 width)
{
	u32 first = index * width, bits = 0, i;

	for (i = 0; i < 3 && first / 8 + i < number.len; i++)
		bits |= number.data[number.len - 1 - first / 8 - i] << 8 * i;
	return bits >> first % 8 & ((1U << width) - 1);
}

#endif /* BCHC_BYTES_H */
