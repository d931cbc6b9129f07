#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Time bchctl nand on dumps in the page cache: tools/bench/nand.sh [MIB]
set -euo pipefail

bchctl=$(dirname "$0")/../../build/bchctl
mebibytes=${1:-1024}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# seconds COMMAND...: whatever its exit status, short of an error.
seconds()
{
	local start=$EPOCHREALTIME

	"$@" >/dev/null 2>"$scratch/log" || (($? == 1)) || { cat "$scratch/log" >&2 && exit 1; }
	awk "BEGIN { printf \"%.2f\n\", $EPOCHREALTIME - $start }"
}

# rate COMMAND...: GB of dump a second, the best of three.
rate()
{
	for _ in 1 2 3; do
		seconds "$@"
	done | sort -n | awk -v size="$(stat -c %s "$scratch/dump")" \
		'NR == 1 { printf "%.1f GB/s", size / $1 / 1e9 }'
}

# make_dump LAYOUT: random data, with one flipped bit in every 5000 bytes.
make_dump()
{
	head -c 64M /dev/urandom | "$bchctl" nand encode -q "$1" |
		"$bchctl" corrupt -q t=1,bytes=4998 --errors 1 >"$scratch/piece"
	for _ in $(seq $((mebibytes / 64))); do
		cat "$scratch/piece"
	done >"$scratch/dump"
	sync "$scratch/dump"
}

printf '%-40s %12s %12s %8s\n' layout decode 'decode -j 1' detect
for layout in linux-sw,page=2048,oob=64,t=8 gpmi,page=2048,oob=128 \
	      pmecc,page=8192,oob=448,t=24,sector=1024; do
	make_dump $layout
	decode=("$bchctl" nand decode --engine user "$layout" "$scratch/dump")
	printf '%-40s %12s %12s %6s s\n' $layout "$(rate "${decode[@]}")" \
		"$(rate "${decode[@]}" -j 1)" "$(seconds "$bchctl" nand detect "$scratch/dump")"
done

head -c $((4096 * 2112)) /dev/urandom >"$scratch/dump"
truncate -s $((2112 << 25)) "$scratch/dump"
printf '%-66s %6s s\n' '66 GiB with no code' "$(seconds "$bchctl" nand detect "$scratch/dump")"
