// SPDX-License-Identifier: GPL-2.0
#include <string.h>
#include <unistd.h>

#include "buffer.h"
#include "nand/fail.h"

/* Small enough to stay in a core's cache from reading to writing. */
#define BUFFER_BYTES	(256 << 10)
#define BUFFER_SECTORS	16384

size_t nand_buffer_pages(const struct nand_plan *plan)
{
	const struct nand_layout *layout = nand_plan_geometry(plan);
	size_t pages = min(DIV_ROUND_UP(BUFFER_BYTES, nand_raw_size(layout)),
			   BUFFER_SECTORS / nand_plan_sectors(plan));

	return plan->shape.skip_bad ? roundup(pages, layout->block_pages) : pages;
}

int nand_buffer_init(struct nand_buffer *buffer, const struct nand_plan *plan,
		     struct nand_ecc *const *ecc)
{
	/* read() and write() can be several times slower just past a boundary of memory pages. */
	size_t pages = nand_buffer_pages(plan), align = getpagesize();
	size_t raw_size = nand_raw_size(nand_plan_geometry(plan));
	int err = 0;
	u32 i;

	*buffer = (struct nand_buffer){
		.plan = plan,
		.raw = aligned_alloc(align, roundup(pages * raw_size, align)),
		.payload = aligned_alloc(align,
					 roundup(pages * nand_plan_payload_size(plan), align)),
		.marked = calloc(pages, sizeof(*buffer->marked)),
		.results = calloc(pages * nand_plan_sectors(plan), sizeof(*buffer->results)),
	};
	if (!buffer->raw || !buffer->payload || !buffer->marked || !buffer->results)
		return bchl_no_memory();
	for (i = 0; !err && i < plan->regions; i++)
		err = nand_ecc_dup(&buffer->ecc[i], ecc[i]);
	return err;
}

void nand_buffer_free(struct nand_buffer *buffer)
{
	u32 i;

	for (i = 0; i < NAND_MAX_REGIONS; i++)
		nand_ecc_close(buffer->ecc[i]);
	free(buffer->raw);
	free(buffer->payload);
	free(buffer->marked);
	free(buffer->results);
}

bool nand_next_run(const struct nand_buffer *buffer, struct nand_run *run)
{
	u32 region;

	if (run->layout) {
		run->index += run->pages;
		run->raw += run->pages * nand_raw_size(run->layout);
		run->payload += run->pages * nand_payload_size(run->layout);
		run->results += run->pages * run->layout->sectors;
	} else {
		run->raw = buffer->raw;
		run->payload = buffer->payload;
		run->results = buffer->results;
	}
	run->number = buffer->first_page + run->index;
	run->pages = buffer->pages - run->index;
	region = nand_plan_find(buffer->plan, run->number, &run->pages);
	run->layout = buffer->plan->region[region].layout;
	run->ecc = buffer->ecc[region];
	return run->pages;
}

static int check_keys(const struct nand_run *run)
{
	size_t size = nand_payload_size(run->layout), i;

	for (i = 0; i < run->pages; i++)
		if (nand_key_is_unknown(run->layout, run->number + i) &&
		    !nand_is_filled(run->payload + i * size, size, 0xff))
			return nand_refuse("page %llu cannot be written, as its key is unknown",
					   run->number + i);
	return 0;
}

int nand_buffer_encode(struct nand_buffer *buffer, bool from_payload)
{
	struct nand_run run = {};
	size_t size, i;
	int err = 0;

	buffer->raw_pages = buffer->pages;
	while (!err && nand_next_run(buffer, &run)) {
		size = nand_payload_size(run.layout);
		for (i = 0; from_payload && i < run.pages; i++)
			nand_put_payload(run.layout, run.payload + i * size,
					 run.raw + i * nand_raw_size(run.layout), run.number + i);
		err = from_payload ? check_keys(&run) : 0;
		err = err ?: nand_add_parity(run.ecc, run.raw, run.number, run.pages, !from_payload,
					     run.results);
	}
	return err;
}

static bool any_failed(const struct nand_result *results, u32 count)
{
	while (count--)
		if (results[count].state == NAND_FAILED)
			return true;
	return false;
}

