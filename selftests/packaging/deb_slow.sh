#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The Debian packages, installed by dpkg inside a VM.

# shellcheck source=newcomer.sh
. "$(dirname "$0")/newcomer.sh"

install_use_and_purge()
{
	local modules

	# Keep DKMS from the host's own kernels, and depmod from 4000 stock modules.
	modules=/lib/modules/$(uname -r)
	find /lib/modules -mindepth 1 -maxdepth 1 -not -path "$modules" -exec rm -rf {} +
	rm "$modules/kernel"

	dpkg -i ./*.deb
	modprobe bchcodec
	assert_eq "$(modinfo -n bchcodec)" "$modules/updates/dkms/bchcodec.ko"
	assert_status 1 modinfo bch
	round_trip /usr/bin/bchctl kernel

	udevadm test /sys/class/misc/bchcodec >udev 2>&1
	assert_eq "$(stat -c '%G %a' /dev/bchcodec)" "bchcodec 660"

	build_example /usr/share/doc/libbchcodec-dev/examples/library.c
	./example

	rmmod bchcodec
	dpkg --purge bchcodec-dkms bchctl libbchcodec-dev libbchcodec1
	assert_status 1 modprobe bchcodec
}

test_1_packages_build_without_lintian_errors()
{
	make_in "$ROOT" deb
	lintian --allow-root --fail-on error "$BUILD"/deb/*.changes
}

test_2_dkms_builds_the_module_and_the_tool_uses_it()
{
	cp "$BUILD"/*.deb .
	in_vm install_use_and_purge
}

run_tests "$@"
