// SPDX-License-Identifier: GPL-2.0
#include "bchctl/cli/alloc.h"
#include "layout_json.h"
#include "lib/spec/number.h"
#include "nand/layout/pattern.h"

static void add_ranges(struct json_object *parent, const char *key, const struct nand_range *range,
		       u32 count)
{
	struct json_object *list = json_add_array(parent, key);

	for (; count--; range++) {
		struct json_object *item = json_add_object(list, NULL);

		if (nand_is_constant(range))
			json_add_uint(item, "byte", (u8)range->start);
		else
			json_add_uint(item, "bit_offset", range->start);
		json_add_uint(item, "bits", range->len);
	}
}

static void add_hex(struct json_object *parent, const char *key, const u8 *bytes, size_t len)
{
	struct string hex;

	bchl_print_hex_bytes(string_open(&hex), bytes, len);
	json_add_owned(parent, key, string_close(&hex));
}

static void add_pattern(struct json_object *parent, const char *key, const u8 *page, u32 size,
			u8 blank)
{
	struct nand_pattern pattern;
	struct json_object *object;

	must(nand_pattern_find(&pattern, page, size, blank) ? NULL : &pattern);
	if (pattern.ranges) {
		object = json_add_object(parent, key);
		add_ranges(object, "ranges", pattern.range, pattern.ranges);
		add_hex(object, "hex", pattern.bytes, pattern.len);
	} else {
		json_add_string(parent, key, NULL);
	}
	nand_pattern_free(&pattern);
}

static void add_code(struct json_object *item, const struct nand_code *code)
{
	struct json_object *packing = code->packing ? json_add_array(item, "packing") : NULL;
	struct string bits;
	u32 i;

	json_add_string(item, "code", code->spec);
	for (i = 0; nand_packing_names[i]; i++)
		if (code->packing & BIT(i))
			json_add_string(packing, NULL, nand_packing_names[i]);
	if (code->kind == NAND_HAMMING) {
		nand_hamming_print(string_open(&bits), &code->hamming);
		json_add_owned(item, "bits", string_close(&bits));
	}
}

static void add_sectors(struct json_object *list, const struct nand_layout *layout)
{
	const struct nand_sector *sector;

	for (sector = layout->sector; sector < nand_sectors_end(layout); sector++) {
		struct json_object *item = json_add_object(list, NULL);

		add_code(item, &layout->code[sector->code]);
		add_ranges(item, "protected", sector->protected.range, sector->protected.count);
		add_ranges(item, "payload", sector->payload.range, sector->payload.count);
		add_ranges(item, "parity", sector->parity.range, sector->parity.count);
	}
}

static void add_scrambler(struct json_object *object, const struct nand_scrambler *scrambler)
{
	struct json_object *list;
	u32 i;

	json_add_string(object, "stage", scrambler->before ? "before" : "after");
	json_add_uint(object, "period", scrambler->period);
	list = json_add_array(object, "streams");
	for (i = 0; i < scrambler->streams; i++)
		add_ranges(list, NULL, scrambler->stream[i].range, scrambler->stream[i].count);
	add_ranges(object, "exempt", scrambler->exempt.range, scrambler->exempt.count);
	list = nand_count_unknown(scrambler) ? json_add_array(object, "unknown") : NULL;
	for (i = 0; i < scrambler->period; i++)
		if (scrambler->unknown[i])
			json_add_uint(list, NULL, i);
	if (!scrambler->poly) {
		add_hex(object, "keys", scrambler->key,
			(size_t)scrambler->period * nand_key_size(scrambler));
		return;
	}
	json_add_hex(object, "poly", scrambler->poly);
	json_add_string(object, "order", scrambler->order == BCHC_ORDER_LSB ? "lsb" : "msb");
	list = json_add_array(object, "seeds");
	for (i = 0; i < scrambler->seeds; i++)
		json_add_hex(list, NULL, scrambler->seed[i]);
}

static void add_layout(struct json_object *object, const struct nand_layout *layout)
{
	struct json_object *swap;
	u32 i;

	json_add_uint(object, "payload_bytes", nand_payload_size(layout));
	if (layout->marker == NAND_NONE)
		json_add_string(object, "marker", NULL);
	else
		json_add_uint(object, "marker", layout->marker);
	swap = json_add_array(object, "swap");
	for (i = 0; i < 2 && layout->swap[0] != layout->swap[1]; i++)
		json_add_uint(swap, NULL, layout->swap[i]);
	add_sectors(json_add_array(object, "sectors"), layout);
	add_pattern(object, "fill", layout->fill, nand_raw_size(layout), 0xff);
	add_pattern(object, "xor", layout->xor, nand_raw_size(layout), 0);
	if (layout->scrambler)
		add_scrambler(json_add_object(object, "scrambler"), layout->scrambler);
}

static void add_shape(struct json_object *object, const struct nand_shape *shape)
{
	json_add_uint(object, "header", shape->header.len);
	json_add_uint(object, "trailer", shape->trailer.len);
	json_add_uint(object, "length", shape->length);
	json_add_bool(object, "inverted", shape->inverted);
	json_add_bool(object, "swapped", shape->swapped);
	json_add_uint(object, "chips", nand_shape_chips(shape));
	json_add_string(object, "spare", nand_spare_names[shape->spare]);
	json_add_string(object, "bad_blocks", nand_bad_block_names[shape->skip_bad]);
}

void nand_layout_json(struct json_object *object, const struct nand_plan *plan)
{
	const struct nand_layout *first = nand_plan_geometry(plan);
	struct json_object *regions = NULL, *item;
	u32 i;

	json_add_uint(object, "version", nand_plan_version(plan));
	json_add_uint(object, "page", first->page);
	json_add_uint(object, "oob", first->oob);
	json_add_uint(object, "pages_per_block", first->block_pages);
	add_layout(object, first);
	for (i = 1; i < plan->regions; i++) {
		regions = regions ?: json_add_array(object, "regions");
		item = json_add_object(regions, NULL);
		json_add_uint(item, "first_page", plan->region[i].first_page);
		add_layout(item, plan->region[i].layout);
	}
	if (!nand_shape_is_plain(&plan->shape))
		add_shape(json_add_object(object, "shape"), &plan->shape);
}
