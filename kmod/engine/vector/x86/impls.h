/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_X86_IMPLS_H
#define BCHC_X86_IMPLS_H

#include "../impl.h"

extern const struct bchc_impl bchc_impl_avx2;
extern const struct bchc_impl bchc_impl_vpclmul;
extern const struct bchc_impl bchc_impl_avx512;

/* The wider implementations share these where width brings them nothing. */
void bchc_avx2_sum_nibbles(const u8 *table, u32 stride, const u64 *remainder, u32 nibbles,
			   void *sum);
bool bchc_avx2_massey(struct bchc_massey *bm);
void bchc_avx2_chien(const struct bchc_chien *job, u8 *values, u8 *zeros);
extern const struct bchc_tile_loops bchc_avx2_tile_loops;

#endif /* BCHC_X86_IMPLS_H */
