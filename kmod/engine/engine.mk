# SPDX-License-Identifier: GPL-2.0
# The engine's objects, relative to this folder, for Kbuild and userspace alike.

engine-objs := field.o run.o workspace.o
engine-objs += $(addprefix code/,build.o design.o generator.o known_answer.o resolve.o zeros.o)
engine-objs += $(addprefix hard/,bm.o decode.o encode.o forney.o locate.o offset.o pgz.o)
engine-objs += $(addprefix hard/,register.o remainder.o roots.o search.o short.o slices.o)
engine-objs += $(addprefix hard/,multipliers.o series.o syndrome.o table.o windows.o)
engine-objs += $(addprefix frame/,block.o layout.o product.o words.o)
engine-objs += $(addprefix soft/,candidates.o chase.o descent.o osd.o pyndiah.o samples.o)
engine-objs += $(addprefix vector/,generic.o impl.o)

# Only these may touch vector registers, so only they get the flags.
engine-objs-x86_64 := vector/x86/avx2.o vector/x86/vpclmul.o vector/x86/avx512.o
engine-objs-aarch64 := vector/arm64/neon.o

engine-flags-vector/x86/avx2.o := -mavx2 -mpclmul
engine-flags-vector/x86/vpclmul.o := -mavx2 -mpclmul -mvpclmulqdq
engine-flags-vector/x86/avx512.o := -mavx512f -mavx512bw -mavx512vl -mpclmul -mvpclmulqdq
engine-flags-vector/arm64/neon.o :=

# What the kernel passes to keep the compiler away from those registers.
engine-noflags-x86_64 := -mno-sse -mno-sse2 -mno-avx -mno-mmx -mgeneral-regs-only
engine-noflags-aarch64 := -mgeneral-regs-only
