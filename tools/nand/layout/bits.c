// SPDX-License-Identifier: GPL-2.0
#include <asm/cpufeature.h>
#include <endian.h>
#include <linux/kernel.h>
#include <string.h>

#include "bits.h"

/* As wide as every CPU with vectors has them; the compiler makes do on the others. */
#define VECTOR	16
/* For the one loop that is worth wider ones. */
#define LINE	32

#define __as_vector	__attribute__((vector_size(VECTOR)))
#define __as_line	__attribute__((vector_size(LINE)))

union vector {
	u64 __as_vector words;
	u16 __as_vector pairs;
};

static inline union vector load(const u8 *from)
{
	union vector v;

	memcpy(&v, from, sizeof(v));
	return v;
}

static inline void store(u8 *to, union vector v)
{
	memcpy(to, &v, sizeof(v));
}

static inline void store_word(u8 *to, u64 x)
{
	memcpy(to, &x, sizeof(x));
}

/* The 64 bits that begin @shift bits, 1 to 7, into @from. */
static inline u64 shifted(enum bchc_order order, const u8 *from, unsigned int shift)
{
	u64 x = nand_load_word(from);

	if (order == BCHC_ORDER_LSB)
		return htole64(le64toh(x) >> shift | (u64)from[8] << (64 - shift));
	x = bchc_reorder(order, be64toh(x)) << shift | bchc_reorder(order, from[8]) >> (8 - shift);
	return htobe64(bchc_reorder(order, x));
}

/* The words of the second load are a byte further on, and agree where they overlap the first. */
static __always_inline void shift_line(u8 *to, const u8 *from, u64 shift)
{
	u64 __as_line low, high;

	memcpy(&low, from, LINE);
	memcpy(&high, from + 1, LINE);
	low = low >> shift | high << (8 - shift);
	memcpy(to, &low, LINE);
}

static __always_inline void shift_lines(u8 *to, const u8 *from, u64 shift, size_t len)
{
	size_t i;

#pragma GCC unroll 4
	for (i = 0; i + LINE < len; i += LINE)
		shift_line(to + i, from + i, shift);
	shift_line(to + len - LINE, from + len - LINE, shift);
}

#ifdef __x86_64__
#define __wide		__attribute__((target("avx2")))
#define has_wide()	boot_cpu_has(X86_FEATURE_AVX2)
#else
#define __wide
#define has_wide()	false
#endif

static __wide void shift_wide(u8 *to, const u8 *from, u64 shift, size_t len)
{
	shift_lines(to, from, shift, len);
}

static inline bool shifts_by_lines(enum bchc_order order, size_t len)
{
	return order == BCHC_ORDER_LSB && len >= LINE && BYTE_ORDER == LITTLE_ENDIAN;
}

/* GPMI's pages need this for most of their bytes. */
static void shift_lsb(u8 *to, const u8 *from, u64 shift, size_t len)
{
	if (has_wide())
		shift_wide(to, from, shift, len);
	else
		shift_lines(to, from, shift, len);
}

/* @len bits, which lie within the byte at @to. */
static inline void copy_few(enum bchc_order order, u8 *to, u32 to_bit, const u8 *from, u32 from_bit,
			    u32 len)
{
	u8 mask = nand_bit_span(order, to_bit, to_bit + len), next = from[(from_bit + len - 1) / 8];
	u32 x;

	if (order == BCHC_ORDER_LSB)
		x = (from[0] | next << 8) >> from_bit << to_bit;
	else
		x = bchc_reorder(order, (u8)(bchc_reorder(order, from[0] << 8 | next) << from_bit >>
					     8) >> to_bit);
	*to = (*to & ~mask) | (x & mask);
}

/* @len bytes that begin @shift bits, 1 to 7, into @from. */
static inline void shift_bytes(enum bchc_order order, u8 *to, const u8 *from, unsigned int shift,
			       size_t len)
{
	size_t i;

	if (shifts_by_lines(order, len)) {
		shift_lsb(to, from, shift, len);
	} else if (len >= 8) {
		for (i = 0; i + 8 < len; i += 8)
			store_word(to + i, shifted(order, from + i, shift));
		store_word(to + len - 8, shifted(order, from + len - 8, shift));
	} else {
		for (i = 0; i < len; i++)
			copy_few(order, to + i, 0, from + i, shift, 8);
	}
}

