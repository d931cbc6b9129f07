/* SPDX-License-Identifier: GPL-2.0 */
/* The syntax of a layout file: its sections and keys, with the values still as text. */
#ifndef NAND_INI_H
#define NAND_INI_H

#include "plan.h"

enum nand_key {
	KEY_VERSION, KEY_PAGE, KEY_OOB, KEY_BLOCK_PAGES, KEY_MARKER, KEY_SWAP, KEY_CODE,
	KEY_PROTECTED, KEY_PAYLOAD, KEY_PARITY, KEY_RANGES, KEY_HEX,
	/* Format 2 adds the rest. */
	KEY_BITS, KEY_PACKING, KEY_FIRST_PAGE,
	KEY_STAGE, KEY_PERIOD, KEY_STREAMS, KEY_EXEMPT, KEY_UNKNOWN, KEY_POLY, KEY_ORDER,
	KEY_SEEDS, KEY_KEYS,
	KEY_HEADER, KEY_HEADER_HEX, KEY_TRAILER, KEY_TRAILER_HEX, KEY_LENGTH, KEY_INVERTED,
	KEY_SWAPPED, KEY_CHIPS, KEY_SPARE, KEY_BAD_BLOCKS, KEY_COUNT
};

/* @text is NULL if the key is absent. */
struct nand_value {
	const char *file;
	const char *key;
	u64 line;
	char *text;
	size_t len;
	size_t room;
};

/* @head is the [layout] section for the first region, and [region N] for the others. */
struct nand_ini_region {
	struct nand_value head[KEY_COUNT];
	struct nand_value fill[KEY_COUNT];
	struct nand_value xor[KEY_COUNT];
	struct nand_value scrambler[KEY_COUNT];
	struct nand_value sector[NAND_MAX_SECTORS][KEY_COUNT];
	u32 sectors;
};

struct nand_ini {
	struct nand_value shape[KEY_COUNT];
	struct nand_ini_region *region[NAND_MAX_REGIONS];
	u32 regions;
};

/* Spoils @text. The caller frees @ini, which must start zeroed, even after a failure. */
int nand_ini_parse(struct nand_ini *ini, const char *file, char *text);
void nand_ini_free(struct nand_ini *ini);

/* Fails with the file, line and key of @value in front of the message. */
__printf(2, 3) int nand_value_fail(const struct nand_value *value, const char *format, ...);

#endif /* NAND_INI_H */
