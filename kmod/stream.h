/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STREAM_H
#define BCHC_STREAM_H

#include <linux/uio.h>

#include "coder.h"

struct bchc_stream;

/* The caller serialises these. None waits for room or data: they return -EAGAIN. */
struct bchc_stream *bchc_stream_create(struct bchc_coder *coder, enum bchc_op op);
void bchc_stream_destroy(struct bchc_stream *stream);
ssize_t bchc_stream_write(struct bchc_stream *stream, struct iov_iter *from);
ssize_t bchc_stream_read(struct bchc_stream *stream, struct iov_iter *to);
int bchc_stream_flush(struct bchc_stream *stream);
__poll_t bchc_stream_poll(const struct bchc_stream *stream);
bool bchc_stream_holds_data(const struct bchc_stream *stream);

#endif /* BCHC_STREAM_H */
