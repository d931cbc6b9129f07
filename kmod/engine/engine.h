/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The BCH engine, as the module and the library see it.
 *
 * A code is immutable and may be shared by any number of threads; each thread
 * brings a workspace. Nothing on the data path allocates or locks.
 */
#ifndef BCHC_ENGINE_H
#define BCHC_ENGINE_H

#include <linux/types.h>

#include "bits.h"

#define BCHC_MIN_M		3
#define BCHC_MAX_M		16
#define BCHC_MAX_N		65535
#define BCHC_MAX_T		1024
#define BCHC_MAX_ROOTS		(2 * BCHC_MAX_T + 1)
#define BCHC_MAX_PGZ_T		32
#define BCHC_MAX_TABLE_PARITY	16
#define BCHC_MAX_TABLE_BYTES	(3 << 20)
#define BCHC_MAX_BLOCK_BITS	(BCHC_MAX_N * BCHC_MAX_M)
#define BCHC_MAX_LINE_BITS	1024
#define BCHC_MAX_CHASE		12
#define BCHC_MAX_OSD		3
#define BCHC_MAX_OSD_BITS	256
#define BCHC_MAX_ITERATIONS	64

/*
 * A block's soft distance is the sum of the sizes of the samples that decoding
 * overruled, over the mean size of its samples. It is kept in hundredths.
 */
#define BCHC_SOFT_UNIT		100

/* Charged to the caller, who gets an errno rather than a backtrace in the log. */
#define BCHC_GFP		(GFP_KERNEL_ACCOUNT | __GFP_NOWARN)

enum bchc_mask { BCHC_MASK_NONE, BCHC_MASK_ERASED, BCHC_MASK_INVERT, BCHC_MASK_BYTES };
enum bchc_tail { BCHC_TAIL_NONE, BCHC_TAIL_EVEN, BCHC_TAIL_ZERO };
enum bchc_solver { BCHC_SOLVER_AUTO, BCHC_SOLVER_PGZ, BCHC_SOLVER_BM, BCHC_SOLVER_TABLE };
enum bchc_powers { BCHC_POWERS_FALLING, BCHC_POWERS_RISING };
enum bchc_parity { BCHC_PARITY_LAST, BCHC_PARITY_FIRST };
enum bchc_basis { BCHC_BASIS_POLY, BCHC_BASIS_DUAL };
enum bchc_shorten { BCHC_SHORTEN_START, BCHC_SHORTEN_END };
enum bchc_op { BCHC_ENCODE, BCHC_DECODE, BCHC_CORRECT };

struct bchc_bytes {
	const u8 *data;
	u32 len;
};

/**
 * struct bchc_params - a spec in numbers; zero leaves a value to be worked out
 * @m: the field is GF(2^m)
 * @poly: primitive field polynomial
 * @t: errors corrected
 * @n: length in symbols, without the tail
 * @k: message length in symbols
 * @bytes: message length in bytes
 * @first_root: the roots of g(x) start at b^first_root
 * @step: b = alpha^step
 * @roots: number of consecutive roots
 * @symbol_bits: symbols are in GF(2^symbol_bits)
 * @limit: fail rather than correct more errors than this
 * @has_first_root: @first_root is given, as zero is a valid one
 * @has_limit: @limit is given, as zero is a valid one
 * @nonsystematic: a codeword is the message times g(x)
 * @order: which bit of a byte comes first
 * @mask: what is added to the parity
 * @tail: the extra bit after the parity
 * @solver: any but %BCHC_SOLVER_TABLE, which only the engine chooses
 * @gen: generator as a big-endian number, @symbol_bits to a coefficient
 * @mask_bytes: for %BCHC_MASK_BYTES, packed as the parity alone would be
 * @xor_bits: big-endian number added to the n symbols; bit 0 is the last
 * @powers: the order in which the message and the parity are each stored
 * @parity: whether the parity is stored before the message
 * @basis: how 8-bit symbols are stored
 * @shorten: where the zeros that are not sent lie
 * @interleave: words in a block; every other key describes one word
 * @puncture: the last parity symbols that are not sent
 * @puncture_pattern: instead, a byte for each parity symbol as stored: 1 sends it, 0 does not
 * @column: makes a product of this code, on the rows, and that one. The order,
 *	the limits and the efforts given here are then those of the whole.
 * @chase: soft decoding tests this many bits
 * @osd: soft decoding is by ordered statistics, of this order
 * @has_chase: @chase is given, as zero is a valid one
 * @has_osd: @osd is given, likewise
 * @iterations: over a product's rows and columns, at most
 * @soft_limit: fail rather than go beyond this soft distance
 * @table_bytes: leave out tables that only add speed, to keep within this size
 */
struct bchc_params {
	u32 m;
	u32 poly;
	u32 t;
	u32 n;
	u32 k;
	u32 bytes;
	u32 first_root;
	u32 step;
	u32 roots;
	u32 symbol_bits;
	u32 limit;
	bool has_first_root;
	bool has_limit;
	bool nonsystematic;
	enum bchc_order order;
	enum bchc_mask mask;
	enum bchc_tail tail;
	enum bchc_solver solver;
	struct bchc_bytes gen;
	struct bchc_bytes mask_bytes;
	struct bchc_bytes xor_bits;

	enum bchc_powers powers;
	enum bchc_parity parity;
	enum bchc_basis basis;
	enum bchc_shorten shorten;
	u32 interleave;
	u32 puncture;
	struct bchc_bytes puncture_pattern;
	const struct bchc_params *column;

	u32 chase;
	u32 osd;
	bool has_chase;
	bool has_osd;
	u32 iterations;
	u32 soft_limit;
	u32 table_bytes;
};

