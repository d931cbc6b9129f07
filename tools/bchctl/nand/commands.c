// SPDX-License-Identifier: GPL-2.0
#include "commands.h"

static const struct command *const commands[] = {
	&nand_detect_command,
	&nand_check_command,
	&nand_decode_command,
	&nand_encode_command,
	&nand_layout_command,
	NULL
};

const struct command nand_command = {
	.name = "nand",
	.summary = "repair and build raw NAND dumps, and find the code of an unknown one",
	.help =
	"A dump is raw pages, each with its spare area. A LAYOUT says where the sectors\n"
	"and their parity are. It is a file, or a controller with its geometry, such as\n"
	"linux-sw,page=2048,oob=64,t=8; bchctl nand layout lists the controllers.\n"
	"\n"
	"Examples:\n"
	"  bchctl nand detect dump.bin -o chip.ini\n"
	"  bchctl nand check chip.ini dump.bin --map chip.svg\n"
	"  bchctl nand decode chip.ini dump.bin -o firmware.bin\n"
	"  bchctl nand encode chip.ini firmware.bin -o image.bin\n",
	.children = commands,
};
