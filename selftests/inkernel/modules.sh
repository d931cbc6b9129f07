# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# The modules that are built beside $BCHCODEC_KO for these tests.

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

load_test_module()
{
	insmod "${BCHCODEC_KO%/*}/selftests/inkernel/modules/$1.ko" "${@:2}" ||
		fail "$(dmesg | tail)"
}

load_stand_in()
{
	insmod "${BCHCODEC_KO%/*}/kmod/libbch/bch.ko"
}

load_stock()
{
	modprobe bch
	[[ ! -e /sys/module/bchcodec/holders/bch ]] || fail "the stand-in is still loaded"
}

need_stock_modules()
{
	modprobe -qn nandsim || skip "this kernel has no stock bch and nandsim modules"
}

unload()
{
	local module

	for module; do
		[[ ! -d /sys/module/$module ]] || rmmod "$module"
	done
}
