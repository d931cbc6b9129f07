#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Installing from a clone of the latest commit, into a scratch root.

# shellcheck source=newcomer.sh
. "$(dirname "$0")/newcomer.sh"

clone()
{
	[[ -e $ROOT/.git ]] || skip "this is not a git checkout"
	[[ -e $COMMON/clone ]] || git clone -q "file://$ROOT" "$COMMON/clone"
	ln -s "$COMMON/clone" clone
	kernel=$("$ROOT/tools/vm/cache" 6.1)
	release=$(<"$kernel/release")
}

use_scratch_root()
{
	depmod -b root
	modprobe -d root bchcodec
	round_trip root/usr/local/bin/bchctl kernel
}

test_1_dkms_builds_the_module_and_the_tool_uses_it()
{
	local source

	clone
	make_in clone install install-dkms DESTDIR="$PWD/root"

	source=$(basename root/usr/src/bchcodec-*)
	mkdir dkms
	# Given a sign_file that exists, DKMS would make itself a key on this machine.
	sign_file=none /usr/sbin/dkms build "${source/-//}" -k "$release" \
		--kernelsourcedir "$kernel/build" --sourcetree "$PWD/root/usr/src" \
		--dkmstree "$PWD/dkms" --installtree "$PWD/root/lib/modules"
	install -D -t "root/lib/modules/$release/updates" dkms/bchcodec/*/*/*/module/bchcodec.ko
	in_vm use_scratch_root
}

test_2_modules_install_leaves_out_the_stand_in_unless_asked()
{
	clone
	make_in clone KDIR="$kernel/build" all install modules_install DESTDIR="$PWD/root"
	assert_eq "$(find root -name '*.ko')" "root/lib/modules/$release/updates/bchcodec.ko"
	assert_eq "$(git -C clone status --short --ignored)" "!! build/"
	in_vm use_scratch_root

	make_in clone KDIR="$kernel/build" modules_install DESTDIR="$PWD/root" LIBBCH=1
	assert_eq "$(find root -name bch.ko | wc -l)" 1
}

test_3_kbuild_works_on_the_checkout_itself()
{
	clone
	make_in "$kernel/build" -j"$(nproc)" M="$COMMON/clone"
	assert_contains clone/bchcodec.ko name=bchcodec
	assert_eq "$(git -C clone status --short)" ""
}

run_tests "$@"
