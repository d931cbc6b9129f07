// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "contenders.h"
#include "engine/engine.h"
#include "lib/codec.h"
#include "selftests/engine/random.h"

#define ROUNDS	15

const char * const load_names[LOADS] = {
	"encode", "clean", "1", "2", "half", "full", "worn", "failed",
};

/* Not CPU time: a guest deducts stolen time late, and the best round would be one that got it. */
double now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1e9 + now.tv_nsec;
}

static u32 poisson(u64 *seed, double mean)
{
	double product = exp(mean);
	u32 count = 0;

	while ((product *= random_below(seed, 1U << 30) / (double)(1U << 30)) > 1)
		count++;
	return count;
}

static u32 errors_for(enum load load, u32 t, u64 *seed)
{
	const u32 errors[LOADS] = { 0, 0, 1, 2, t / 2, t, 0, t + 1 };

	return load == WORN ? min(poisson(seed, t / 4.0), t) : errors[load];
}

/* Returns the number of symbols changed. */
static u32 damage(const struct bchc_shape *shape, u8 *block, u32 errors, u64 *seed)
{
	u32 s = shape->symbol_bits, words = shape->interleave, places[BCHC_MAX_T + 1], word, i;

	for (word = 0; word < words; word++) {
		random_places(seed, places, errors, shape->codeword_bits / s / words);
		for (i = 0; i < errors; i++) {
			u32 value = 1 + random_below(seed, (1U << s) - 1);

			for (; value; value &= value - 1)
				bchc_flip_bit(block, BCHC_ORDER_MSB,
					      (places[i] * words + word) * s + __ffs(value));
		}
	}
	return words * errors;
}

static void fill_block(struct bchcodec *codec, const struct course *course, size_t i, u64 *seed)
{
	const struct bchc_shape *shape = bchc_code_shape(bchl_code(codec));
	u8 *before = course->before + i * course->len, *after = course->after + i * course->len;
	u8 *message = course->messages + i * course->message_len;

	random_fill(seed, message, course->message_len);
	message[course->message_len - 1] &= ~bchc_pad_mask(BCHC_ORDER_MSB, shape->message_bits);
	bchcodec_encode(codec, message, course->message_len, after);
	if (course->load == ENCODING) {
		memcpy(before, message, course->message_len);
		return;
	}

	/* A few patterns beyond t lead to another codeword, and are drawn again. */
	do {
		u32 errors = errors_for(course->load, shape->t, seed);

		memcpy(before, after, course->len);
		course->expected[i] = damage(shape, before, errors, seed);
	} while (course->load == FAILED && bchcodec_correct(codec, before, course->len) >= 0);
	if (course->load == FAILED) {
		memcpy(after, before, course->len);
		course->expected[i] = -EBADMSG;
	}
}

static struct course course_create(const char *code, enum load load, size_t blocks)
{
	struct bchcodec *codec = open_codec(code, NULL);
	const struct bchcodec_info *info = bchcodec_get_info(codec);
	struct course course = { load, blocks, info->message_bytes, info->codeword_bytes };
	u64 seed = 1;
	size_t i;

	course.messages = calloc(4 * blocks, course.len);
	course.expected = calloc(2 * blocks, sizeof(s32));
	if (!course.messages || !course.expected)
		err(1, "no memory for the blocks");
	course.before = course.messages + blocks * course.len;
	course.after = course.before + blocks * course.len;
	course.work = course.after + blocks * course.len;
	course.status = course.expected + blocks;
	for (i = 0; i < blocks; i++)
		fill_block(codec, &course, i, &seed);
	bchcodec_close(codec);
	return course;
}

void race(const char *code, enum load load, size_t blocks, struct contender *all, u32 count)
{
	struct course course = course_create(code, load, blocks);
	size_t bytes = blocks * course.len;
	u32 turn;

	for (turn = 0; turn < ROUNDS * count; turn++) {
		struct contender *c = &all[turn % count];
		double ns;

		memset(course.status, 0x7f, blocks * sizeof(s32));
		memcpy(course.work, course.before, bytes);
		ns = now_ns();
		c->run(c, &course);
		ns = (now_ns() - ns) / blocks;

		if (memcmp(course.status, course.expected, blocks * sizeof(s32)) ||
		    (!c->no_output && memcmp(course.work, course.after, bytes)))
			errx(1, "%s gave a wrong answer for %s", c->name, code);
		if (turn < count || ns < c->ns)
			c->ns = ns;
	}
	free(course.messages);
	free(course.expected);
}
