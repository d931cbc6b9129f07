// SPDX-License-Identifier: GPL-2.0
#include "plan.h"

static bool add(const struct nand_plan *plan, const struct nand_geometry *geometry,
		struct nand_ranges *list, s32 start, s32 len)
{
	s32 edge = 8 * geometry->page, before = start < edge ? min(len, edge - start) : 0;
	s32 rest = start + before + plan->hole;

	if (start < 0 || start + len + (before < len ? plan->hole : 0) > 8 * (s32)geometry->size)
		return false;
	return nand_ranges_add(list, start, before) && nand_ranges_add(list, rest, len - before);
}

static s32 body_start(const struct nand_plan *plan, s32 index)
{
	return plan->body_end - plan->body +
	       index * (plan->interleaved ? plan->stride : plan->data);
}

static bool add_spare(const struct nand_plan *plan, const struct nand_geometry *geometry,
		      s32 index, struct nand_sector *sector)
{
	return plan->spare_start < 0 ||
	       add(plan, geometry, &sector->protected,
		   plan->spare_start + index * (plan->spare_stride ?: plan->stride), plan->spare);
}

bool nand_plan_sector(const struct nand_plan *plan, const struct nand_geometry *geometry, u32 index,
		      struct nand_sector *sector)
{
	s32 start = body_start(plan, index), lead = index ? 0 : plan->lead;

	*sector = (struct nand_sector){};
	return (!plan->spare_first || add_spare(plan, geometry, index, sector)) &&
	       add(plan, geometry, &sector->protected, start - lead, lead + plan->body) &&
	       (plan->spare_first || add_spare(plan, geometry, index, sector)) &&
	       add(plan, geometry, &sector->payload, start + plan->skip, plan->data) &&
	       add(plan, geometry, &sector->parity, plan->parity_start + (s32)index * plan->stride,
		   plan->parity);
}

struct nand_layout *nand_plan_layout(const struct nand_plan *plan,
				     const struct nand_geometry *geometry)
{
	struct bchc_error why;
	struct nand_layout *layout = nand_layout_new(geometry->page, geometry->oob, &why);
	bool ok = layout && plan->sectors <= NAND_MAX_SECTORS;

	for (; ok && layout->sectors < plan->sectors; layout->sectors++)
		ok = nand_plan_sector(plan, geometry, layout->sectors,
				      &layout->sector[layout->sectors]);
	if (ok && nand_layout_check(layout, &why))
		return layout;
	nand_layout_free(layout);
	return NULL;
}

/* Whether this byte of the body is constant, and if @blank also 0xff, in every sector. */
static bool is_constant(const struct nand_plan *plan, const struct nand_geometry *geometry,
			s32 byte, bool blank)
{
	u32 i;

	for (i = 0; i < plan->sectors; i++) {
		s32 bit = body_start(plan, i) + 8 * byte;

		if (bit >= 8 * (s32)geometry->page)
			bit += plan->hole;
		if (bit % 8 == 0 && !(blank ? nand_column_is_blank(geometry, bit / 8) :
					      geometry->constant[bit / 8]))
			return false;
	}
	return true;
}

/*
 * The code cannot tell data from spare bytes. The data comes first, unless the
 * body starts with bytes that are unwritten, or constant when no data is.
 */
void nand_plan_find_payload(struct nand_plan *plan, const struct nand_geometry *geometry)
{
	s32 bytes = plan->body / 8, extra = bytes - plan->data / 8;
	s32 constant = 0, front = 0, back = 0, i;
	bool blank;

	for (i = 0; i < bytes; i++)
		constant += is_constant(plan, geometry, i, false);
	blank = constant > extra;
	while (back < extra && is_constant(plan, geometry, bytes - 1 - back, blank))
		back++;
	while (front + back < extra && is_constant(plan, geometry, front, blank))
		front++;
	plan->skip = 8 * front;
}