static noinline void copy_any(enum bchc_order order, u8 *to, size_t to_bit, const u8 *from,
			      size_t from_bit, size_t len)
{
	size_t head = min(-to_bit % 8, len);

	if (head)
		copy_few(order, to + to_bit / 8, to_bit % 8, from + from_bit / 8, from_bit % 8,
			 head);
	to += (to_bit + head) / 8;
	from += (from_bit + head) / 8;
	from_bit = (from_bit + head) % 8;
	len -= head;
	if (len % 8)
		copy_few(order, to + len / 8, 0, from + len / 8, from_bit, len % 8);
	if (from_bit)
		shift_bytes(order, to, from, from_bit, len / 8);
	else
		memcpy(to, from, len / 8);
}

/* A sector's payload is spared the set-up for ragged ends. */
void nand_copy_bits(enum bchc_order order, u8 *to, size_t to_bit, const u8 *from, size_t from_bit,
		    size_t len)
{
	bool whole = (to_bit | len) % 8 == 0;

	if (whole && from_bit % 8 == 0)
		memcpy(to + to_bit / 8, from + from_bit / 8, len / 8);
	else if (whole && shifts_by_lines(order, len / 8))
		shift_lsb(to + to_bit / 8, from + from_bit / 8, from_bit % 8, len / 8);
	else
		copy_any(order, to, to_bit, from, from_bit, len);
}

void nand_xor_bits(enum bchc_order order, u8 *to, size_t to_bit, const u8 *from, size_t from_bit,
		   size_t len)
{
	u8 piece[1024];
	size_t step, bytes;

	if ((to_bit | from_bit | len) % 8 == 0) {
		nand_xor(to + to_bit / 8, from + from_bit / 8, len / 8);
		return;
	}
	for (; len; len -= step, to_bit += step, from_bit += step) {
		step = min(len, 8 * (sizeof(piece) - 1));
		bytes = DIV_ROUND_UP(to_bit % 8 + step, 8);
		piece[0] = 0;
		piece[bytes - 1] = 0;
		nand_copy_bits(order, piece, to_bit % 8, from, from_bit, step);
		nand_xor(to + to_bit / 8, piece, bytes);
	}
}

u32 nand_zeros(const u8 *bytes, size_t len, u32 limit)
{
	u32 zeros = 0;
	size_t i;

	for (i = 0; i + 8 <= len && zeros <= limit; i += 8)
		if (~nand_load_word(bytes + i))
			zeros += nand_weight(~nand_load_word(bytes + i));
	for (; i < len && zeros <= limit; i++)
		if (bytes[i] != 0xff)
			zeros += 8 - nand_weight(bytes[i]);
	return zeros;
}

u32 nand_distance(const u8 *a, const u8 *b, size_t len)
{
	u32 bits = 0;
	size_t i;

	for (i = 0; i + 8 <= len; i += 8)
		bits += nand_weight(nand_load_word(a + i) ^ nand_load_word(b + i));
	for (; i < len; i++)
		bits += nand_weight(a[i] ^ b[i]);
	return bits;
}

bool nand_is_filled(const u8 *bytes, size_t len, u8 value)
{
	return !len || (bytes[0] == value && !memcmp(bytes, bytes + 1, len - 1));
}

void nand_xor(u8 *bytes, const u8 *pattern, size_t len)
{
	size_t i;

	for (i = 0; i + VECTOR <= len; i += VECTOR)
		store(bytes + i, (union vector){ load(bytes + i).words ^ load(pattern + i).words });
	for (; i < len; i++)
		bytes[i] ^= pattern[i];
}

void nand_invert(u8 *bytes, size_t len)
{
	size_t i;

	for (i = 0; i + VECTOR <= len; i += VECTOR)
		store(bytes + i, (union vector){ ~load(bytes + i).words });
	for (; i < len; i++)
		bytes[i] = ~bytes[i];
}

void nand_swap_pairs(u8 *bytes, size_t len)
{
	union vector v;
	size_t i;

	for (i = 0; i + VECTOR <= len; i += VECTOR) {
		v = load(bytes + i);
		store(bytes + i, (union vector){ .pairs = v.pairs << 8 | v.pairs >> 8 });
	}
	for (; i + 1 < len; i += 2)
		swap(bytes[i], bytes[i + 1]);
}
