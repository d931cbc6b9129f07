// SPDX-License-Identifier: GPL-2.0
/*
 * The locator's roots among all x = b^-i at once, without a carry-less multiplier.
 *
 * L(x) is zero when its m traces Tr(alpha^p L(x)) are; call each a plane.
 * Because Tr(c x^2j) = Tr(sqrt(c) x^j), a plane needs only terms of odd degree.
 * As i counts up, the bit Tr(c b^-ij) runs through a periodic sequence in which
 * c only chooses the starting point. So a term, at all positions, is a window
 * into a stored row of bits, and a plane is the XOR of half as many windows as
 * L has terms. The few positions that pass most planes are evaluated in full.
 */
#include <linux/gcd.h>

#include "bitmap.h"
#include "steps.h"

/* Words of positions in one pass; BCHC_LOOP_SLACK covers it. */
#define TILE	8

/* Each plane halves the false hits, until they cost less to evaluate than another. */
#define FALSE_HIT_BITS	(sizeof(long) == 8 ? 5 : 6)

/* Also the commonest number, which is worth unrolling for. */
#define FEWEST_PLANES	8

/*
 * The sequences of one odd j: one for each coset of the powers of b^-j. A period
 * is odd, so eight of them laid end to end have every starting point at the
 * beginning of some byte.
 */
struct bchc_row {
	u32 start;
	u32 stride;
	u32 cosets;
	u32 period;
	u32 inverse;		/* of 8 log(b^-j) / cosets, modulo the period */
	u32 per_cosets;		/* 2^32 / cosets and 2^32 / period, to divide by */
	u32 per_period;
};

static u32 window_bytes(const struct bchc_code *code)
{
	return code->shape.n / 8 + 1 + BCHC_LOOP_SLACK;
}

/* Where the sequence Tr(alpha^log b^-ij) begins. */
static __always_inline u32 window(const struct bchc_field *gf, const struct bchc_row *row, u32 log)
{
	u32 turn, at;

	/* The result may be a whole period on, which is the same window. */
	if (row->cosets == 1) {
		at = log * row->inverse;
		at = (at & gf->order) + (at >> gf->m);
		return row->start + (at & gf->order) + (at >> gf->m);
	}
	turn = (u64)log * row->per_cosets >> 32;
	at = turn * row->inverse;
	at -= (u32)((u64)at * row->per_period >> 32) * row->period;
	return row->start + (log - turn * row->cosets) * row->stride + at;
}

/* The log of a square root: the exponent's m bits rotate. */
static u32 root_log(const struct bchc_field *gf, u32 log)
{
	return log >> 1 | (log & 1) << (gf->m - 1);
}

/* Gathers the terms of degree j, 2j, 4j, ... of each of @count planes into one window. */
static __always_inline void place_windows(const struct bchc_workspace *ws, u32 count, u32 terms,
					  u32 j)
{
	const struct bchc_field gf = ws->code->gf;
	const struct bchc_row row = ws->code->rows[j / 2];
	u32 log = ws->logs[0][j], twist = 1, halvings = 0, *offset = ws->offsets + j / 2, plane, i;
	u32 coefs[BCHC_MAX_M];

	/* With no others to gather, the logs count up, and the windows move in steps. */
	if (2 * j > ws->degree && log < gf.order && row.cosets == 1) {
		u32 at = bchc_gf_mod(&gf, log * row.inverse);

#pragma GCC unroll 8
		for (; count--; offset += terms, at = bchc_gf_add_logs(&gf, at, row.inverse))
			*offset = row.start + at;
		return;
	}

#pragma GCC unroll 8
	for (plane = 0; plane < count; plane++)
		coefs[plane] = gf.exp[log + plane];
	for (j *= 2; j <= ws->degree; j *= 2) {
		log = ws->logs[0][j];
		twist = root_log(&gf, twist);
		halvings++;
		if (log >= gf.order)
			continue;
		for (i = 0; i < halvings; i++)
			log = root_log(&gf, log);
#pragma GCC unroll 8
		for (plane = 0; plane < count; plane++, log = bchc_gf_add_logs(&gf, log, twist))
			coefs[plane] ^= gf.exp[log];
	}

	/* The table begins with a window of zeros. */
#pragma GCC unroll 8
	for (plane = 0; plane < count; plane++, offset += terms)
		*offset = coefs[plane] ? window(&gf, &row, gf.log[coefs[plane]]) : 0;
}

static __always_inline void add_window(unsigned long *sum, const u8 *window)
{
	unsigned long word;
	u32 i;

	/* Or the compiler spends a register on each of the offsets. */
	OPTIMIZER_HIDE_VAR(window);
#pragma GCC unroll 8
	for (i = 0; i < TILE; i++) {
		__builtin_memcpy(&word, window + i * sizeof(word), sizeof(word));
		sum[i] ^= word;
	}
}

/* Clears the bits of @len bytes at which the windows sum to other than @constant. */
static noinline void sift_plane(const u8 *table, const u32 *offsets, size_t terms, bool constant,
				unsigned long *zeros, size_t len)
{
	const u32 *end = offsets + terms, *offset;
	const u8 *stop = table + len;
	unsigned long sum[TILE];
	u32 i;

	for (; table < stop; table += sizeof(sum), zeros += TILE) {
#pragma GCC unroll 8
		for (i = 0; i < TILE; i++)
			sum[i] = constant - 1UL;
		offset = offsets;
		do
			add_window(sum, table + *offset);
		while (++offset < end);
#pragma GCC unroll 8
		for (i = 0; i < TILE; i++)
			zeros[i] &= sum[i];
	}
}

