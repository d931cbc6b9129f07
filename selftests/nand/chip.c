// SPDX-License-Identifier: GPL-2.0
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "../engine/random.h"
#include "bchctl/cli/alloc.h"
#include "chip.h"
#include "engine/engine.h"
#include "nand/layout/file.h"
#include "nand/repair/job.h"

void chip_init(struct chip *chip, u64 *seed, enum contents contents, u32 page_size, u32 raw_size,
	       u32 pages)
{
	*chip = (struct chip){ page_size, raw_size, pages, (size_t)pages * raw_size };
	chip->payload = xcalloc(pages, page_size);
	chip->dump = memset(xcalloc(pages, raw_size), 0xff, chip->size);
	forge_payload(seed, contents, chip->payload, page_size, pages);
}

void chip_free(struct chip *chip)
{
	nand_finding_free(&chip->finding);
	free(chip->payload);
	free(chip->dump);
}

static struct nand_ecc *open_ecc(const struct nand_layout *layout)
{
	struct nand_ecc *ecc;

	assert(!nand_ecc_open(&ecc, layout, 1, BCHCODEC_ENGINE_USER, NULL));
	return ecc;
}

static void wear(u64 *seed, const struct nand_layout *layout, const struct nand_sector *sector,
		 u32 t, u8 *page)
{
	u32 errors = random_below(seed, 3) ? 0 : 1 + random_below(seed, t), wrong[BCHC_MAX_T];
	u8 word[NAND_MAX_WORD];

	random_places(seed, wrong, errors, sector->protected.bits + sector->parity.bits);
	nand_read_word(layout, sector, page, 0, word);
	while (errors--)
		bchc_flip_bit(word, layout->order, wrong[errors]);
	nand_write_word(layout, sector, page, 0, word);
}

void chip_write(struct chip *chip, u64 *seed, const struct nand_layout *layout)
{
	struct nand_ecc *ecc = open_ecc(layout);
	struct nand_result results[NAND_MAX_SECTORS];
	const struct nand_sector *sector;
	u32 i;

	for (i = 0; i < chip->pages; i++) {
		u8 *page = chip->dump + i * chip->raw_size;

		nand_put_payload(layout, chip->payload + i * chip->page_size, page, i);
		assert(!nand_add_parity(ecc, page, i, 1, false, results));
		for (sector = layout->sector; sector < nand_sectors_end(layout); sector++)
			wear(seed, layout, sector, nand_ecc_strength(ecc), page);
	}
	nand_ecc_close(ecc);
}

static struct nand_dump dump_of(const struct chip *chip)
{
	return (struct nand_dump){ "dump", chip->size, .data = chip->dump };
}

static struct nand_dump spare_of(const struct chip *chip)
{
	return (struct nand_dump){ chip->spare_size ? "spare" : NULL, chip->spare_size,
				   .data = chip->dump + chip->size };
}

void chip_detect(struct chip *chip, u64 work)
{
	const struct nand_dump dump = dump_of(chip), spare = spare_of(chip);
	const struct nand_hints hints = { .spare = spare.name ? &spare : NULL, .work = work };

	assert(!nand_detect(&dump, &hints, &chip->finding));
}

void chip_detect_among(struct chip *chip, u32 before, u32 after)
{
	u8 *erased = memset(xcalloc(chip->raw_size, 1), 0xff, chip->raw_size);
	FILE *file = must(tmpfile());
	struct nand_dump dump = { "scratch", .fd = fileno(file) };

	while (before--)
		fwrite(erased, chip->raw_size, 1, file);
	fwrite(chip->dump, chip->size, 1, file);
	while (after--)
		fwrite(erased, chip->raw_size, 1, file);
	dump.size = ftell(file);
	assert(!fflush(file) && !nand_detect(&dump, &(struct nand_hints){}, &chip->finding));
	fclose(file);
	free(erased);
}

static void save_and_load(struct nand_plan *copy, const struct nand_plan *plan)
{
	struct string text;

	assert(!nand_file_write(string_open(&text), plan));
	assert(!nand_file_parse(copy, "scratch", string_close(&text)));
	free(text.text);
}

static int collect(void *stream, const void *data, size_t len)
{
	return fwrite(data, 1, len, stream) != len;
}

/* Runs @job, whose action, plan and inputs are set. False if anything fails; free @out even so. */
static bool run_job(const struct nand_job *model, struct string *out)
{
	struct nand_job *job = xcalloc(1, sizeof(*job));
	bool ok;

	*job = *model;
	job->engine = BCHCODEC_ENGINE_USER;
	job->out = (struct nand_output){ collect, string_open(out) };
	ok = !nand_job_open(job) && !nand_job_run(job) && !job->health.count[NAND_FAILED];
	nand_job_close(job);
	free(job);
	string_close(out);
	return ok;
}

static bool gives(const struct nand_job *job, const void *wanted, size_t len)
{
	struct string out;
	bool same = run_job(job, &out) && out.len == len && !memcmp(out.text, wanted, len);

	free(out.text);
	return same;
}

bool chip_is_recovered(const struct chip *chip)
{
	struct nand_plan plan;
	const struct nand_job job = { NAND_DECODE, false, &plan, .in = dump_of(chip),
				      .spare_in = spare_of(chip) };
	bool same;

	if (!chip->finding.plan.regions) {
		printf("# %s\n", chip->finding.reason);
		return false;
	}
	save_and_load(&plan, &chip->finding.plan);
	same = gives(&job, chip->payload, (size_t)chip->pages * chip->page_size);
	nand_plan_free(&plan);
	return same;
}

bool chip_is_rebuilt(const struct chip *chip)
{
	struct nand_plan plan;
	struct nand_job job = { NAND_DECODE, true, &plan, .in = dump_of(chip),
				.spare_in = spare_of(chip) };
	struct string repaired;
	bool same;

	save_and_load(&plan, &chip->finding.plan);
	same = run_job(&job, &repaired);
	/* The repair has joined the two files. */
	if (chip->spare_size)
		plan.shape.spare = NAND_SPARE_INLINE;
	job = (struct nand_job){ NAND_ENCODE, chip->tagged, &plan, .in.name = "input" };
	job.in.data = chip->tagged ? (u8 *)repaired.text : chip->payload;
	job.in.size = chip->tagged ? repaired.len : (size_t)chip->pages * chip->page_size;
	same = same && gives(&job, repaired.text, repaired.len);
	nand_plan_free(&plan);
	free(repaired.text);
	return same;
}
