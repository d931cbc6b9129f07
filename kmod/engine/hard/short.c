// SPDX-License-Identifier: GPL-2.0
/*
 * Short words in bulk. Encoding, taking out the message and finding a word's
 * coset are affine maps, so a lookup for each byte does them; and with few
 * check bits the decoder's verdict on every coset can be kept. All the tables
 * are filled by running the ordinary steps, so the results are theirs.
 *
 * A word is held in a u64 with its first byte lowest.
 */
#include "../bytes.h"
#include "steps.h"

#define MAX_BYTES	8
#define MAX_CHECK_BITS	12

struct verdict {
	u64 pattern;
	s32 status;
	u32 bits;
};

struct bchc_short {
	u64 codeword[MAX_BYTES][256];
	u64 message[MAX_BYTES][256];
	u64 coset[MAX_BYTES][256];
	u64 pad;
	u64 pad_value;
	struct verdict verdicts[];
};

static __always_inline void store(u8 *out, u64 word, u32 len)
{
	u32 i;

#pragma GCC unroll 8
	for (i = 0; i < len; i++)
		out[i] = word >> 8 * i;
}

static __always_inline size_t encode_words(const struct bchc_code *code, const struct bchc_job *job,
					   size_t blocks, u32 len)
{
	const struct bchc_short *memo = code->memo;
	u8 pad = bchc_pad_mask(code->order, code->shape.message_bits), *out = job->out;
	u32 in_len = code->shape.message_bytes, i;
	const u8 *in = job->in;
	size_t done;

	for (done = 0; done < blocks && !(in[in_len - 1] & pad); done++) {
		u64 word = 0;

		for (i = 0; i < in_len; i++)
			word ^= memo->codeword[i][*in++];
		store(out + done * len, word, len);
	}
	if (job->status)
		memset(job->status, 0, done * sizeof(*job->status));
	return done;
}

static __always_inline void decode_words(const struct bchc_code *code, struct bchc_job job,
					 size_t blocks, u32 len, struct bchc_tally *tally)
{
	const struct bchc_short *memo = code->memo;
	u32 message_len = code->shape.message_bytes, i;
	u32 corrected = 0, failed = 0, bits = 0;

	for (; blocks; blocks--, job.in += len) {
		const struct verdict *verdict;
		u64 word = 0, message = 0;
		u32 coset = 0;

#pragma GCC unroll 8
		for (i = 0; i < len; i++) {
			word |= (u64)job.in[i] << 8 * i;
			coset ^= memo->coset[i][job.in[i]];
		}
		verdict = &memo->verdicts[coset];
		word ^= verdict->pattern;
		corrected += verdict->status > 0;
		failed += verdict->status < 0;
		bits += verdict->bits;
		if (job.status)
			*job.status++ = verdict->status;

		if (job.op == BCHC_CORRECT) {
			u64 pad = verdict->status < 0 ? 0 : memo->pad;

			store(job.out, word ^ ((word ^ memo->pad_value) & pad), len);
			job.out += len;
			continue;
		}
#pragma GCC unroll 8
		for (i = 0; i < len; i++)
			message ^= memo->message[i][word >> 8 * i & 0xff];
		for (i = 0; i < message_len; i++, message >>= 8)
			*job.out++ = message;
	}
	tally->corrected += corrected;
	tally->failed += failed;
	tally->bits += bits;
}

static __always_inline size_t run_words(const struct bchc_code *code, const struct bchc_job *job,
					size_t blocks, u32 len, struct bchc_tally *tally)
{
	if (job->op == BCHC_ENCODE)
		return encode_words(code, job, blocks, len);
	decode_words(code, *job, blocks, len, tally);
	return blocks;
}

/* Stops before a message with a pad bit set. The caller counts the blocks. */
size_t bchc_short_run(const struct bchc_code *code, const struct bchc_job *job, size_t blocks,
		      struct bchc_tally *tally)
{
	u32 len = code->shape.codeword_bytes;

	/* The common sizes are worth a loop of their own. */
	if (len == 2)
		return run_words(code, job, blocks, 2, tally);
	if (len == 4)
		return run_words(code, job, blocks, 4, tally);
	return run_words(code, job, blocks, len, tally);
}

