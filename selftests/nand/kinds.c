// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "../engine/random.h"
#include "bchctl/cli/alloc.h"
#include "engine/algebra.h"
#include "kinds.h"

#define PAGES	96

bool kinds_have_any_field;

static void choose_field(u64 *seed, struct bchc_params *code, u32 m)
{
	code->m = m;
	do {
		code->poly = BIT(m) | random_below(seed, BIT(m));
	} while (!bchc_poly_is_primitive(code->poly));
	if (!kinds_have_any_field)
		code->poly = bchc_default_poly(m);
}

/* The data is in a row, and each sector's @spare bytes and parity share a slice from @offset on. */
static void group(struct blueprint *plan, u32 sector, u32 offset, u32 spare, enum holding holds)
{
	u32 slice = spare + blueprint_parity_bytes(plan), at = plan->page + offset, i;

	plan->sectors = plan->page / sector;
	for (i = 0; i < plan->sectors; i++, at += slice)
		plan->sector[i] = (struct forged_sector){
			at + spare, { { i * sector, sector }, { at, spare, holds } }
		};
}

static void choose_size(u64 *seed, struct blueprint *plan, enum family family)
{
	*plan = (struct blueprint){ PICK(seed, 2048, 2048, 4096), .family = family };
	plan->oob = plan->page == 2048 ? PICK(seed, 112, 128) : PICK(seed, 218, 224, 256);
}

static void choose_bch(u64 *seed, struct blueprint *plan, u32 m)
{
	choose_size(seed, plan, FAMILY_BCH);
	choose_field(seed, &plan->code, m);
	plan->code.t = PICK(seed, 4, 6, 8, 8);
	plan->code.order = random_below(seed, 2);
	plan->code.mask = random_below(seed, 2);
}

void blueprint_usual(u64 *seed, struct blueprint *plan)
{
	choose_bch(seed, plan, PICK(seed, 13, 14));
	group(plan, plan->code.m == 13 ? 512 : 1024, PICK(seed, 2, 8), 0, BLANK);
}

static bool has_tags(const struct blueprint *plan)
{
	const struct piece *piece;
	u32 i;

	for (i = 0; i < plan->sectors; i++)
		for (piece = plan->sector[i].piece; piece->len; piece++)
			if (piece->holds == TAGS)
				return true;
	return false;
}

void chip_forge(struct chip *chip, u64 *seed, const struct blueprint *plan, enum contents contents,
		u32 pages)
{
	chip_init(chip, seed, contents, plan->page, plan->page + plan->oob, pages);
	blueprint_write(seed, plan, chip->payload, 0, pages, chip->dump);
	chip->tagged = has_tags(plan);
}

static void forge_any(u64 *seed, struct chip *chip, const struct blueprint *plan)
{
	chip_forge(chip, seed, plan, PICK(seed, RANDOM_DATA, TEXT_DATA, MIXED_DATA), PAGES);
}

static void ordinary(u64 *seed, struct chip *chip)
{
	struct blueprint plan;

	blueprint_usual(seed, &plan);
	forge_any(seed, chip, &plan);
}

static void hamming(u64 *seed, struct chip *chip)
{
	struct blueprint plan;
	u32 places[24], i;

	choose_size(seed, &plan, FAMILY_HAMMING);
	random_places(seed, places, 24, 24);
	for (i = 0; i < 24; i++)
		plan.hamming[i] = places[i] + 32 * random_below(seed, 2);
	group(&plan, PICK(seed, 128, 256, 512), PICK(seed, 2, 5, 8), 0, BLANK);
	forge_any(seed, chip, &plan);
}

static void reed_solomon(u64 *seed, struct chip *chip)
{
	struct blueprint plan;

	choose_size(seed, &plan, FAMILY_RS);
	choose_field(seed, &plan.code, 10);
	plan.code.t = PICK(seed, 2, 4, 4, 6, 8);
	plan.code.has_first_root = random_below(seed, 2);
	plan.little = random_below(seed, 2);
	plan.rising = random_below(seed, 2);
	plan.parity_pairs = plan.code.t % 4 == 0 && random_below(seed, 2);
	group(&plan, 512, 2, PICK(seed, 0, 4, 6), PICK(seed, BLANK, TAGS));
	forge_any(seed, chip, &plan);
}

