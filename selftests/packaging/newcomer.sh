# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# What a new user does with an installation.

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# make_in FOLDER ARGUMENT...: as if typed, whatever make is running the tests.
make_in()
{
	env -u MAKEFLAGS -u MAKELEVEL make -s -C "$@"
}

# round_trip BCHCTL ENGINE
round_trip()
{
	"$1" encode --engine "$2" t=8,bytes=512 "$1" -o encoded
	"$1" corrupt t=8,bytes=512 --errors 8 encoded -o damaged
	"$1" decode --engine "$2" t=8,bytes=512 damaged -o repaired --report report
	cmp "$1" repaired
	assert_eq "$(jq -r '[.engine, .corrected == .blocks] | join(" ")' report)" "$2 true"
}

# build_example SOURCE [--static]
build_example()
{
	local flags

	read -ra flags < <(pkg-config --cflags --libs "${@:2}" libbchcodec)
	cc -Wall -Werror -o example "$1" "${@:2}" "${flags[@]}"
}

# script_for COMMAND: a script that lets another shell call the test's functions.
script_for()
{
	declare -f
	declare -p ROOT
	echo "set -euo pipefail; PATH=/usr/sbin:/usr/bin:/sbin:/bin; $1"
}

# in_vm FUNCTION: call it under Debian 12's own kernel.
in_vm()
{
	"$ROOT/tools/vm/run" --kernel 6.1 --no-load bash -c "$(script_for "$1")"
}
