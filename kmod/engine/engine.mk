# SPDX-License-Identifier: GPL-2.0
# The engine's objects, relative to this folder, for Kbuild and userspace alike.

engine-objs := bm.o code.o decode.o design.o encode.o field.o forney.o \
	generator.o generic.o identify.o impl.o locate.o offset.o pgz.o \
	register.o remainder.o resolve.o roots.o run.o search.o short.o \
	slices.o syndrome.o table.o workspace.o

# Only these may touch vector registers, so only they get the flags.
engine-objs-x86_64 := x86/avx2.o x86/vpclmul.o x86/avx512.o
engine-objs-aarch64 := arm64/neon.o

engine-flags-x86/avx2.o := -mavx2 -mpclmul
engine-flags-x86/vpclmul.o := -mavx2 -mpclmul -mvpclmulqdq
engine-flags-x86/avx512.o := -mavx512f -mavx512bw -mavx512vl -mpclmul -mvpclmulqdq
engine-flags-arm64/neon.o :=

# What the kernel passes to keep the compiler away from those registers.
engine-noflags-x86_64 := -mno-sse -mno-sse2 -mno-avx -mno-mmx -mgeneral-regs-only
engine-noflags-aarch64 := -mgeneral-regs-only
