/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_ASM_CPUFEATURE_H
#define BCHC_STANDIN_ASM_CPUFEATURE_H

#ifdef __aarch64__
#include <sys/auxv.h>

#define cpu_have_named_feature(name)	(getauxval(AT_HWCAP) & HWCAP_##name)
#else
#define X86_FEATURE_AVX2	"avx2"
#define X86_FEATURE_AVX512BW	"avx512bw"
#define X86_FEATURE_AVX512VL	"avx512vl"
#define X86_FEATURE_GFNI	"gfni"
#define X86_FEATURE_PCLMULQDQ	"pclmul"
#define X86_FEATURE_VPCLMULQDQ	"vpclmulqdq"

#ifdef __CHECKER__
int __builtin_cpu_supports(const char *feature);
#endif

#define boot_cpu_has(feature)	__builtin_cpu_supports(feature)
#endif

#endif /* BCHC_STANDIN_ASM_CPUFEATURE_H */
