// SPDX-License-Identifier: GPL-2.0
/* The data path's entry points: they check lengths, and cut the input into blocks. */
#include "frame/frame.h"
#include "hard/parity.h"
#include "hard/steps.h"
#include "soft/soft.h"

/* Short words looked up between two chances to pause. */
#define SHORT_RUN	2048

static u32 input_block(const struct bchc_shape *shape, enum bchc_op op)
{
	return op == BCHC_ENCODE ? shape->message_bytes : shape->codeword_bytes;
}

static u32 output_block(const struct bchc_shape *shape, enum bchc_op op)
{
	return op == BCHC_DECODE ? shape->message_bytes : shape->codeword_bytes;
}

/* The message bits in a block of @len input bytes, or 0 if no block has that size. */
static __always_inline u32 message_bits(const struct bchc_shape *shape, enum bchc_op op, size_t len)
{
	size_t missing = input_block(shape, op) - len;

	if (likely(!missing))
		return shape->message_bits;
	if (shape->message_bits % 8 || missing >= shape->message_bytes)
		return 0;
	return shape->message_bits - 8 * missing;
}

/**
 * bchc_output_len() - the size of the result
 * @code: the code
 * @op: the operation
 * @len: bytes of input
 *
 * Return: bytes of output; -EINVAL if the input ends in a piece that is no
 * block, or -EOVERFLOW.
 */
ssize_t bchc_output_len(const struct bchc_code *code, enum bchc_op op, size_t len)
{
	size_t in = input_block(&code->shape, op), out = output_block(&code->shape, op);
	size_t rest;
	ssize_t total;

	/* Dividing would be a good part of the time for one block. */
	if (len == in)
		return out;
	rest = len % in;
	if (rest && !message_bits(&code->shape, op, rest))
		return -EINVAL;
	if (__builtin_mul_overflow(len / in, out, &total) ||
	    __builtin_add_overflow(total, rest ? rest + out - in : 0, &total))
		return -EOVERFLOW;
	return total;
}

/**
 * bchc_soft_output_len() - the size of the result of soft decoding
 * @code: the code
 * @op: the operation
 * @samples: the number of them
 *
 * Return: bytes of output, or -EINVAL to encode or if the input ends in a piece
 * that is no block.
 */
ssize_t bchc_soft_output_len(const struct bchc_code *code, enum bchc_op op, size_t samples)
{
	const struct bchc_shape *shape = &code->shape;
	size_t rest = samples % shape->codeword_bits;

	if (op == BCHC_ENCODE || (rest && (shape->codeword_bits - rest) % 8))
		return -EINVAL;
	return bchc_output_len(code, op, samples / shape->codeword_bits * shape->codeword_bytes +
					 DIV_ROUND_UP(rest, 8));
}

/* A block whose message has @bits bits. */
static __always_inline int encode_block(struct bchc_workspace *ws, u32 bits, const u8 *in, u8 *out)
{
	if (unlikely(ws->block))
		return bchc_frame_encode(ws, bits, in, out);
	ws->message_bits = bits;
	return bchc_encode_block(ws, in, out);
}

static __always_inline int decode_block(struct bchc_workspace *ws, u32 bits, enum bchc_op op,
					const u8 *in, const u8 *erasures, u8 *out, u64 *flipped)
{
	if (unlikely(ws->block))
		return bchc_frame_decode(ws, bits, op, in, erasures, out, flipped);
	ws->message_bits = bits;
	return bchc_decode_block(ws, op, in, erasures, out, flipped);
}

/* Counts @blocks as done, which took @len bytes. */
static __always_inline void advance(const struct bchc_shape *shape, struct bchc_job *job,
				    size_t blocks, size_t len, struct bchc_tally *tally)
{
	job->in += len;
	job->len -= len;
	if (job->len)
		job->out += blocks * output_block(shape, job->op);
	if (job->erasures)
		job->erasures += len;
	if (job->status)
		job->status += blocks;
	tally->blocks += blocks;
}

