# SPDX-License-Identifier: GPL-2.0
# Each selftests/fuzz/NAME.c is a libFuzzer target.

FUZZERS ?= $(basename $(notdir $(wildcard selftests/fuzz/*.c)))
FUZZ_PROGRAMS := $(FUZZERS:%=build/fuzz/selftests/fuzz/%)

$(FUZZ_PROGRAMS): %: %.o build/fuzz/internal.a
	$(call link,fuzz,-fsanitize=fuzzer $(LIBS))

.PHONY: fuzz check-fuzz

fuzz: export FUZZ_SECONDS ?= 600
fuzz: $(FUZZ_PROGRAMS)
	@TEST_TIMEOUT=0 selftests/run $^

check-fuzz: export FUZZ_SECONDS ?= 20
check-fuzz: $(FUZZ_PROGRAMS)
	@FUZZ_SEED=1 selftests/run $^
