// SPDX-License-Identifier: GPL-2.0
#include <poll.h>
#include <stdio.h>
#include <sys/mman.h>
#include <time.h>

#include "support.h"

void require(bool holds, const char *text, const char *file, int line)
{
	if (holds)
		return;
	fprintf(stderr, "# %s:%d: not true: %s (errno: %m)\n", file, line, text);
	_exit(1);
}

/* Knuth's MMIX generator, whose high bits are the good ones. */
u32 random_below(u64 *seed, u32 bound)
{
	*seed = *seed * 6364136223846793005ULL + 1442695040888963407ULL;
	return (*seed >> 32) * bound >> 32;
}

void random_fill(u64 *seed, void *data, size_t len)
{
	u8 *bytes = data;

	while (len--)
		*bytes++ = random_below(seed, 256);
}

double seconds(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec + now.tv_nsec / 1e9;
}

u8 *map_guarded(size_t len)
{
	size_t page = getpagesize(), size = (len + page - 1) / page * page;
	u8 *map = mmap(NULL, size + page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS,
			    -1, 0);

	REQUIRE(map != MAP_FAILED && !mprotect(map + size, page, PROT_NONE));
	return map + size - len;
}

int write_text(const char *path, const char *text)
{
	int fd = sys(open(path, O_WRONLY)), result;

	if (fd < 0)
		return fd;
	result = sys(write(fd, text, strlen(text)));
	close(fd);
	return result < 0 ? result : 0;
}

long read_number(const char *path)
{
	FILE *file = fopen(path, "r");
	long number;

	REQUIRE(file && fscanf(file, "%ld", &number) == 1);
	fclose(file);
	return number;
}

int reap(pid_t child)
{
	int status;

	REQUIRE(child > 0 && waitpid(child, &status, 0) == child);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int device_open(int flags)
{
	return sys(open(BCHCODEC_DEVICE, O_RDWR | flags));
}

int device_bind(int fd, const char *name, u32 op, u32 flags)
{
	struct bchcodec_bind bind = { .op = op, .flags = flags };

	memcpy(bind.name, name, strnlen(name, sizeof(bind.name)));
	return sys(ioctl(fd, BCHCODEC_IOC_BIND, &bind));
}

int device_flush(int fd)
{
	return sys(ioctl(fd, BCHCODEC_IOC_FLUSH));
}

int device_batch(int fd, struct bchcodec_batch *batch)
{
	return sys(ioctl(fd, BCHCODEC_IOC_BATCH, batch));
}

int poll_now(int fd)
{
	struct pollfd poller = { .fd = fd, .events = POLLIN | POLLOUT };

	REQUIRE(poll(&poller, 1, 0) >= 0);
	return poller.revents;
}
