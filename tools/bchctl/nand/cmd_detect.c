// SPDX-License-Identifier: GPL-2.0
#include "bchctl/cli/message.h"
#include "bchctl/cli/progress.h"
#include "bchctl/io/output.h"
#include "commands.h"
#include "finding.h"
#include "open_dump.h"

#define PROGRESS_STEPS	1000

static u64 page, oob, seconds;
static const char *spare_path;

static int open_file(struct nand_dump *dump, struct input *in, const char *path)
{
	int status = nand_open_dump(dump, in, path);

	if (!status && dump->read)
		return fail("%s must be a file, as detect samples it; save it first", in->name);
	return status;
}

static int check_hints(const struct nand_dump *dump)
{
	if (page % NAND_MIN_SECTOR)
		return fail("--page %llu is no whole number of sectors; leave out the oob", page);
	if (page && oob && !spare_path && nand_dump_check_size(dump->name, dump->size, page, oob))
		return fail_library();
	return 0;
}

static void show_progress(u64 done, u64 total)
{
	progress_update((double)done / total * PROGRESS_STEPS);
}

/* More time than the usual search takes also buys more work. */
static int detect(const struct nand_dump *dump, const struct nand_dump *spare,
		  struct nand_finding *finding)
{
	const struct nand_hints hints = {
		page, oob, spare, max(seconds * NAND_WORK_A_SECOND, NAND_USUAL_WORK),
		1000 * seconds, show_progress, options.engine, options.impl
	};
	int err;

	progress_start_work("detect", PROGRESS_STEPS);
	err = nand_detect(dump, &hints, finding);
	progress_stop();
	return err ? fail_library() : 0;
}

/* Closes @out, which is left unwritten where there is no layout. */
static int present(const struct nand_finding *finding, const char *name, struct output *out)
{
	int status = STATUS_FAILED;

	if (finding->plan.regions) {
		status = output_close(out, out->stream ? finding_write(out->stream, finding) : 0);
	} else {
		output_close(out, STATUS_ERROR);
		note("%s: %s", name, finding->reason);
	}
	if (status == STATUS_OK)
		finding_note(finding, options.quiet);
	if (status != STATUS_ERROR && options.json)
		status = finding_print_json(finding) ?: status;
	return status;
}

static int run_detect(char **args)
{
	struct input in = {}, spare_in = {};
	struct nand_finding finding = {};
	struct nand_dump dump, spare;
	struct output out = {};
	int status = open_file(&dump, &in, args[0]) ?: check_hints(&dump);

	if (!status && spare_path)
		status = open_file(&spare, &spare_in, spare_path);
	if (!status && (options.output || !options.json))
		status = output_open(&out, options.output, NULL);
	if (!status && options.json && out.stream == stdout)
		status = fail("--json needs standard output, so send the layout elsewhere with -o");
	status = status ?: detect(&dump, spare_path ? &spare : NULL, &finding);
	status = status ? output_close(&out, status) : present(&finding, in.name, &out);
	nand_finding_free(&finding);
	input_close(&spare_in);
	input_close(&in);
	return status;
}

const struct command nand_detect_command = {
	.name = "detect",
	.args = "DUMP",
	.summary = "work out the layout and code of a dump",
	.help =
	"Writes a layout that decode accepts, and shows how many sectors bear it out,\n"
	"what the payload holds, and what it had to assume. Where it finds no BCH,\n"
	"Reed-Solomon or Hamming code it writes none, and the exit status is 1.\n"
	"\n"
	"Examples:\n"
	"  bchctl nand detect dump.bin -o chip.ini\n"
	"  bchctl nand detect data.bin --spare oob.bin -o chip.ini\n"
	"  bchctl nand detect dump.bin --page 4096 --oob 224 --time 60 --json\n",
	.shared = OPT_ENGINE | OPT_OUTPUT | OPT_QUIET | OPT_JSON,
	.flags = (const struct flag[]) {
		{ "page", "N", "bytes in the data area, if known", flag_number, &page,
		  NAND_MIN_SECTOR, NAND_MAX_RAW_PAGE / 2 },
		{ "oob", "N", "bytes in the spare area, if known", flag_number, &oob, 1,
		  NAND_MAX_RAW_PAGE / 2 },
		{ "spare", "FILE", "the spare areas, if the dump lacks them", flag_string,
		  &spare_path },
		{ "time", "SECONDS", "search for this long, rather than for a set amount of work",
		  flag_number, &seconds, 1, 86400 },
		{}
	},
	.run = run_detect,
};
