#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Layout files of format 2: regions, scramblers, and codes other than BCH.

# shellcheck source=selftests/nand/common.sh
. "$(dirname "$0")/common.sh"

# refused_edit SED TEXT...
refused_edit()
{
	sed "$1" "$GOLDEN/version2.ini" >chip.ini
	refused "${@:2}" -- nand layout chip.ini
}

test_version_2_keeps_its_meaning()
{
	sample 88 >payload
	bchctl nand encode "$GOLDEN/version2.ini" payload -o image
	od -An -v -tx1 image | diff - "$GOLDEN/version2.hex"
	bchctl nand layout "$GOLDEN/version2.ini" -o chip.ini
	flip image 4 2
	bchctl nand decode chip.ini image --report report | cmp - payload
	assert_json report '[.sectors_per_page, .clean, .corrected, .unchecked]' '[2,4,2,2]'
	bchctl nand layout chip.ini --json >model
	assert_json model '[.version, .shape.chips, .scrambler.stage, .regions[0].scrambler.seeds[2],
		.regions[0].sectors[0].protected[1], .regions[1].sectors[0].packing]' \
		'[2,2,"before","0x3f",{"byte":90,"bits":24},["little-endian","parity-rising"]]'
}

test_format_1_is_written_where_it_will_do()
{
	bchctl nand layout hisilicon,page=2048,oob=64 | sed 's/^version = 1/version = 2/' >chip.ini
	bchctl nand layout chip.ini | grep -qx 'version = 1'
	refused_edit '/^version/d' 'put version = 2'
}

# parity LAYOUT BYTE OFFSET LENGTH: that of a first sector which is all BYTE, spare bytes too.
parity()
{
	{ ones 1600 | tr '\377' "$2" && sample 512; } | bchctl nand encode -q "$1" --raw >page
	hex page "$3" "$4"
}

test_published_parity_and_keys()
{
	local chip=page=2048,oob=64

	assert_eq "$(parity qcom-rs,$chip '\377' 517 10)" a8cf56cffa43099f79ff
	assert_eq "$(parity davinci,$chip '\377' 2072 10)" 3f2756f529d861d99d14
	assert_eq "$(parity samsung-tv,$chip '\377' 518 10)" 5605c9713f71036b1d14
	assert_eq "$(parity amlogic,$chip '\0' 514 14)" d82644657f2f2b971b6c533a999e
	head -c $((65 * PAGE)) /dev/zero | bchctl nand encode -q sunxi,$chip >image
	assert_eq "$(hex image $((64 * RAW)) 8) $(hex image $PAGE 2)" 'cf7ed4205f58383a ffff'
}

test_regions()
{
	local boot=gpmi,page=2048,oob=64

	sample $((300 * PAGE)) >payload
	{
		bchctl nand layout $boot | sed 's/^version = 1/version = 2/'
		bchctl nand layout qcom-rs,page=2048,oob=64 |
			sed -E 's/^\[layout/[region 1/; s/^version.*/first-page = 130/; /^(page|oob)/d'
	} >chip.ini
	{
		head -c $((130 * PAGE)) payload | bchctl nand encode -q $boot
		tail -c $((170 * PAGE)) payload | bchctl nand encode -q qcom-rs,page=2048,oob=64
	} >image
	bchctl nand encode -q chip.ini payload | cmp - image
	flip image $((129 * RAW + 20)) 8
	flip image $((130 * RAW)) 4 0xff
	bchctl nand decode chip.ini image --report report | cmp - payload
	assert_json report '[.bits_corrected, .histogram]' '[40,[1198,0,0,0,1,0,0,0,1]]'
}

test_a_large_key_table()
{
	bchctl nand layout $OMAP | sed 's/^version = 1/version = 2/' >chip.ini
	printf '%s\n' '[scrambler]' 'stage = before' 'period = 256' 'streams = 0+2048' 'keys =' >>chip.ini
	sample $((256 * PAGE)) | tee keys | od -An -v -tx1 >>chip.ini
	head -c $((512 * PAGE)) /dev/zero >payload
	cat keys keys | bchctl nand encode -q $OMAP >image
	bchctl nand decode -q <(bchctl nand layout chip.ini) image | cmp - payload
}

test_wrong_files()
{
	refused_edit 's/~o5 e5/e5 e5/' 'chip.ini:9' 'e5 twice'
	refused_edit 's/~o5 e5/0 e5/' 'lacks o5'
	refused_edit 's/~o5/p5/' "'p5' is none of"
	refused_edit 's/^parity = 18+2/parity = 18+3/' 'have 24 bits, and bits lists 16'
	refused_edit 's/^parity = none/parity = 22+1/' 'no code'
	refused_edit 's/0x5a\*3/0x5a*2/' 'even number'
	refused_edit 's/^payload = 0+12/payload = 0*12/' 'not a range'
	refused_edit 's/message-pairs/little-endian/' 'only Reed-Solomon'
	refused_edit 's/^first-page = 4/first-page = 2/' 'not after the start of region 1'
	refused_edit 's/region 2/region 3/' 'comes before [region 2]'
	refused_edit 's/^parity = 19+5/parity = 19+4/' 'region 2: sector 0' 'a length of 5'
	refused_edit 's/8+9/7+9/' 'stream range 7+9 overlaps'
	refused_edit 's/^exempt = 16/exempt = 15/' 'overlaps payload'
	refused_edit 's/^exempt.*/unknown = 0 256/' 'numbers below the period'
	refused_edit 's/f8f9/f8/' 'expected 9 for each'
	refused_edit 's/0x3f, 4/0x40, 4/' "register's 6 bits"
	refused_edit 's/0x3f, 4/5/' 'there are 3 seeds'
	refused_edit '/^stage = after/d' 'region 1: [scrambler] needs stage'
	refused_edit 's/^header = 3/header = 4/' '3 bytes, but header = 4'
	refused_edit 's/^spare = end/spare = last/' 'not inline, end or file'
}

run_tests "$@"
