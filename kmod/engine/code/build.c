// SPDX-License-Identifier: GPL-2.0
/* Builds a code: its shape, its solver, then the tables of each step. */
#include <linux/errno.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include "../frame/frame.h"
#include "../hard/steps.h"
#include "../soft/soft.h"
#include "resolve.h"

int bchc_refuse(struct bchc_error *error, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(error->text, sizeof(error->text), fmt, args);
	va_end(args);
	return -EINVAL;
}

int bchc_build_pause(void)
{
	cond_resched();
	return fatal_signal_pending(current) ? -EINTR : 0;
}

/* What is left for tables that only add speed, less what offset.c and rounding may need. */
size_t bchc_table_room(const struct bchc_code *code)
{
	size_t used = bchc_code_memory(code) + 2 * code->shape.codeword_bytes + 1024;

	return used < code->budget ? code->budget - used : 0;
}

static void keep_bytes(struct bchc_code *code, struct bchc_bytes *bytes)
{
	u8 *copy = bytes->len ? bchc_pool_alloc(&code->pool, bytes->len) : NULL;

	if (copy)
		memcpy(copy, bytes->data, bytes->len);
	bytes->data = copy;
}

static int keep_params(struct bchc_code *code)
{
	struct bchc_params *p = &code->params;

	code->order = p->order;
	keep_bytes(code, &p->gen);
	keep_bytes(code, &p->mask_bytes);
	keep_bytes(code, &p->xor_bits);
	keep_bytes(code, &p->puncture_pattern);
	return code->pool.failed ? -ENOMEM : 0;
}

static int describe(struct bchc_code *code)
{
	const struct bchc_params *p = &code->params;
	struct bchc_shape *shape = &code->shape;

	shape->chase = p->has_osd ? 0 : p->has_chase ? p->chase : BCHC_CHASE;
	code->words = DIV_ROUND_UP(shape->parity_bits, 64);
	code->narrow = shape->symbol_bits == 1 && shape->first_root == 1 && shape->roots % 2 == 0;
	code->extra_roots = bchc_parity_symbols(shape, shape->roots) != shape->n - shape->k;
	code->in_clear = !p->nonsystematic && !p->xor_bits.len;
	code->has_trailer = p->tail || (p->mask == BCHC_MASK_ERASED && shape->codeword_bits % 8);
	return shape->poly ? bchc_field_init(&code->gf, shape->poly) : 0;
}

static bool table_applies(const struct bchc_code *code)
{
	return code->shape.symbol_bits == 1 && code->shape.parity_bits <= BCHC_MAX_TABLE_PARITY;
}

/* Goes beyond the BCH bound where the spec asks for it or leaves t open. */
static int try_table(struct bchc_code *code, struct bchc_error *error)
{
	const struct bchc_params *p = &code->params;
	struct bchc_shape *shape = &code->shape;
	u32 bound = shape->roots / 2;
	bool open = !p->t && !p->roots && !p->solver && (p->gen.len || shape->step > 1);
	int reach;

	if (p->t > bound && !table_applies(code))
		return bchc_refuse(error,
				   "t=%u is too many: the roots of this code guarantee %u, and the table decoder takes only binary codes with at most %u parity bits",
				   p->t, bound, BCHC_MAX_TABLE_PARITY);
	if (shape->m && p->t <= bound && !(open && table_applies(code)))
		return 0;

	reach = bchc_table_build(code, p->t ?: BCHC_MAX_TABLE_PARITY);
	if (reach < 0)
		return reach;
	if (p->t > (u32)reach)
		return bchc_refuse(error,
				   "t=%u is too many: two patterns of at most %u errors share a syndrome, so this code corrects t=%d",
				   p->t, reach + 1, reach);
	if (shape->m && (u32)reach <= bound)
		return 0;
	if (p->solver)
		return bchc_refuse(error,
				   "this code needs the table decoder for t=%d: drop solver=",
				   reach);
	shape->solver = BCHC_SOLVER_TABLE;
	shape->t = reach;
	shape->distance = 2 * reach + 1;
	return 0;
}

static int choose_solver(struct bchc_code *code, struct bchc_error *error)
{
	const struct bchc_params *p = &code->params;
	struct bchc_shape *shape = &code->shape;
	int err;

	shape->t = p->t ?: shape->roots / 2;
	shape->distance = min(shape->roots + 1, 2 * shape->t + 2);
	/* PGZ is the faster solver for as long as it has closed forms. */
	shape->solver = shape->t <= BCHC_CLOSED_FORM_DEGREE ? BCHC_SOLVER_PGZ : BCHC_SOLVER_BM;
	if (p->solver)
		shape->solver = p->solver;
	err = try_table(code, error);
	if (err)
		return err;

	if (shape->solver == BCHC_SOLVER_PGZ && shape->t > BCHC_MAX_PGZ_T)
		return bchc_refuse(error, "solver=pgz goes up to t=%u, and t is %u: use solver=bm",
				   BCHC_MAX_PGZ_T, shape->t);
	shape->limit = p->has_limit ? min(p->limit, shape->t) : shape->t;
	if (p->has_limit && p->limit > shape->t && !p->has_chase && !p->has_osd)
		return bchc_refuse(error,
				   "limit=%u is more than t=%u: lower it or raise t; only soft decoding goes further, with chase= or osd=",
				   p->limit, shape->t);
	return 0;
}

