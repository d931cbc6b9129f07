// SPDX-License-Identifier: GPL-2.0
#include <err.h>
#include <fec.h>
#include <isa-l/crc64.h>
#include <linux/bch.h>

#include "contenders.h"

static size_t run_engine(struct contender *self, struct course *course)
{
	int expected = expected_status(course);
	u8 *word = course->work;
	size_t right = 0, i;

	for (i = 0; i < course->blocks; i++, word += course->len) {
		if (course->task == ENCODE)
			right += !bchc_encode(self->codec.ws, word, course->message_len, word);
		else
			right += bchc_correct(self->codec.ws, word, course->len, NULL) == expected;
	}
	return right;
}

struct contender engine_contender(const struct bchc_params *params, const char *impl)
{
	struct codec codec = codec_open(params, impl);

	return (struct contender){ bchc_code_impl(codec.code), run_engine, .codec = codec };
}

static size_t run_bulk(struct contender *self, struct course *course)
{
	struct bchc_job job = { BCHC_CORRECT, course->work, course->blocks * course->len,
				course->work };
	struct bchc_tally tally = {};

	if (bchc_run(self->codec.ws, &job, &tally) || tally.bits != course->errors * tally.blocks)
		return 0;
	return tally.blocks - tally.failed;
}

struct contender bulk_contender(const struct bchc_params *params, const char *impl)
{
	struct contender contender = engine_contender(params, impl);

	contender.run = run_bulk;
	return contender;
}

static size_t run_libbch(struct contender *self, struct course *course)
{
	unsigned int len = course->message_len, bits[64];
	u8 *word = course->work;
	size_t right = 0, i;

	for (i = 0; i < course->blocks; i++, word += course->len) {
		int found = 0;

		if (course->task == ENCODE)
			bch_encode(self->peer, word, len, word + len);
		else
			found = bch_decode(self->peer, word, len, word + len, NULL, NULL, bits);
		right += found == expected_status(course);
		while (found-- > 0)
			word[bits[found] / 8] ^= 1U << bits[found] % 8;
	}
	return right;
}

struct contender libbch_contender(const struct bchc_params *params)
{
	void *peer = bch_init(params->m, params->t, 0, false);

	if (!peer)
		errx(1, "lib/bch refuses m=%u,t=%u", params->m, params->t);
	return (struct contender){ "lib/bch", run_libbch, .peer = peer };
}

static size_t run_libfec(struct contender *self, struct course *course)
{
	u8 *word = course->work;
	size_t right = 0, i;

	for (i = 0; i < course->blocks; i++, word += course->len) {
		int found = 0;

		if (course->task == ENCODE)
			encode_rs_char(self->peer, word, word + course->message_len);
		else
			found = decode_rs_char(self->peer, word, NULL, 0);
		right += found == expected_status(course);
	}
	return right;
}

struct contender libfec_contender(const struct bchc_shape *shape)
{
	void *peer = init_rs_char(shape->m, shape->poly, shape->first_root, shape->step,
				  shape->roots, shape->full_n - shape->n);

	if (!peer)
		errx(1, "libfec refuses (%u,%u)", shape->n, shape->k);
	return (struct contender){ "libfec", run_libfec, .peer = peer };
}

/* A random message has a CRC of zero once in 2^64. */
static size_t run_crc64(struct contender *self, struct course *course)
{
	size_t right = 0, i;

	for (i = 0; i < course->blocks; i++)
		right += !!crc64_ecma_norm(0, course->work + i * course->len, course->message_len);
	return right;
}

struct contender crc64_contender(void)
{
	return (struct contender){ "isa-l/crc64", run_crc64, .no_output = true };
}

void contenders_close(struct contender *contenders, u32 count)
{
	for (; count--; contenders++) {
		if (contenders->run == run_libbch)
			bch_free(contenders->peer);
		if (contenders->run == run_libfec)
			free_rs_char(contenders->peer);
		codec_close(&contenders->codec);
	}
}