static void pad_before_parity(u64 *seed, struct chip *chip)
{
	struct blueprint plan;

	choose_bch(seed, &plan, 13);
	plan.code.t = PICK(seed, 4, 5, 6, 7);
	plan.pad_first = true;
	group(&plan, 512, 2, PICK(seed, 0, 4), BLANK);
	forge_any(seed, chip, &plan);
}

static void unstored_bytes(u64 *seed, struct chip *chip)
{
	struct blueprint plan;
	u32 zeros = PICK(seed, 9, 17, 24), i;

	choose_bch(seed, &plan, PICK(seed, 13, 15));
	plan.code.mask = BCHC_MASK_NONE;
	group(&plan, 512, 16, 0, BLANK);
	for (i = 0; i < plan.sectors; i++)
		plan.sector[i].piece[1] = (struct piece){ 0, zeros, UNSTORED_ZEROS };
	plan.sector[0].piece[1] = (struct piece){ plan.page, 2, BLANK };
	plan.sector[0].piece[2] = (struct piece){ plan.page + 2, 2, TAGS };
	plan.sector[0].piece[3] = (struct piece){ 0, zeros - 4, UNSTORED_ZEROS };
	forge_any(seed, chip, &plan);
}

/* Each parity follows its sector. The last is short, steps over the marker, and has the rest. */
static void lay_unequal(u64 *seed, struct blueprint *plan)
{
	u32 len = 1024 + PICK(seed, 4, 8, 10, 16), at = 0, rest, before, i;
	u32 parity = roundup(blueprint_parity_bytes(plan), 2);

	plan->sectors = plan->page / 1024;
	for (i = 0; i + 1 < plan->sectors; i++, at += len + parity)
		plan->sector[i] = (struct forged_sector){ at + len, { { at, len } } };
	rest = plan->page - i * len;
	before = plan->page - at;
	at += rest + 2;
	plan->sector[i] = (struct forged_sector){ at, {
		{ plan->page - before, before }, { plan->page + 2, rest - before },
		{ plan->page, 2, BLANK },
		{ at + parity, len - rest - 2, PICK(seed, BLANK, BLANK, TAGS) }
	} };
	if (len - rest > 32)
		plan->sector[i].piece[3].holds = BLANK;
}

static void unequal_sectors(u64 *seed, struct chip *chip)
{
	struct blueprint plan;

	choose_bch(seed, &plan, 14);
	lay_unequal(seed, &plan);
	forge_any(seed, chip, &plan);
}

static void odd_sectors(u64 *seed, struct chip *chip)
{
	struct blueprint plan;
	u32 len = 512 + PICK(seed, 2, 4, 8), i;

	choose_bch(seed, &plan, 13);
	group(&plan, 512, 2, 0, BLANK);
	for (i = 0; i < plan.sectors; i++)
		plan.sector[i].piece[0] = (struct piece){ i * len, min(len, plan.page - i * len) };
	forge_any(seed, chip, &plan);
}

static void word_order(u64 *seed, struct chip *chip)
{
	struct blueprint plan;

	choose_bch(seed, &plan, 14);
	plan.message_pairs = true;
	if (random_below(seed, 2))
		lay_unequal(seed, &plan);
	else
		group(&plan, 1024, 2, 0, BLANK);
	forge_any(seed, chip, &plan);
}

static void metadata_codeword(u64 *seed, struct chip *chip)
{
	u32 at = 0, len = PICK(seed, 8, 10, 12), i;
	struct blueprint plan;

	choose_bch(seed, &plan, 13);
	plan.sectors = 1 + plan.page / 512;
	for (i = 0; i < plan.sectors; i++, len = 512) {
		plan.sector[i] = (struct forged_sector){
			at + len, { { at, len, i ? PAYLOAD : TAGS } }
		};
		at += len + blueprint_parity_bytes(&plan);
	}
	forge_any(seed, chip, &plan);
}

