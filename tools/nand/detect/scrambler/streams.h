/* SPDX-License-Identifier: GPL-2.0 */
/* The registers that a dump may have, and the ways in which one may run over a page. */
#ifndef NAND_STREAMS_H
#define NAND_STREAMS_H

#include "nand/detect/pages/geometry.h"
#include "nand/layout/layout.h"

#define NAND_MAX_REGISTERS	8

enum nand_course {
	NAND_EACH_WORD,		/* starts again for each sector, and goes on over its parity */
	NAND_EACH_PAYLOAD,
	NAND_WHOLE_PAGE,
	NAND_WHOLE_PAYLOAD,
	NAND_COURSES
};

bool nand_pool_shows_register(const struct nand_geometry *geometry);

/* Those that the pool shows, then well-known ones. Returns how many. */
u32 nand_list_registers(u64 *poly, const struct nand_geometry *geometry);

/* Sets the streams, and exempts their constant spare bytes. False if the ranges are too many. */
bool nand_lay_streams(struct nand_scrambler *scrambler, const struct nand_layout *layout,
		      const struct nand_geometry *geometry, enum nand_course course);

/* Makes protected bytes that are blank in spite of the scrambler constants. False if none are. */
bool nand_unstore_blanks(struct nand_layout *layout, const struct nand_geometry *geometry);

#endif /* NAND_STREAMS_H */
