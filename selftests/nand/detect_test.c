// SPDX-License-Identifier: GPL-2.0
/* Detect on dumps whose layout it is not told, with errors in a third of the sectors. */
#include <stdlib.h>

#include "kselftest_harness.h"

#include "../engine/random.h"
#include "kinds.h"
#include "lib/spec/spec.h"
#include "nand/detect/pages/candidates.h"
#include "nand/layout/preset.h"

#define TIMEOUT		900
#define RANDOM_LAYOUTS	12

FIXTURE(detect) {
	u64 seed;
	struct chip chip;
};

FIXTURE_SETUP(detect)
{
	self->seed = 1;
}

FIXTURE_TEARDOWN(detect)
{
}

static bool finds_recipe(u64 *seed, const struct recipe *recipe, enum contents contents, u32 erased)
{
	const struct nand_layout *layout;
	struct bchc_params code = {};
	struct chip chip;
	bool ok;

	chip_init(&chip, seed, contents, recipe->page, recipe->page + recipe->oob, CHIP_PAGES);
	forge_dump(seed, recipe, chip.payload, CHIP_PAGES, chip.dump);
	chip_detect_among(&chip, 2 * erased, erased);
	layout = chip.finding.plan.region[0].layout;
	ok = chip_is_recovered(&chip) && !chip.finding.preset[0] && layout->page == recipe->page &&
	     !bchl_spec_parse(&code, layout->code[0].spec) &&
	     code.poly == recipe->code.poly && code.t == recipe->code.t &&
	     code.order == recipe->code.order && (recipe->spare || code.mask == recipe->code.mask);
	if (!ok)
		forge_describe(recipe);
	bchl_params_free(&code);
	chip_free(&chip);
	return ok;
}

TEST_F_TIMEOUT(detect, random_layouts, TIMEOUT)
{
	struct recipe recipe;
	u32 i;

	for (i = 0; i < RANDOM_LAYOUTS; i++) {
		do {
			forge_recipe(&self->seed, &recipe);
		} while (!forge_is_usual(&recipe));
		EXPECT_TRUE(finds_recipe(&self->seed, &recipe, i % FILLED_DATA, 0));
	}
}

TEST_F_TIMEOUT(detect, unusual_layouts, TIMEOUT)
{
	static const struct recipe recipes[] = {
		{ 2048, 64, 512, { 13, 0x2eb9, 8 }, APART, .offset = 2, .spare = 2,
		  .spare_varies = true },
		{ 2048, 128, 1024, { 14, 0x42cd, 24 }, SLICED, .spare = 4, .spare_varies = true,
		  .spare_first = true },
		{ 2048, 64, 512, { 13, 0x3299, 8, .order = BCHC_ORDER_NIBBLE }, FOLLOWING,
		  .hole = 8 },
		/* Two of these codewords in a row also make a codeword of 2048 bytes and more. */
		{ 4096, 128, 1024, { 15, 0xb659, 13 }, FOLLOWING, .packed = true },
		{ 2048, 64, 512, { 13, 0x2395, 8, .roots = 17, .has_first_root = true }, SLICED,
		  .offset = 2 },
	};
	u32 i;

	for (i = 0; i < ARRAY_SIZE(recipes); i++)
		EXPECT_TRUE(finds_recipe(&self->seed, &recipes[i], RANDOM_DATA, 0));
}

/* The gap in a word might be the zeros that follow its data. */
TEST_F_TIMEOUT(detect, sparse_data_and_blank_spare_bytes, TIMEOUT)
{
	struct blueprint plan = { 2048, 64, FAMILY_BCH, { 13, 0x201b, 8 }, .sectors = 4 };
	u32 i;

	/* Only the first has tags, so no grid fits. */
	for (i = 0; i < plan.sectors; i++)
		plan.sector[i] = (struct forged_sector){ 2060 + 13 * i, {
			{ 512 * i, 512 }, { 2050 + 2 * i, 2, i ? BLANK : TAGS }
		} };
	chip_forge(&self->chip, &self->seed, &plan, SPARSE_DATA, CHIP_PAGES);
	chip_detect(&self->chip, 0);
	EXPECT_TRUE(chip_is_recovered(&self->chip));
	chip_free(&self->chip);
}

TEST_F_TIMEOUT(detect, mostly_erased_chip, TIMEOUT)
{
	static const struct recipe recipe = { 2048, 64, 512, { 13, 0x2f11, 8 }, SLICED, 2 };

	EXPECT_TRUE(finds_recipe(&self->seed, &recipe, TEXT_DATA, 10000));
}

TEST_F_TIMEOUT(detect, presets_are_named, TIMEOUT)
{
	static const char *const presets[] = {
		"linux-sw,page=4096,oob=224,t=24,sector=1024",
		"omap,page=2048,oob=64,t=8,mask=erased",
		"pmecc,page=512,oob=16,t=8",
		"gpmi,page=2048,oob=128,t=18",
		"gpmi,page=2048,oob=64,t=8,swap=no",
		"brcmnand,page=2048,oob=64,t=4,m=13",
		"marvell,page=4096,oob=128,t=16",
		"qcom,page=2048,oob=128,t=8",
		"mediatek,page=4096,oob=224,t=12,spare=1,swap=yes",
		"sunxi-boot0,page=8192,oob=640,t=64,sectors=4",
	};
	struct nand_layout *layout;
	u32 i;

	for (i = 0; i < ARRAY_SIZE(presets); i++) {
		ASSERT_EQ(nand_preset_build(&layout, presets[i], NULL), 0);
		chip_init(&self->chip, &self->seed, i % FILLED_DATA, nand_payload_size(layout),
			  nand_raw_size(layout), CHIP_PAGES);
		chip_write(&self->chip, &self->seed, layout);
		chip_detect(&self->chip, 0);
		EXPECT_TRUE(chip_is_recovered(&self->chip));
		EXPECT_STREQ(self->chip.finding.preset[0] ?: "none", presets[i]);
		chip_free(&self->chip);
		nand_layout_free(layout);
	}
}

