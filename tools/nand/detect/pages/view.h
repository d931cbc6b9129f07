/* SPDX-License-Identifier: GPL-2.0 */
/* A guess at the shape of a dump and the size of its pages, through which they can be read. */
#ifndef NAND_VIEW_H
#define NAND_VIEW_H

#include "nand/source.h"

/* As struct nand_source, but it may be copied. The margins of @shape have no bytes. */
struct nand_view {
	const struct nand_dump *dump;
	const struct nand_dump *spare;
	struct nand_shape shape;
	u32 page;
	u32 oob;
	u64 pages;
};

/* Swapping the bytes of two chips only reverses their order, which no code would notice. */
bool nand_view_is_sound(const struct nand_view *view);

/* Counts the whole pages, and makes the rest a trailer. False if the shape does not suit. */
bool nand_view_settle(struct nand_view *view);

/* Whether both read the file in one way, and one's page is a fraction of the other's or equal. */
bool nand_is_akin(const struct nand_view *a, const struct nand_view *b);

static inline int nand_view_read(const struct nand_view *view, u64 first, size_t pages, u8 *raw)
{
	const struct nand_source source = {
		&view->shape, view->page, view->oob, view->dump, view->spare, view->pages
	};

	return nand_source_read(&source, raw, first, pages);
}

#endif /* NAND_VIEW_H */