/* Keeps those of @count suspects that are roots. Returns how many. */
static u32 try_suspects(struct bchc_workspace *ws, u32 count, u16 *powers)
{
	const struct bchc_field gf = ws->code->gf;
	u32 terms = ws->degree + 1, found = 0, slope, i;

	for (i = 0; i < count; i++) {
		u32 x = bchc_inverse_location(ws->code, ws->suspects[i]);

		powers[found] = ws->suspects[i];
		found += !bchc_gf_evaluate(&gf, ws->logs[0], terms, x, &slope);
	}
	bchc_spend(ws, count * terms);
	return found;
}

/* From the locator's wide logs, in ws->logs[0]. */
u32 bchc_sieve_roots(struct bchc_workspace *ws, u16 *powers)
{
	const struct bchc_code *code = ws->code;
	u32 length = bchc_length(ws), terms = (ws->degree + 1) / 2, count = 0, found = 0, planes, i;
	size_t len = DIV_ROUND_UP(length, 8), marks;

	planes = min_t(u32, code->gf.m, max_t(int, FEWEST_PLANES, fls(length) - FALSE_HIT_BITS));
	for (i = 0; i < terms; i++) {
		if (planes == FEWEST_PLANES)
			place_windows(ws, FEWEST_PLANES, terms, 2 * i + 1);
		else
			place_windows(ws, planes, terms, 2 * i + 1);
	}

	/* As L(0) is 1, a plane's constant term is the trace of a power of alpha. */
	memset(ws->zeros, 0xff, len);
	for (i = 0; i < planes; i++) {
		sift_plane(code->windows, ws->offsets + i * terms, terms, code->gf.traces >> i & 1,
			   (unsigned long *)ws->zeros, len);
		if (bchc_spend(ws, terms * (len / 8 + 16)))
			return 0;
	}
	if (planes == code->gf.m)
		return bchc_list_roots(ws, powers);

	marks = bchc_mark_words(ws, bchc_trim_bitmap(ws, length));
	for (i = 0; i < marks && !ws->abandoned; i++) {
		count = bchc_list_word(ws->zeros, ws->marked[i], ws->suspects, count);
		if (count + 65 > BCHC_SUSPECTS || i + 1 == marks) {
			found += try_suspects(ws, count, powers + found);
			count = 0;
		}
	}
	return found;
}

static void plan_row(const struct bchc_code *code, struct bchc_row *row, u32 log)
{
	row->cosets = gcd(code->gf.order, log);
	row->period = code->gf.order / row->cosets;
	row->stride = row->period + window_bytes(code);
	row->inverse = bchc_inverse_mod(8 * (log / row->cosets), row->period);
	row->per_cosets = 0xffffffff / row->cosets + 1;
	row->per_period = 0xffffffff / row->period;
}

/* One period of bits, sliding a byte along it, then as many repeats as fit. */
static void fill_sequence(const struct bchc_field *gf, const struct bchc_row *row, u32 log,
			  u32 stride, u8 *bytes)
{
	u32 eighth = bchc_inverse_mod(8, row->period), byte = 0, at = 0, i;

	for (i = 0; i < row->period + 7; i++, log = bchc_gf_add_logs(gf, log, stride)) {
		byte = byte >> 1 | bchc_gf_trace(gf, gf->exp[log]) << 7;
		if (i < 7)
			continue;
		bytes[at] = byte;
		at += at + eighth < row->period ? eighth : eighth - row->period;
	}
	for (i = row->period; i < row->stride; i++)
		bytes[i] = bytes[i - row->period];
}

static u32 row_log(const struct bchc_code *code, u32 row)
{
	return bchc_inverse_location(code, 2 * row + 1);
}

int bchc_windows_build(struct bchc_code *code)
{
	u32 wanted = (code->shape.limit + 1) / 2, bytes = window_bytes(code), rows, i, coset;
	int err = 0;

	if (!bchc_searches(code) || wanted * sizeof(*code->rows) + bytes > bchc_table_room(code))
		return 0;
	code->rows = bchc_pool_alloc(&code->pool, wanted * sizeof(*code->rows));
	if (!code->rows)
		return -ENOMEM;

	/* If not all rows fit, the first ones still serve the lighter blocks. */
	for (rows = 0; rows < wanted; rows++) {
		struct bchc_row *row = &code->rows[rows];

		plan_row(code, row, row_log(code, rows));
		if (bytes + row->cosets * row->stride > bchc_table_room(code))
			break;
		row->start = bytes;
		bytes += row->cosets * row->stride;
	}
	code->window_degree = 2 * rows;
	code->windows = bchc_pool_alloc(&code->pool, bytes);
	if (!code->windows)
		return -ENOMEM;

	for (i = 0; i < rows && !err; i++) {
		const struct bchc_row *row = &code->rows[i];

		for (coset = 0; coset < row->cosets; coset++)
			fill_sequence(&code->gf, row, coset, row_log(code, i),
				      code->windows + row->start + coset * row->stride);
		err = bchc_build_pause();
	}
	return err;
}
