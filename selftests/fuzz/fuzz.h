/* SPDX-License-Identifier: GPL-2.0 */
/* libFuzzer's entry points, under names in the project's style. The first is optional. */
#ifndef BCHC_FUZZ_H
#define BCHC_FUZZ_H

#include <linux/types.h>

int fuzz_init(int *argc, char ***argv) __asm__("LLVMFuzzerInitialize");
int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

#endif /* BCHC_FUZZ_H */
