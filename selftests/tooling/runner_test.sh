#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# No way of going wrong lets a test count as passed.

# shellcheck source=../lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

# verdict SCRIPT STATUS LAST-LINE
verdict()
{
	printf '#!/bin/bash\n%s\n' "$1" >fake
	chmod +x fake
	assert_status "$2" "$ROOT/selftests/run" "$PWD/fake"
	assert_eq "$(tail -n 1 stdout)" "$3"
}

test_passes_and_skips_are_counted()
{
	verdict 'echo 1..2; echo ok 1; echo "ok 2 x # SKIP why"' 0 "1 passed, 0 failed, 1 skipped"
}

test_not_ok_fails() { verdict 'echo 1..1; echo not ok 1' 1 "0 passed, 1 failed, 0 skipped"; }
test_silence_fails() { verdict 'true' 1 "0 passed, 1 failed, 0 skipped"; }
test_stopping_early_fails() { verdict 'echo 1..2; echo ok 1' 1 "1 passed, 1 failed, 0 skipped"; }

test_a_crash_fails()
{
	verdict 'echo 1..1; echo ok 1; kill -SEGV $$' 1 "1 passed, 1 failed, 0 skipped"
}

test_a_hang_fails()
{
	TEST_TIMEOUT=0.2 verdict 'echo 1..1; sleep 60' 1 "0 passed, 1 failed, 0 skipped"
}

test_running_nothing_fails()
{
	assert_status 1 "$ROOT/selftests/run"
}

test_each_shell_assertion_can_fail()
{
	verdict ". '$ROOT/selftests/lib/tap.sh'
		test_a() { false; true; }
		test_b() { false | true; }
		test_c() { assert_eq a b; }
		test_d() { assert_status 1 true; }
		test_e() { echo a >f; assert_contains f b; }
		test_f() { echo a >f; assert_lacks f a; }
		test_g() { assert_lacks missing a; }
		test_h() { exit 77; }
		test_i() { skip why; }
		run_tests" 1 "0 passed, 8 failed, 1 skipped"
}

run_tests "$@"
