#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The kernel's own NAND stack writes pages for us and reads ours, through the module.

# shellcheck source=selftests/nand/common.sh
. "$(dirname "$0")/common.sh"

PAGES=40

nand()
{
	bchctl nand "$1" --engine kernel "${@:2}"
}

# create_chip T
create_chip()
{
	modprobe -qn nandsim || skip "this kernel has no nandsim module"
	modprobe nandsim id_bytes=0x20,0xa2,0x00,0x15 bch="$1" parts=4
	trap 'rmmod nandsim' EXIT
}

read_chip()
{
	nanddump -q -l $(((PAGES + 2) * PAGE)) "$@" /dev/mtd0
}

# exchange T
exchange()
{
	local layout=linux-sw,page=2048,oob=64,t=$1

	create_chip "$1"
	sample $((PAGES * PAGE)) >payload
	nandwrite -q /dev/mtd0 payload
	ones $((2 * PAGE)) >>payload
	read_chip --noecc --oob -f dump
	nand encode "$layout" payload -o image
	cmp image dump

	flip dump 0 "$1"
	# Top bits, as at t=4 the last byte of parity ends in padding.
	flip dump $((2 * RAW - $1)) "$1" 0x80
	flip dump $((PAGES * RAW + 600)) "$1"
	nand decode "$layout" dump --report report | cmp - payload
	assert_json report '[.engine, .corrected, .erased]' '["kernel",2,8]'

	flash_erase -q /dev/mtd0 0 0
	nandwrite -q --noecc --oob /dev/mtd0 dump
	read_chip --noecc --oob | cmp - dump
	read_chip | cmp - payload
	assert_eq "$(</sys/class/mtd/mtd0/corrected_bits)" $((3 * $1))
	assert_eq "$(</sys/class/mtd/mtd0/ecc_failures)" 0
}

test_bch4()
{
	exchange 4
}

test_bch8()
{
	exchange 8
}

test_odd_bit_lengths_and_erasures()
{
	local layout=brcmnand,page=2048,oob=64,t=4,m=13

	make_dump $layout 2
	bchctl nand encode --engine user $layout payload | cmp - image
	cp dump second
	cp dump third
	# One error is in all reads, and six are in two of them.
	flip dump 10 5 && flip second 10 3 && flip second 15 2 && flip third 10 1 && flip third 13 4
	nand decode $layout dump --also second --also third --report report | cmp - payload
	assert_json report '[.engine, .recovered.erasures]' '["kernel",1]'
}

run_tests "$@"
