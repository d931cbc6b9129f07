/* SPDX-License-Identifier: GPL-2.0 */
/* Forced into the kernel's lib/bch.c, so that it compiles here unchanged. */
#ifndef BENCH_PEER_H
#define BENCH_PEER_H

#include <stdlib.h>
#include <asm/byteorder.h>

#include "engine/bits.h"

#define kmalloc(size, flags)	malloc(size)
#define kzalloc(size, flags)	calloc(1, size)
#define kfree(p)		free(p)
#define cpu_to_be32(x)		__cpu_to_be32(x)
#define bitrev8(x)		((u8)bchc_reorder(BCHC_ORDER_LSB, x))
#define WARN_ON(condition)	(condition)

#define EXPORT_SYMBOL_GPL(name)
#define MODULE_AUTHOR(text)
#define MODULE_DESCRIPTION(text)
#define MODULE_LICENSE(text)

#endif /* BENCH_PEER_H */
