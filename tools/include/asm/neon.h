/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_ASM_NEON_H
#define BCHC_STANDIN_ASM_NEON_H

#define kernel_neon_begin()	do { } while (0)
#define kernel_neon_end()	do { } while (0)

#endif /* BCHC_STANDIN_ASM_NEON_H */
