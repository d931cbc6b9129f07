// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "file.h"
#include "lib/spec/number.h"
#include "pattern.h"

#define RANGES_A_LINE	8
#define SEEDS_A_LINE	8
#define BYTES_A_LINE	32

static void put_ranges(FILE *stream, const struct nand_range *range, u32 count)
{
	u32 i;

	for (i = 0; i < count; i++)
		fprintf(stream, "%s%s", !i ? "" : i % RANGES_A_LINE ? " " : "\n\t",
			nand_range_text(range[i]).text);
}

static void write_ranges(FILE *stream, const char *key, const struct nand_range *range, u32 count)
{
	fprintf(stream, "%s = %s", key, count ? "" : "none");
	put_ranges(stream, range, count);
	fputc('\n', stream);
}

static void write_hex(FILE *stream, const char *key, const u8 *bytes, size_t len)
{
	size_t i;

	fprintf(stream, "%s =", key);
	for (i = 0; i < len; i += BYTES_A_LINE) {
		fputs(len > BYTES_A_LINE ? "\n\t" : " ", stream);
		bchl_print_hex_bytes(stream, bytes + i, min_t(size_t, len - i, BYTES_A_LINE));
	}
	fputc('\n', stream);
}

static int write_pattern(FILE *stream, const char *section, const u8 *page, u32 size, u8 blank)
{
	struct nand_pattern pattern;
	int err = nand_pattern_find(&pattern, page, size, blank);

	if (pattern.ranges) {
		fprintf(stream, "\n[%s]\n", section);
		write_ranges(stream, "ranges", pattern.range, pattern.ranges);
		write_hex(stream, "hex", pattern.bytes, pattern.len);
	}
	nand_pattern_free(&pattern);
	return err;
}

static void write_code(FILE *stream, const struct nand_code *code)
{
	u32 i;

	fprintf(stream, "code = %s\n", code->spec);
	if (code->kind == NAND_HAMMING) {
		fputs("bits = ", stream);
		nand_hamming_print(stream, &code->hamming);
		fputc('\n', stream);
	}
	if (!code->packing)
		return;
	fputs("packing =", stream);
	for (i = 0; nand_packing_names[i]; i++)
		if (code->packing & BIT(i))
			fprintf(stream, " %s", nand_packing_names[i]);
	fputc('\n', stream);
}

static void write_sector(FILE *stream, const struct nand_layout *layout, u32 index)
{
	const struct nand_sector *sector = &layout->sector[index];

	fprintf(stream, "\n[sector %u]\n", index);
	if (!nand_code_alike(&layout->code[sector->code], &layout->code[0]))
		write_code(stream, &layout->code[sector->code]);
	write_ranges(stream, "protected", sector->protected.range, sector->protected.count);
	write_ranges(stream, "payload", sector->payload.range, sector->payload.count);
	write_ranges(stream, "parity", sector->parity.range, sector->parity.count);
}

static void write_register(FILE *stream, const struct nand_scrambler *scrambler)
{
	u32 i;

	fprintf(stream, "poly = %#llx\norder = %s\nseeds =", scrambler->poly,
		scrambler->order == BCHC_ORDER_LSB ? "lsb" : "msb");
	for (i = 0; i < scrambler->seeds; i++)
		fprintf(stream, "%s0x%04llx",
			scrambler->seeds > SEEDS_A_LINE && i % SEEDS_A_LINE == 0 ? "\n\t" : " ",
			scrambler->seed[i]);
	fputc('\n', stream);
}

static void write_unknown(FILE *stream, const struct nand_scrambler *scrambler)
{
	u32 count = 0, i;

	fputs("unknown =", stream);
	for (i = 0; i < scrambler->period; i++)
		if (scrambler->unknown[i])
			fprintf(stream, "%s%u", ++count % (2 * SEEDS_A_LINE) ? " " : "\n\t", i);
	fputc('\n', stream);
}

static void write_scrambler(FILE *stream, const struct nand_scrambler *scrambler)
{
	u32 i;

	fprintf(stream, "\n[scrambler]\nstage = %s\nperiod = %u\nstreams = ",
		scrambler->before ? "before" : "after", scrambler->period);
	for (i = 0; i < scrambler->streams; i++) {
		put_ranges(stream, scrambler->stream[i].range, scrambler->stream[i].count);
		fputs(i + 1 < scrambler->streams ? " /\n\t" : "\n", stream);
	}
	if (scrambler->exempt.count)
		write_ranges(stream, "exempt", scrambler->exempt.range, scrambler->exempt.count);
	if (nand_count_unknown(scrambler))
		write_unknown(stream, scrambler);
	if (scrambler->poly)
		write_register(stream, scrambler);
	else
		write_hex(stream, "keys", scrambler->key,
			  (size_t)scrambler->period * nand_key_size(scrambler));
}

/* Goes on with the section that heads the region. */
static int write_layout(FILE *stream, const struct nand_layout *layout)
{
	int err;
	u32 i;

	write_code(stream, &layout->code[0]);
	if (layout->marker != NAND_NONE)
		fprintf(stream, "marker = %u\n", layout->marker);
	if (layout->swap[0] != layout->swap[1])
		fprintf(stream, "swap = %u %u\n", layout->swap[0], layout->swap[1]);
	for (i = 0; i < layout->sectors; i++)
		write_sector(stream, layout, i);
	err = write_pattern(stream, "fill", layout->fill, nand_raw_size(layout), 0xff) ?:
	      write_pattern(stream, "xor", layout->xor, nand_raw_size(layout), 0);
	if (layout->scrambler)
		write_scrambler(stream, layout->scrambler);
	return err;
}

static void write_margin(FILE *stream, const char *key, const char *hex_key,
			 const struct nand_margin *margin)
{
	if (margin->len)
		fprintf(stream, "%s = %llu\n", key, margin->len);
	if (margin->len && margin->bytes)
		write_hex(stream, hex_key, margin->bytes, margin->len);
}

static void write_shape(FILE *stream, const struct nand_shape *shape)
{
	fputs("\n[shape]\n", stream);
	write_margin(stream, "header", "header-hex", &shape->header);
	write_margin(stream, "trailer", "trailer-hex", &shape->trailer);
	if (shape->length)
		fprintf(stream, "length = %llu\n", shape->length);
	if (shape->inverted)
		fputs("inverted = yes\n", stream);
	if (shape->swapped)
		fputs("swapped = yes\n", stream);
	if (shape->chips > 1)
		fprintf(stream, "chips = %u\n", shape->chips);
	if (shape->spare)
		fprintf(stream, "spare = %s\n", nand_spare_names[shape->spare]);
	if (shape->skip_bad)
		fputs("bad-blocks = skip\n", stream);
}

int nand_file_write(FILE *stream, const struct nand_plan *plan)
{
	const struct nand_layout *first = nand_plan_geometry(plan);
	int err = 0;
	u32 i;

	fprintf(stream,
		"# A range is OFFSET+LENGTH in the raw page, each in BYTES or BYTES:BITS.\n"
		"\n[layout]\nversion = %u\npage = %u\noob = %u\npages-per-block = %u\n",
		nand_plan_version(plan), first->page, first->oob, first->block_pages);
	for (i = 0; !err && i < plan->regions; i++) {
		if (i)
			fprintf(stream, "\n[region %u]\nfirst-page = %llu\n", i,
				plan->region[i].first_page);
		err = write_layout(stream, plan->region[i].layout);
	}
	if (!nand_shape_is_plain(&plan->shape))
		write_shape(stream, &plan->shape);
	return err;
}
