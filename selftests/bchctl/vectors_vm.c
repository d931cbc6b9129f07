// SPDX-License-Identifier: GPL-2.0
/* The published codewords and the golden streams, through the module. */
#include <stdlib.h>
#include <string.h>

#include "bchctl/format.h"
#include "engine/bits.h"
#include "kselftest_harness.h"
#include "lib/codec.h"
#include "lib/number.h"

#define MAX_BYTES	8192

FIXTURE(vectors) {
	FILE *file;
	char *line;
	size_t size;
	char *fields[4];
	char code[80];
	struct bchcodec *codec;
	u8 message[MAX_BYTES];
	u8 codeword[MAX_BYTES];
	u8 out[MAX_BYTES];
};

FIXTURE_SETUP(vectors)
{
}

FIXTURE_TEARDOWN(vectors)
{
	bchcodec_close(self->codec);
	free(self->line);
}

/* Splits the next row, and opens the code in its first field. */
static bool next_row(FIXTURE_DATA(vectors) *self)
{
	char *rest;
	size_t i;

	do {
		if (!self->file || getline(&self->line, &self->size, self->file) < 0)
			return false;
	} while (*self->line == '#');
	for (rest = self->line, i = 0; i < ARRAY_SIZE(self->fields); i++)
		self->fields[i] = strsep(&rest, "\t\n");
	if (!strcmp(self->code, self->fields[0]))
		return true;
	snprintf(self->code, sizeof(self->code), "%s", self->fields[0]);
	bchcodec_close(self->codec);
	return !bchcodec_open(&self->codec, self->code, BCHCODEC_ENGINE_KERNEL, NULL);
}

static size_t parse_block(FIXTURE_DATA(vectors) *self, bool is_message, const char *text)
{
	struct form form = form_of(bchl_code(self->codec), is_message,
				   strcmp(self->fields[1], "hex") ? FORMAT_BITS : FORMAT_HEX);
	struct word word = { .data = is_message ? self->message : self->codeword };

	return form_parse(&form, text, &word) ? 0 : word.len;
}

TEST_F_TIMEOUT(vectors, published_codewords_encode_and_survive_t_errors, 120)
{
	const struct bchcodec_info *info;
	size_t in_len, out_len;
	u32 rows, i;

	self->file = fopen("selftests/bchctl/vectors/codewords.tsv", "r");
	for (rows = 0; next_row(self); rows++) {
		info = bchcodec_get_info(self->codec);
		in_len = parse_block(self, true, self->fields[2]);
		out_len = parse_block(self, false, self->fields[3]);
		ASSERT_EQ(0, bchcodec_encode(self->codec, self->message, in_len, self->out));
		ASSERT_EQ(0, memcmp(self->out, self->codeword, out_len));
		for (i = 0; i < info->t; i++)
			bchc_flip_bit(self->out, BCHC_ORDER_MSB,
				      (rows + i * (info->n / info->t)) % info->n);
		ASSERT_EQ(info->t, bchcodec_decode(self->codec, self->out, out_len, self->out));
		ASSERT_EQ(0, memcmp(self->out, self->message, in_len));
	}
	EXPECT_EQ(139, rows);
}

static size_t unhex(const char *hex, u8 *bytes)
{
	size_t len;

	for (len = 0; hex[2 * len]; len++)
		bytes[len] = bchl_digit(hex[2 * len]) << 4 | bchl_digit(hex[2 * len + 1]);
	return len;
}

TEST_F_TIMEOUT(vectors, golden_streams, 120)
{
	size_t in_len, out_len;
	u32 rows;

	self->file = fopen("selftests/bchctl/vectors/golden.tsv", "r");
	for (rows = 0; next_row(self); rows++) {
		in_len = unhex(self->fields[1], self->message);
		out_len = unhex(self->fields[2], self->codeword);
		ASSERT_EQ(0, bchcodec_run(self->codec, BCHCODEC_ENCODE, self->message, in_len,
					  self->out, NULL, NULL, NULL));
		ASSERT_EQ(0, memcmp(self->out, self->codeword, out_len));
		bchc_flip_bit(self->out, BCHC_ORDER_MSB, 0);
		ASSERT_EQ(0, bchcodec_run(self->codec, BCHCODEC_DECODE, self->out, out_len,
					  self->out, NULL, NULL, NULL));
		ASSERT_EQ(0, memcmp(self->out, self->message, in_len));
	}
	EXPECT_EQ(20, rows);
}

TEST_HARNESS_MAIN
