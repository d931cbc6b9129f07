# SPDX-License-Identifier: GPL-2.0
# What comes from outside the checkout. A rule that needs a group of
# tools/make/packages has "| build/deps/GROUP"; DEPS=no installs nothing.

.PHONY: deps
deps:
	@tools/make/deps

build/deps/%: tools/make/packages
	@$(if $(filter no,$(DEPS)),:,tools/make/deps $*)
	@mkdir -p $(@D) && touch $@

# Files of Linux 6.12, in the cache. Depend on $(LINUX_READY) to use them.
LINUX := $(shell tools/vm/cache .)/source
LINUX_READY := $(LINUX)/.done

$(LINUX_READY): | build/deps/cache
	@tools/vm/cache source >/dev/null
