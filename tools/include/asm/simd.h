/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_ASM_SIMD_H
#define BCHC_STANDIN_ASM_SIMD_H

#define may_use_simd()	1

#endif /* BCHC_STANDIN_ASM_SIMD_H */
