// SPDX-License-Identifier: GPL-2.0
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>

#include "engine.h"
#include "field.h"

u32 bchc_default_poly(u32 m)
{
	static const u32 polys[] = {
		0xb, 0x13, 0x25, 0x43, 0x83, 0x11d, 0x211, 0x409, 0x805,
		0x1053, 0x201b, 0x402b, 0x8003, 0x1002d,
	};

	return m >= BCHC_MIN_M && m <= BCHC_MAX_M ? polys[m - BCHC_MIN_M] : 0;
}

/* Of a degree that the engine has fields for, and with x of order 2^m - 1. */
bool bchc_poly_is_primitive(u32 poly)
{
	u32 m = fls(poly) - 1, a = 2, order;

	if (m < BCHC_MIN_M || m > BCHC_MAX_M || !(poly & 1))
		return false;
	for (order = 1; a != 1; order++)
		a = bchc_times_x(a, poly, m);
	return order == (1U << m) - 1;
}

static u32 trace(const struct bchc_field *gf, u32 a)
{
	u32 sum = 0, i;

	for (i = 0; i < gf->m; i++, a = bchc_gf_square(gf, a))
		sum ^= a;
	return sum;
}

/* @poly must be primitive. */
int bchc_field_init(struct bchc_field *gf, u32 poly)
{
	u32 a = 1, i;

	gf->m = fls(poly) - 1;
	gf->poly = poly;
	gf->order = (1U << gf->m) - 1;
	gf->reciprocal = 0xffffffff / gf->order;
	gf->log = kvzalloc(bchc_log_bytes(gf), BCHC_GFP);
	gf->exp = kvzalloc(4 * bchc_log_bytes(gf), BCHC_GFP);
	if (!gf->log || !gf->exp) {
		bchc_field_free(gf);
		return -ENOMEM;
	}

	gf->log[0] = BCHC_LOG_ZERO;
	for (i = 0; i < gf->order; i++, a = bchc_times_x(a, poly, gf->m)) {
		gf->log[a] = i;
		gf->exp[i] = a;
		gf->exp[i + gf->order] = a;
	}

	gf->traces = 0;
	for (i = 0; i < 32; i++)
		gf->traces |= trace(gf, gf->exp[i % gf->order]) << i;
	return 0;
}

void bchc_field_free(struct bchc_field *gf)
{
	kvfree(gf->log);
	kvfree(gf->exp);
	gf->log = NULL;
	gf->exp = NULL;
}

/**
 * bchc_conjugates() - list a class of conjugates, which is a cyclotomic coset
 * @power: the class is that of b^power
 * @symbol_bits: conjugates are taken over GF(2^symbol_bits)
 * @order: of b, which divides 2^m - 1
 * @class: gets up to %BCHC_MAX_M powers of b, from @power on
 *
 * Return: their number.
 */
u32 bchc_conjugates(u32 power, u32 symbol_bits, u32 order, u16 *class)
{
	u32 size = 0;

	power %= order;
	do {
		class[size++] = power;
		power = (power << symbol_bits) % order;
	} while (power != class[0]);
	return size;
}

/* Whether @power is the least of its class. */
bool bchc_leads_class(u32 power, u32 symbol_bits, u32 order)
{
	u16 class[BCHC_MAX_M];
	u32 size = bchc_conjugates(power, symbol_bits, order, class);

	while (--size)
		if (class[size] < power)
			return false;
	return true;
}

/**
 * bchc_minimal_poly() - multiply (x + c) over the conjugates c of an element
 * @gf: the field
 * @power: the element is alpha^power
 * @symbol_bits: conjugates are taken over GF(2^symbol_bits)
 * @coef: gets up to 17 coefficients, from x^0 up, as elements of @gf
 *
 * Return: the degree.
 */
u32 bchc_minimal_poly(const struct bchc_field *gf, u32 power, u32 symbol_bits, u16 *coef)
{
	u16 roots[BCHC_MAX_M];
	u32 count = bchc_conjugates(power, symbol_bits, gf->order, roots), degree, i;

	coef[0] = 1;
	for (degree = 0; degree < count; degree++) {
		coef[degree + 1] = 1;
		for (i = degree; i; i--)
			coef[i] = coef[i - 1] ^ bchc_gf_scale(gf, coef[i], roots[degree]);
		coef[0] = bchc_gf_scale(gf, coef[0], roots[degree]);
	}
	return count;
}

/* By Euclid's algorithm, for an @a coprime to a @modulus below 2^16. */
u32 bchc_inverse_mod(u32 a, u32 modulus)
{
	int r0 = modulus, r1 = a % modulus, x0 = 0, x1 = 1;

	while (r1) {
		int q = r0 / r1;

		r0 -= q * r1;
		x0 -= q * x1;
		swap(r0, r1);
		swap(x0, x1);
	}
	return x0 < 0 ? x0 + (int)modulus : x0;
}
