/* SPDX-License-Identifier: GPL-2.0 */
/* One thread's scratch space, and the pacing of its work. */
#ifndef BCHC_WORKSPACE_H
#define BCHC_WORKSPACE_H

#include <linux/errno.h>

#include "algebra.h"
#include "code/code.h"
#include "vector/cpu.h"

/* Work between pauses, in table lookups or operations on a word. */
#define BCHC_STRETCH	65536

/* Positions that pass the sieve are evaluated this many at a time. */
#define BCHC_SUSPECTS	128

/* A sample for a bit that is known to be 0. */
#define BCHC_SURE_ZERO	127

struct bchc_workspace {
	const struct bchc_code *whole;	/* the caller's code */
	const struct bchc_code *code;	/* the plain one that the steps work on */
	const struct bchc_impl *impl;	/* the code's in a vector section, else generic */
	bchc_pause_fn pause;
	u32 spent;
	int abandoned;
	bchc_observer_fn observer;
	void *context;

	/* The word in hand. */
	u32 message_bits;
	u32 erasures;
	u32 degree;		/* of the locator: errors outside the erasures */
	u32 count;		/* of powers and magnitudes, erasures first */
	bool wrong_tail;
	bool high_evaluator;	/* BM has left the terms of L(x) S(x) beyond the syndromes */

	u64 *remainder;
	u16 *odd;		/* S1, S3, ...: all that a narrow-sense binary code needs */
	u16 *syndromes;
	u16 *locator;
	u16 *powers;
	u16 *magnitudes;

	/* Each step's own. */
	u64 *spare;
	u64 *sums;
	u8 *word;
	u16 *erasure_locator;
	u16 *evaluator;
	u16 *modified;
	u16 *matrix;
	u32 *logs[3];
	u32 *offsets;
	u8 *zeros;
	u16 *marked;
	u16 *suspects;
	u64 *numerators;
	u16 *sequences;
	u8 *values;

	/* A soft block in hand. */
	const s8 *samples;	/* NULL for a hard one */
	u8 *decisions;
	u32 total;		/* of the samples' sizes */
	u32 cost;		/* of the errors found so far */
	u32 allowance;
	u32 *histogram;
	u32 *ranks;
	struct bchc_chase *chase;
	struct bchc_osd *osd;
	struct bchc_pyndiah *pyndiah;

	/* A frame or a product in hand. */
	u32 missing;		/* message bits that a short block leaves out */
	u8 *block;
	u8 *erased;
	s8 *block_samples;
	u8 *staging;
	u8 *gathered;		/* one word, and then its erasures */
	s8 *word_samples;
	const struct bchc_basis_map *basis;	/* NULL for the field's own */
	struct bchc_lines *lines;

	struct bchc_pool pool;
	struct bchc_section section;
};

static inline void bchc_section_begin(struct bchc_workspace *ws)
{
	const struct bchc_impl *impl = ws->code->impl;

	ws->impl = impl->fold && bchc_vector_begin(&ws->section) ? impl : &bchc_impl_generic;
}

static inline void bchc_section_end(struct bchc_workspace *ws)
{
	if (ws->impl->fold)
		bchc_vector_end(&ws->section);
}

/* Every call from outside runs between these two. */
static inline void bchc_enter(struct bchc_workspace *ws)
{
	ws->abandoned = 0;
	bchc_section_begin(ws);
}

static inline int bchc_leave(struct bchc_workspace *ws, int result)
{
	bchc_section_end(ws);
	return ws->abandoned ?: result;
}

void bchc_pause(struct bchc_workspace *ws);

/*
 * Accounts for work, and pauses after each stretch. Once it has returned true,
 * loops end early and whatever the steps return is ignored.
 */
static inline bool bchc_spend(struct bchc_workspace *ws, u32 work)
{
	ws->spent += work;
	if (unlikely(ws->spent >= BCHC_STRETCH))
		bchc_pause(ws);
	return ws->abandoned;
}

/* The length in symbols of the word in hand. */
static inline u32 bchc_length(const struct bchc_workspace *ws)
{
	const struct bchc_shape *shape = &ws->code->shape;
	u32 bits = ws->message_bits + shape->parity_bits;

	return shape->symbol_bits == 1 ? bits : DIV_ROUND_UP(bits, shape->symbol_bits);
}

#define bchc_show(ws, ...)							\
	({									\
		const struct bchc_workspace *__ws = (ws);			\
										\
		if (unlikely(__ws->observer))					\
			__ws->observer(__ws->context,				\
				       &(struct bchc_step){ __VA_ARGS__ });	\
	})

static inline void bchc_show_values(const struct bchc_workspace *ws, enum bchc_step_kind kind,
				    const u16 *values, u32 count)
{
	bchc_show(ws, .kind = kind, .values = values, .count = count);
}

static inline int bchc_fail(const struct bchc_workspace *ws, const char *why)
{
	bchc_show(ws, .kind = BCHC_STEP_FAILURE, .why = why);
	return -EBADMSG;
}

#endif /* BCHC_WORKSPACE_H */
