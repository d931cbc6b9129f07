/* SPDX-License-Identifier: GPL-2.0 */
/* Small things that all the kernel tests use. None needs a library. */
#ifndef SELFTESTS_SUPPORT_H
#define SELFTESTS_SUPPORT_H

#include <bchcodec_netlink.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/types.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* For helpers and threads, which the harness's assertions cannot serve. */
#define REQUIRE(condition) require(condition, #condition, __FILE__, __LINE__)

void require(bool holds, const char *text, const char *file, int line);

/* A system call's result as the kernel gave it: a negative errno on failure. */
static inline long sys(long result)
{
	return result < 0 ? -errno : result;
}

u32 random_below(u64 *seed, u32 bound);
void random_fill(u64 *seed, void *data, size_t len);
double seconds(void);

/* @len writable bytes, with a page after them that faults. */
u8 *map_guarded(size_t len);

/* Returns a negative errno if the file does not take the text. */
int write_text(const char *path, const char *text);
long read_number(const char *path);

/* The exit status of a child, or 128 and the signal that ended it. */
int reap(pid_t child);

int device_open(int flags);
int device_bind(int fd, const char *name, u32 op, u32 flags);
int device_flush(int fd);
int device_batch(int fd, struct bchcodec_batch *batch);

/* What poll() says at once, out of POLLIN, POLLOUT and POLLERR. */
int poll_now(int fd);

#endif /* SELFTESTS_SUPPORT_H */
