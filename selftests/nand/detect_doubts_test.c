// SPDX-License-Identifier: GPL-2.0
/* Detect where a wrong answer is easy: it goes by evidence, and says where it has none. */
#include <stdlib.h>

#include "kselftest_harness.h"

#include "../engine/random.h"
#include "kinds.h"

#define TIMEOUT		900
#define REFUSAL_WORK	(NAND_WORK_A_SECOND / 2)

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

/* CRC-16-CCITT, with its high byte first. */
static u32 crc(const u8 *data, u32 len)
{
	u32 sum = 0, bit;

	for (bit = 0; bit < 8 * len; bit++)
		sum = sum << 1 ^ ((sum >> 15 ^ data[bit / 8] >> (7 - bit % 8)) & 1 ? 0x1021 : 0);
	return (sum >> 8 & 0xff) | (sum & 0xff) << 8 | 0xff0000;
}

static u32 nothing(const u8 *data, u32 len)
{
	return ~0U;
}

TEST_F_TIMEOUT(detect, refuses_what_has_no_code, TIMEOUT)
{
	static const struct {
		u32 (*check)(const u8 *data, u32 len);
		enum contents contents;
	} dumps[] = {
		{ crc, RANDOM_DATA }, { nothing, FILLED_DATA }, { NULL, RANDOM_DATA },
	};
	struct chip *chip = &self->chip;
	u32 i, sector, byte;

	for (i = 0; i < ARRAY_SIZE(dumps); i++) {
		chip_init(chip, &self->seed, dumps[i].contents, 2048, 2112, CHIP_PAGES);
		if (!dumps[i].check)
			random_fill(&self->seed, chip->dump, CHIP_PAGES * 2112);
		for (sector = 0; dumps[i].check && sector < 4 * CHIP_PAGES; sector++) {
			u8 *page = chip->dump + sector / 4 * 2112;
			u32 sum = dumps[i].check(chip->payload + 512 * sector, 512);

			memcpy(page + sector % 4 * 512, chip->payload + 512 * sector, 512);
			for (byte = 0; byte < 3; byte++)
				page[2088 + sector % 4 * 3 + byte] = sum >> 8 * byte;
		}
		chip_detect(chip, REFUSAL_WORK);
		ASSERT_EQ(chip->finding.plan.regions, 0);
		EXPECT_NE(strstr(chip->finding.reason, "code found"), NULL)
			TH_LOG("%s", chip->finding.reason);
		chip_free(chip);
	}
}

static void forge_usual(struct chip *chip, u64 *seed, struct blueprint *plan, u32 pages)
{
	blueprint_usual(seed, plan);
	chip_init(chip, seed, RANDOM_DATA, plan->page, plan->page + plan->oob, pages);
}

static void write_all(struct chip *chip, u64 *seed, const struct blueprint *plan)
{
	blueprint_write(seed, plan, chip->payload, 0, chip->pages, chip->dump);
}

static void put_ubi_header(u8 *page, u32 size)
{
	memset(page, 0xff, size);
	memset(page, 0, 64);
	memcpy(page, "UBI#\1", 5);
}

/* As chip_invert(), where no page is erased and no spare byte unused to give it away. */
static void forge_upside_down(struct chip *chip, u64 *seed, bool ubi)
{
	struct blueprint plan = { 512, 13, FAMILY_BCH, { 13, 0x201b, 8 }, .sectors = 1,
				  .sector = { { 512, { { 0, 512 } } } } };

	chip_init(chip, seed, RANDOM_DATA, 512, 525, CHIP_PAGES);
	random_fill(seed, chip->payload, CHIP_PAGES * 512);
	if (ubi)
		put_ubi_header(chip->payload, 512);
	write_all(chip, seed, &plan);
	chip_invert(chip);
	chip_detect(chip, 0);
}

TEST_F_TIMEOUT(detect, polarity_rests_on_evidence, TIMEOUT)
{
	forge_upside_down(&self->chip, &self->seed, true);
	EXPECT_TRUE(chip_is_recovered(&self->chip));
	EXPECT_EQ(self->chip.finding.doubts, 0);
	EXPECT_STREQ(nand_format_name(__ffs(self->chip.finding.contents.formats)), "UBI");
	chip_free(&self->chip);

	forge_upside_down(&self->chip, &self->seed, false);
	EXPECT_TRUE(self->chip.finding.doubts & BIT(NAND_DOUBT_POLARITY));
	chip_free(&self->chip);
}