/* One word through the ordinary steps. */
static u64 ask(struct bchc_workspace *ws, enum bchc_op op, u64 word, s32 *status)
{
	u8 in[MAX_BYTES], out[MAX_BYTES] = {};
	u64 bits = 0;

	store(in, word, MAX_BYTES);
	if (op == BCHC_ENCODE)
		*status = bchc_encode_block(ws, in, out);
	else
		*status = bchc_decode_block(ws, op, in, NULL, out, &bits);
	return bchc_load_le64(out);
}

static u64 bit_at(const struct bchc_code *code, u32 bit)
{
	return (u64)bchc_bit_mask(code->order, bit) << (bit & ~7);
}

/* Adds @effect to the entries of the byte values that have bit number @bit set. */
static void add_effect(const struct bchc_code *code, u64 (*map)[256], u32 bit, u64 effect)
{
	u32 mask = bchc_bit_mask(code->order, bit), value;

	for (value = mask; value < 256; value = (value + 1) | mask)
		map[bit / 8][value] ^= effect;
}

static u64 apply(u64 (*map)[256], u64 word)
{
	u64 result = 0;
	u32 i;

	for (i = 0; i < MAX_BYTES; i++)
		result ^= map[i][word >> 8 * i & 0xff];
	return result;
}

/* Sets the constant term of @map, so that it takes @word to @result. */
static void anchor(u64 (*map)[256], u64 word, u64 result)
{
	u64 constant = apply(map, word) ^ result;
	u32 value;

	for (value = 0; value < 256; value++)
		map[0][value] ^= constant;
}

/*
 * The check bits name the coset, and add nothing to the message. Message bit i
 * changes bit i of the codeword and none before it, so the other effects follow
 * by substitution, from the last bit back.
 */
static void fill_maps(struct bchc_workspace *ws, struct bchc_short *memo, u64 origin)
{
	const struct bchc_code *code = ws->code;
	u32 k = code->shape.message_bits, bit;
	s32 status;

	for (bit = k; bit < code->shape.codeword_bits; bit++)
		add_effect(code, memo->coset, bit, 1U << (bit - k));

	for (bit = k; bit--;) {
		u64 unit = bit_at(code, bit), change = ask(ws, BCHC_ENCODE, unit, &status) ^ origin;

		add_effect(code, memo->codeword, bit, change);
		add_effect(code, memo->message, bit, apply(memo->message, change) ^ unit);
		add_effect(code, memo->coset, bit, apply(memo->coset, change));
	}
	anchor(memo->codeword, 0, origin);
	anchor(memo->message, origin, 0);
	anchor(memo->coset, origin, 0);
}

static void fill_verdicts(struct bchc_workspace *ws, struct bchc_short *memo, u64 origin,
			  u32 check_bits)
{
	u32 k = ws->code->shape.message_bits, i;
	u64 word = origin;

	/* In Gray's order, each coset's word is one bit from the last. */
	for (i = 0; i < 1U << check_bits; i++) {
		struct verdict *verdict = &memo->verdicts[i ^ i >> 1];

		if (i)
			word ^= bit_at(ws->code, k + __ffs(i));
		verdict->pattern = ask(ws, BCHC_CORRECT, word, &verdict->status) ^ word;
		verdict->bits = hweight64(verdict->pattern);
	}
}

int bchc_short_build(struct bchc_code *code)
{
	const struct bchc_shape *shape = &code->shape;
	u32 check_bits = shape->codeword_bits - shape->message_bits;
	struct bchc_workspace *ws;
	struct bchc_short *memo;
	size_t bytes;
	u64 origin;
	int err;

	if (shape->symbol_bits > 1 || shape->codeword_bytes > MAX_BYTES ||
	    check_bits > MAX_CHECK_BITS)
		return 0;
	bytes = sizeof(*memo) + (sizeof(struct verdict) << check_bits);
	if (bytes > bchc_table_room(code))
		return 0;
	memo = bchc_pool_alloc(&code->pool, bytes);
	ws = memo ? bchc_workspace_create(code, bchc_build_pause) : NULL;
	if (!ws)
		return -ENOMEM;

	ws->message_bits = shape->message_bits;
	bchc_enter(ws);
	origin = ask(ws, BCHC_ENCODE, 0, &err);
	fill_maps(ws, memo, origin);
	fill_verdicts(ws, memo, origin, check_bits);
	err = bchc_leave(ws, 0);
	bchc_workspace_destroy(ws);

	memo->pad = (u64)bchc_pad_mask(code->order, shape->codeword_bits) <<
		    8 * (shape->codeword_bytes - 1);
	memo->pad_value = origin & memo->pad;
	code->memo = memo;
	return err;
}
