// SPDX-License-Identifier: GPL-2.0
/*
 * One block through /dev/bchcodec, with no library.
 *
 *	bchctl code add example t=4,bytes=32
 *	cc device.c && ./a.out
 */
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <bchcodec.h>

int main(void)
{
	struct bchcodec_bind bind = { .name = "example", .op = BCHCODEC_OP_ENCODE };
	char message[32] = "Hello, BCH", word[64];
	__s32 status;
	struct bchcodec_batch batch = {
		.op = BCHCODEC_OP_DECODE,
		.in = (uintptr_t)word,
		.out = (uintptr_t)message,
		.out_size = sizeof(message),
		.status = (uintptr_t)&status,
		.status_count = 1,
	};
	int fd = open(BCHCODEC_DEVICE, O_RDWR);

	if (fd < 0)
		err(1, BCHCODEC_DEVICE);
	if (ioctl(fd, BCHCODEC_IOC_BIND, &bind))
		err(1, "first run 'bchctl code add example t=4,bytes=32'");
	if (bind.in_bytes != sizeof(message) || bind.out_bytes > sizeof(word))
		errx(1, "the code named 'example' has other sizes");

	/* The stream: write a message, and read its codeword. */
	if (write(fd, message, bind.in_bytes) != (ssize_t)bind.in_bytes ||
	    read(fd, word, bind.out_bytes) != (ssize_t)bind.out_bytes)
		err(1, "encoding");

	word[1] ^= 0x07;

	/* A batch: any number of blocks in one call, with a status for each. */
	batch.in_len = bind.out_bytes;
	if (ioctl(fd, BCHCODEC_IOC_BATCH, &batch))
		err(1, "decoding");
	if (status < 0)
		errx(1, "uncorrectable");
	printf("corrected %d errors: %.32s\n", status, message);
	return 0;
}