static void run_short_words(struct bchc_workspace *ws, struct bchc_job *job,
			    struct bchc_tally *tally)
{
	const struct bchc_code *code = ws->code;
	size_t len = input_block(&code->shape, job->op), done;

	do {
		done = bchc_short_run(code, job, min_t(size_t, job->len / len, SHORT_RUN), tally);
		advance(&code->shape, job, done, done * len, tally);
	} while (done && !bchc_spend(ws, 32 * done));
}

/* Counts a block of @len bytes, unless its @result ends the run. */
static __always_inline int conclude(const struct bchc_shape *shape, struct bchc_job *job,
				    size_t len, int result, struct bchc_tally *tally)
{
	if (result < 0 && result != -EBADMSG)
		return result;
	if (job->status)
		*job->status = result;
	tally->corrected += result > 0;
	tally->failed += result < 0;
	advance(shape, job, 1, len, tally);
	return 0;
}

static int run_block(struct bchc_workspace *ws, struct bchc_job *job, struct bchc_tally *tally)
{
	const struct bchc_shape *shape = &ws->whole->shape;
	size_t len = min_t(size_t, job->len, input_block(shape, job->op));
	u32 bits = message_bits(shape, job->op, len);
	int result;

	if (job->op == BCHC_ENCODE)
		result = encode_block(ws, bits, job->in, job->out);
	else
		result = decode_block(ws, bits, job->op, job->in, job->erasures, job->out,
				      &tally->bits);
	return conclude(shape, job, len, result, tally);
}

/**
 * bchc_run() - encode, decode or correct a run of blocks
 * @ws: the caller's workspace
 * @job: what to do
 * @tally: is added to as blocks are done, so after an error it says how far
 *	the run got
 *
 * Return: 0, even if blocks were uncorrectable; an error of bchc_output_len();
 * -EILSEQ at a message with a pad bit set; or the pause hook's error.
 */
int bchc_run(struct bchc_workspace *ws, const struct bchc_job *job, struct bchc_tally *tally)
{
	ssize_t total = bchc_output_len(ws->whole, job->op, job->len);
	struct bchc_job left = *job;
	int err = 0;

	if (total < 0)
		return total;

	bchc_enter(ws);
	if (ws->whole->memo && !left.erasures && !ws->observer)
		run_short_words(ws, &left, tally);
	while (left.len && !err && !bchc_spend(ws, 64))
		err = run_block(ws, &left, tally);
	return bchc_leave(ws, err);
}

static int run_soft_block(struct bchc_workspace *ws, struct bchc_job *job, u32 *distance,
			  struct bchc_tally *tally)
{
	const struct bchc_shape *shape = &ws->whole->shape;
	u32 samples = min_t(size_t, job->len, shape->codeword_bits);
	u32 bits = shape->message_bits - (shape->codeword_bits - samples);
	int result;

	bchc_decide(ws, (const s8 *)job->in, samples);
	result = decode_block(ws, bits, job->op, ws->decisions, NULL, job->out, &tally->bits);
	if (distance)
		*distance = result < 0 ? 0 : bchc_soft_distance(ws, samples);
	return conclude(shape, job, samples, result, tally);
}

/**
 * bchc_run_soft() - decode or correct a run of soft blocks
 * @ws: the caller's workspace
 * @job: what to do, with samples for input and no erasures
 * @distances: NULL, or an entry a block: its soft distance, or 0 if it failed
 * @tally: as for bchc_run()
 *
 * Return: 0, even if blocks were uncorrectable; an error of
 * bchc_soft_output_len(); -EINVAL with erasures; or the pause hook's error.
 */
int bchc_run_soft(struct bchc_workspace *ws, const struct bchc_job *job, u32 *distances,
		  struct bchc_tally *tally)
{
	ssize_t total = bchc_soft_output_len(ws->whole, job->op, job->len);
	struct bchc_job left = *job;
	int err = 0;

	if (total < 0 || job->erasures)
		return total < 0 ? total : -EINVAL;

