/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_LINUX_SLAB_H
#define BCHC_STANDIN_LINUX_SLAB_H

#include <stdlib.h>
#include <string.h>

#define GFP_KERNEL_ACCOUNT	0
#define __GFP_NOWARN		0

/* Aligned to a cache line, as the kernel's larger allocations are. */
static inline void *kvzalloc(size_t size, int flags)
{
	void *p;

	(void)flags;
	return posix_memalign(&p, 64, size) ? NULL : memset(p, 0, size);
}

static inline void kvfree(const void *p)
{
	free((void *)p);
}

#endif /* BCHC_STANDIN_LINUX_SLAB_H */