TEST_F_TIMEOUT(detect, controller_that_stores_the_inverse, TIMEOUT)
{
	struct chip *chip = &self->chip;
	struct blueprint plan;
	u32 i;

	forge_usual(chip, &self->seed, &plan, CHIP_PAGES);
	random_fill(&self->seed, chip->payload, 80 * plan.page);
	memset(chip->payload + 80 * plan.page, 0xff, 16 * plan.page);
	put_ubi_header(chip->payload, plan.page);
	for (i = 0; i < 80 * plan.page; i++)
		chip->payload[i] ^= 0xff;
	write_all(chip, &self->seed, &plan);
	for (i = 0; i < 80 * plan.page; i++)
		chip->payload[i] ^= 0xff;
	chip_detect(chip, 0);
	EXPECT_TRUE(chip_is_recovered(chip));
	chip_free(chip);
}

/* Swapped bytes are one more arrangement of Hamming's checks, and decode as well. */
TEST_F_TIMEOUT(detect, swapped_hamming, TIMEOUT)
{
	kind_forge("hamming", 1, &self->chip);
	chip_swap(&self->chip);
	chip_detect(&self->chip, 0);
	EXPECT_TRUE(chip_is_recovered(&self->chip));
	EXPECT_TRUE(self->chip.finding.doubts & BIT(NAND_DOUBT_BYTE_ORDER));
	chip_free(&self->chip);
}

TEST_F_TIMEOUT(detect, repeats_are_no_key, TIMEOUT)
{
	struct chip *chip = &self->chip;
	struct blueprint plan;
	u32 copies, i;

	for (copies = 0; copies < 2; copies++) {
		forge_usual(chip, &self->seed, &plan, 256);
		random_fill(&self->seed, chip->payload, 256 * plan.page);
		for (i = 0; !copies && i < 256; i += 32)
			put_ubi_header(chip->payload + i * plan.page, plan.page);
		for (i = 32; copies && i < 160; i += 32)
			memcpy(chip->payload + i * plan.page, chip->payload, 32 * plan.page);
		write_all(chip, &self->seed, &plan);
		chip_detect(chip, 0);
		EXPECT_TRUE(chip_is_recovered(chip));
		EXPECT_EQ(chip->finding.doubts, copies ? BIT(NAND_DOUBT_SCRAMBLED) : 0);
		chip_free(chip);
	}
}

TEST_F_TIMEOUT(detect, scrambler_without_a_key, TIMEOUT)
{
	struct chip *chip = &self->chip;
	struct blueprint plan;
	u32 before;

	for (before = 0; before < 2; before++) {
		blueprint_usual(&self->seed, &plan);
		plan.scrambler = (struct forged_scrambler){ 8, before };
		chip_forge(chip, &self->seed, &plan, TEXT_DATA, 256);
		chip_detect(chip, 0);
		EXPECT_EQ(!!(chip->finding.doubts & BIT(NAND_DOUBT_SCRAMBLED)), before);
		EXPECT_EQ(!strstr(chip->finding.reason, "after 8 pages, and no key"), before);
		chip_free(chip);
	}
}

/* Plain blocks that start with @signature, and then @contents under the scrambler of @plan. */
static u32 doubts_behind_boot(struct chip *chip, u64 *seed, const struct blueprint *plan,
			      enum contents contents, u32 border, const char *signature)
{
	struct blueprint boot = *plan;
	u32 doubts;

	boot.scrambler.period = 0;
	chip_forge(chip, seed, plan, contents, 512);
	forge_payload(seed, TEXT_DATA, chip->payload, plan->page, border);
	memcpy(chip->payload, signature, 32);
	blueprint_write(seed, &boot, chip->payload, 0, border, chip->dump);
	chip_detect(chip, 0);
	doubts = chip->finding.plan.regions ? chip->finding.doubts : ~0U;
	chip_free(chip);
	return doubts;
}

