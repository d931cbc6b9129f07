/* SPDX-License-Identifier: GPL-2.0 */
/* Timing several codecs in turn on the same blocks. */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include "selftests/engine/codec.h"

#define MAX_CONTENDERS	8

enum task {
	ENCODE,
	CORRECT,
	REJECT,		/* more errors than the code corrects */
};

/* Codewords back to back, which a contender turns from @before into @after in @work. */
struct course {
	enum task task;
	size_t blocks;
	u32 message_len;
	u32 len;
	u32 errors;
	u8 *before;
	u8 *after;
	u8 *work;
};

struct contender {
	const char *name;
	/* Returns the number of blocks for which it gave the expected status. */
	size_t (*run)(struct contender *self, struct course *course);
	bool no_output;
	struct codec codec;
	void *peer;
	double ns;
};

static inline int expected_status(const struct course *course)
{
	return course->task == REJECT ? -EBADMSG : (int)course->errors;
}

double now_ns(void);
struct course course_create(struct codec *codec, enum task task, u32 errors, size_t blocks);
void course_destroy(struct course *course);

/* Leaves in each contender its best time for a block. Exits at a wrong answer. */
void race(struct course *course, struct contender *contenders, u32 count);

#endif /* BENCH_RACE_H */
