/* SPDX-License-Identifier: GPL-2.0 */
/* Lists the few bits of ws->zeros, with hardly a branch that depends on where they fall. */
#ifndef BCHC_BITMAP_H
#define BCHC_BITMAP_H

#include "../bytes.h"
#include "../workspace.h"

/* Drops the bits from @length on. Returns how many words have any left, and are in ws->marked. */
static __always_inline size_t bchc_mark_words(struct bchc_workspace *ws, u32 length)
{
	size_t words = DIV_ROUND_UP(length, 64), marks = 0, i;
	u8 *zeros = ws->zeros, *last = zeros + 8 * (words - 1);
	u16 *marked = ws->marked;

	bchc_store_le64(last, bchc_load_le64(last) & ~0ULL >> -length % 64);
#pragma GCC unroll 4
	for (i = 0; i < words; i++) {
		marked[marks] = i;
		marks += !!bchc_load64(zeros + 8 * i);
	}
	return marks;
}

/* Appends the positions in a marked @word, and returns the new count. One more may be written. */
static __always_inline size_t bchc_list_word(const u8 *zeros, size_t word, u16 *list, size_t count)
{
	u64 bits = bchc_load_le64(zeros + 8 * word);

	do {
		list[count++] = 64 * word + __ffs64(bits);
		bits &= bits - 1;
		list[count] = 64 * word + __ffs64(bits | 1ULL << 63);
		count += !!bits;
		bits &= bits - 1;
	} while (unlikely(bits));
	return count;
}

#endif /* BCHC_BITMAP_H */
