// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <string.h>

#include "keys.h"
#include "late.h"

/* Every constant byte looks blank in differences, and under a key few are. */
static void find_marker(struct nand_layout *layout, const struct nand_geometry *stored)
{
	layout->marker = NAND_NONE;
	if (nand_column_is_blank(stored, nand_factory_marker(layout->page, layout->oob)))
		nand_layout_find_marker(layout);
}

/* The mask is that of the differences, and means nothing. */
static void note_clue(struct nand_inquiry *inquiry, const struct nand_layout *layout, u32 period)
{
	const char *spec = layout->code[0].spec, *mask = strstr(spec, ",mask");

	snprintf(inquiry->clue, sizeof(inquiry->clue),
		 "%u+%u-byte pages have %.*s under a scrambler that repeats after %u pages, and no key was found",
		 layout->page, layout->oob, (int)(mask ? mask - spec : strlen(spec)), spec, period);
}

int nand_unscramble_late(struct nand_inquiry *inquiry, u8 fill, u32 *doubts)
{
	const struct nand_geometry *differences = inquiry->best.geometry;
	struct nand_geometries *all = &inquiry->geometries;
	struct nand_key_hunt hunt = { inquiry->best.layout, .fill = fill };
	struct nand_geometry *stored;
	int err;

	if (!hunt.layout || !differences->period)
		return 0;
	hunt.period = differences->period;
	err = nand_geometry_new(&stored, &differences->view, &differences->runs, 0);
	if (err)
		return err;
	note_clue(inquiry, hunt.layout, hunt.period);
	inquiry->best = (struct nand_candidate){};
	nand_geometries_free(all);
	all->list[all->count++] = stored;
	hunt.geometry = stored;
	err = nand_find_keys(&hunt, doubts);
	if (err || !hunt.layout->scrambler) {
		nand_layout_free(hunt.layout);
		return err;
	}
	find_marker(hunt.layout, stored);
	return nand_rank(&inquiry->best, (struct nand_candidate){ hunt.layout, NULL, stored });
}
