#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# tools/vm/run passes everything through, and notices when the kernel complains.

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

run=$ROOT/tools/vm/run

test_arguments_streams_files_and_status_pass_through()
{
	"$run" true
	mkdir "it's a,b"
	cd "it's a,b"
	# shellcheck disable=SC2016
	assert_status 3 "$run" bash -c \
		'cat; printf "[%s]" "$@" >/dev/stderr; ls /dev/bch* >file; sleep 600 & exit 3' \
		bash "two words" "'\"\$x" "" <<<input
	assert_eq "$(<stdout)" input
	assert_eq "$(<stderr)" "[two words]['\"\$x][]"
	assert_eq "$(<file)" /dev/bchcodec
}

test_only_the_current_folder_is_written_back()
{
	mkdir inside
	cd inside
	"$run" --no-load bash -ec 'test ! -e /dev/bchcodec; touch ../outside here'
	[[ -e here && ! -e ../outside ]]
}

test_a_warning_fails_the_run()
{
	assert_status 125 "$run" bash -c 'echo "<4>WARNING: planted" >/dev/kmsg'
	assert_contains stderr "WARNING: planted"
}

test_a_panic_fails_the_run()
{
	assert_status 125 "$run" bash -c 'echo c >/proc/sysrq-trigger'
	assert_contains stderr "Kernel panic"
}

test_a_hang_meets_the_time_limit()
{
	VM_TIMEOUT=2 assert_status 125 "$run" sleep 600
	assert_contains stderr "stopped after 2 s"
}

run_tests "$@"