TEST_F_TIMEOUT(detect, a_signature_does_not_hide_a_scrambler, TIMEOUT)
{
	static const char android[32] = "ANDROID!", squashfs[32] = { 'h', 's', 'q', 's', [28] = 4 };
	static const struct {
		struct forged_scrambler scrambler;
		enum contents contents;
		u32 border;
		const char *signature;
		bool doubted;
	} dumps[] = {
		/* The period shows, or the register does, or there is just too much noise. */
		{ { 8, true }, TEXT_DATA, 256, squashfs, true },
		{ { 32768, true, 0xc000 }, TEXT_DATA, 256, squashfs, true },
		{ { 8, true, 0xc000 }, RANDOM_DATA, 32, android, true },
		/* Firmware that is merely compressed. */
		{ {}, RANDOM_DATA, 256, android, false },
		{ {}, RANDOM_DATA, 32, squashfs, false },
	};
	struct blueprint plan;
	u32 i;

	for (i = 0; i < ARRAY_SIZE(dumps); i++) {
		blueprint_usual(&self->seed, &plan);
		plan.scrambler = dumps[i].scrambler;
		EXPECT_EQ(doubts_behind_boot(&self->chip, &self->seed, &plan, dumps[i].contents,
					     dumps[i].border, dumps[i].signature),
			  dumps[i].doubted ? BIT(NAND_DOUBT_SCRAMBLED) : 0)
			TH_LOG("dump %u", i);
	}
}

/* Under noise, one key for all pages shows as nothing but a mask. */
TEST_F_TIMEOUT(detect, a_signature_vouches_for_its_region_alone, TIMEOUT)
{
	static const char android[32] = "ANDROID!";
	struct blueprint plan;

	blueprint_usual(&self->seed, &plan);
	plan.scrambler = (struct forged_scrambler){ 1 };
	EXPECT_EQ(doubts_behind_boot(&self->chip, &self->seed, &plan, RANDOM_DATA, 256, android),
		  BIT(NAND_DOUBT_MASK) | BIT(NAND_DOUBT_SCRAMBLED));
}

/* So few plain pages leave the dump as a whole looking scrambled. */
TEST_F_TIMEOUT(detect, one_plain_block_gets_no_key, TIMEOUT)
{
	struct chip *chip = &self->chip;
	struct blueprint plan;

	blueprint_usual(&self->seed, &plan);
	plan.scrambler = (struct forged_scrambler){ 16, true, 0xc000 };
	chip_forge(chip, &self->seed, &plan, TEXT_DATA, 4096);
	plan.scrambler.period = 0;
	blueprint_write(&self->seed, &plan, chip->payload, 0, 32, chip->dump);
	chip_detect(chip, 0);
	EXPECT_TRUE(chip_is_recovered(chip));
	EXPECT_EQ(chip->finding.plan.regions, 2);
	chip_free(chip);
}

/* A compressed boot block shows that it is plain only if it has a header. */
TEST_F_TIMEOUT(detect, a_border_in_noise_is_doubted, TIMEOUT)
{
	struct chip *chip = &self->chip;
	struct blueprint plan;
	u32 header;

	for (header = 0; header < 2; header++) {
		blueprint_usual(&self->seed, &plan);
		plan.scrambler = (struct forged_scrambler){ 4, true, 0xc000 };
		chip_forge(chip, &self->seed, &plan, TEXT_DATA, 256);
		random_fill(&self->seed, chip->payload, 32 * plan.page);
		memcpy(chip->payload, "ANDROID!", 8 * header);
		plan.scrambler.period = 0;
		blueprint_write(&self->seed, &plan, chip->payload, 0, 32, chip->dump);
		chip_detect(chip, 0);
		EXPECT_EQ(chip_is_recovered(chip), header);
		EXPECT_EQ(chip->finding.doubts, header ? 0 : BIT(NAND_DOUBT_BORDER));
		chip_free(chip);
	}
}

