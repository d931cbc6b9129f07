/* SPDX-License-Identifier: GPL-2.0 */
/* Pages with the same key share bytes wherever their payloads do; others only by chance. */
#ifndef NAND_PERIOD_H
#define NAND_PERIOD_H

#include "nand/detect/pages/geometry.h"

#define NAND_MAX_ROWS	64

/* Page @index of a row is page row * period + @index of the dump. */
struct nand_rows {
	u32 count;
	u64 row[NAND_MAX_ROWS];
};

bool nand_pool_looks_scrambled(const struct nand_geometry *geometry);

/* From 2 to NAND_MAX_PERIOD, or 0 if none shows. */
int nand_find_period(u32 *period, const struct nand_geometry *geometry);

/* The rows that the runs of @geometry touch, and if they are few, those that follow. */
void nand_choose_rows(struct nand_rows *rows, const struct nand_geometry *geometry, u32 period);

/* Reads it into @page, and returns 1 if it exists and is written, 0 if not, or an error. */
int nand_read_written(const struct nand_view *view, u64 number, u8 *page);
/* The same, but 0 also for a page that has plainly no key on it. */
int nand_read_scrambled(const struct nand_view *view, u64 number, u8 *page);

#endif /* NAND_PERIOD_H */
