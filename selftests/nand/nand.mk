# SPDX-License-Identifier: GPL-2.0

build/fuzz/selftests/fuzz/detect: build/fuzz/selftests/nand/forge.o

# The searches take minutes under the sanitizers, which the fuzzer has instead.
DETECT_TEST := build/release/selftests/nand/detect_test
NATIVE_TESTS := $(NATIVE_TESTS:%/nand/detect_test=$(DETECT_TEST))

$(DETECT_TEST): %: %.o $$(@D)/helpers.a build/release/internal.a | build/deps/test
	$(call link,release,$(LIBS))