/*
 * Tables come in the order in which they deserve the room. Beside a fold and a
 * series, slices and windows are mostly for callers that may not use vectors.
 */
static int build_plain(struct bchc_code *code, struct bchc_error *error)
{
	return bchc_resolve(&code->params, &code->shape, error) ?:
	       describe(code) ?:
	       bchc_generator_build(code) ?:
	       choose_solver(code, error) ?:
	       bchc_roots_build(code) ?:
	       bchc_register_build(code) ?:
	       bchc_checks_build(code) ?:
	       bchc_remainder_build(code) ?:
	       bchc_offset_build(code) ?:
	       bchc_syndrome_build(code) ?:
	       bchc_multipliers_build(code) ?:
	       bchc_series_build(code) ?:
	       (code->fold.powers ? bchc_slices_build(code) : 0) ?:
	       bchc_windows_build(code) ?:
	       bchc_known_answer_test(code);
}

/* Builds a plain code inside @whole, which destroys it even after a failure. */
int bchc_part_create(const struct bchc_code *whole, struct bchc_code **part,
		     const struct bchc_params *params, struct bchc_error *error)
{
	struct bchc_code *new = kvzalloc(sizeof(*new), BCHC_GFP);

	if (!new)
		return -ENOMEM;
	*part = new;
	new->params = *params;
	new->impl = whole->impl;
	/* The rest is for the whole's own tables, and for a product's other code. */
	new->budget = whole->budget / 3 * (whole->params.column ? 1 : 2);
	return bchc_check_keys(params, error) ?: keep_params(new) ?: build_plain(new, error);
}

static int build(struct bchc_code *code, const char *impl, struct bchc_error *error)
{
	const struct bchc_params *p = &code->params;
	int err = bchc_impl_find(impl, &code->impl, error) ?: bchc_check_keys(p, error) ?:
		  keep_params(code);

	if (err)
		return err;
	code->budget = min_t(u32, p->table_bytes ?: BCHC_MAX_TABLE_BYTES, BCHC_MAX_TABLE_BYTES);
	if (p->column)
		return bchc_product_build(code, error);
	if (bchc_is_framed(p))
		return bchc_frame_build(code, error);
	return build_plain(code, error) ?: bchc_short_build(code);
}

/**
 * bchc_code_create() - build the code that a spec means
 * @code: gets the code
 * @params: the spec, which is copied
 * @impl: an implementation's name, or NULL for the fastest
 * @error: gets the cause of a failure
 *
 * Context: may sleep.
 * Return: 0, -EINVAL, -ENOMEM, -EINTR on a fatal signal, or -EIO if the
 * implementation fails its known-answer test.
 */
int bchc_code_create(struct bchc_code **code, const struct bchc_params *params,
		     const char *impl, struct bchc_error *error)
{
	struct bchc_code *new = kvzalloc(sizeof(*new), BCHC_GFP);
	int err = -ENOMEM;

	if (new) {
		new->params = *params;
		err = build(new, impl, error);
	}
	if (!err) {
		*code = new;
		return 0;
	}

	if (err == -EIO)
		bchc_refuse(error, "the %s implementation gave a wrong answer in its self-test",
			    impl ?: bchc_impl_name(0));
	else if (err != -EINVAL)
		bchc_refuse(error, "%s while building the code",
			    err == -ENOMEM ? "out of memory" : "interrupted");
	bchc_code_destroy(new);
	return err;
}

static void free_code(struct bchc_code *code)
{
	if (!code)
		return;
	bchc_pool_free(&code->pool);
	bchc_field_free(&code->gf);
	kvfree(code);
}

void bchc_code_destroy(struct bchc_code *code)
{
	if (!code)
		return;
	free_code(code->word);
	free_code(code->column);
	free_code(code);
}

const struct bchc_code *bchc_code_word(const struct bchc_code *code)
{
	return code->word ?: code;
}

const struct bchc_code *bchc_code_column(const struct bchc_code *code)
{
	return code->column;
}

const struct bchc_params *bchc_code_params(const struct bchc_code *code)
{
	return &code->params;
}

const struct bchc_shape *bchc_code_shape(const struct bchc_code *code)
{
	return &code->shape;
}

const struct bchc_field *bchc_code_field(const struct bchc_code *code)
{
	return code->shape.m ? &bchc_code_word(code)->gf : NULL;
}

/* In the form of &bchc_params.gen, with no leading zeros. */
struct bchc_bytes bchc_code_generator(const struct bchc_code *code)
{
	return bchc_code_word(code)->generator;
}

const char *bchc_code_impl(const struct bchc_code *code)
{
	return code->impl->name;
}

static size_t own_memory(const struct bchc_code *code)
{
	return code ? sizeof(*code) + code->pool.bytes + bchc_field_bytes(&code->gf) : 0;
}

size_t bchc_code_memory(const struct bchc_code *code)
{
	return own_memory(code) + own_memory(code->word) + own_memory(code->column);
}

static size_t own_charge(const struct bchc_code *code)
{
	if (!code)
		return 0;
	return bchc_pool_charge(sizeof(*code)) + code->pool.charge +
	       bchc_field_bytes(&code->gf);
}

/* The same after the kernel's allocator has rounded each table up. */
size_t bchc_code_charge(const struct bchc_code *code)
{
	return own_charge(code) + own_charge(code->word) + own_charge(code->column);
}