	bchc_enter(ws);
	while (left.len && !err && !bchc_spend(ws, 256))
		err = run_soft_block(ws, &left, distances ? distances++ : NULL, tally);
	ws->samples = NULL;
	return bchc_leave(ws, err);
}

int bchc_encode(struct bchc_workspace *ws, const u8 *message, size_t len, u8 *codeword)
{
	u32 bits = message_bits(&ws->whole->shape, BCHC_ENCODE, len);

	if (!bits)
		return -EINVAL;
	bchc_enter(ws);
	return bchc_leave(ws, encode_block(ws, bits, message, codeword));
}

int bchc_correct(struct bchc_workspace *ws, u8 *codeword, size_t len, const u8 *erasures)
{
	u32 bits = message_bits(&ws->whole->shape, BCHC_CORRECT, len);
	u64 flipped = 0;

	if (!bits)
		return -EINVAL;
	bchc_enter(ws);
	return bchc_leave(ws, decode_block(ws, bits, BCHC_CORRECT, codeword, erasures, codeword,
					   &flipped));
}

/* Begins a call on a message of @len bytes, which may be none, and its separate parity. */
static __always_inline int enter_detached(struct bchc_workspace *ws, size_t len)
{
	const struct bchc_code *code = ws->whole;

	if (!code->in_clear || code->params.tail || code->shape.symbol_bits > 1 ||
	    len > code->shape.message_bits / 8)
		return -EINVAL;
	ws->message_bits = 8 * len;
	ws->erasures = 0;
	ws->count = 0;
	bchc_enter(ws);
	return 0;
}

/* Stores the parity, with its mask, from the start of a byte. */
int bchc_parity(struct bchc_workspace *ws, const u8 *message, size_t len, u8 *parity)
{
	int err = enter_detached(ws, len);

	if (err)
		return err;
	bchc_expected_parity(ws, message);
	bchc_store_parity(ws->code, parity, 0, ws->remainder);
	bchc_write_pad(ws->code, parity, ws->code->shape.parity_bits);
	return bchc_leave(ws, 0);
}

/* Counts the errors, given the XOR of the computed and the received parity. */
int bchc_locate(struct bchc_workspace *ws, const u8 *parity_difference, size_t len)
{
	int err = enter_detached(ws, len);

	if (err)
		return err;
	memset(ws->remainder, 0, ws->code->words * sizeof(u64));
	if (bchc_add_parity(ws->code, parity_difference, 0, ws->remainder))
		err = bchc_find_errors(ws);
	return bchc_leave(ws, err ?: (int)ws->count);
}

/* Counts the errors, given the message and the parity that begins at bit @start of @stored. */
int bchc_check(struct bchc_workspace *ws, const u8 *message, size_t len, const u8 *stored,
	       u32 start)
{
	int err = enter_detached(ws, len);

	if (err)
		return err;
	bchc_expected_parity(ws, message);
	if (bchc_add_parity(ws->code, stored, start, ws->remainder) && !ws->abandoned)
		err = bchc_find_errors(ws);
	return bchc_leave(ws, err ?: (int)ws->count);
}

/* Counts the errors, given S1 to S2t of a narrow-sense code. Only the odd ones are read. */
int bchc_locate_syndromes(struct bchc_workspace *ws, const u16 *syndromes, size_t len)
{
	const struct bchc_code *code = ws->code;
	int err;
	u32 i;

	if (!code->narrow || code->extra_roots || code->shape.solver == BCHC_SOLVER_TABLE)
		return -EINVAL;
	for (i = 0; i < code->shape.roots; i += 2)
		if (syndromes[i] > code->gf.order)
			return -EINVAL;

	err = enter_detached(ws, len);
	if (err)
		return err;
	for (i = 0; i < code->shape.roots / 2; i++)
		ws->odd[i] = syndromes[2 * i];
	err = bchc_solve(ws);
	return bchc_leave(ws, err ?: (int)ws->count);
}

/* The powers of x that the last call found in error; x^0 is the last parity bit. */
const u16 *bchc_error_powers(const struct bchc_workspace *ws)
{
	return ws->powers;
}
