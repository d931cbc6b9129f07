#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The module builds for arm64, vector code included.

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

test_module_cross_builds_without_warnings()
{
	local headers

	headers=$("$ROOT/tools/vm/cache" arm64)/build
	assert_status 0 "$ROOT/tools/make/kbuild" "$headers" module -s \
		ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- W=1 KCFLAGS=-Werror \
		CONFIG_DEBUG_INFO_BTF_MODULES= BCHCODEC_LIBBCH=m modules
	assert_eq "$(<stderr)" ""
	aarch64-linux-gnu-objdump -d module/bchcodec.ko >code
	assert_contains code pmull
}

run_tests "$@"
