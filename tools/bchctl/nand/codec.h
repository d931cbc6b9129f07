/* SPDX-License-Identifier: GPL-2.0 */
/* Raw pages through either engine: sectors are gathered, coded in one call, and put back. */
#ifndef NAND_CODEC_H
#define NAND_CODEC_H

#include "lib/libbchcodec.h"
#include "page.h"

/* One thread at a time may use one. */
struct nand_codec;

/* Takes up to @pages at a time. NULL if a code cannot be had or does not suit its ranges. */
struct nand_codec *nand_codec_open(const struct nand_layout *layout, size_t pages,
				   enum bchcodec_engine engine, const char *impl,
				   struct bchc_error *why);
/* The rest tell the user why they fail. */
struct nand_codec *nand_codec_dup(const struct nand_codec *codec);
void nand_codec_close(struct nand_codec *codec);

struct bchcodec *nand_codec_handle(const struct nand_codec *codec,
				   const struct nand_sector *sector);
enum bchcodec_engine nand_codec_engine(const struct nand_codec *codec);
/* The highest t of its codes. */
u32 nand_codec_strength(const struct nand_codec *codec);

/* Corrects in place, with an entry of @results for each sector. */
int nand_correct(struct nand_codec *codec, u8 *raw, size_t pages, struct nand_result *results);

/*
 * Writes the parity of each page that is not erased, and marks the sectors of
 * the others in @results. An erased page may have up to t zeros a sector if it
 * is @worn.
 */
int nand_add_parity(struct nand_codec *codec, u8 *raw, size_t pages, bool worn,
		    struct nand_result *results);

#endif /* NAND_CODEC_H */
