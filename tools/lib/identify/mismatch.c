// SPDX-License-Identifier: GPL-2.0
/*
 * Tries the usual slips, alone and in pairs, which needs only one word. Each is
 * charged the bits that it takes to name it, since short words match by chance.
 * If there are words enough, a brief search covers the rest.
 */
#include <linux/kernel.h>
#include <stdlib.h>
#include <string.h>

#include "lib/codec.h"
#include "lib/fail.h"
#include "lib/spec/lookup.h"
#include "lib/spec/spec.h"
#include "mismatch.h"
#include "search.h"

#define WORTH_TELLING	3
#define SCREENED_WORDS	8
/* Words of a strong code are slow to fail, and a few of them say enough. */
#define TRIED_PARITY	8192
/* Every polynomial and first root is tried in fields up to this size. */
#define SMALL_FIELD	8
#define USUAL_BITS	3
#define MAX_SLIPS	(32 + 2 * BIT(SMALL_FIELD))

enum slip_kind { NO_SLIP, DIRECTION, ORDER, BASIS, FIELD, ROOT };

/* Overrides, with a comma before each, and the packing if that changes too. */
struct slip {
	enum slip_kind kind;
	double bits;
	enum bchl_packing packing;
	char keys[56];
};

/**
 * struct trial - the state of the comparison
 * @code: as given
 * @name: likewise
 * @words: the capture
 * @packing: as given
 * @evidence: for @code
 * @slips: entries in @slip
 * @slip: to try
 * @best: with the parity last, and with it first
 */
struct trial {
	const struct bchc_code *code;
	const char *name;
	struct bchl_words words;
	enum bchl_packing packing;
	double evidence;
	u32 slips;
	struct slip slip[MAX_SLIPS];
	struct bchl_mismatch best[2];
};

static __printf(4, 5) struct slip *add_slip(struct trial *trial, enum slip_kind kind, double bits,
					    const char *format, ...)
{
	struct slip *slip = &trial->slip[trial->slips++];
	va_list args;

	*slip = (struct slip){ kind, bits };
	va_start(args, format);
	vsnprintf(slip->keys, sizeof(slip->keys), format, args);
	va_end(args);
	return slip;
}

static void list_storage(struct trial *trial, const struct bchc_params *p)
{
	const char *powers = p->powers ? ",powers=falling" : ",powers=rising";
	const char *parity = p->parity ? ",parity=last" : ",parity=first";
	u32 order;

	add_slip(trial, DIRECTION, 2, "%s%s", powers, parity);
	add_slip(trial, DIRECTION, USUAL_BITS, "%s", powers);
	add_slip(trial, DIRECTION, USUAL_BITS, "%s", parity);
	add_slip(trial, DIRECTION, USUAL_BITS, ",shorten=%s", p->shorten ? "start" : "end");
	if (p->symbol_bits == 8)
		add_slip(trial, BASIS, 2, ",basis=%s", p->basis ? "poly" : "dual");
	for (order = BCHC_ORDER_MSB; order <= BCHC_ORDER_NIBBLE; order++) {
		const char *key = order == p->order ? "" : bchl_order_keys[order];

		if (*key && (trial->packing == BCHL_PACKED_BYTES ||
			     (trial->packing == BCHL_PACKED_NUMBER && order != BCHC_ORDER_NIBBLE)))
			add_slip(trial, ORDER, 2 + (order == BCHC_ORDER_NIBBLE), "%s", key);
		if (order != BCHC_ORDER_NIBBLE &&
		    trial->words.capture->packing == (BCHL_PACKED_BYTES | BCHL_PACKED_NUMBER))
			add_slip(trial, ORDER, USUAL_BITS, "%s", key)->packing = BCHL_PACKED_NUMBER;
	}
}