/* The inverse of a word with the erased mask is one with none. */
TEST_F_TIMEOUT(detect, a_pattern_is_no_part_of_the_register, TIMEOUT)
{
	struct chip *chip = &self->chip;
	struct blueprint plan;
	u32 i;

	blueprint_usual(&self->seed, &plan);
	plan.code.mask = BCHC_MASK_ERASED;
	plan.scrambler = (struct forged_scrambler){ 4, false, 0x24000 };
	chip_init(chip, &self->seed, TEXT_DATA, plan.page, plan.page + plan.oob, 128);
	for (i = 0; i < 32 * plan.page; i += 2)
		chip->payload[i] |= 0x80;
	write_all(chip, &self->seed, &plan);
	chip_detect(chip, 0);
	EXPECT_TRUE(chip_is_recovered(chip));
	chip_free(chip);
}

/* Either order of bits fits the top bits of text, and only one makes the rest of it plain. */
TEST_F_TIMEOUT(detect, bit_order_of_a_register_over_short_sectors, TIMEOUT)
{
	struct blueprint plan = { 512, 16, FAMILY_BCH, { 12, 0x1053, 4 }, .sectors = 2, .sector = {
		{ 512, { { 0, 256 } } }, { 520, { { 256, 256 } } }
	} };
	u32 msb;

	for (msb = 0; msb < 2; msb++) {
		plan.scrambler = (struct forged_scrambler){ 4, true, 0xc000, msb };
		chip_forge(&self->chip, &self->seed, &plan, TEXT_DATA, 256);
		chip_detect(&self->chip, 0);
		EXPECT_TRUE(chip_is_recovered(&self->chip));
		chip_free(&self->chip);
	}
}

/* The first key of a block meets nothing but a header and 0xff. */
TEST_F_TIMEOUT(detect, ubi_under_a_register, TIMEOUT)
{
	struct chip *chip = &self->chip;
	struct blueprint plan;
	u32 i;

	blueprint_usual(&self->seed, &plan);
	plan.scrambler = (struct forged_scrambler){ 32, true, 0xc000 };
	chip_init(chip, &self->seed, TEXT_DATA, plan.page, plan.page + plan.oob, 256);
	for (i = 0; i < 256; i += 32) {
		put_ubi_header(chip->payload + i * plan.page, plan.page);
		random_fill(&self->seed, chip->payload + i * plan.page + 56, 8);
	}
	write_all(chip, &self->seed, &plan);
	chip_detect(chip, 0);
	EXPECT_TRUE(chip_is_recovered(chip));
	EXPECT_EQ(chip->finding.doubts, 0);
	chip_free(chip);
}

TEST_F_TIMEOUT(detect, pages_with_no_layout_are_named, TIMEOUT)
{
	struct chip *chip = &self->chip;
	struct blueprint plan;

	forge_usual(chip, &self->seed, &plan, 256);
	write_all(chip, &self->seed, &plan);
	random_fill(&self->seed, chip->dump + 64 * chip->raw_size, 32 * chip->raw_size);
	chip_detect(chip, REFUSAL_WORK);
	EXPECT_EQ(chip->finding.plan.regions, 1);
	EXPECT_EQ(chip->finding.foreign_first, 64);
	EXPECT_EQ(chip->finding.foreign_pages, 32);
	chip_free(chip);
}

TEST_F_TIMEOUT(detect, says_what_it_learnt, TIMEOUT)
{
	const struct nand_learnt *learnt = &self->chip.finding.learnt;
	struct blueprint plan;

	blueprint_usual(&self->seed, &plan);
	for (plan.family = FAMILY_NOISE; plan.family <= FAMILY_HIDDEN; plan.family++) {
		chip_forge(&self->chip, &self->seed, &plan, TEXT_DATA, CHIP_PAGES);
		chip_detect(&self->chip, REFUSAL_WORK);
		EXPECT_EQ(self->chip.finding.plan.regions, 0);
		EXPECT_EQ(learnt->page, plan.page);
		EXPECT_EQ(learnt->oob, plan.oob);
		EXPECT_TRUE(learnt->erased > 0.1 && learnt->erased < 0.35);
		EXPECT_EQ(learnt->parity.count, plan.family == FAMILY_NOISE);
		EXPECT_EQ(learnt->parity.bits, 8 * plan.sectors * blueprint_parity_bytes(&plan));
		chip_free(&self->chip);
	}
}

TEST_HARNESS_MAIN
