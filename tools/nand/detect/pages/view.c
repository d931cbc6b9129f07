// SPDX-License-Identifier: GPL-2.0
#include <linux/minmax.h>

#include "view.h"

bool nand_view_is_sound(const struct nand_view *view)
{
	return !(view->shape.swapped && view->shape.chips) &&
	       !nand_shape_check(&view->shape, view->page, view->oob);
}

bool nand_view_settle(struct nand_view *view)
{
	struct nand_shape *shape = &view->shape;
	u64 len = view->dump->size - min(view->dump->size, shape->header.len);
	u32 chips = nand_shape_chips(shape);
	u64 step = chips * (view->page + (view->spare ? 0 : view->oob));

	view->pages = len / step * chips;
	shape->trailer.len = len % step;
	return (!view->spare || view->spare->size == view->pages * view->oob) &&
	       nand_view_is_sound(view);
}

bool nand_is_akin(const struct nand_view *a, const struct nand_view *b)
{
	return a->shape.spare == b->shape.spare && a->shape.chips == b->shape.chips &&
	       a->shape.swapped == b->shape.swapped && a->shape.header.len == b->shape.header.len &&
	       (u64)a->page * b->oob == (u64)b->page * a->oob;
}
