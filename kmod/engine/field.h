/* SPDX-License-Identifier: GPL-2.0 */
/* GF(2^m) by tables of logarithms to the base alpha. */
#ifndef BCHC_FIELD_H
#define BCHC_FIELD_H

#include <linux/types.h>

/* Stands for the logarithm of zero, and is never a valid index. */
#define BCHC_LOG_ZERO	0xffff

struct bchc_field {
	u32 m;
	u32 poly;
	u32 order;	/* 2^m - 1 */
	u32 trace_mask;	/* Tr(a) is the parity of a & trace_mask */
	u16 *log;
	u16 *exp;	/* two periods, so that a sum of two logs needs no reduction */
};

struct bchc_code;

u32 bchc_default_poly(u32 m);
bool bchc_poly_is_primitive(u32 poly);
int bchc_field_init(struct bchc_field *gf, u32 poly);
void bchc_field_free(struct bchc_field *gf);
u32 bchc_minimal_poly(const struct bchc_field *gf, u32 power, u32 symbol_bits, u16 *coef);

/* NULL where a table-decoded generator has no field. */
const struct bchc_field *bchc_code_field(const struct bchc_code *code);

/* Any 32-bit exponent modulo 2^m - 1. */
static inline u32 bchc_gf_mod(const struct bchc_field *gf, u32 x)
{
	while (x > gf->order)
		x = (x & gf->order) + (x >> gf->m);
	return x == gf->order ? 0 : x;
}

/* The sum of two reduced exponents, reduced. */
static inline u32 bchc_gf_add_logs(const struct bchc_field *gf, u32 a, u32 b)
{
	return a + b >= gf->order ? a + b - gf->order : a + b;
}

/* @a times alpha^@power, for a power of at most 2^m - 1. */
static inline u32 bchc_gf_scale(const struct bchc_field *gf, u32 a, u32 power)
{
	return a ? gf->exp[gf->log[a] + power] : 0;
}

static inline u32 bchc_gf_mul(const struct bchc_field *gf, u32 a, u32 b)
{
	return b ? bchc_gf_scale(gf, a, gf->log[b]) : 0;
}

/* @b must not be zero. */
static inline u32 bchc_gf_div(const struct bchc_field *gf, u32 a, u32 b)
{
	return bchc_gf_scale(gf, a, gf->order - gf->log[b]);
}

static inline u32 bchc_gf_square(const struct bchc_field *gf, u32 a)
{
	return bchc_gf_mul(gf, a, a);
}

#endif /* BCHC_FIELD_H */
