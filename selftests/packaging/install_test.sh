#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# make install and make uninstall, into scratch folders.

# shellcheck source=newcomer.sh
. "$(dirname "$0")/newcomer.sh"

install_here()
{
	make_in "$ROOT" install PREFIX="$PWD/prefix"
	export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig
}

test_everything_lands_under_the_prefix()
{
	local file

	make_in "$ROOT" install install-dkms DESTDIR="$PWD/a stage" PREFIX=/opt/bch
	assert_eq "$(cd "a stage" && echo */*)" opt/bch
	for file in bin/bchctl lib/libbchcodec.{a,so,so.1} lib/pkgconfig/libbchcodec.pc \
		include/{libbchcodec,bchcodec,bchcodec_netlink}.h \
		lib/udev/rules.d/60-bchcodec.rules share/bash-completion/completions/bchctl \
		share/man/man1/bchctl.1 share/man/man3/libbchcodec.3; do
		[[ -s "a stage/opt/bch/$file" ]] || fail "$file is missing"
	done
	assert_lacks "a stage/opt/bch/lib/pkgconfig/libbchcodec.pc" stage
}

test_uninstall_removes_only_its_own_files()
{
	make_in "$ROOT" install install-dkms PREFIX="$PWD/prefix"
	touch prefix/bin/other
	make_in "$ROOT" uninstall PREFIX="$PWD/prefix"
	assert_eq "$(find prefix -not -type d)" prefix/bin/other
}

test_installed_tool_makes_a_round_trip()
{
	install_here
	round_trip prefix/bin/bchctl user
}

test_example_links_to_the_shared_library()
{
	install_here
	build_example "$ROOT/Documentation/examples/library.c"
	readelf -d example >dynamic
	assert_contains dynamic "[libbchcodec.so.1]"
	LD_LIBRARY_PATH=prefix/lib ./example
}

test_example_links_statically()
{
	install_here
	build_example "$ROOT/Documentation/examples/library.c" --static
	./example
}

test_each_header_stands_alone()
{
	local header

	install_here
	for header in prefix/include/*.h; do
		echo "#include <${header##*/}>" |
			cc -std=c99 -Wall -Wextra -Werror -Iprefix/include -fsyntax-only -xc -
	done
}

run_tests "$@"
