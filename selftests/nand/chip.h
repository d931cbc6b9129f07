/* SPDX-License-Identifier: GPL-2.0 */
/* A dump in memory with the payload that it should give, and what detect makes of it. */
#ifndef NAND_TEST_CHIP_H
#define NAND_TEST_CHIP_H

#include "nand/detect/detect.h"
#include "forge.h"

/* The fewest that detect promises to manage with. */
#define CHIP_PAGES	96

/*
 * @dump has @size bytes, and after them @spare_size more that are a file of their
 * own. If it is @tagged, it has bytes that vary and are not in the payload.
 */
struct chip {
	u32 page_size;
	u32 raw_size;
	u32 pages;
	size_t size;
	size_t spare_size;
	bool tagged;
	u8 *payload;
	u8 *dump;
	struct nand_finding finding;
};

/* Leaves the dump erased. */
void chip_init(struct chip *chip, u64 *seed, enum contents contents, u32 page_size, u32 raw_size,
	       u32 pages);
void chip_free(struct chip *chip);

/* Encodes the payload, and gives a third of the sectors 1 to t errors. */
void chip_write(struct chip *chip, u64 *seed, const struct nand_layout *layout);

/* With this much @work, or 0 for the usual. */
void chip_detect(struct chip *chip, u64 work);
/* The same in a file, where the dump lies after @before erased pages and in front of @after. */
void chip_detect_among(struct chip *chip, u32 before, u32 after);

/* Whether the plan that was found, saved as a file and read back, gives the payload. */
bool chip_is_recovered(const struct chip *chip);
/* Whether encode then makes the repaired dump: of the payload, or if it is tagged, raw. */
bool chip_is_rebuilt(const struct chip *chip);

#endif /* NAND_TEST_CHIP_H */
