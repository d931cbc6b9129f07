# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034
# What the tests of bchctl nand share.

# shellcheck source=selftests/bchctl/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../bchctl/common.sh"

GOLDEN=$ROOT/selftests/nand/golden
PAGE=2048
RAW=2112
SOFT=linux-sw,page=2048,oob=64,t=8
OMAP=omap,page=2048,oob=64,t=8

ones()
{
	head -c "$1" /dev/zero | tr '\0' '\377'
}

# hex FILE OFFSET LENGTH
hex()
{
	od -An -v -tx1 -j "$2" -N "$3" "$1" | tr -d ' \n'
}

# flip FILE OFFSET COUNT [MASK]: XORs COUNT bytes with MASK, or with 1.
flip()
{
	local byte

	for byte in $(od -An -v -tu1 -j "$2" -N "$3" "$1"); do
		printf -v byte '\\x%02x' $((byte ^ ${4:-1}))
		printf '%b' "$byte"
	done | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

# make_dump LAYOUT PAGES [ERASED PAGES]: leaves ./payload, ./image and its copy ./dump.
make_dump()
{
	{
		sample $(($2 * PAGE))
		ones $((${3:-0} * PAGE))
	} >payload
	bchctl nand encode -q "$1" payload -o image
	cp image dump
}
