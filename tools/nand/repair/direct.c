// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "direct.h"
#include "lib/codec.h"
#include "nand/fail.h"

/* @len bits of a raw page, and their place in its payload. */
struct piece {
	u32 from;
	u32 to;
	u32 len;
};

/**
 * struct route - how one sector is checked; each offset is in bytes, or %NAND_NONE
 * @sector: the one
 * @ws: for its code
 * @t: of that code
 * @in_raw: of the message, if the raw page has it in one stretch of bytes
 * @in_payload: likewise in the payload
 * @probe: of eight bytes of the sector, which mostly show that it is written
 * @pieces: of the payload, as far as its own go
 */
struct route {
	const struct nand_sector *sector;
	struct bchc_workspace *ws;
	u32 t;
	u32 in_raw;
	u32 in_payload;
	u32 probe;
	u32 pieces;
};

/**
 * struct nand_direct - a layout, worked out for speed
 * @layout: of the pages
 * @ws: for each code
 * @pieces: those that make the payload, as it is before the marker swap
 * @patches: those that follow in @piece, and then undo the swap
 * @piece: room for all
 * @message: room for one that has to be gathered
 * @parity: likewise
 * @route: for each sector
 */
struct nand_direct {
	const struct nand_layout *layout;
	struct bchc_workspace *ws[NAND_MAX_CODES];
	u32 pieces;
	u32 patches;
	struct piece *piece;
	u8 message[NAND_MAX_WORD];
	u8 parity[NAND_MAX_WORD];
	struct route route[];
};

static bool is_plain(const struct nand_coder *coder)
{
	const struct bchc_params *params;

	if (coder->code->version > 1 || coder->code->message_bits % 8 ||
	    bchcodec_get_info(coder->handle)->engine != BCHCODEC_ENGINE_USER)
		return false;
	params = bchc_code_params(bchl_code(coder->handle));
	return !params->tail && !params->xor_bits.len;
}

static bool suits(const struct nand_layout *layout, const struct nand_coder *coder)
{
	u32 i;

	for (i = 0; i < layout->sectors; i++)
		if (nand_has_constants(&layout->sector[i].protected) ||
		    !is_plain(&coder[layout->sector[i].code]))
			return false;
	return !layout->xor && !layout->scrambler;
}

static void add_piece(struct nand_direct *direct, const struct nand_range *range, u32 to)
{
	struct piece *end = direct->piece + direct->pieces;

	if (direct->pieces && end[-1].from + end[-1].len == range->start)
		end[-1].len += range->len;
	else
		direct->piece[direct->pieces++] = (struct piece){ range->start, to, range->len };
}

/* Whatever payload lies in @byte is to come from @other. */
static void add_patches(struct nand_direct *direct, u32 byte, u32 other)
{
	const struct piece *p;
	u32 start, end;

	for (p = direct->piece; p < direct->piece + direct->pieces; p++) {
		start = max(p->from, 8 * byte);
		end = min(p->from + p->len, 8 * byte + 8);
		if (start < end)
			direct->piece[direct->pieces + direct->patches++] = (struct piece){
				8 * other + start % 8, p->to + start - p->from, end - start
			};
	}
}

static u32 find_probe(const struct nand_range *range)
{
	u32 byte = DIV_ROUND_UP(range->start, 8);

	return 8 * byte + 64 <= range->start + range->len ? byte : NAND_NONE;
}

/* @at is the bit where its payload starts. */
static struct route find_route(const struct nand_layout *layout, const struct nand_sector *sector,
			       u32 at)
{
	const struct nand_ranges *message = &sector->protected;
	u32 start = message->range[0].start, probe = find_probe(sector->parity.range);
	bool all_payload = message->count == sector->payload.count &&
			   !memcmp(message->range, sector->payload.range,
				   message->count * sizeof(*message->range));

	return (struct route){
		.sector = sector,
		.in_raw = message->count == 1 && start % 8 == 0 ? start / 8 : NAND_NONE,
		.in_payload = all_payload && at % 8 == 0 ? at / 8 : NAND_NONE,
		.probe = probe == NAND_NONE ? find_probe(message->range) : probe,
	};
}

/* Whether @a checks the words of @b, and as fast: a mask has a constant for only one length. */
static bool covers(const struct nand_coder *a, const struct nand_coder *b)
{
	struct bchc_bytes ours = bchc_code_generator(bchl_code(a->handle));
	struct bchc_bytes theirs = bchc_code_generator(bchl_code(b->handle));

	return nand_code_alike(a->code, b->code) && a->code->message_bits > b->code->message_bits &&
	       !bchc_code_params(bchl_code(a->handle))->mask && a->t == b->t &&
	       ours.len == theirs.len && !memcmp(ours.data, theirs.data, ours.len);
}

/* Sectors that differ only in length share one set of tables, which then stays in the cache. */
static u32 serving_code(const struct nand_layout *layout, const struct nand_coder *coder, u32 code)
{
	u32 i;

	for (i = 0; i < layout->codes; i++)
		if (is_plain(&coder[i]) && covers(&coder[i], &coder[code]))
			code = i;
	return code;
}

