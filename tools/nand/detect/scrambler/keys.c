// SPDX-License-Identifier: GPL-2.0
#include "keys.h"
#include "nand/detect/detect.h"
#include "nand/fail.h"

int nand_find_keys(struct nand_key_hunt *hunt, u32 *doubts)
{
	const struct nand_scrambler *scrambler;
	int err = nand_find_register(hunt);

	if (!err && !hunt->layout->scrambler)
		err = nand_find_table(hunt);
	scrambler = hunt->layout->scrambler;
	if (scrambler && !scrambler->poly && !hunt->fill)
		*doubts |= BIT(NAND_DOUBT_FILL);
	if (scrambler && nand_count_unknown(scrambler))
		*doubts |= BIT(NAND_DOUBT_KEYS);
	return nand_fatal(err);
}
