/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_ASM_FPU_API_H
#define BCHC_STANDIN_ASM_FPU_API_H

#define kernel_fpu_begin()	do { } while (0)
#define kernel_fpu_end()	do { } while (0)

/* boot_cpu_has() asks the compiler, which has already checked the saved state. */
#define cpu_has_xfeatures(...)	1

#endif /* BCHC_STANDIN_ASM_FPU_API_H */
