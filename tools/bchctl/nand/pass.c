// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "bchctl/cli/message.h"
#include "bchctl/cli/options.h"
#include "bchctl/io/pipeline.h"
#include "health_json.h"
#include "load.h"
#include "open_dump.h"
#include "pass.h"

/* The callbacks below have told the user already. */
static int status_of(int err)
{
	return err < 0 ? fail_library() : err;
}

static int write_output(void *out, const void *data, size_t len)
{
	return output_write(out, data, len);
}

static int report_failed(void *context, u64 sector)
{
	struct nand_pass *pass = context;

	return report_failed_block(&pass->report[0], sector) ?:
	       report_failed_block(&pass->report[1], sector);
}

static void replace_margin(struct nand_margin *margin, u64 len)
{
	if (len == margin->len)
		return;
	free(margin->bytes);
	*margin = (struct nand_margin){ len };
}

/* The command line overrules the layout file. */
static void adjust_shape(struct nand_shape *shape, const struct nand_request *request, bool encode)
{
	if (request->skip != NAND_UNSET)
		replace_margin(&shape->header, request->skip);
	if (request->length) {
		shape->length = request->length;
		replace_margin(&shape->trailer, 0);
	}
	if (request->spare)
		shape->spare = NAND_SPARE_FILE;
	if (request->bad_blocks != NAND_NONE)
		shape->skip_bad = request->bad_blocks;
	if (encode)
		shape->skip_bad = false;
}

static int open_inputs(struct nand_pass *pass, const char *in, const struct nand_request *request)
{
	struct nand_job *job = &pass->job;
	int err = nand_open_dump(&job->in, &pass->in, in);

	for (; !err && request->also[job->reads]; job->reads++)
		err = nand_open_dump(&job->also[job->reads], &pass->also[job->reads],
				     request->also[job->reads]);
	if (err || !request->spare)
		return err;
	if (!nand_job_reads_payload(job))
		return nand_open_dump(&job->spare_in, &pass->spare_in, request->spare);
	job->spare_out = (struct nand_output){ write_output, &pass->spare_out };
	return output_open_binary(&pass->spare_out, request->spare, NULL, NULL);
}

int nand_pass_open(struct nand_pass *pass, const char *layout, const char *in,
		   const struct nand_request *request)
{
	struct nand_job *job = &pass->job;

	if (!strcmp(layout, "-") && (!in || !strcmp(in, "-")))
		return fail("the layout and the input cannot both be standard input");
	if (nand_plan_load(&pass->plan, layout, &pass->layout_file))
		return STATUS_ERROR;
	adjust_shape(&pass->plan.shape, request, job->action == NAND_ENCODE);
	job->raw = request->raw;
	job->plan = &pass->plan;
	job->engine = options.engine;
	job->impl = options.impl;
	job->out = (struct nand_output){ write_output, &pass->out };
	job->failed = report_failed;
	job->context = pass;
	if (nand_job_open_codes(job))
		return fail("%s: %s", layout, bchcodec_last_error());
	return open_inputs(pass, in, request) ?: status_of(nand_job_open(job));
}

static int read_pages(void *context, void *slot)
{
	struct nand_pass *pass = context;
	struct nand_buffer *buffer = slot;
	int err = status_of(nand_job_read(&pass->job, buffer));

	/* For the progress bar, as a file is read at offsets. */
	pass->in.offset = pass->job.offset;
	return err ?: buffer->pages ? 0 : PIPELINE_END;
}

static int code_pages(void *context, void *slot)
{
	const struct nand_pass *pass = context;

	return status_of(nand_job_work(&pass->job, slot));
}

static int write_pages(void *context, void *slot)
{
	struct nand_pass *pass = context;

	return status_of(nand_job_write(&pass->job, slot));
}

static int open_slot(void *context, void *slot)
{
	const struct nand_pass *pass = context;

	return status_of(nand_buffer_init(slot, &pass->plan, pass->job.ecc));
}

static void close_slot(void *slot)
{
	nand_buffer_free(slot);
}

int nand_pass_run(struct nand_pass *pass)
{
	static const char *const labels[] = { "encoding", "decoding", "checking" };
	const struct pipeline pipeline = {
		.doing = labels[pass->job.action],
		.in = &pass->in,
		.context = pass,
		.slot_size = sizeof(struct nand_buffer),
		.open_slot = open_slot,
		.close_slot = close_slot,
		.read = read_pages,
		.work = code_pages,
		.write = write_pages,
	};
	int err = status_of(nand_job_start(&pass->job)) ?: pipeline_run(&pipeline) ?:
		  status_of(nand_job_finish(&pass->job));

	return err ?: nand_health_is_sound(&pass->job.health) ? STATUS_OK : STATUS_FAILED;
}

int nand_pass_commit(struct nand_pass *pass, int status)
{
	u32 i;

	status = output_flush_all(status);
	for (i = 0; status != STATUS_ERROR && i < ARRAY_SIZE(pass->report); i++)
		nand_health_report(&pass->report[i], &pass->job, status);
	return output_close_all(status);
}

void nand_pass_close(struct nand_pass *pass)
{
	u32 i;

	for (i = 0; i < pass->job.reads; i++)
		input_close(&pass->also[i]);
	input_close(&pass->in);
	input_close(&pass->spare_in);
	input_close(&pass->layout_file);
	nand_job_close(&pass->job);
	nand_plan_free(&pass->plan);
}
