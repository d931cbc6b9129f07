/* SPDX-License-Identifier: GPL-2.0 */
/* Allocations that end the program, with a message, rather than fail. */
#ifndef BCHCTL_ALLOC_H
#define BCHCTL_ALLOC_H

#include <linux/kernel.h>
#include <stddef.h>

/* Returns @allocated unless it is NULL. */
void *must(void *allocated);

void *xcalloc(size_t count, size_t size);
__printf(1, 2) char *xasprintf(const char *format, ...);

#endif /* BCHCTL_ALLOC_H */
