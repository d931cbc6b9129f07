/* SPDX-License-Identifier: GPL-2.0 */
/* The primitives of the shared loops. A byte_vec takes two registers. */
#ifndef BCHC_ARM64_PRIMITIVES_H
#define BCHC_ARM64_PRIMITIVES_H

#include "../types.h"

static __always_inline pair_vec clmul_low(pair_vec a, pair_vec b)
{
	asm(".arch_extension crypto\n\t"
	    "pmull %0.1q, %1.1d, %2.1d" : "=w" (a) : "w" (a), "w" (b));
	return a;
}

static __always_inline fold_vec words_up(fold_vec x, fold_vec before)
{
	asm("ext %0.16b, %2.16b, %1.16b, #8" : "=w" (x) : "w" (x), "w" (before));
	return x;
}

static __always_inline fold_vec clmul_even(fold_vec a, fold_vec b)
{
	return clmul_low(a, b);
}

static __always_inline fold_vec clmul_odd(fold_vec a, fold_vec b)
{
	asm(".arch_extension crypto\n\t"
	    "pmull2 %0.1q, %1.2d, %2.2d" : "=w" (a) : "w" (a), "w" (b));
	return a;
}

static __always_inline fold_vec clmul_halves(fold_vec x)
{
	return clmul_low(x, words_up(x, x));
}

static __always_inline fold_vec shuffle_bytes(fold_vec table, fold_vec index)
{
	asm("tbl %0.16b, {%1.16b}, %2.16b" : "=w" (table) : "w" (table), "w" (index));
	return table;
}

static __always_inline lane_vec lanes_min(lane_vec a, lane_vec b)
{
	asm("smin %0.8h, %1.8h, %2.8h" : "=w" (a) : "w" (a), "w" (b));
	return a;
}

static __always_inline lane_vec lanes_max(lane_vec a, lane_vec b)
{
	asm("smax %0.8h, %1.8h, %2.8h" : "=w" (a) : "w" (a), "w" (b));
	return a;
}

/* The compiler would keep a vector of 32 bytes on the stack. */
#define byte_vec	struct halves

struct halves {
	pair_vec first;
	pair_vec second;
};

static __always_inline byte_vec bytes_load(const u8 *p)
{
	byte_vec x;

	__builtin_memcpy(&x.first, p, 16);
	__builtin_memcpy(&x.second, p + 16, 16);
	return x;
}

static __always_inline void bytes_store(u8 *p, byte_vec x)
{
	__builtin_memcpy(p, &x.first, 16);
	__builtin_memcpy(p + 16, &x.second, 16);
}

static __always_inline u8 first_byte(byte_vec x, bool second_half)
{
	pair_vec half = second_half ? x.second : x.first;

	return *(const u64 *)&half;
}

static __always_inline byte_vec bytes_xor(byte_vec a, byte_vec b)
{
	return (byte_vec){ a.first ^ b.first, a.second ^ b.second };
}

static __always_inline byte_vec nibbles_of(byte_vec x, u32 shift)
{
	const u64 mask = 0x0f0f0f0f0f0f0f0f;

	return (byte_vec){ x.first >> shift & mask, x.second >> shift & mask };
}

static __always_inline byte_vec shuffle_halves(byte_vec table, byte_vec index)
{
	return (byte_vec){ shuffle_bytes(table.first, index.first),
			   shuffle_bytes(table.second, index.second) };
}

static __always_inline byte_vec swap_halves(byte_vec x)
{
	return (byte_vec){ x.second, x.first };
}

static __always_inline byte_vec next_bytes(byte_vec a, byte_vec b)
{
	asm("ext %0.16b, %1.16b, %2.16b, #1" : "=w" (a.first) : "w" (a.first), "w" (b.first));
	asm("ext %0.16b, %1.16b, %2.16b, #1" : "=w" (a.second) : "w" (a.second), "w" (b.second));
	return a;
}

static __always_inline byte_vec split_bytes(byte_vec x)
{
	byte_vec y;

	asm("uzp1 %0.16b, %1.16b, %2.16b" : "=w" (y.first) : "w" (x.first), "w" (x.second));
	asm("uzp2 %0.16b, %1.16b, %2.16b" : "=w" (y.second) : "w" (x.first), "w" (x.second));
	return y;
}

static __always_inline byte_vec join_bytes(byte_vec x)
{
	byte_vec y;

	asm("zip1 %0.16b, %1.16b, %2.16b" : "=w" (y.first) : "w" (x.first), "w" (x.second));
	asm("zip2 %0.16b, %1.16b, %2.16b" : "=w" (y.second) : "w" (x.first), "w" (x.second));
	return y;
}

/* Each byte that is zero keeps its own bit, and three rounds of pairwise sums gather them. */
static __always_inline u32 zero_bytes(byte_vec x)
{
	const u64 bits = 0x8040201008040201;
	pair_vec sum;

	asm("cmeq %0.16b, %1.16b, #0" : "=w" (x.first) : "w" (x.first));
	asm("cmeq %0.16b, %1.16b, #0" : "=w" (x.second) : "w" (x.second));
	asm("addp %0.16b, %1.16b, %2.16b\n\t"
	    "addp %0.16b, %0.16b, %0.16b\n\t"
	    "addp %0.16b, %0.16b, %0.16b"
	    : "=w" (sum) : "w" (x.first & bits), "w" (x.second & bits));
	return *(const u64 *)&sum;
}

#endif /* BCHC_ARM64_PRIMITIVES_H */