/**
 * struct bchc_shape - everything that a spec comes to
 * @m: the field is GF(2^m); 0 for a table-decoded generator with no such field
 * @poly: field polynomial, or 0 with @m
 * @t: errors corrected in a word
 * @limit: errors that hard decoding accepts: at most @t, except in a product
 * @n: a word's length in symbols, with those punctured and without the tail
 * @k: its message length in symbols
 * @full_n: length before shortening
 * @symbol_bits: bits in a symbol
 * @first_root: first consecutive root, as a power of b
 * @step: b = alpha^step
 * @roots: number of consecutive roots
 * @distance: e errors and f erasures are corrected while 2e + f is below this
 * @message_bits: in a block; short of k symbols where bytes= leaves the first partial
 * @parity_bits: in a block, as sent
 * @codeword_bits: messages, parity and tails; also the samples of a soft block
 * @message_bytes: a message with its padding
 * @codeword_bytes: a codeword with its padding
 * @solver: never %BCHC_SOLVER_AUTO
 * @interleave: words in a block
 * @punctured: symbols of a word that are not sent; @t and @distance allow for them
 * @chase: bits that Chase's algorithm tests
 * @iterations: of a product; 0 for any other code
 *
 * A product counts as one word, with the field and the roots of its row code.
 */
struct bchc_shape {
	u32 m;
	u32 poly;
	u32 t;
	u32 limit;
	u32 n;
	u32 k;
	u32 full_n;
	u32 symbol_bits;
	u32 first_root;
	u32 step;
	u32 roots;
	u32 distance;
	u32 message_bits;
	u32 parity_bits;
	u32 codeword_bits;
	u32 message_bytes;
	u32 codeword_bytes;
	enum bchc_solver solver;
	u32 interleave;
	u32 punctured;
	u32 chase;
	u32 iterations;
};

/* Why a spec was refused: the cause first, then the way out. */
struct bchc_error {
	char text[256];
};

struct bchc_code;
struct bchc_workspace;

void bchc_init(void);
int bchc_self_test(void);
const char *bchc_impl_name(unsigned int index);

int bchc_code_create(struct bchc_code **code, const struct bchc_params *params,
		     const char *impl, struct bchc_error *error);
void bchc_code_destroy(struct bchc_code *code);
const struct bchc_params *bchc_code_params(const struct bchc_code *code);
const struct bchc_shape *bchc_code_shape(const struct bchc_code *code);
struct bchc_bytes bchc_code_generator(const struct bchc_code *code);
const char *bchc_code_impl(const struct bchc_code *code);
size_t bchc_code_memory(const struct bchc_code *code);
size_t bchc_code_charge(const struct bchc_code *code);

/*
 * Called between stretches of work, outside any vector section. A negative
 * errno abandons the call with that error and leaves the current block as it
 * was.
 */
typedef int (*bchc_pause_fn)(void);

struct bchc_workspace *bchc_workspace_create(const struct bchc_code *code, bchc_pause_fn pause);
void bchc_workspace_destroy(struct bchc_workspace *ws);

/**
 * struct bchc_job - a run of blocks, back to back
 * @op: what to do to each
 * @in: the blocks; the last may be short where messages are whole bytes
 * @len: bytes at @in
 * @out: room for bchc_output_len() bytes. It may equal @in, except to encode
 *	more than one block; no other overlap is allowed.
 * @erasures: NULL, or @len bytes in which a set bit erases the symbol under it
 * @status: NULL, or an entry a block: symbols changed, or -EBADMSG
 */
struct bchc_job {
	enum bchc_op op;
	const u8 *in;
	size_t len;
	u8 *out;
	const u8 *erasures;
	s32 *status;
};

/* bchc_run() adds to these: blocks done, those changed, those failed, bits flipped. */
struct bchc_tally {
	u64 blocks;
	u64 corrected;
	u64 failed;
	u64 bits;
};

ssize_t bchc_output_len(const struct bchc_code *code, enum bchc_op op, size_t len);
int bchc_run(struct bchc_workspace *ws, const struct bchc_job *job, struct bchc_tally *tally);

/*
 * The same from soft input. The job's input is an s8 for each bit sent, with no
 * padding: positive means 0, the size is the reliability, and 0 is an erasure.
 * A status counts the symbols that differ from the hard decisions, and a failed
 * block comes out as those. @distances is NULL, or gets each soft distance.
 */
ssize_t bchc_soft_output_len(const struct bchc_code *code, enum bchc_op op, size_t samples);
int bchc_run_soft(struct bchc_workspace *ws, const struct bchc_job *job, u32 *distances,
		  struct bchc_tally *tally);

/* One block; @len is that of the input. These return what bchc_job.status holds. */
int bchc_encode(struct bchc_workspace *ws, const u8 *message, size_t len, u8 *codeword);
int bchc_correct(struct bchc_workspace *ws, u8 *codeword, size_t len, const u8 *erasures);

/*
 * For callers that keep a message of @len bytes apart from its parity, and
 * flip bits themselves. Only for plain systematic binary codes without xor or
 * tail.
 */
int bchc_parity(struct bchc_workspace *ws, const u8 *message, size_t len, u8 *parity);
int bchc_locate(struct bchc_workspace *ws, const u8 *parity_difference, size_t len);
int bchc_check(struct bchc_workspace *ws, const u8 *message, size_t len, const u8 *stored,
	       u32 start);
int bchc_locate_syndromes(struct bchc_workspace *ws, const u16 *syndromes, size_t len);
const u16 *bchc_error_powers(const struct bchc_workspace *ws);

#endif /* BCHC_ENGINE_H */
