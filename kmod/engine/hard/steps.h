/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The steps that a word goes through, in order, each beside the function that
 * builds its tables. They pass their results on in the workspace, and those
 * that can find a word uncorrectable return -EBADMSG.
 */
#ifndef BCHC_STEPS_H
#define BCHC_STEPS_H

#include "../workspace.h"

/* Up to this degree there are formulas for a locator and for its roots. */
#define BCHC_CLOSED_FORM_DEGREE	4

/* register.c */
int bchc_register_build(struct bchc_code *code);
u32 bchc_register_step(const struct bchc_code *code, u64 *state, u32 symbol);
void bchc_register_reduce(struct bchc_workspace *ws, const u8 *message, u32 at, u64 *remainder);
void bchc_multiply(struct bchc_workspace *ws, u8 *word);
void bchc_divide(struct bchc_workspace *ws, u8 *word);

/* slices.c */
int bchc_slices_build(struct bchc_code *code);
void bchc_slices_reduce(struct bchc_workspace *ws, const u8 *data, size_t len, u64 *remainder);
void bchc_slices_continue(struct bchc_workspace *ws, const u8 *message, u32 at, u64 *remainder);

/* Whether @len bytes are for bchc_slices_reduce(), whose rows skip a word. */
static inline bool bchc_slices_skip(const struct bchc_code *code, u32 len)
{
	u32 s = code->shape.symbol_bits;

	return !(s & (s - 1)) && len >= BCHC_GROUP_BYTES;
}

/* remainder.c: of the message part, times x^(n-k) */
int bchc_remainder_build(struct bchc_code *code);
void bchc_any_remainder(struct bchc_workspace *ws, const u8 *message, u64 *remainder);
void bchc_errors_remainder(struct bchc_workspace *ws, u64 *remainder);

static inline bool bchc_folds(const struct bchc_workspace *ws)
{
	return ws->impl->fold && ws->code->fold.powers;
}

static inline void bchc_fold_bytes(struct bchc_workspace *ws, const u8 *message, u32 len,
				   u64 *remainder)
{
	ws->impl->fold(&ws->code->fold, message, len, ws->sums, remainder);
	bchc_spend(ws, (len / 8 + 8) * (ws->code->words + 1));
}

/* A sector is spared the call. */
static inline void bchc_remainder(struct bchc_workspace *ws, const u8 *message, u64 *remainder)
{
	u32 bits = ws->message_bits;

	if (likely(bchc_folds(ws) && bits % 8 == 0 && bits / 8 >= BCHC_GROUP_BYTES))
		bchc_fold_bytes(ws, message, bits / 8, remainder);
	else
		bchc_any_remainder(ws, message, remainder);
}

/* offset.c: what mask= and xor= add to a codeword's remainder */
int bchc_offset_build(struct bchc_code *code);
void bchc_add_offset(struct bchc_workspace *ws);
void bchc_add_xor(struct bchc_workspace *ws, u8 *message);

/* Sets ws->remainder to the parity that belongs after the first k symbols of a stored word. */
static inline void bchc_expected_parity(struct bchc_workspace *ws, const u8 *word)
{
	bchc_remainder(ws, word, ws->remainder);
	if (ws->code->offset)
		bchc_add_offset(ws);
}

/* syndrome.c */
int bchc_syndrome_build(struct bchc_code *code);
void bchc_first_syndromes(struct bchc_workspace *ws);
void bchc_syndromes(struct bchc_workspace *ws);
void bchc_spread_syndromes(struct bchc_workspace *ws);

/* multipliers.c */
int bchc_multipliers_build(struct bchc_code *code);

/* pgz.c, bm.c: the locator of at most @most errors, from @count syndromes */
bool bchc_pgz_propose(struct bchc_workspace *ws);
int bchc_pgz(struct bchc_workspace *ws, const u16 *syndromes, u32 count, u32 most);
int bchc_bm(struct bchc_workspace *ws, const u16 *syndromes, u32 count, u32 most);

/* roots.c, search.c, series.c, windows.c: the *_roots() return how many powers they stored */
int bchc_roots_build(struct bchc_code *code);
bool bchc_solve_few(struct bchc_workspace *ws);
u32 bchc_solve_roots(struct bchc_workspace *ws, u16 *powers);
int bchc_series_build(struct bchc_code *code);
int bchc_windows_build(struct bchc_code *code);
u32 bchc_search_roots(struct bchc_workspace *ws, u16 *powers);
u32 bchc_sieve_roots(struct bchc_workspace *ws, u16 *powers);
u32 bchc_list_roots(struct bchc_workspace *ws, u16 *powers);

static inline bool bchc_searches(const struct bchc_code *code)
{
	return code->shape.limit > BCHC_CLOSED_FORM_DEGREE &&
	       code->shape.solver != BCHC_SOLVER_TABLE;
}

/* Terms @first, @first + @step and so on, at the inverse of every error location. */
bool bchc_evaluate_all(struct bchc_workspace *ws, const u16 *poly, u32 terms, u32 first, u32 step,
		       u8 *values);

/* forney.c */
void bchc_forney_syndromes(struct bchc_workspace *ws);
int bchc_forney(struct bchc_workspace *ws);

/* table.c: the build returns how many errors the table corrects */
int bchc_table_build(struct bchc_code *code, u32 most);
int bchc_table_lookup(struct bchc_workspace *ws);

/* locate.c: the steps above, from a remainder or from syndromes to the errors */
int bchc_find_errors(struct bchc_workspace *ws);
int bchc_solve(struct bchc_workspace *ws);
u32 bchc_flip_errors(const struct bchc_workspace *ws, u8 *word, u32 bits);

/* encode.c, decode.c: one block of ws->message_bits */
int bchc_encode_block(struct bchc_workspace *ws, const u8 *message, u8 *codeword);
void bchc_append_parity(struct bchc_workspace *ws, u8 *word);
int bchc_erase(struct bchc_workspace *ws, u32 place);
int bchc_examine(struct bchc_workspace *ws, const u8 *word, const u8 *erasures, const s8 *samples);
int bchc_decode_block(struct bchc_workspace *ws, enum bchc_op op, const u8 *in,
		      const u8 *erasures, u8 *out, u64 *bits);

/* short.c: whole blocks by lookup; returns how many it did */
int bchc_short_build(struct bchc_code *code);
size_t bchc_short_run(const struct bchc_code *code, const struct bchc_job *job, size_t blocks,
		      struct bchc_tally *tally);

#endif /* BCHC_STEPS_H */