static void regions(u64 *seed, struct chip *chip)
{
	u32 border = 32 * PICK(seed, 1, 2, 4), end = 192 + 32 * PICK(seed, 0, 2);
	struct blueprint main, boot;

	blueprint_usual(seed, &main);
	do {
		blueprint_usual(seed, &boot);
	} while (boot.page != main.page || boot.oob != main.oob);
	chip_forge(chip, seed, &main, MIXED_DATA, 256);
	blueprint_write(seed, &boot, chip->payload, 0, border, chip->dump);
	blueprint_write(seed, &boot, chip->payload, end, 256 - end, chip->dump);
}

static void choose_scrambler(u64 *seed, struct blueprint *plan, u32 period, bool before, u64 taps)
{
	plan->scrambler = (struct forged_scrambler){
		period, before, taps, random_below(seed, 2), random_below(seed, 2), *seed
	};
}

/* The payload is all noise, so nothing but the syndromes gives the seeds away. */
static void known_register(u64 *seed, struct chip *chip)
{
	struct blueprint plan;

	choose_bch(seed, &plan, 14);
	plan.code.t = 16;
	group(&plan, 1024, 0, 4, BLANK);
	plan.sector[0].piece[1] = (struct piece){ plan.page, 2, OVERWRITTEN };
	plan.sector[0].piece[2] = (struct piece){ plan.page + 2, 2, BLANK };
	choose_scrambler(seed, &plan, PICK(seed, 32, 128, 256), false, 0xc000);
	chip_forge(chip, seed, &plan, RANDOM_DATA, 4 * plan.scrambler.period);
}

static void forge_scrambled(u64 *seed, struct chip *chip, bool before, u64 taps)
{
	u32 period = taps ? PICK(seed, 16, 24, 64) : PICK(seed, 4, 7, 16);
	struct blueprint plan;

	blueprint_usual(seed, &plan);
	choose_scrambler(seed, &plan, period, before, taps);
	chip_forge(chip, seed, &plan, taps ? TEXT_DATA : MIXED_DATA, (taps ? 8 : 40) * period);
}

static void late_register(u64 *seed, struct chip *chip)
{
	forge_scrambled(seed, chip, false, PICK(seed, 0x1a010, 0x24000, 0x120000));
}

static void early_register(u64 *seed, struct chip *chip)
{
	forge_scrambled(seed, chip, true, PICK(seed, 0x1a010, 0xc000, 0x120000));
}

static void late_table(u64 *seed, struct chip *chip)
{
	forge_scrambled(seed, chip, false, 0);
}

static void early_table(u64 *seed, struct chip *chip)
{
	forge_scrambled(seed, chip, true, 0);
}

/* So few pages share a key that it takes text or fill in nearly all of them. */
static void long_period(u64 *seed, struct chip *chip)
{
	struct blueprint plan;
	u32 i;

	blueprint_usual(seed, &plan);
	choose_scrambler(seed, &plan, PICK(seed, 128, 200, 256, 256), random_below(seed, 2),
			 PICK(seed, 0x1a010, 0xc000, 0x120000));
	chip_init(chip, seed, MIXED_DATA, plan.page, plan.page + plan.oob,
		  6 * plan.scrambler.period);
	/* Noise ends in padding, as a file does. */
	for (i = 1; i <= chip->pages; i++)
		memset(chip->payload + i * plan.page - 130, 0xff, 130);
	blueprint_write(seed, &plan, chip->payload, 0, chip->pages, chip->dump);
}

