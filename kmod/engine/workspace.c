// SPDX-License-Identifier: GPL-2.0
#include "frame/frame.h"
#include "hard/steps.h"
#include "soft/soft.h"

/* One set of steps serves both codes of a product, so it gets room for the larger. */
static struct bchc_shape largest_word(const struct bchc_code *code)
{
	struct bchc_shape shape = bchc_code_word(code)->shape;
	const struct bchc_shape *other = code->column ? &code->column->shape : &shape;

	shape.m = max(shape.m, other->m);
	shape.n = max(shape.n, other->n);
	shape.t = max(shape.t, other->t);
	shape.limit = max(shape.limit, other->limit);
	shape.roots = max(shape.roots, other->roots);
	shape.parity_bits = max(shape.parity_bits, other->parity_bits);
	shape.codeword_bytes = max(shape.codeword_bytes, other->codeword_bytes);
	if (other->solver == BCHC_SOLVER_PGZ)
		shape.solver = BCHC_SOLVER_PGZ;
	return shape;
}

static void reserve_steps(struct bchc_workspace *ws)
{
	const struct bchc_shape shape = largest_word(ws->whole);
	/* The table decoder lists up to 2t erasures beside t errors. */
	size_t terms = max(shape.roots, 3 * shape.t) + 2;
	size_t errors = ws->code->params.has_osd ? shape.n + terms : terms + BCHC_MAX_CHASE;
	size_t words = DIV_ROUND_UP(shape.parity_bits, 64);
	struct bchc_pool *pool = &ws->pool;
	u32 i;

	ws->remainder = bchc_pool_alloc(pool, words * sizeof(u64));
	ws->spare = bchc_pool_alloc(pool, words * sizeof(u64));
	ws->sums = bchc_pool_alloc(pool, 2 * words * sizeof(u64));
	ws->word = bchc_pool_alloc(pool, 2 * shape.codeword_bytes);
	ws->syndromes = bchc_pool_alloc(pool, terms * sizeof(u16) + BCHC_LOOP_SLACK);
	ws->odd = bchc_pool_alloc(pool, terms + BCHC_LOOP_SLACK);
	ws->modified = bchc_pool_alloc(pool, terms * sizeof(u16));
	ws->locator = bchc_pool_alloc(pool, terms * sizeof(u16));
	ws->erasure_locator = bchc_pool_alloc(pool, terms * sizeof(u16));
	ws->evaluator = bchc_pool_alloc(pool, terms * sizeof(u16));
	ws->powers = bchc_pool_alloc(pool, errors * sizeof(u16));
	ws->magnitudes = bchc_pool_alloc(pool, errors * sizeof(u16));
	for (i = 0; i < ARRAY_SIZE(ws->logs); i++)
		ws->logs[i] = bchc_pool_alloc(pool, terms * sizeof(u32));
	ws->sequences = bchc_pool_alloc(pool, (4 * terms + 5 * 16) * sizeof(u16));
	ws->values = bchc_pool_alloc(pool, 2 * 256);
	ws->zeros = bchc_pool_alloc(pool, shape.n / 8 + 1 + BCHC_LOOP_SLACK);
	if (shape.solver == BCHC_SOLVER_PGZ)
		ws->matrix = bchc_pool_alloc(pool, shape.t * (shape.t + 1) * sizeof(u16));
	if (shape.limit > BCHC_CLOSED_FORM_DEGREE) {
		size_t windows = shape.m * (shape.t / 2 + 1);
		/* No field has fewer than 12 degrees to a pair of groups. */
		size_t numerators = 2 * BCHC_PLANES * DIV_ROUND_UP(shape.t, 12);

		ws->offsets = bchc_pool_alloc(pool, windows * sizeof(u32));
		ws->marked = bchc_pool_alloc(pool, (shape.n / 64 + 2) * sizeof(u16));
		ws->suspects = bchc_pool_alloc(pool, BCHC_SUSPECTS * sizeof(u16));
		ws->numerators = bchc_pool_alloc(pool, numerators * sizeof(u64));
	}
}

/**
 * bchc_workspace_create() - allocate what one thread needs to use a code
 * @code: must outlive the workspace
 * @pause: called between stretches of work; may be NULL
 *
 * Return: the workspace, or NULL when out of memory.
 */
struct bchc_workspace *bchc_workspace_create(const struct bchc_code *code, bchc_pause_fn pause)
{
	struct bchc_workspace *ws = kvzalloc(bchc_pool_round(sizeof(*ws)), BCHC_GFP);

	if (!ws)
		return NULL;
	ws->whole = code;
	ws->pause = pause;
	ws->basis = code->params.basis ? &code->frame->basis : NULL;
	bchc_use_code(ws, bchc_code_word(code));

	reserve_steps(ws);
	bchc_soft_reserve(ws);
	if (code->frame)
		bchc_frame_reserve(ws);
	if (ws->pool.failed) {
		bchc_workspace_destroy(ws);
		return NULL;
	}
	return ws;
}

void bchc_workspace_destroy(struct bchc_workspace *ws)
{
	if (!ws)
		return;
	bchc_pool_free(&ws->pool);
	kvfree(ws);
}

void bchc_observe(struct bchc_workspace *ws, bchc_observer_fn observer, void *context)
{
	ws->observer = observer;
	ws->context = context;
}

/* No vector register is live here: only the inner loops use them, and they do not pause. */
void bchc_pause(struct bchc_workspace *ws)
{
	ws->spent = 0;
	bchc_section_end(ws);
	if (ws->pause && !ws->abandoned)
		ws->abandoned = ws->pause();
	bchc_section_begin(ws);
}
