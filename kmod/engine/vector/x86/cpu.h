/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_X86_CPU_H
#define BCHC_X86_CPU_H

#include <linux/kernel.h>
#include <asm/cpufeature.h>
#include <asm/fpu/api.h>
#include <asm/simd.h>

#include "impls.h"

#define BCHC_VECTOR_IMPLS	3

static inline bool bchc_cpu_avx2(void)
{
	return boot_cpu_has(X86_FEATURE_AVX2) && boot_cpu_has(X86_FEATURE_PCLMULQDQ) &&
	       cpu_has_xfeatures(XFEATURE_MASK_SSE | XFEATURE_MASK_YMM, NULL);
}

static inline bool bchc_cpu_vpclmul(void)
{
	return bchc_cpu_avx2() && boot_cpu_has(X86_FEATURE_VPCLMULQDQ);
}

static inline bool bchc_cpu_avx512(void)
{
	return bchc_cpu_vpclmul() && boot_cpu_has(X86_FEATURE_AVX512BW) &&
	       boot_cpu_has(X86_FEATURE_AVX512VL) && boot_cpu_has(X86_FEATURE_GFNI) &&
	       cpu_has_xfeatures(XFEATURE_MASK_AVX512, NULL);
}

static inline const struct bchc_impl *bchc_vector_impl(u32 rank)
{
	const struct bchc_impl *impls[BCHC_VECTOR_IMPLS] = {
		bchc_cpu_avx512() ? &bchc_impl_avx512 : NULL,
		bchc_cpu_vpclmul() ? &bchc_impl_vpclmul : NULL,
		bchc_cpu_avx2() ? &bchc_impl_avx2 : NULL,
	};

	return impls[rank];
}

struct bchc_section {};

static inline bool bchc_vector_begin(struct bchc_section *section)
{
	if (!may_use_simd())
		return false;
	kernel_fpu_begin();
	return true;
}

static inline void bchc_vector_end(struct bchc_section *section)
{
	kernel_fpu_end();
}

#endif /* BCHC_X86_CPU_H */
