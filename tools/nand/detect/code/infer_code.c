// SPDX-License-Identifier: GPL-2.0
#include <linux/kernel.h>

#include "infer_code.h"

/*
 * The search can make some 2^50 guesses. A code is believed only if chance
 * would have had to get twice as many bits right.
 */
#define PROOF_BITS	100
/* Differences that are asked about a root, and those needed to believe a single bit. */
#define JURY		8
#define BIT_PROOF	20
#define MAX_RANK	32

/* Clean pages whose differences from that of the hit are independent of each other. */
struct proof {
	const struct nand_hit *hit;
	u32 rank;
	const u8 *page[MAX_RANK];
};

u32 nand_hit_agreement(const struct nand_hit *hit, const struct nand_geometry *geometry,
		       const u8 **pages)
{
	const struct nand_word *word = &hit->word;
	u32 value = nand_word_value(&hit->point, word, hit->page), count = 0, i;

	if (word->window.start + DIV_ROUND_UP(word->window.bits, 8) > geometry->size ||
	    word->spare.start + word->spare.bits / 8 > geometry->size)
		return 0;
	for (i = 0; i < geometry->pages; i++) {
		if (nand_word_value(&hit->point, word, geometry->pool[i]) != value)
			continue;
		if (pages)
			pages[count] = geometry->pool[i];
		count++;
	}
	return count;
}

/* Calls @fold on each byte of the difference between the word in @page and in the hit. */
static u64 fold_difference(const struct nand_hit *hit, const u8 *page, u64 (*fold)(u64 sum))
{
	const struct nand_span *spans[] = { &hit->word.data, &hit->word.spare, &hit->word.window };
	enum bchc_order order = hit->point.order;
	u64 sum = 0;
	u32 s, i;

	for (s = 0; s < ARRAY_SIZE(spans); s++)
		for (i = 0; i < DIV_ROUND_UP(spans[s]->bits, 8); i++)
			sum = fold(sum) ^ nand_span_byte(order, spans[s], page, i) ^
			      nand_span_byte(order, spans[s], hit->page, i);
	return sum;
}

/* Marsaglia's xorshift is linear, so dependent words have dependent hashes. */
static u64 stir(u64 x)
{
	x ^= x << 13;
	x ^= x >> 7;
	return x ^ x << 17;
}

static u64 keep(u64 x)
{
	return x;
}

/*
 * A difference proves nothing new if it is a sum of earlier ones, or a
 * multiple of one: then window over head is the same at any other point too.
 */
static void collect_proof(struct proof *proof, const u8 **clean, u32 count)
{
	const struct nand_hit *hit = proof->hit;
	const struct bchc_field *gf = hit->point.gf;
	u32 ratio[MAX_RANK], head, window, i, j;
	struct nand_gf_point other;
	u64 basis[MAX_RANK];

	nand_gf_point_init(&other, gf, hit->point.order, gf->order - hit->point.power);
	head = nand_head_value(&other, &hit->word, hit->page);
	window = nand_span_value(&other, &hit->word.window, hit->page);
	for (i = 0; i < count && proof->rank < MAX_RANK; i++) {
		u32 below = head ^ nand_head_value(&other, &hit->word, clean[i]);
		u32 above = window ^ nand_span_value(&other, &hit->word.window, clean[i]);
		u64 hash = below ? fold_difference(hit, clean[i], stir) : 0;

		ratio[proof->rank] = below ? bchc_gf_div(gf, above, below) : 0;
		for (j = 0; j < proof->rank; j++)
			hash = ratio[j] == ratio[proof->rank] ? 0 : min(hash, hash ^ basis[j]);
		if (hash) {
			basis[proof->rank] = hash;
			proof->page[proof->rank++] = clean[i];
		}
	}
}

/* With a full jury one page, even the hit's, may have errors that the first root does not see. */
static bool is_root(const struct proof *proof, u32 power)
{
	const struct nand_hit *hit = proof->hit;
	u32 jury = min_t(u32, proof->rank, JURY), allowed = jury == JURY, against = 0, i;
	u32 value, first = 0, next;
	struct nand_gf_point point;

	nand_gf_point_init(&point, hit->point.gf, hit->point.order, power);
	value = nand_word_value(&point, &hit->word, hit->page);
	for (i = 0; i < jury && against <= allowed; i++) {
		next = nand_word_value(&point, &hit->word, proof->page[i]);
		if (!i)
			first = next;
		else if (i == 1 && next == first)
			value = first;
		against += next != value;
	}
	return against <= allowed;
}

/* The t of the code whose alpha is this point, and the degree of its generator. */
static u32 count_roots(const struct proof *proof, u32 power, u32 *degree)
{
	const struct bchc_field *gf = proof->hit->point.gf;
	u16 class[BCHC_MAX_M];
	u32 t;

	*degree = 0;
	for (t = 0; t < BCHC_MAX_T && is_root(proof, (2 * t + 1) * power % gf->order); t++)
		if (bchc_leads_class(2 * t + 1, 1, gf->order))
			*degree += bchc_conjugates(2 * t + 1, 1, gf->order, class);
	return t;
}

