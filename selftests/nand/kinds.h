/* SPDX-License-Identifier: GPL-2.0 */
/* A dump of each kind that detect is to find, with codes and sizes that the seed chooses. */
#ifndef NAND_TEST_KINDS_H
#define NAND_TEST_KINDS_H

#include "blueprint.h"
#include "chip.h"

struct kind {
	const char *name;
	void (*forge)(u64 *seed, struct chip *chip);
};

/* Ends with an empty entry. */
extern const struct kind kinds[];

/* The dump of this kind that the benchmark knows by @number. */
void kind_forge(const char *name, u64 number, struct chip *chip);

/* Rather than the usual polynomial for their m, which is found several times sooner. */
extern bool kinds_have_any_field;

/* Sectors of 512 or 1024 bytes under some BCH code, with the parity grouped in the spare area. */
void blueprint_usual(u64 *seed, struct blueprint *plan);

/* Makes a payload, and the chip from it. */
void chip_forge(struct chip *chip, u64 *seed, const struct blueprint *plan, enum contents contents,
		u32 pages);

/* Both act on the file, and leave the payload that is wanted. */
void chip_invert(struct chip *chip);
void chip_swap(struct chip *chip);

#endif /* NAND_TEST_KINDS_H */
