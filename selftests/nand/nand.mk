# SPDX-License-Identifier: GPL-2.0

build/fuzz/selftests/fuzz/detect: build/fuzz/selftests/nand/forge.o
