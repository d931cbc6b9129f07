// SPDX-License-Identifier: GPL-2.0
/* What the device adds: the same work through BATCH and through the user engine. */
#include <err.h>
#include <linux/kernel.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "lib/libbchcodec.h"

#define BYTES		(1024 * 1024)	/* of messages in a call */
#define ROUNDS		9

static const char *const codes[] = { "t=4,bytes=512", "t=8,bytes=512", "t=24,bytes=1024" };

static void check(int result)
{
	if (result < 0)
		errx(1, "%s", bchcodec_last_error());
}

static double cpu_seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}

/* The engines take turns, and each is given its best round. */
static void compare(const char *work, struct bchcodec *const *engines, enum bchcodec_action action,
		    const void *in, size_t len, void *out)
{
	double best[2] = {};
	int round;

	for (round = 0; round < 2 * ROUNDS; round++) {
		struct bchcodec_counts counts = {};
		double start = cpu_seconds(), speed;

		check(bchcodec_run(engines[round % 2], action, in, len, out, NULL, NULL, &counts));
		speed = BYTES / 1e6 / (cpu_seconds() - start);
		if (counts.failed)
			errx(1, "%s: blocks failed", work);
		if (speed > best[round % 2])
			best[round % 2] = speed;
	}
	printf("  %-9s %9.1f %9.1f %6.2f\n", work, best[0], best[1], best[0] / best[1]);
}

/* One error in each of t equal parts of every block. */
static void wear(unsigned char *codewords, size_t len, const struct bchcodec_info *info)
{
	size_t part = info->message_bytes / info->t, block, i;

	for (block = 0; block < len; block += info->codeword_bytes)
		for (i = 0; i < info->t; i++)
			codewords[block + i * part + rand() % part] ^= 1 << rand() % 8;
}

static void measure(const char *code)
{
	static unsigned char messages[BYTES], codewords[2 * BYTES];
	const struct bchcodec_info *info;
	struct bchcodec *engines[2];
	size_t len, i;

	check(bchcodec_open(&engines[0], code, BCHCODEC_ENGINE_KERNEL, NULL));
	info = bchcodec_get_info(engines[0]);
	check(bchcodec_open(&engines[1], code, BCHCODEC_ENGINE_USER, info->impl));
	len = bchcodec_output_len(engines[0], BCHCODEC_ENCODE, BYTES);
	for (i = 0; i < BYTES; i++)
		messages[i] = rand();

	printf("%s (%s)\n", code, info->impl);
	compare("encode", engines, BCHCODEC_ENCODE, messages, BYTES, codewords);
	compare("clean", engines, BCHCODEC_DECODE, codewords, len, messages);
	wear(codewords, len, info);
	compare("t errors", engines, BCHCODEC_DECODE, codewords, len, messages);
	bchcodec_close(engines[0]);
	bchcodec_close(engines[1]);
}

int main(void)
{
	size_t i;

	printf("%-11s %9s %9s %6s\n", "MB/s", "device", "user", "ratio");
	for (i = 0; i < ARRAY_SIZE(codes); i++)
		measure(codes[i]);
	return 0;
}
