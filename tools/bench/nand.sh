#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Time bchctl nand on dumps in the page cache: tools/bench/nand.sh [MIB]
#
# "of plain" compares the payload that decode -j 1 gives in a second of CPU time
# with that of bchctl decode on a stream of the same code and error rate.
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

# cpu_seconds COMMAND...
cpu_seconds()
{
	local TIMEFORMAT='%3U %3S'

	{ time "$@" >/dev/null 2>"$scratch/log" || (($? == 1)); } 2>&1 | awk '{ print $1 + $2 }'
}

# share LAYOUT CODE: the median of 15 pairs of runs, as the machine's speed may drift.
share()
{
	local options=(-j 1 --engine user)

	for _ in {1..15}; do
		cpu_seconds "$bchctl" nand decode "${options[@]}" "$1" "$scratch/dump"
		cpu_seconds "$bchctl" decode "${options[@]}" "$2" "$scratch/stream"
	done | paste - - | awk '{ printf "%.0f%%\n", 100 * $2 / $1 }' | sort -n | sed -n 8p
}

# make_input NAME ENCODE...: random data, with one flipped bit in every 5000 bytes.
make_input()
{
	head -c 64M /dev/urandom | "$bchctl" "${@:2}" -q |
		"$bchctl" corrupt -q t=1,bytes=4998 --errors 1 >"$scratch/piece"
	for _ in $(seq $((mebibytes / 64))); do
		cat "$scratch/piece"
	done >"$scratch/$1"
	sync "$scratch/$1"
}

printf '%-42s %12s %12s %9s %8s\n' layout decode 'decode -j 1' 'of plain' detect
while read -r layout sector; do
	code=$("$bchctl" nand layout "$layout" | sed -n 's/^code = //p'),bytes=$sector
	make_input dump nand encode "$layout"
	make_input stream encode "$code"
	decode=("$bchctl" nand decode --engine user "$layout" "$scratch/dump")
	printf '%-42s %12s %12s %9s %6s s\n' "$layout" "$(rate "${decode[@]}")" \
		"$(rate "${decode[@]}" -j 1)" "$(share "$layout" "$code")" \
		"$(seconds "$bchctl" nand detect "$scratch/dump")"
done <<-EOF
	linux-sw,page=2048,oob=64,t=8 512
	gpmi,page=2048,oob=128 512
	pmecc,page=8192,oob=448,t=24,sector=1024 1024
EOF

head -c $((4096 * 2112)) /dev/urandom >"$scratch/dump"
truncate -s $((2112 << 25)) "$scratch/dump"
printf '%-78s %6s s\n' '66 GiB with no code' "$(seconds "$bchctl" nand detect "$scratch/dump")"
