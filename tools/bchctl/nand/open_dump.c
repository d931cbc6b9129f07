// SPDX-License-Identifier: GPL-2.0
#include <linux/minmax.h>
#include <unistd.h>

#include "bchctl/cli/message.h"
#include "open_dump.h"

static int read_stream(void *in, void *buffer, size_t len, size_t *got)
{
	return input_read(in, buffer, len, len, got);
}

int nand_open_dump(struct nand_dump *dump, struct input *in, const char *path)
{
	if (input_open(in, path))
		return STATUS_ERROR;
	*dump = (struct nand_dump){ in->name, max_t(s64, in->size, 0), in->fd, .context = in };
	/* A file under /proc has no size, and yet contents. */
	if (in->size < 0 || (!in->size && pread(in->fd, &(char){ 0 }, 1, 0) > 0))
		dump->read = read_stream;
	else
		dump->start = lseek(in->fd, 0, SEEK_CUR);
	return 0;
}
