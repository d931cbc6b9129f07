// SPDX-License-Identifier: GPL-2.0
#include <linux/kernel.h>
#include <string.h>

#include "contents.h"
#include "nand/layout/ranges.h"

/*
 * Noise has 511 pairs of equal bytes in a piece, give or take 23. A register with few taps
 * may give many more, and twice as many would only take one bit of each byte to be right.
 */
#define PLAIN_PAIRS	1500
#define JFFS2_HEADER	12
#define TEXT_VALUES	8

#define MAGIC(offset, bytes)	{ offset, sizeof(bytes) - 1, bytes }

struct magic {
	u32 offset;
	u32 len;
	const char *bytes;
};

static u32 get_word(const u8 *bytes, bool big_endian)
{
	u32 word = 0, i;

	for (i = 0; i < 4; i++)
		word = word << 8 | bytes[big_endian ? i : 3 - i];
	return word;
}

/* Only its CRC tells a big-endian node from a little-endian one with its bytes swapped. */
static bool is_jffs2_node(const u8 *node)
{
	bool big_endian = node[0] == 0x19;
	u32 crc = 0, bit;

	if (node[!big_endian] != 0x19 || node[big_endian] != 0x85)
		return false;
	for (bit = 0; bit < 64; bit++)
		crc = crc >> 1 ^ ((crc ^ node[bit / 8] >> bit % 8) & 1 ? 0xedb88320 : 0);
	return crc == get_word(node + 8, big_endian);
}

static bool has_jffs2_node(const u8 *piece)
{
	u32 at;

	for (at = 0; at + JFFS2_HEADER <= NAND_PIECE; at += 4)
		if (is_jffs2_node(piece + at))
			return true;
	return false;
}

/* Each starts a piece. Four bytes turn up by chance, so a version or the like goes with them. */
static const struct format {
	const char *name;
	struct magic magic[2];
	bool (*test)(const u8 *piece);
	bool packed;
} formats[] = {
	{ "UBI", { MAGIC(0, "UBI#\1\0\0\0") } },
	{ "UBIFS", { MAGIC(0, "\x31\x18\x10\x06"), MAGIC(22, "\0\0") } },
	{ "JFFS2", .test = has_jffs2_node },
	{ "SquashFS", { MAGIC(0, "hsqs"), MAGIC(28, "\4\0") }, .packed = true },
	{ "cramfs", { MAGIC(0, "\x45\x3d\xcd\x28"), MAGIC(16, "Compressed") }, .packed = true },
	{ "uImage", { MAGIC(0, "\x27\x05\x19\x56"), MAGIC(63, "\0") } },
	{ "device tree", { MAGIC(0, "\xd0\x0d\xfe\xed"), MAGIC(20, "\0\0\0\x11") } },
	{ "Android boot image", { MAGIC(0, "ANDROID!") } },
	{ "ELF", { MAGIC(0, "\177ELF"), MAGIC(6, "\1") } },
};

const char *nand_format_name(u32 index)
{
	return index < ARRAY_SIZE(formats) ? formats[index].name : NULL;
}

static bool has_magic(const u8 *piece, const struct magic *magic)
{
	return !magic->len || !memcmp(piece + magic->offset, magic->bytes, magic->len);
}

static bool has_format(const u8 *piece, const struct format *format)
{
	return format->test ? format->test(piece) :
	       has_magic(piece, &format->magic[0]) && has_magic(piece, &format->magic[1]);
}

static u32 count_pairs(const u8 *piece, u32 len)
{
	u16 seen[256] = {};
	u32 pairs = 0, i;

	for (i = 0; i < len; i++)
		pairs += seen[piece[i]]++;
	return pairs;
}

bool nand_piece_is_plain(const u8 *piece, u32 len)
{
	len = min_t(u32, len, NAND_PIECE);
	return count_pairs(piece, len) > PLAIN_PAIRS * len * len / (NAND_PIECE * NAND_PIECE);
}

/* A fill of one letter is no text. */
static bool is_text(const u8 *piece)
{
	bool seen[128] = {};
	u32 values = 0, i;

	for (i = 0; i < NAND_PIECE; i++) {
		if (piece[i] > '~' || (piece[i] < ' ' && (piece[i] < '\t' || piece[i] > '\r')))
			return false;
		values += !seen[piece[i]];
		seen[piece[i]] = true;
	}
	return values >= TEXT_VALUES;
}

void nand_contents_add(struct nand_contents *contents, const u8 *payload, size_t len)
{
	u32 i;

	for (; len >= NAND_PIECE; payload += NAND_PIECE, len -= NAND_PIECE) {
		if (nand_is_filled(payload, NAND_PIECE, 0xff))
			continue;
		contents->pieces++;
		contents->text += is_text(payload);
		contents->random += !nand_piece_is_plain(payload, NAND_PIECE);
		for (i = 0; i < ARRAY_SIZE(formats); i++) {
			if (has_format(payload, &formats[i])) {
				contents->formats |= BIT(i);
				contents->signatures++;
			}
		}
	}
}

void nand_contents_merge(struct nand_contents *contents, const struct nand_contents *more)
{
	contents->formats |= more->formats;
	contents->signatures += more->signatures;
	contents->pieces += more->pieces;
	contents->text += more->text;
	contents->random += more->random;
}

bool nand_contents_are_packed(const struct nand_contents *contents)
{
	u32 i;

	for (i = 0; i < ARRAY_SIZE(formats); i++)
		if (contents->formats & BIT(i) && formats[i].packed)
			return true;
	return false;
}
