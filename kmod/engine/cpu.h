/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What each architecture supplies: BCHC_VECTOR_IMPLS, its implementations with
 * their CPU checks, fastest first, and the brackets of a vector section.
 */
#ifndef BCHC_CPU_H
#define BCHC_CPU_H

#if defined(__x86_64__)
#include "x86/cpu.h"
#elif defined(__AARCH64EL__)
#include "arm64/cpu.h"
#else
#define BCHC_VECTOR_IMPLS

static inline bool bchc_vector_begin(void)
{
	return false;
}

static inline void bchc_vector_end(void)
{
}
#endif

#endif /* BCHC_CPU_H */
