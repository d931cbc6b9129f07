// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "selftests/engine/random.h"
#include "race.h"

#define ROUNDS	9

double now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e9 + now.tv_nsec;
}

static void damage(const struct codec *codec, u8 *word, u32 errors, u64 *seed)
{
	u32 s = codec->shape->symbol_bits, places[BCHC_MAX_T + 1], i;

	random_places(seed, places, errors, codec->shape->codeword_bits / s);
	for (i = 0; i < errors; i++) {
		u32 value = 1 + random_below(seed, (1U << s) - 1);

		for (; value; value &= value - 1)
			bchc_flip_bit(word, BCHC_ORDER_MSB, places[i] * s + __ffs(value));
	}
}

static void fill_block(struct codec *codec, const struct course *course, size_t at, u64 *seed)
{
	u8 pad = bchc_pad_mask(BCHC_ORDER_MSB, codec->shape->message_bits);
	u8 *before = course->before + at, *after = course->after + at;

	random_fill(seed, before, course->message_len);
	before[course->message_len - 1] &= ~pad;
	bchc_encode(codec->ws, before, course->message_len, after);
	if (course->task == ENCODE)
		return;

	/* A few patterns beyond t lead to another codeword, and are drawn again. */
	do {
		memcpy(before, after, course->len);
		damage(codec, before, course->errors, seed);
	} while (course->task == REJECT && bchc_correct(codec->ws, before, course->len, NULL) >= 0);
	if (course->task == REJECT)
		memcpy(after, before, course->len);
}

struct course course_create(struct codec *codec, enum task task, u32 errors, size_t blocks)
{
	struct course course = {
		.task = task,
		.blocks = blocks,
		.message_len = codec->shape->message_bytes,
		.len = codec->shape->codeword_bytes,
		.errors = errors,
	};
	u64 seed = 1;
	size_t i;

	course.before = calloc(3 * blocks, course.len);
	if (!course.before)
		err(1, "no memory for the blocks");
	course.after = course.before + blocks * course.len;
	course.work = course.after + blocks * course.len;
	for (i = 0; i < blocks; i++)
		fill_block(codec, &course, i * course.len, &seed);
	return course;
}

void course_destroy(struct course *course)
{
	free(course->before);
}

void race(struct course *course, struct contender *contenders, u32 count)
{
	size_t bytes = course->blocks * course->len;
	u32 turn;

	for (turn = 0; turn < ROUNDS * count; turn++) {
		struct contender *c = &contenders[turn % count];
		size_t right;
		double ns;

		memcpy(course->work, course->before, bytes);
		ns = now_ns();
		right = c->run(c, course);
		ns = (now_ns() - ns) / course->blocks;

		if (right != course->blocks ||
		    (!c->no_output && memcmp(course->work, course->after, bytes)))
			errx(1, "%s gave a wrong answer", c->name);
		if (turn < count || ns < c->ns)
			c->ns = ns;
	}
}
