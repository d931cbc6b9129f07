/* SPDX-License-Identifier: GPL-2.0 */
/* The primitives of the shared loops. Their spelling is the same at every register width. */
#ifndef BCHC_X86_PRIMITIVES_H
#define BCHC_X86_PRIMITIVES_H

#include "../types.h"

static __always_inline fold_vec clmul_halves(fold_vec x)
{
	asm("vpclmulqdq $0x01, %1, %1, %0" : "=v" (x) : "v" (x));
	return x;
}

static __always_inline pair_vec clmul_low(pair_vec a, pair_vec b)
{
	asm("vpclmulqdq $0x00, %2, %1, %0" : "=x" (a) : "x" (a), "x" (b));
	return a;
}

static __always_inline fold_vec shuffle_bytes(fold_vec table, fold_vec index)
{
	asm("vpshufb %2, %1, %0" : "=v" (table) : "v" (table), "v" (index));
	return table;
}

static __always_inline fold_vec clmul_even(fold_vec a, fold_vec b)
{
	asm("vpclmulqdq $0x00, %2, %1, %0" : "=v" (a) : "v" (a), "v" (b));
	return a;
}

static __always_inline fold_vec clmul_odd(fold_vec a, fold_vec b)
{
	asm("vpclmulqdq $0x11, %2, %1, %0" : "=v" (a) : "v" (a), "v" (b));
	return a;
}

static __always_inline fold_vec words_up(fold_vec x, fold_vec before)
{
#if FOLD_BYTES == 64
	asm("valignq $7, %2, %1, %0" : "=v" (x) : "v" (x), "v" (before));
#else
#if FOLD_BYTES == 32
	asm("vperm2i128 $0x03, %2, %1, %0" : "=x" (before) : "x" (x), "x" (before));
#endif
	asm("vpalignr $8, %2, %1, %0" : "=x" (x) : "x" (x), "x" (before));
#endif
	return x;
}

static __always_inline lane_vec lanes_min(lane_vec a, lane_vec b)
{
	asm("vpminsw %2, %1, %0" : "=v" (a) : "v" (a), "v" (b));
	return a;
}

static __always_inline lane_vec lanes_max(lane_vec a, lane_vec b)
{
	asm("vpmaxsw %2, %1, %0" : "=v" (a) : "v" (a), "v" (b));
	return a;
}

typedef u64 byte_vec __attribute__((vector_size(32)));

static __always_inline byte_vec bytes_load(const u8 *p)
{
	byte_vec x;

	__builtin_memcpy(&x, p, sizeof(x));
	return x;
}

/* Not a subscript, as sparse takes a vector for a scalar. */
static __always_inline u8 first_byte(byte_vec x, bool second_half)
{
	return ((const u64 *)&x)[2 * second_half];
}

static __always_inline void bytes_store(u8 *p, byte_vec x)
{
	__builtin_memcpy(p, &x, sizeof(x));
}

static __always_inline byte_vec bytes_xor(byte_vec a, byte_vec b)
{
	return a ^ b;
}

static __always_inline byte_vec nibbles_of(byte_vec x, u32 shift)
{
	return x >> shift & 0x0f0f0f0f0f0f0f0f;
}

static __always_inline byte_vec shuffle_halves(byte_vec table, byte_vec index)
{
	asm("vpshufb %2, %1, %0" : "=v" (table) : "v" (table), "vm" (index));
	return table;
}

static __always_inline byte_vec swap_halves(byte_vec x)
{
	asm("vpermq $0x4e, %1, %0" : "=v" (x) : "v" (x));
	return x;
}

static __always_inline byte_vec next_bytes(byte_vec a, byte_vec b)
{
	asm("vpalignr $1, %1, %2, %0" : "=v" (a) : "v" (a), "v" (b));
	return a;
}

static __always_inline byte_vec swap_middle_words(byte_vec x)
{
	asm("vpermq $0xd8, %1, %0" : "=v" (x) : "v" (x));
	return x;
}

static __always_inline byte_vec split_bytes(byte_vec x)
{
	static const u8 index[2][16] = {
		[0 ... 1] = { 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15 }
	};

	return swap_middle_words(shuffle_halves(x, bytes_load((const u8 *)index)));
}

static __always_inline byte_vec join_bytes(byte_vec x)
{
	static const u8 index[2][16] = {
		[0 ... 1] = { 0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15 }
	};

	return shuffle_halves(swap_middle_words(x), bytes_load((const u8 *)index));
}

/* A bit for each byte that is zero. */
static __always_inline u32 zero_bytes(byte_vec x)
{
	byte_vec zero = { 0 };
	u32 bits;

	asm("vpcmpeqb %2, %1, %1\n\t"
	    "vpmovmskb %1, %0" : "=r" (bits), "+x" (x) : "x" (zero));
	return bits;
}

#endif /* BCHC_X86_PRIMITIVES_H */