static void list_roots(struct trial *trial, const struct bchc_shape *shape)
{
	bool all = shape->m <= SMALL_FIELD;
	u32 poly, root;

	for (poly = BIT(shape->m) + 1; poly < BIT(shape->m + 1); poly += 2) {
		if (poly == shape->poly)
			continue;
		if (poly == bchc_default_poly(shape->m) || bchl_is_usual_poly(poly))
			add_slip(trial, FIELD, USUAL_BITS, ",poly=%#x", poly);
		else if (all && bchc_poly_is_primitive(poly))
			add_slip(trial, FIELD, USUAL_BITS + shape->m / 2.0, ",poly=%#x", poly);
	}
	for (root = 0; root < (all && shape->symbol_bits > 1 ? shape->full_n : 2); root++)
		if (root != shape->first_root)
			add_slip(trial, ROOT, USUAL_BITS + (root > 1) * shape->m, ",first-root=%u",
				 root);
}

/* No word counts as clean if @params is refused, or has other sizes. */
static int weigh(const struct trial *trial, const struct bchc_params *params, const char *impl,
		 u32 count, struct bchl_mismatch *found)
{
	const struct bchc_shape *given = bchc_code_shape(trial->code);
	struct bchl_reading reading = { found->packing, params->order, given->codeword_bits };
	struct bchl_verdict verdict;
	struct bchl_fates fates;
	struct bchc_code *code;
	int err = bchl_create_code(&code, params, impl);

	found->clean = 0;
	if (err)
		return err == -EINVAL ? 0 : err;
	if (bchc_code_shape(code)->codeword_bits == given->codeword_bits &&
	    bchc_code_shape(code)->message_bits == given->message_bits) {
		err = bchl_judge(code, &trial->words, &reading, count, &verdict);
		found->evidence = bchl_sum_up(&verdict, 0, err ? 0 : count, &fates) -
				  trial->evidence;
		found->clean = fates.clean;
	}
	bchc_code_destroy(code);
	return err;
}

/* The user's own words with the overrides, unless those repeat a key. */
static char *name_of(const struct trial *trial, const char *keys, const struct bchc_params *params)
{
	struct bchc_params parsed;
	char *name;

	if (asprintf(&name, "%s%s", trial->name, keys) < 0)
		return NULL;
	if (bchl_lookup(&parsed, name) >= 0) {
		bchl_params_free(&parsed);
		return name;
	}
	free(name);
	return bchl_spec_format(params);
}

/* Most slips are ruled out by a few words, with no tables and no attempt to correct. */
static int screen(const struct trial *trial, struct bchc_params params, struct bchl_mismatch *found)
{
	params.has_limit = true;
	params.limit = 0;
	params.table_bytes = 1;
	return weigh(trial, &params, "generic", min_t(u32, trial->words.count, SCREENED_WORDS),
		     found);
}

static int try_slips(struct trial *trial, const struct slip *a, const struct slip *b)
{
	struct bchl_mismatch found = { .packing = a->packing ?: b->packing ?: trial->packing };
	struct bchl_mismatch *best;
	char keys[2 * sizeof(a->keys)];
	struct bchc_params params;
	int err = bchl_params_copy(&params, bchc_code_params(trial->code));

	snprintf(keys, sizeof(keys), "%s%s", a->keys, b->keys);
	if (!err && (!*keys || !bchl_spec_override(&params, keys + 1)))
		err = screen(trial, params, &found);
	if (!err && found.clean)
		err = weigh(trial, &params, NULL, trial->words.count, &found);
	found.evidence -= a->bits + b->bits;
	best = &trial->best[params.parity];
	if (!err && 2 * found.clean > trial->words.count && found.evidence > best->evidence) {
		free(best->code);
		*best = found;
		best->code = name_of(trial, keys, &params);
		err = best->code ? 0 : bchl_no_memory();
	}
	bchl_params_free(&params);
	return err;
}

static bool go_together(const struct trial *trial, const struct slip *a, const struct slip *b)
{
	bool is_number = (a->packing ?: b->packing ?: trial->packing) == BCHL_PACKED_NUMBER;

	/* Both turn a number round, so the pair would only add matches by chance. */
	if (is_number && a->kind == DIRECTION && b->kind == ORDER && *b->keys)
		return false;
	return a->kind != b->kind && a->bits <= USUAL_BITS && b->bits <= USUAL_BITS;
}

