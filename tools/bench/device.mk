# SPDX-License-Identifier: GPL-2.0
# The device against the user engine, in a VM. With the module loaded on this
# machine, build/bench/device can be run as it is.

build/bench/device: build/release/tools/bench/device.o build/libbchcodec.a
	$(call link,release,$(LIBS))

.PHONY: bench-device
bench-device: build/bench/device
	$(Q)tools/vm/run $<

build/bench/pauses: build/release/tools/bench/pauses.o build/release/internal.a
	$(call link,release,$(LIBS))

.PHONY: bench-pauses
bench-pauses: build/bench/pauses
	$(Q)$<