static int decode_with_rereads(struct nand_buffer *buffer, const struct nand_run *run,
			       const struct nand_rereads *rereads, bool to_payload)
{
	const struct nand_layout *layout = run->layout;
	int err = nand_correct(run->ecc, run->raw, run->number, run->pages, run->results);
	size_t size = nand_payload_size(layout), i;

	for (i = 0; !err && i < run->pages; i++) {
		struct nand_result *results = run->results + i * layout->sectors;
		u8 *raw = run->raw + i * nand_raw_size(layout);

		if (any_failed(results, layout->sectors))
			err = nand_reread(rereads, layout, run->ecc, raw, run->number + i, results,
					  buffer->likeness);
		if (to_payload)
			nand_get_payload(layout, raw, run->number + i, results,
					 run->payload + i * size);
	}
	return err;
}

/* The buffer starts with an erase block, of which this is page @index. */
static bool in_bad_block(const struct nand_buffer *buffer, size_t index)
{
	u32 block_pages = nand_plan_geometry(buffer->plan)->block_pages;
	size_t first = index - index % block_pages, i;

	for (i = first; i < min(first + block_pages, buffer->pages); i++)
		if (buffer->marked[i] && nand_mark_counts(i - first, block_pages))
			return true;
	return false;
}

static void skip_bad_blocks(struct nand_buffer *buffer, bool to_payload)
{
	u8 *to = to_payload ? buffer->payload : buffer->raw;
	struct nand_run run = {};
	size_t size, i, j;
	bool bad = false;

	buffer->raw_pages = 0;
	buffer->payload_size = 0;
	while (nand_next_run(buffer, &run)) {
		size = to_payload ? nand_payload_size(run.layout) : nand_raw_size(run.layout);
		for (i = 0; i < run.pages; i++) {
			if ((run.index + i) % run.layout->block_pages == 0)
				bad = in_bad_block(buffer, run.index + i);
			for (j = 0; bad && j < run.layout->sectors; j++)
				run.results[i * run.layout->sectors + j] =
					(struct nand_result){ NAND_SKIPPED };
			if (bad)
				continue;
			memmove(to, (to_payload ? run.payload : run.raw) + i * size, size);
			to += size;
			buffer->raw_pages++;
			buffer->payload_size += to_payload ? size : 0;
		}
	}
}

/* A mark shows as it was read, and is no bit error that correction takes away. */
static void find_marks(struct nand_buffer *buffer, const struct nand_run *run, bool again)
{
	bool *marked = buffer->marked + run->index;
	size_t i;

	for (i = 0; i < run->pages; i++)
		marked[i] = (!again || marked[i]) &&
			    nand_is_marked(run->layout, run->raw + i * nand_raw_size(run->layout));
}

/* A sector that was scrambled before encoding decodes without its key, but is no payload. */
static void fail_without_keys(const struct nand_run *run)
{
	struct nand_result *result = run->results;
	size_t i, j;

	for (i = 0; i < run->pages; i++)
		for (j = 0; j < run->layout->sectors; j++, result++)
			if (nand_key_is_unknown(run->layout, run->number + i) &&
			    result->state != NAND_ERASED)
				*result = (struct nand_result){ NAND_FAILED };
}

int nand_buffer_decode(struct nand_buffer *buffer, const struct nand_rereads *rereads,
		       bool to_payload)
{
	struct nand_run run = {};
	int err = 0;

	memset(buffer->likeness, 0, sizeof(buffer->likeness));
	while (!err && nand_next_run(buffer, &run)) {
		find_marks(buffer, &run, false);
		err = rereads->count ? decode_with_rereads(buffer, &run, rereads, to_payload) :
		      nand_decode(run.ecc, run.raw, run.number, run.pages, run.results,
				  to_payload ? run.payload : NULL);
		find_marks(buffer, &run, true);
		if (to_payload && run.layout->scrambler)
			fail_without_keys(&run);
	}
	buffer->raw_pages = buffer->pages;
	buffer->payload_size = run.payload - buffer->payload;
	if (!err && buffer->plan->shape.skip_bad)
		skip_bad_blocks(buffer, to_payload);
	return err;
}
