/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_CODER_H
#define BCHC_CODER_H

#include "entry.h"

/**
 * struct bchc_coder - one file's means of running a code, a chunk at a time
 * @entry: the code
 * @ws: the engine's scratch space
 * @blocks: the most blocks in a chunk
 * @in: room for a chunk of codewords, as have @out and @erasures
 * @out: for output that cannot replace its input
 * @erasures: shaped like @in
 * @status: an entry a block
 *
 * The engine may not touch user memory, so data passes through these buffers.
 * They keep nothing from one call on the file to the next.
 */
struct bchc_coder {
	struct bchc_entry *entry;
	struct bchc_workspace *ws;
	u32 blocks;
	u8 *in;
	u8 *out;
	u8 *erasures;
	s32 *status;
};

/* The bytes of a whole block, before and after an operation. */
struct bchc_sizes {
	u32 in;
	u32 out;
};

struct bchc_coder *bchc_coder_create(struct bchc_entry *entry);
void bchc_coder_destroy(struct bchc_coder *coder);
struct bchc_sizes bchc_coder_sizes(const struct bchc_coder *coder, enum bchc_op op);
int bchc_coder_run(struct bchc_coder *coder, const struct bchc_job *job, struct bchc_tally *tally,
		   size_t *out_len);

#endif /* BCHC_CODER_H */