static int try_all(struct trial *trial)
{
	const struct bchc_params *params = bchc_code_params(trial->code);
	const struct slip none = {}, *a, *b;
	int err = 0;

	list_storage(trial, params);
	if (!params->gen.len && !params->column)
		list_roots(trial, bchc_code_shape(trial->code));
	for (a = trial->slip; !err && a < trial->slip + trial->slips; a++) {
		err = try_slips(trial, a, &none);
		for (b = trial->slip; !err && b < a; b++)
			if (go_together(trial, b, a))
				err = try_slips(trial, b, a);
	}
	return err;
}

static void choose(struct trial *trial, struct bchl_mismatch *mismatch)
{
	bool first = trial->best[1].evidence > trial->best[0].evidence;
	struct bchl_mismatch *best = &trial->best[first], *other = &trial->best[!first];

	if (best->evidence < WORTH_TELLING)
		return;
	/* A twin that takes a second slip is far-fetched. */
	if (other->clean == best->clean && other->packing == best->packing &&
	    other->evidence >= best->evidence - USUAL_BITS)
		swap(best->twin, other->code);
	swap(*mismatch, *best);
}

static int search_briefly(const struct trial *trial, struct bchl_mismatch *mismatch)
{
	static const struct bchl_effort effort = { .work = 1 << 26, .rounds = 4 };
	struct bchl_tables tables = {};
	struct bchl_identity identity;
	int err = bchl_identify_with(&tables, &effort, trial->words.capture, &identity);

	mismatch->packing = identity.packing;
	mismatch->clean = identity.searched.clean + identity.held_out.clean;
	mismatch->evidence = identity.evidence - trial->evidence;
	if (2 * mismatch->clean > trial->words.count && mismatch->evidence >= BCHL_MISMATCH_SURE)
		swap(mismatch->code, identity.code);
	bchl_identity_free(&identity);
	bchl_tables_free(&tables);
	return err;
}

static int run(struct trial *trial, struct bchl_mismatch *mismatch)
{
	struct bchl_reading reading = {
		trial->packing, bchc_code_params(trial->code)->order,
		bchc_code_shape(trial->code)->codeword_bits
	};
	u32 count = trial->words.count;
	struct bchl_verdict verdict;
	struct bchl_fates fates;
	int err = bchl_judge(trial->code, &trial->words, &reading, count, &verdict);

	if (err)
		return err;
	/* Words that decode better than noise would have the right code, and a bad channel. */
	trial->evidence = bchl_sum_up(&verdict, 0, count, &fates);
	if (trial->evidence >= BCHL_MISMATCH_SURE || 2 * fates.clean > count)
		return 0;
	err = try_all(trial);
	if (!err)
		choose(trial, mismatch);
	if (!err && !mismatch->code && count >= BCHL_IDENTIFY_MIN_WORDS)
		err = search_briefly(trial, mismatch);
	mismatch->words = count;
	return err;
}

int bchl_find_mismatch(const struct bchc_code *code, const char *name,
		       const struct bchl_capture *capture, struct bchl_mismatch *mismatch)
{
	u32 enough = max_t(u32, TRIED_PARITY / bchc_code_shape(code)->parity_bits, SCREENED_WORDS);
	struct trial *trial = calloc(1, sizeof(*trial));
	struct bchl_capture first = *capture;
	int err;

	*mismatch = (struct bchl_mismatch){};
	if (!trial)
		return bchl_no_memory();
	trial->code = code;
	trial->name = name;
	trial->packing = BIT(__ffs(capture->packing));
	first.count = min_t(size_t, first.count, enough);
	err = bchl_words_init(&trial->words, &first) ?: run(trial, mismatch);
	bchl_mismatch_free(&trial->best[0]);
	bchl_mismatch_free(&trial->best[1]);
	free(trial);
	return err;
}

void bchl_mismatch_free(struct bchl_mismatch *mismatch)
{
	free(mismatch->code);
	free(mismatch->twin);
}