static int plan_routes(struct nand_direct *direct, const struct nand_coder *coder)
{
	const struct nand_layout *layout = direct->layout;
	const struct nand_range *r;
	u32 at = 0, i;

	for (i = 0; i < layout->codes; i++) {
		direct->ws[i] = bchc_workspace_create(bchl_code(coder[i].handle), NULL);
		if (!direct->ws[i])
			return bchl_no_memory();
	}
	for (i = 0; i < layout->sectors; i++) {
		const struct nand_sector *sector = &layout->sector[i];

		direct->route[i] = find_route(layout, sector, at);
		direct->route[i].ws = direct->ws[serving_code(layout, coder, sector->code)];
		direct->route[i].t = coder[sector->code].t;
		for (r = sector->payload.range; r < nand_ranges_end(&sector->payload); r++) {
			add_piece(direct, r, at);
			at += r->len;
		}
		direct->route[i].pieces = direct->pieces;
	}
	for (i = 0; i < 2 && layout->swap[0] != layout->swap[1]; i++)
		add_patches(direct, layout->swap[i], layout->swap[!i]);
	return 0;
}

int nand_direct_open(struct nand_direct **result, const struct nand_layout *layout,
		     const struct nand_coder *coder)
{
	struct nand_direct *direct;

	*result = NULL;
	if (!suits(layout, coder))
		return 0;
	direct = calloc(1, sizeof(*direct) + layout->sectors * sizeof(*direct->route));
	if (!direct)
		return bchl_no_memory();
	*result = direct;
	direct->layout = layout;
	/* A patch has at least one of the 16 bits that are swapped. */
	direct->piece = calloc(layout->sectors * NAND_MAX_RANGES + 16, sizeof(*direct->piece));
	return direct->piece ? plan_routes(direct, coder) : bchl_no_memory();
}

void nand_direct_close(struct nand_direct *direct)
{
	u32 i;

	if (!direct)
		return;
	for (i = 0; i < NAND_MAX_CODES && direct->ws[i]; i++)
		bchc_workspace_destroy(direct->ws[i]);
	free(direct->piece);
	free(direct);
}

static bool is_written(const struct nand_layout *layout, const struct route *route, const u8 *raw)
{
	return (route->probe != NAND_NONE &&
		nand_weight(~nand_load_word(raw + route->probe)) > route->t) ||
	       nand_sector_zeros(layout, route->sector, raw, route->t) > route->t;
}

static void copy_pieces(const struct nand_direct *direct, const struct piece *p, u32 count,
			const u8 *raw, u8 *payload)
{
	for (; count--; p++)
		nand_copy_bits(direct->layout->order, payload, p->to, raw, p->from, p->len);
}

static const u8 *find_message(struct nand_direct *direct, const struct route *route, const u8 *raw,
			      const u8 *payload)
{
	if (payload && route->in_payload != NAND_NONE)
		return payload + route->in_payload;
	if (route->in_raw != NAND_NONE)
		return raw + route->in_raw;
	nand_gather(direct->layout->order, &route->sector->protected, raw, direct->message, 0);
	return direct->message;
}

/* Returns the number of errors, or less than 0. */
static int check(struct nand_direct *direct, const struct route *route, const u8 *raw,
		 const u8 *payload)
{
	const struct nand_ranges *parity = &route->sector->parity;
	const u8 *message = find_message(direct, route, raw, payload);
	u32 len = route->sector->protected.bits / 8;

	if (parity->count == 1)
		return bchc_check(route->ws, message, len, raw, parity->range[0].start);
	nand_gather(direct->layout->order, parity, raw, direct->parity, 0);
	return bchc_check(route->ws, message, len, direct->parity, 0);
}

/* @bit counts from the start of the word. */
static void flip(const struct nand_direct *direct, const struct nand_sector *sector, u32 bit,
		 u8 *raw, u8 *payload)
{
	bool in_parity = bit >= sector->protected.bits;
	const struct nand_range *r = in_parity ? sector->parity.range : sector->protected.range;
	const struct piece *p;

	for (bit -= in_parity ? sector->protected.bits : 0; bit >= r->len; r++)
		bit -= r->len;
	bit += r->start;
	bchc_flip_bit(raw, direct->layout->order, bit);
	for (p = direct->piece; payload && p < direct->piece + direct->pieces; p++)
		if (bit - p->from < p->len)
			bchc_flip_bit(payload, direct->layout->order, p->to + bit - p->from);
}

static struct nand_result correct(struct nand_direct *direct, const struct route *route, u8 *raw,
				  u8 *payload)
{
	const struct nand_sector *sector = route->sector;
	int errors = check(direct, route, raw, payload), i;

	if (errors < 0)
		return (struct nand_result){ NAND_FAILED };
	for (i = 0; i < errors; i++)
		flip(direct, sector, nand_word_bits(sector) - 1 - bchc_error_powers(route->ws)[i],
		     raw, payload);
	return (struct nand_result){ NAND_DECODED, errors, errors };
}

bool nand_direct_decode(struct nand_direct *direct, u8 *raw, struct nand_result *results,
			u8 *payload)
{
	const struct nand_layout *layout = direct->layout;
	u32 copied = 0, needed, i;

	for (i = 0; i < layout->sectors; i++)
		if (!is_written(layout, &direct->route[i], raw))
			return false;
	/* Copying a sector ahead, the memory works while the multiplier does. */
	for (i = 0; i < layout->sectors; i++) {
		needed = payload ? direct->route[min(i + 1, layout->sectors - 1)].pieces : 0;
		copy_pieces(direct, direct->piece + copied, needed - copied, raw, payload);
		copied = needed;
		results[i] = correct(direct, &direct->route[i], raw, payload);
	}
	if (payload)
		copy_pieces(direct, direct->piece + direct->pieces, direct->patches, raw, payload);
	return true;
}
