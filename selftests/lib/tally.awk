# SPDX-License-Identifier: GPL-2.0
# Print one test's log, and append its counts to the file named by "counts".
# A test that crashes, hangs, stops early or reports nothing has failed.

function failure(what)
{
	failed++
	print "FAILED " name ": " what >>counts
}

BEGIN { print "# " name; status = "" }

/^1\.\.[0-9]+/ { planned = substr($1, 4) + 0 }
/^ok / { if (/# *SKIP/) skipped++; else passed++ }
/^not ok / { what = $0; sub(/^not ok [0-9]* */, "", what); failure(what) }
/^# exit status / { status = $4 }

# The harness announces each test three times; once is enough.
!/^#  +(RUN|OK) |^# (Starting|PASSED:|Totals:) |^TAP version|^$/

END {
	ran = passed + failed + skipped
	if (status == "")
		failure("did not finish")
	else if (status == 124 || status == 137)
		failure("timed out or was killed")
	else if (status != 0 && !failed)
		failure("exit status " status)
	else if (!ran)
		failure("reported no results")
	else if (ran != planned)
		failure("planned " planned + 0 " results and reported " ran)
	print passed + 0, failed + 0, skipped + 0 >>counts
}