/*
 * The hit may be any of the roots; alpha is the one whose odd powers are all
 * the others. Returns the degree of the generator, or 0 if there are roots
 * that no such code explains.
 */
static u32 find_code(const struct proof *proof, const struct nand_field *field,
		     struct bchc_params *code)
{
	u32 roots = 0, alpha = 0, best = 0, degree, t, i;

	for (i = 0; i < field->points.primitive && roots <= BCHC_MAX_T; i++) {
		t = count_roots(proof, field->points.power[i], &degree);
		roots += t > 0;
		if (t > code->t) {
			code->t = t;
			alpha = field->points.power[i];
			best = degree;
		}
	}
	if (!roots || roots > code->t)
		return 0;
	code->m = field->points.gf.m;
	code->poly = nand_gf_point_poly(&field->points.gf, alpha);
	return best;
}

static bool has_even_weight(const struct proof *proof)
{
	u32 i;

	for (i = 0; i < proof->rank; i++)
		if (hweight64(fold_difference(proof->hit, proof->page[i], keep)) % 2)
			return false;
	return proof->rank >= BIT_PROOF;
}

static bool differs(const struct proof *proof, u32 index, u32 bit)
{
	return (proof->page[index][bit / 8] ^ proof->hit->page[bit / 8]) &
	       bchc_bit_mask(proof->hit->point.order, bit);
}

static bool varies(const struct proof *proof, u32 bit)
{
	u32 i;

	for (i = 0; i < proof->rank; i++)
		if (differs(proof, i, bit))
			return true;
	return false;
}

/* The parity ends the window, but in a few pages its last bits may be equal by chance. */
static bool place_parity(const struct proof *proof, u32 bits, struct nand_clue *clue)
{
	const struct nand_span *window = &clue->word.window;
	u32 start = 8 * window->start, end = start + window->bits, to_byte;

	for (clue->varying = start; clue->varying < end && !varies(proof, clue->varying);)
		clue->varying++;
	while (end > start && !varies(proof, end - 1))
		end--;
	to_byte = (bits - end) % 8;
	if (to_byte * proof->rank < BIT_PROOF)
		end += to_byte;
	clue->parity = (struct nand_range){ end - bits, bits };
	clue->parity_at = window->at + (s32)(end - bits - start);
	return end > bits && clue->parity_at >= clue->word.data.at + (s32)clue->word.data.bits;
}

static bool gather_proof(struct proof *proof, const struct nand_hit *hit)
{
	const u8 *clean[NAND_POOL_PAGES];

	*proof = (struct proof){ hit };
	collect_proof(proof, clean, nand_hit_agreement(hit, hit->geometry, clean));
	return proof->rank >= NAND_MIN_KINDS - 1 &&
	       proof->rank * hit->word.window.bits >= PROOF_BITS;
}

/* The bit after the first codeword that ends within the data, or 0. */
static u32 find_early_end(const struct proof *proof)
{
	const struct nand_hit *hit = proof->hit;
	u32 jury = min_t(u32, proof->rank, JURY), sum[JURY] = {}, seen = 0, open = 0, bit, i;
	u32 start = 8 * hit->word.data.start, log = 0;

	for (bit = start; bit < start + hit->word.data.bits; bit++) {
		for (i = 0; i < jury; i++) {
			if (!differs(proof, i, bit))
				continue;
			sum[i] ^= hit->point.gf->exp[log];
			seen |= BIT(i);
			open = sum[i] ? open | BIT(i) : open & ~BIT(i);
		}
		if (!open && hweight32(seen) >= NAND_MIN_KINDS - 1 &&
		    bit > start + 8 * NAND_MIN_SECTOR)
			return bit + 1;
		log = bchc_gf_add_logs(hit->point.gf, log, hit->point.power);
	}
	return 0;
}

/* Several codewords in a row are a codeword too, so cut the word down to the first. */
static bool shorten(struct proof *proof, struct nand_hit *hit)
{
	u32 end = find_early_end(proof), window = hit->word.data.start + NAND_MIN_SECTOR;

	if (!end || hit->word.data.pairs)
		return true;
	hit->word.data.bits = 8 * NAND_MIN_SECTOR;
	hit->word.spare = (struct nand_span){ .at = hit->word.data.at };
	hit->word.window = (struct nand_span){ window, end - 8 * window, 8 * window };
	return gather_proof(proof, hit);
}

bool nand_infer_code(struct nand_hit *hit, const struct nand_field *field, struct nand_clue *clue)
{
	struct proof proof;
	u32 degree;

	if (!gather_proof(&proof, hit) || !shorten(&proof, hit))
		return false;
	*clue = (struct nand_clue){ .code.order = hit->point.order, .word = hit->word };
	degree = find_code(&proof, field, &clue->code);
	if (proof.rank * degree < PROOF_BITS)
		return false;
	if (has_even_weight(&proof)) {
		/* A primitive polynomial times x + 1 is how 16-bit CRCs are made. */
		if (clue->code.t == 1)
			return false;
		clue->code.has_first_root = true;
		clue->code.roots = 2 * clue->code.t + 1;
		degree++;
	}
	return place_parity(&proof, degree, clue);
}
