#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Whole-command throughput of bchctl beside cat, from a file in the page cache.
#
#	[MIB=1024] [RUNS=3] [CODE=t=8,bytes=512] [TMPDIR=...] tools/bench/command.sh
#
# Each figure is the input's size over the best wall time of RUNS runs.

set -euo pipefail

bchctl=$(dirname "$0")/../../build/bchctl
code=${CODE:-t=8,bytes=512}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# speed INPUT OUTPUT COMMAND...: in MB/s
speed()
{
	local run start took best=

	cat "$1" >/dev/null
	for ((run = 0; run < ${RUNS:-3}; run++)); do
		rm -f "$work/out"
		start=${EPOCHREALTIME//[.,]/}
		"${@:3}" "$1" >"$2"
		took=$((${EPOCHREALTIME//[.,]/} - start))
		[[ $best ]] && ((best <= took)) || best=$took
	done
	echo $(($(stat -c %s "$1") / best))
}

# row LABEL INPUT COMMAND...
row()
{
	local dropped kept

	dropped=$(speed "$2" /dev/null "${@:3}")
	kept=$(speed "$2" "$work/out" "${@:3}")
	printf '%-28s %12s %12s\n' "$1" "$dropped" "$kept"
}

# rows LABEL INPUT SUBCOMMAND
rows()
{
	local jobs

	sync "$2"
	for jobs in $(printf '%s\n' 1 "$(nproc)" | uniq); do
		row "$1, -j $jobs" "$2" "$bchctl" "$3" "$code" --engine user --quiet -j "$jobs"
	done
}

# microseconds COMMAND...: from start to exit
microseconds()
{
	local start=${EPOCHREALTIME//[.,]/}

	"$@" >/dev/null
	echo $((${EPOCHREALTIME//[.,]/} - start))
}

# start_up FILE: the best of 200 runs each, taken in turn
start_up()
{
	for _ in {1..200}; do
		microseconds "$bchctl" decode pocsag --quiet --format hex "$1"
		microseconds cat "$1"
	done >"$work/times"
	awk 'NR <= 2 || $1 < best[NR % 2] { best[NR % 2] = $1 }
		END { print "One POCSAG word, start to exit:", best[1], "us; cat", best[0], "us" }' \
		"$work/times"
}

echo 7cd215d9 >"$work/word"
start_up "$work/word"

t=$("$bchctl" info "$code" --json | jq .t)
head -c "${MIB:-1024}M" /dev/urandom >"$work/data"
sync "$work/data"

printf '%s, %s MiB, built-in engine, MB/s\n' "$code" "${MIB:-1024}"
printf '%-28s %12s %12s\n' "" "to /dev/null" "to a file"
row "cat" "$work/data" cat
# Between two files cat has the kernel copy, and never sees the data; dd does see it.
# shellcheck disable=SC2016
row "read and write (dd)" "$work/data" sh -c 'dd bs=256K status=none <"$0"'
rows encode "$work/data" encode
mv "$work/out" "$work/data"
rows "decode, clean" "$work/data" decode
"$bchctl" corrupt "$code" --errors "$t" --seed 1 --quiet "$work/data" -o "$work/data"
rows "decode, $t errors" "$work/data" decode