/* The first blocks, and sometimes the last, have the same code and no scrambler. */
static void plain_boot(u64 *seed, struct chip *chip)
{
	u32 border = 32 * PICK(seed, 1, 2, 4), end = 640 - 64 * random_below(seed, 2);
	u64 taps = PICK(seed, 0, 0x1a010, 0xc000);
	struct blueprint plan, boot;

	blueprint_usual(seed, &plan);
	boot = plan;
	choose_scrambler(seed, &plan, taps ? PICK(seed, 1, 16, 32) : PICK(seed, 4, 7),
			 random_below(seed, 3), taps);
	chip_forge(chip, seed, &plan, MIXED_DATA, 640);
	memcpy(chip->payload, "ANDROID!", 8);
	blueprint_write(seed, &boot, chip->payload, 0, border, chip->dump);
	blueprint_write(seed, &boot, chip->payload, end, 640 - end, chip->dump);
}

static void margins(u64 *seed, struct chip *chip)
{
	u32 header = PICK(seed, 0, 16, 100, 512, 4096), trailer = PICK(seed, 0, 0, 32, 5000);
	u8 *file;

	ordinary(seed, chip);
	trailer = header ? trailer : 777;
	file = xcalloc(header + chip->size + trailer, 1);
	random_fill(seed, file, min(header, 64U));
	memcpy(file + header, chip->dump, chip->size);
	random_fill(seed, file + header + chip->size, trailer);
	free(chip->dump);
	chip->dump = file;
	chip->size += header + trailer;
}

void chip_invert(struct chip *chip)
{
	size_t i;

	for (i = 0; i < chip->size; i++)
		chip->dump[i] = ~chip->dump[i];
}

void chip_swap(struct chip *chip)
{
	size_t i;

	for (i = 0; i < chip->size; i += 2)
		swap(chip->dump[i], chip->dump[i + 1]);
}

static void inverted(u64 *seed, struct chip *chip)
{
	ordinary(seed, chip);
	chip_invert(chip);
}

static void swapped(u64 *seed, struct chip *chip)
{
	ordinary(seed, chip);
	chip_swap(chip);
}

static void two_chips(u64 *seed, struct chip *chip)
{
	size_t i;
	u8 *file;

	ordinary(seed, chip);
	file = xcalloc(chip->size, 1);
	for (i = 0; i < chip->size; i++)
		file[i] = chip->dump[i / 2 + i % 2 * chip->size / 2];
	free(chip->dump);
	chip->dump = file;
}

static void spare_last(u64 *seed, struct chip *chip)
{
	u32 page, oob, i;
	u8 *file;

	ordinary(seed, chip);
	page = chip->page_size;
	oob = chip->raw_size - page;
	file = xcalloc(chip->size, 1);
	for (i = 0; i < chip->pages; i++) {
		memcpy(file + i * page, chip->dump + i * chip->raw_size, page);
		memcpy(file + chip->pages * page + i * oob,
		       chip->dump + i * chip->raw_size + page, oob);
	}
	free(chip->dump);
	chip->dump = file;
}

static void spare_file(u64 *seed, struct chip *chip)
{
	spare_last(seed, chip);
	chip->spare_size = chip->pages * (chip->raw_size - chip->page_size);
	chip->size -= chip->spare_size;
}

#define KIND(name)	{ #name, name }

const struct kind kinds[] = {
	KIND(ordinary), KIND(hamming), KIND(reed_solomon), KIND(regions),
	KIND(pad_before_parity), KIND(unstored_bytes), KIND(unequal_sectors), KIND(odd_sectors),
	KIND(word_order), KIND(metadata_codeword),
	KIND(known_register), KIND(late_register), KIND(early_register), KIND(late_table),
	KIND(early_table), KIND(long_period), KIND(plain_boot),
	KIND(margins), KIND(inverted), KIND(swapped), KIND(two_chips), KIND(spare_last),
	KIND(spare_file),
	{}
};

void kind_forge(const char *name, u64 number, struct chip *chip)
{
	const struct kind *kind = kinds;

	while (strcmp(kind->name, name))
		kind++;
	random_below(&number, 1);
	kind->forge(&number, chip);
}