TEST_F_TIMEOUT(detect, every_kind, TIMEOUT)
{
	const struct kind *kind;

	for (kind = kinds; kind->name; kind++) {
		kind->forge(&self->seed, &self->chip);
		chip_detect(&self->chip, 0);
		EXPECT_TRUE(chip_is_recovered(&self->chip) && chip_is_rebuilt(&self->chip))
			TH_LOG("%s", kind->name);
		chip_free(&self->chip);
	}
}

TEST_F_TIMEOUT(detect, hard_dumps, TIMEOUT)
{
	static const struct {
		const char *kind;
		u32 number;
	} dumps[] = {
		/* A quarter of the pages have the same last byte in one sector. */
		{ "reed_solomon", 103 },
		/* An odd length, in 16-bit words, with t=4 and a rare polynomial. */
		{ "word_order", 111 },
		/* In half a page of noise, the blank spare bytes recur as a key would. */
		{ "reed_solomon", 208 },
		/* So do bytes of parity that are mostly pad bits. */
		{ "unstored_bytes", 306 },
		/* Pad bits, to be built back: in one region of two, and under keys. */
		{ "regions", 301 }, { "late_register", 302 }, { "late_table", 302 },
		{ "plain_boot", 301 },
		{ "early_register", 1014 },
		/* One key for all pages, from a register whose bytes are not evenly spread. */
		{ "plain_boot", 1015 },
		/* A bit of other parity fits a check in all the clean pages. */
		{ "hamming", 1002 }, { "hamming", 1011 },
		/* The period makes a large size sharp; and four pages pass for one. */
		{ "early_table", 1016 }, { "spare_file", 1005 },
		/* t=2 and a rare polynomial, behind bytes that vary. */
		{ "reed_solomon", 1010 },
		/* A first page of zeros, and a trailer longer than a page. */
		{ "margins", 2007 },
		/* The code shows first in the pages of one key, which are no region. */
		{ "late_table", 3018 },
		/* The page that bears out the first root has errors that vanish there. */
		{ "early_register", 5011 },
	};
	u32 i;

	kinds_have_any_field = true;
	for (i = 0; i < ARRAY_SIZE(dumps); i++) {
		kind_forge(dumps[i].kind, dumps[i].number, &self->chip);
		chip_detect(&self->chip, 0);
		EXPECT_TRUE(chip_is_recovered(&self->chip) && chip_is_rebuilt(&self->chip))
			TH_LOG("%s %u", dumps[i].kind, dumps[i].number);
		chip_free(&self->chip);
	}
}

/* Each parity follows its sector, so that the last sectors lie in the spare area. */
static bool finds_in_a_row(struct chip *chip, u64 *seed, struct blueprint *plan, u32 sector)
{
	u32 step = sector + blueprint_parity_bytes(plan), i;
	bool found;

	plan->sectors = plan->page / sector;
	for (i = 0; i < plan->sectors; i++)
		plan->sector[i] = (struct forged_sector){
			i * step + sector, { { i * step, sector } }
		};
	chip_forge(chip, seed, plan, RANDOM_DATA, CHIP_PAGES);
	chip_detect(chip, 0);
	found = chip_is_recovered(chip);
	chip_free(chip);
	return found;
}

TEST_F_TIMEOUT(detect, sectors_in_a_row, TIMEOUT)
{
	struct blueprint words = { 8192, 640, FAMILY_BCH, { 14, 0x4443, 40 },
				   .message_pairs = true };
	struct blueprint hamming = { 8192, 448, FAMILY_HAMMING };
	u32 i;

	for (i = 0; i < ARRAY_SIZE(hamming.hamming); i++)
		hamming.hamming[i] = i;
	EXPECT_TRUE(finds_in_a_row(&self->chip, &self->seed, &words, 1024));
	EXPECT_TRUE(finds_in_a_row(&self->chip, &self->seed, &hamming, 128));
}

static u32 likeliest_size(const struct chip *chip)
{
	const struct nand_dump dump = { "dump", chip->size, .data = chip->dump };
	struct nand_effort effort = { .limit = ~0ULL };
	struct nand_geometries all = {};
	struct nand_sample sample;
	u32 size = 0;

	if (!nand_sample_take(&sample, &dump, &effort) &&
	    !nand_geometries_add_sizes(&all, &sample, &(struct nand_view){ &dump }))
		size = all.list[0]->size;
	nand_geometries_free(&all);
	return size;
}

/* In some of these a multiple or a fraction of the page has sharper columns. */
TEST_F_TIMEOUT(detect, the_page_outranks_other_sizes, TIMEOUT)
{
	static const char *const names[] = { "regions", "hamming", "late_table", "inverted" };
	u32 number, i;

	kinds_have_any_field = true;
	for (i = 0; i < ARRAY_SIZE(names); i++) {
		for (number = 1; number <= 40; number++) {
			kind_forge(names[i], number, &self->chip);
			EXPECT_EQ(likeliest_size(&self->chip), self->chip.raw_size)
				TH_LOG("%s %u", names[i], number);
			chip_free(&self->chip);
		}
	}
}

TEST_HARNESS_MAIN
