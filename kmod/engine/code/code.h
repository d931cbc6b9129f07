/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A code and its tables.
 *
 * A remainder is held as code->words 64-bit words, highest power first and
 * flush with the top of word 0. That is arithmetic modulo g(x) scaled up to a
 * whole number of words, so no step has to mask or align.
 *
 * A frame or a product has no tables of the steps. It holds plain codes that do.
 */
#ifndef BCHC_CODE_H
#define BCHC_CODE_H

#include "../engine.h"
#include "../field.h"
#include "../pool.h"
#include "../vector/impl.h"

struct bchc_frame;
struct bchc_line_tables;
struct bchc_row;
struct bchc_short;

struct bchc_basis_map {
	u8 to_field[256];
	u8 to_stored[256];
};

struct bchc_code {
	struct bchc_shape shape;
	struct bchc_field gf;
	const struct bchc_impl *impl;
	enum bchc_order order;
	u32 words;
	bool narrow;		/* binary with roots b^1 .. b^2r, so S(2j) = S(j)^2 */
	bool extra_roots;	/* g(x) has factors that the syndromes do not see */
	bool in_clear;		/* a codeword begins with its message */
	bool has_trailer;	/* a tail or set pad bits follow the parity */

	/* register.c, slices.c, remainder.c */
	u64 *feedback;		/* a row a symbol bit: beta^i (g(x) - x^(n-k)) */
	u64 *slices;
	u32 slice_bits;		/* whole symbols that one load holds */
	struct bchc_fold fold;

	/* offset.c */
	u64 *offset;		/* of a block of full size; NULL for none */
	u8 *xor_word;

	/* syndrome.c */
	u8 *nibbles;
	u32 nibble_stride;
	u64 *first_nibbles;	/* the first word of each row */

	/* roots.c */
	u16 *quadratic;
	u16 (*cubic)[2];
	u32 step_inverse;

	/* windows.c */
	u8 *windows;
	struct bchc_row *rows;
	u32 window_degree;

	/* series.c */
	struct bchc_series series;

	/* multipliers.c */
	u8 *multipliers;
	u8 *powers;
	u32 power_terms;

	/* table.c */
	u16 *residues;
	u16 *last_error;

	/* short.c */
	struct bchc_short *memo;

	/* soft/ */
	u64 *checks;		/* x^i mod g(x), for short binary codes */
	struct bchc_line_tables *line_tables;

	/* frame/ */
	struct bchc_frame *frame;
	struct bchc_code *word;
	struct bchc_code *column;

	u8 symbol_of[255];	/* by power of beta, in a proper subfield */
	struct bchc_bytes generator;
	struct bchc_params params;
	u32 budget;
	struct bchc_pool pool;
};

__printf(2, 3) int bchc_refuse(struct bchc_error *error, const char *fmt, ...);
int bchc_build_pause(void);
size_t bchc_table_room(const struct bchc_code *code);

int bchc_part_create(const struct bchc_code *whole, struct bchc_code **part,
		     const struct bchc_params *params, struct bchc_error *error);
int bchc_generator_build(struct bchc_code *code);
int bchc_known_answer_test(struct bchc_code *code);

/* The log of the error location b^@power. */
static inline u32 bchc_location(const struct bchc_code *code, u32 power)
{
	return code->shape.step == 1 ? power : bchc_gf_mod(&code->gf, power * code->shape.step);
}

/* And of its inverse, which is a root of the locator. */
static inline u32 bchc_inverse_location(const struct bchc_code *code, u32 power)
{
	return bchc_gf_add_logs(&code->gf, 0, code->gf.order - bchc_location(code, power));
}

/* @element must lie in the field of the symbols. */
static inline u32 bchc_symbol_of(const struct bchc_code *code, u32 element)
{
	const struct bchc_field *gf = &code->gf;
	u32 s = code->shape.symbol_bits;

	if (element <= 1 || s == gf->m)
		return element;
	return code->symbol_of[gf->log[element] / bchc_subfield_step(gf, s)];
}

#endif /* BCHC_CODE_H */
