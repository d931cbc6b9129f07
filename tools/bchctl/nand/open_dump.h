/* SPDX-License-Identifier: GPL-2.0 */
/* An operand that is a dump, its spare areas or a payload. */
#ifndef NAND_OPEN_DUMP_H
#define NAND_OPEN_DUMP_H

#include "bchctl/io/input.h"
#include "nand/dump.h"

/* @dump is what is left of @in, which the caller closes. Returns the exit status. */
int nand_open_dump(struct nand_dump *dump, struct input *in, const char *path);

#endif /* NAND_OPEN_DUMP_H */
