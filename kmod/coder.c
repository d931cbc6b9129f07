// SPDX-License-Identifier: GPL-2.0
/* What the stream and batches share: a workspace, bounce buffers and the counting. */
#include <linux/sched/signal.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "coder.h"

/* A chunk stays in the cache from its copy in to its copy out. */
#define CHUNK_BYTES	SZ_32K
#define CHUNK_BLOCKS	4096

static int pause(void)
{
	cond_resched();
	return fatal_signal_pending(current) ? -EINTR : 0;
}

/* Whole cache lines, so that two files never write to the same one. */
static void *alloc_buffer(const struct bchc_coder *coder, size_t each)
{
	return kvzalloc(L1_CACHE_ALIGN(coder->blocks * each), BCHC_GFP);
}

/* Takes a reference of its own to @entry. */
struct bchc_coder *bchc_coder_create(struct bchc_entry *entry)
{
	u32 block = bchc_code_shape(entry->code)->codeword_bytes;
	struct bchc_coder *coder;

	coder = kzalloc(sizeof(*coder), BCHC_GFP);
	if (!coder)
		return NULL;
	coder->entry = bchc_entry_get(entry);
	coder->blocks = clamp_t(u32, CHUNK_BYTES / block, 1, CHUNK_BLOCKS);
	coder->ws = bchc_workspace_create(entry->code, pause);
	coder->in = alloc_buffer(coder, block);
	coder->out = alloc_buffer(coder, block);
	coder->erasures = alloc_buffer(coder, block);
	coder->status = alloc_buffer(coder, sizeof(*coder->status));
	if (!coder->ws || !coder->in || !coder->out || !coder->erasures || !coder->status) {
		bchc_coder_destroy(coder);
		return NULL;
	}
	return coder;
}

void bchc_coder_destroy(struct bchc_coder *coder)
{
	if (!coder)
		return;
	kvfree(coder->status);
	kvfree(coder->erasures);
	kvfree(coder->out);
	kvfree(coder->in);
	bchc_workspace_destroy(coder->ws);
	bchc_entry_put(coder->entry);
	kfree(coder);
}

struct bchc_sizes bchc_coder_sizes(const struct bchc_coder *coder, enum bchc_op op)
{
	const struct bchc_shape *shape = bchc_code_shape(coder->entry->code);

	return (struct bchc_sizes){
		.in = op == BCHC_ENCODE ? shape->message_bytes : shape->codeword_bytes,
		.out = op == BCHC_DECODE ? shape->message_bytes : shape->codeword_bytes,
	};
}

/*
 * Runs at most a chunk. It fails with -EMSGSIZE where the input ends in no
 * block, -EILSEQ at a message with a pad bit set, and -EINTR when the caller is
 * killed; @tally and @out_len are then set for the blocks that were done.
 */
int bchc_coder_run(struct bchc_coder *coder, const struct bchc_job *job, struct bchc_tally *tally,
		   size_t *out_len)
{
	ssize_t len = bchc_output_len(coder->entry->code, job->op, job->len);
	struct bchc_sizes size = bchc_coder_sizes(coder, job->op);
	int err = len < 0 ? -EMSGSIZE : pause();

	*tally = (struct bchc_tally){};
	if (!err)
		err = bchc_run(coder->ws, job, tally);
	/* A kill can be noticed after the last block; callers rely on an error leaving one. */
	if (tally->blocks * size.in >= job->len)
		err = 0;
	*out_len = err ? tally->blocks * size.out : len;
	bchc_entry_count(coder->entry, tally);
	return err;
}
