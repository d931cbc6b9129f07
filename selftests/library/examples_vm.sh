#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The example that uses the bare device.

# shellcheck source=selftests/bchctl/common.sh
. "$(dirname "$0")/../bchctl/common.sh"

test_device_example()
{
	assert_status 1 "$BUILD/examples/device"
	assert_contains stderr 'bchctl code add'
	bchctl code add example t=4,bytes=32
	assert_eq "$("$BUILD/examples/device")" 'corrected 3 errors: Hello, BCH'
}

run_tests "$@"
