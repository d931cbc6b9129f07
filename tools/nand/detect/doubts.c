// SPDX-License-Identifier: GPL-2.0
#include "detect.h"

static const struct {
	const char *name;
	const char *text;
} doubts[NAND_DOUBTS] = {
	[NAND_DOUBT_POLARITY] = { "polarity",
		"check that the payload is not inverted: no erased page or marker shows it" },
	[NAND_DOUBT_BYTE_ORDER] = { "byte-order",
		"check that the payload's bytes are not exchanged in pairs: the code fits both" },
	[NAND_DOUBT_START] = { "start",
		"check where the payload starts: spare bytes beside it look like data" },
	[NAND_DOUBT_MASK] = { "mask",
		"the mask is unusual; if it is a scrambler's, the payload is still scrambled" },
	[NAND_DOUBT_FILL] = { "fill",
		"the keys are the commonest contents of their pages, which are taken to be zeros" },
	[NAND_DOUBT_KEYS] = { "keys",
		"the sample did not give every key; pages with the others fail to decode" },
	[NAND_DOUBT_SCRAMBLED] = { "scrambled",
		"the payload looks scrambled (or encrypted, or compressed), and no key was found" },
	[NAND_DOUBT_TURNED] = { "turned",
		"the payload makes sense only inverted or byte-swapped, and stays as it is" },
	[NAND_DOUBT_BORDER] = { "border",
		"check which blocks are scrambled: some are noise both with the keys and without" },
};

const char *nand_doubt_name(enum nand_doubt doubt)
{
	return doubts[doubt].name;
}

const char *nand_doubt_text(enum nand_doubt doubt)
{
	return doubts[doubt].text;
}
