// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "layout.h"
#include "nand/fail.h"

static u32 degree(u64 poly)
{
	return 63 - __builtin_clzll(poly);
}

u32 nand_key_size(const struct nand_scrambler *scrambler)
{
	u32 bits = 0, i;

	for (i = 0; i < scrambler->streams; i++)
		bits = max(bits, scrambler->stream[i].bits);
	return DIV_ROUND_UP(bits, 8);
}

u32 nand_count_unknown(const struct nand_scrambler *scrambler)
{
	u32 count = 0, i;

	for (i = 0; i < scrambler->period; i++)
		count += scrambler->unknown[i];
	return count;
}

/* Bit j of the state is s[i - degree + j]. As many bits come at once as the nearest tap allows. */
void nand_register_run(u64 poly, enum bchc_order order, u64 seed, u8 *key, size_t len)
{
	u32 n = degree(poly), step = 8, byte, bit;
	u64 state = seed, terms, next;

	while (step > (u32)__builtin_ctzll(poly ^ 1))
		step /= 2;
	while (len--) {
		for (byte = 0, bit = 0; bit < 8; bit += step) {
			for (next = 0, terms = poly ^ 1; terms; terms &= terms - 1)
				next ^= state >> (n - __builtin_ctzll(terms));
			next &= BIT(step) - 1;
			state = state >> step | next << (n - step);
			byte |= next << bit;
		}
		*key++ = order == BCHC_ORDER_LSB ? byte : bchc_reorder(BCHC_ORDER_LSB, byte);
	}
}

static int check_register(const struct nand_scrambler *scrambler)
{
	u32 i;

	if (scrambler->poly < 3 || !(scrambler->poly & 1))
		return nand_refuse("poly must have the term 1 and another, as 0xc001 does");
	if (scrambler->seeds != scrambler->period &&
	    scrambler->seeds != scrambler->period * scrambler->streams)
		return bchl_fail(-EINVAL,
				 "there are %u seeds; give one for each of the %u pages of the period, or for each stream of each",
				 scrambler->seeds, scrambler->period);
	for (i = 0; i < scrambler->seeds; i++)
		if (scrambler->seed[i] >> degree(scrambler->poly))
			return nand_refuse("seed %#llx has more than the register's %u bits",
					   scrambler->seed[i], degree(scrambler->poly));
	return 0;
}

/* Sets the bits of @list in @taken, unless one is set already. */
static int claim(const struct nand_layout *layout, const struct nand_ranges *list, u8 *taken,
		 const char *what, const char *clash)
{
	const struct nand_range *r;

	for (r = list->range; r < nand_ranges_end(list); r++) {
		const struct nand_ranges one = { 1, r->len, { *r } };
		bool inside = nand_range_within(r, nand_raw_size(layout));

		if (!inside || nand_count_zeros(layout->order, &one, taken, r->len) < r->len)
			return nand_refuse("%s range %s %s", what, nand_range_text(*r).text,
					   inside ? clash : "overruns the raw page");
		nand_set_ones(layout->order, &one, taken);
	}
	return 0;
}

/* Of a layout that is sound without it. */
static int check_ranges(const struct nand_layout *layout, const struct nand_scrambler *scrambler)
{
	u8 *taken = calloc(nand_raw_size(layout), 1);
	const struct nand_sector *sector;
	int err = 0;
	u32 i;

	if (!taken)
		return bchl_no_memory();
	for (i = 0; !err && i < scrambler->streams; i++)
		err = scrambler->stream[i].bits ?
		      claim(layout, &scrambler->stream[i], taken, "stream", "overlaps another") :
		      nand_refuse("stream %u is empty", i);
	memset(taken, 0, nand_raw_size(layout));
	for (sector = layout->sector; sector < nand_sectors_end(layout); sector++) {
		nand_set_ones(layout->order, &sector->payload, taken);
		nand_set_ones(layout->order, &sector->parity, taken);
	}
	if (layout->swap[0] != layout->swap[1])
		swap(taken[layout->swap[0]], taken[layout->swap[1]]);
	err = err ?: claim(layout, &scrambler->exempt, taken, "exempt",
			   "overlaps payload, parity or another");
	free(taken);
	return err;
}

static int check_scrambler(const struct nand_layout *layout, const struct nand_scrambler *scrambler)
{
	if (!scrambler->period || scrambler->period > NAND_MAX_PERIOD)
		return nand_refuse("the period must be from 1 to %u pages", NAND_MAX_PERIOD);
	if (!scrambler->streams)
		return nand_refuse("a scrambler needs streams");
	return check_ranges(layout, scrambler) ?: scrambler->poly ? check_register(scrambler) : 0;
}

static void lay_keys(const struct nand_layout *layout, struct nand_scrambler *scrambler, u8 *room)
{
	u32 size = nand_key_size(scrambler), each = scrambler->seeds / scrambler->period, page, i;

	for (page = 0; page < scrambler->period; page++) {
		const u8 *key = scrambler->poly ? room : scrambler->key + (size_t)page * size;

		for (i = 0; i < scrambler->streams; i++) {
			if (i < each)
				nand_register_run(scrambler->poly, scrambler->order,
						  scrambler->seed[page * each + i], room, size);
			nand_scatter(layout->order, &scrambler->stream[i],
				     scrambler->pages + (size_t)page * nand_raw_size(layout), key,
				     0);
		}
	}
}

int nand_layout_set_scrambler(struct nand_layout *layout, const struct nand_scrambler *scrambler)
{
	int err = nand_layout_check(layout) ?: check_scrambler(layout, scrambler);
	size_t pages = (size_t)scrambler->period * nand_raw_size(layout), source;
	struct nand_scrambler *copy;

	if (err)
		return err;
	source = scrambler->poly ? scrambler->seeds * sizeof(u64) :
				   (size_t)scrambler->period * nand_key_size(scrambler);
	/* One block: the structure, its seeds or keys, the pages, and room for one key. */
	copy = calloc(1, sizeof(*copy) + source + pages + nand_key_size(scrambler));
	if (!copy)
		return bchl_no_memory();
	*copy = *scrambler;
	copy->seeds = scrambler->poly ? scrambler->seeds : 0;
	copy->seed = scrambler->poly ? memcpy(copy + 1, scrambler->seed, source) : NULL;
	copy->key = scrambler->poly ? NULL : memcpy(copy + 1, scrambler->key, source);
	copy->pages = (u8 *)(copy + 1) + source;
	lay_keys(layout, copy, copy->pages + pages);
	free(layout->scrambler);
	layout->scrambler = copy;
	return 0;
}
