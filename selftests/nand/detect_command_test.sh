#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Detect and then decode, as commands; also on dumps that other programs made.

# shellcheck source=selftests/nand/common.sh
. "$(dirname "$0")/common.sh"

# The searches are slow under the sanitizers.
PATH=$ROOT/build:$PATH

# noise BYTES: the same each time.
noise()
{
	python3 -c "import random, sys; sys.stdout.buffer.write(random.Random(1).randbytes($1))"
}

test_made_up_dumps_give_their_payloads()
{
	local want

	[[ -d $SHARED/nand/made ]] || skip "../shared/nand/made is absent"
	for want in "$SHARED"/nand/made/*.want; do
		bchctl nand detect "${want%.want}.bin" -o layout
		bchctl nand decode layout "${want%.want}.bin" -o payload
		cmp payload "$want"
	done
}

test_samples_are_named()
{
	local pair

	[[ -d $SHARED/nand/samples ]] || skip "../shared/nand/samples is absent"
	for pair in imx28-gpmi-bch8:gpmi nuc970-bch4:nuvoton ps2-hamming:ps2 qcom-rs:qcom-rs \
		    samsung-tv-rs:samsung-tv yaffs2-hamming:smartmedia; do
		bchctl nand detect "$SHARED/nand/samples/${pair%:*}.bin" --json >found
		assert_json found '[(.preset | split(",")[0]), .evidence.failed]' "[\"${pair#*:}\",0]"
	done
}

test_spare_areas_in_a_file()
{
	make_dump $SOFT 32
	bchctl nand encode -q $SOFT payload --spare spare -o data
	bchctl nand detect data --spare spare -o layout
	bchctl nand decode layout data --spare spare | cmp - payload
	refused 'also an input' -- nand detect data --spare spare -o spare
}

test_standard_input_is_taken_from_where_it_stands()
{
	make_dump $SOFT 32
	{ sample 300 && cat image; } >dump
	{ head -c 300 >header && bchctl nand detect - -o layout; } <dump
	bchctl nand decode layout image | cmp - payload
}

test_a_header_is_built_back()
{
	make_dump $SOFT 32 32
	{ sample 300 && cat image; } >dump
	bchctl nand detect dump -o layout
	bchctl nand encode layout payload | cmp - dump
}

# Above all, the marker must not get the key.
test_spare_bytes_are_built_back_under_a_scrambler()
{
	local stage

	{ seq 100000 | head -c $((48 * PAGE)) && ones $((16 * PAGE)); } >payload
	for stage in 'before 0+2048' 'after 0+2112\nexempt = 2048+2'; do
		bchctl nand layout $SOFT | sed 's/^version = 1/version = 2/' >made
		printf '[scrambler]\nstage = %s\nstreams = %b\n' "${stage%% *}" "${stage#* }" >>made
		printf '%s\n' 'period = 1' 'poly = 0xc001' 'seeds = 0x1234' >>made
		bchctl nand encode -q made payload -o dump
		bchctl nand detect dump -o layout
		bchctl nand encode layout payload | cmp - dump
	done
}

# The boot blocks leave the place of Hamming's parity blank.
test_a_boot_region_is_found_before_hamming()
{
	local boot=omap,page=2048,oob=128,t=8 main=linux-hamming,page=2048,oob=128

	sample $((256 * PAGE)) >payload
	head -c $((64 * PAGE)) payload | bchctl nand encode -q $boot >dump
	tail -c $((192 * PAGE)) payload | bchctl nand encode -q $main >>dump
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - payload
}

test_zeros_do_not_hide_a_region()
{
	local i

	printf '%s\n' '[layout]' 'page = 2048' 'oob = 64' | tee boot >main
	printf '%s\n' 'code = m=14,t=8' >>boot
	printf '%s\n' 'code = m=14,t=4' >>main
	for i in 0 1; do
		printf '[sector %d]\nprotected = %d+1024\npayload = %d+1024\nparity = %d+14\n' \
			$i $((1024 * i)) $((1024 * i)) $((2050 + 14 * i))
	done >>boot
	for i in 0 1 2 3; do
		printf '[sector %d]\nprotected = %d+512\npayload = %d+512\nparity = %d+7\n' \
			$i $((512 * i)) $((512 * i)) $((2050 + 7 * i))
	done >>main
	sample $((192 * PAGE)) >payload
	for i in {0..190..2}; do
		dd if=/dev/zero of=payload bs="$PAGE" seek="$i" count=1 conv=notrunc status=none
	done
	head -c $((128 * PAGE)) payload | bchctl nand encode -q boot >dump
	tail -c $((64 * PAGE)) payload | bchctl nand encode -q main >>dump
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - payload
}

# Two pages in five are zeros, and the end of the chip is erased.
sparse_payload()
{
	local i

	sample $((346 * PAGE)) >payload
	for ((i = 0; i < 346; i++)); do
		((i * i % 37 >= 14)) ||
			dd if=/dev/zero of=payload bs="$PAGE" seek=$i count=1 conv=notrunc status=none
	done
	ones $((38 * PAGE)) >>payload
}

test_a_short_period_is_not_taken_for_the_page()
{
	bchctl nand layout $SOFT | sed 's/^version = 1/version = 2/' >made
	printf '%s\n' '[scrambler]' 'stage = after' 'period = 8' 'streams = 0+2112' 'poly = 0xc001' \
		'seeds = 0x1234 0x2b75 0x0bd0 0x5ca3 0x0101 0x7e21 0x4c4c 0x3a09' >>made
	sparse_payload
	bchctl nand encode -q made payload >dump
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - payload
}

# Under these keys nothing but their differences shows where a page ends.
test_keys_over_the_spare_area_do_not_hide_the_page()
{
	local layout=linux-sw,page=2048,oob=64,t=12,sector=1024

	bchctl nand layout $layout | sed 's/^version = 1/version = 2/' >made
	printf '%s\n' '[scrambler]' 'stage = after' 'period = 12' 'streams = 0+2112' 'keys =' >>made
	noise $((12 * RAW)) | od -An -v -tx1 >>made
	sparse_payload
	bchctl nand encode -q made payload >dump
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - payload
}

test_a_period_of_pages_is_not_one_page_under_a_pattern()
{
	bchctl nand layout gpmi,page=2048,oob=64,swap=no | sed 's/^version = 1/version = 2/' >made
	printf '%s\n' '[scrambler]' 'stage = after' 'period = 4' 'streams = 0+2112' 'poly = 0xc001' \
		'seeds = 0x1234 0x2b75 0x0bd0 0x5ca3' >>made
	sparse_payload
	bchctl nand encode -q made payload >dump
	bchctl nand detect dump -o layout --json >found
	assert_json found '[.page, .layout.scrambler.period]' '[2048,4]'
	bchctl nand decode layout dump | cmp - payload
}

# Entries of 24 bytes, as a program's symbols have, line up in any size that they divide.
test_tables_in_the_payload_do_not_hide_the_page()
{
	local layout

	noise $((256 * PAGE)) | python3 -c "import sys
data = bytearray(sys.stdin.buffer.read())
for at in range(len(data) // 2):
    data[at] *= at % 24 < 3
sys.stdout.buffer.write(data)" >payload
	for layout in linux-sw,page=2048,oob=64,t=8 qcom-rs,page=4096,oob=128 ps2,page=2048,oob=64; do
		{ noise 256 && bchctl nand encode -q $layout payload; } >dump
		bchctl nand detect dump -o layout
		bchctl nand decode layout dump | cmp - payload
	done
}

test_swapped_bytes_under_a_scrambler()
{
	sample $((512 * PAGE)) >payload
	bchctl nand encode -q sunxi,page=4096,oob=224 payload | dd conv=swab status=none >dump
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - payload
}

test_an_erased_end_is_not_taken_for_spare_areas()
{
	sparse_payload
	ones 64 >spare
	split -b "$PAGE" --filter='cat - spare' payload >dump
	assert_status 1 bchctl nand detect dump
	assert_contains stderr "pages seem to be 2048+64 bytes"
}

test_a_long_last_sector_is_all_payload()
{
	cat >made <<-END
		[layout]
		page = 2048
		oob = 128
		code = m=14,t=12
		[sector 0]
		protected = 0+1000
		payload = 0+1000
		parity = 1000+21
		[sector 1]
		protected = 1021+1048
		payload = 1021+1048
		parity = 2069+21
	END
	make_dump made 64 8
	bchctl nand detect dump --page 2048 --oob 128 -o layout
	bchctl nand decode layout dump | cmp - payload

	# Nine of these pages are as long as one of 16384+3200 bytes.
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - payload
}

# With the blank bytes after it, the last word is also one as long as the first.
test_a_short_last_sector_does_not_end_in_blank_bytes()
{
	cat >made <<-END
		[layout]
		page = 2048
		oob = 128
		code = m=14,t=16,mask=erased
		[sector 0]
		protected = 0+1028
		payload = 0+1028
		parity = 1028+28
		[sector 1]
		protected = 1056+1020
		payload = 1056+1020
		parity = 2076+28
	END
	make_dump made 64 8
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - payload
}

test_a_tiny_last_sector_is_payload()
{
	local i len

	printf '%s\n' '[layout]' 'page = 2048' 'oob = 64' 'code = m=13,t=8' >made
	for i in 0 1 2 3; do
		len=$((i < 3 ? 672 : 32))
		printf '[sector %d]\nprotected = %d+%d\npayload = %d+%d\nparity = %d+13\n' \
			$i $((685 * i)) $len $((685 * i)) $len $((685 * i + len))
	done >>made
	noise $((64 * PAGE)) >payload
	bchctl nand encode -q made payload >dump
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - payload
}

test_plain_boot_blocks_do_not_hide_a_scrambler()
{
	bchctl nand layout $SOFT | sed 's/^version = 1/version = 2/' >made
	printf '%s\n' '[scrambler]' 'stage = before' 'period = 4' 'streams = 0+2048' \
		'poly = 0xc001' 'seeds = 0x1234 0x2b75 0x0bd0 0x5ca3' >>made
	sample $((256 * PAGE)) >payload
	{ printf 'ANDROID!' && sample $((32 * PAGE - 8)); } >boot
	{ bchctl nand encode -q $SOFT boot && bchctl nand encode -q made payload; } >dump
	bchctl nand detect dump -o layout
	bchctl nand decode layout dump | cmp - <(cat boot payload)
}

test_noise_under_a_preset_needs_no_second_key()
{
	local preset=sunxi-boot0,page=2048,oob=64,t=16

	{ sample $((64 * PAGE)) && noise $((64 * PAGE)); } >payload
	bchctl nand encode -q $preset payload >dump
	bchctl nand detect dump -o layout --json >found
	assert_json found .preset "\"$preset\""
	bchctl nand encode layout payload | cmp - dump
}

# The third key meets nothing but noise.
test_pages_without_a_key_fail()
{
	local i

	bchctl nand layout $SOFT | sed 's/^version = 1/version = 2/' >made
	printf '%s\n' '[scrambler]' 'stage = before' 'period = 4' 'streams = 0+2048' \
		'poly = 0xc001' 'seeds = 0x1234 0x2b75 0x0bd0 0x5ca3' >>made
	sample $((64 * PAGE)) >payload
	noise $((64 * PAGE)) >packed
	for i in {2..62..4}; do
		dd if=packed of=payload bs="$PAGE" skip="$i" seek="$i" count=1 conv=notrunc status=none
	done
	bchctl nand encode -q made payload >dump
	bchctl nand detect dump -o layout --json >found
	assert_json found '[.doubts, .layout.scrambler.unknown]' '[["keys"],[2]]'
	assert_status 1 bchctl nand decode layout dump -o out --report report
	assert_json report '[.failed, .failed_sectors[0].page]' '[64,2]'
	cmp -n $((2 * PAGE)) out payload
	bchctl nand decode layout dump --raw | cmp - dump
	refused 'page 2 cannot be written' -- nand encode layout payload -o image
}

run_tests "$@"
