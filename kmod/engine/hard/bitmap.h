/* SPDX-License-Identifier: GPL-2.0 */
/* Lists the few bits of ws->zeros, with hardly a branch that depends on where they fall. */
#ifndef BCHC_BITMAP_H
#define BCHC_BITMAP_H

#include "../bytes.h"
#include "../workspace.h"

/* Drops the bits from @length on, and returns the number of words. */
static __always_inline size_t bchc_trim_bitmap(struct bchc_workspace *ws, u32 length)
{
	size_t words = DIV_ROUND_UP(length, 64);
	u8 *last = ws->zeros + 8 * (words - 1);

	bchc_store_le64(last, bchc_load_le64(last) & ~0ULL >> -length % 64);
	return words;
}

/* Returns how many of the first @words have a bit set, and are in ws->marked. */
static __always_inline size_t bchc_mark_words(struct bchc_workspace *ws, size_t words)
{
	const u8 *zeros = ws->zeros;
	u16 *marked = ws->marked;
	size_t marks = 0, i;

#pragma GCC unroll 4
	for (i = 0; i < words; i++) {
		marked[marks] = i;
		marks += !!bchc_load64(zeros + 8 * i);
	}
	return marks;
}

/* Moves the lowest of @bits, if any, to @list and returns the new count. It writes either way. */
static __always_inline size_t bchc_list_bit(u64 *bits, size_t word, u16 *list, size_t count)
{
	list[count] = 64 * word + __ffs64(*bits | 1ULL << 63);
	count += !!*bits;
	*bits &= *bits - 1;
	return count;
}

/* The same for all the bits of a marked @word. */
static __always_inline size_t bchc_list_word(const u8 *zeros, size_t word, u16 *list, size_t count)
{
	u64 bits = bchc_load_le64(zeros + 8 * word);

	do {
		list[count++] = 64 * word + __ffs64(bits);
		bits &= bits - 1;
		count = bchc_list_bit(&bits, word, list, count);
	} while (unlikely(bits));
	return count;
}

#endif /* BCHC_BITMAP_H */
