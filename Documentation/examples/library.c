// SPDX-License-Identifier: GPL-2.0
/*
 * A POCSAG word through libbchcodec.
 *
 *	cc library.c $(pkg-config --cflags --libs libbchcodec)
 */
#include <stdio.h>

#include <libbchcodec.h>

static int fail(struct bchcodec *codec)
{
	fprintf(stderr, "%s\n", bchcodec_last_error());
	bchcodec_close(codec);
	return 1;
}

int main(void)
{
	unsigned char message[3] = { 0x7c, 0xd2, 0x10 };	/* 21 bits, then zeros */
	struct bchcodec *codec;
	unsigned int positions[2];
	unsigned char word[4];
	int errors, i;

	if (bchcodec_open(&codec, "pocsag", BCHCODEC_ENGINE_USER, NULL) ||
	    bchcodec_encode(codec, message, sizeof(message), word))
		return fail(codec);
	printf("sent %02x%02x%02x%02x\n", word[0], word[1], word[2], word[3]);

	word[0] ^= 0x40;
	word[2] ^= 0x01;

	errors = bchcodec_locate(codec, word, sizeof(word), positions, 2);
	for (i = 0; i < errors; i++)
		printf("bit %u is wrong\n", positions[i]);

	errors = bchcodec_decode(codec, word, sizeof(word), message);
	if (errors < 0)
		return fail(codec);
	printf("corrected %d errors: %02x%02x%02x\n", errors, message[0], message[1], message[2]);
	bchcodec_close(codec);
	return 0;
}
