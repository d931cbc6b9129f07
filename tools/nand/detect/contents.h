/* SPDX-License-Identifier: GPL-2.0 */
/* What a payload holds, where that is plain: the only proof that its bytes are the right way up. */
#ifndef NAND_CONTENTS_H
#define NAND_CONTENTS_H

#include <linux/types.h>
#include <stddef.h>

/* Payload is judged in pieces of this size. */
#define NAND_PIECE	512

/**
 * struct nand_contents - a tally over any number of payloads
 * @formats: BIT() of the index of each format that was seen
 * @signatures: how often one was
 * @pieces: pieces that are not all ones
 * @text: those that are text
 * @random: those that look like noise
 */
struct nand_contents {
	u32 formats;
	u32 signatures;
	u32 pieces;
	u32 text;
	u32 random;
};

void nand_contents_add(struct nand_contents *contents, const u8 *payload, size_t len);
void nand_contents_merge(struct nand_contents *contents, const struct nand_contents *more);

/* NULL past the last. */
const char *nand_format_name(u32 index);

/* Whether the first piece of @len bytes is far from the even spread that scrambled data has. */
bool nand_piece_is_plain(const u8 *piece, u32 len);

/* Whether hardly any piece has structure, as a real chip's headers and padding would. */
static inline bool nand_contents_are_noise(const struct nand_contents *contents)
{
	return !contents->signatures &&
	       contents->pieces - contents->random <= contents->pieces / 50;
}

/* Whether it has a file system that is compressed throughout, and so accounts for any noise. */
bool nand_contents_are_packed(const struct nand_contents *contents);

#endif /* NAND_CONTENTS_H */
