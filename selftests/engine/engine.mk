# SPDX-License-Identifier: GPL-2.0

ORACLE_TEST := build/asan/selftests/engine/peers_test
$(ORACLE_TEST).o: EXTRA_FLAGS = $(PEER_FLAGS)
$(ORACLE_TEST).o: build/peer/include/linux/bch.h | build/deps/test
$(ORACLE_TEST): build/asan/peer/bch.o
$(ORACLE_TEST): private EXTRA_LIBS = -lfec

# Its vectors are wider than the registers, but never cross to another file.
build/asan/selftests/engine/wide_test.o: EXTRA_FLAGS = -Wno-psabi

ENGINE_HELPERS := $(addprefix selftests/engine/,block_promises.c block_reference.c channel.c codec.c \
		  promises.c reference.c)
build/fuzz/selftests/fuzz/engine: $(call objects,fuzz,$(ENGINE_HELPERS))

# Tracing the comparisons in loops over tables costs much and finds nothing.
$(call engine-objects,fuzz,$(HOST_ARCH)) $(call objects,fuzz,$(ENGINE_HELPERS)): \
	EXTRA_FLAGS = -fno-sanitize-coverage=trace-cmp

# NEON, a 32-bit machine and a big-endian one, each under qemu-user.
# $(call cross-engine-tests,ARCH,TRIPLET)
define cross-engine-tests
$(call variant,$(1),$(2)-gcc,-O2 -static -DTHINNING=5,cross)

build/$(1)/selftests/%.o: BASE_FLAGS += $$(TEST_FLAGS)
$(1)-tests := $(patsubst %,build/$(1)/selftests/engine/%_test,frame run shortcuts soft spec \
	      sweep vectors)
$$($(1)-tests:%=%.o): | $$(LINUX_READY)

$$($(1)-tests:%=%.elf): %.elf: %.o $(call objects,$(1),$(ENGINE_HELPERS)) \
			       $(call engine-objects,$(1),$(1))
	$$(call link,$(1),-lm)

$$($(1)-tests): %: %.elf
	$$(Q)printf '#!/bin/sh\nexec qemu-$(1) "$$$$0.elf" "$$$$@"\n' >$$@ && chmod +x $$@

NATIVE_TESTS += $$($(1)-tests)
endef

$(eval $(call cross-engine-tests,aarch64,aarch64-linux-gnu))
$(eval $(call cross-engine-tests,arm,arm-linux-gnueabihf))
$(eval $(call cross-engine-tests,s390x,s390x-linux-gnu))
