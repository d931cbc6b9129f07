// SPDX-License-Identifier: GPL-2.0
#include "linear.h"
#include "streams.h"

/* Past any metadata, and long enough that chance gives no short register. */
#define PLANE_START	64
#define PLANE_BITS	128
#define LEAST_DEGREE	7
#define MAX_SEEN	64

/* The registers that a pool shows, and how often. */
struct ballot {
	u32 count;
	u64 poly[MAX_SEEN];
	u32 votes[MAX_SEEN];
};

/* Allwinner's and its mirror image, PRBS-23 and PRBS-31. */
static const u64 known[] = { 0xc001, 0x8003, 0x840001, 0x90000001 };

static u32 add_register(u64 *list, u32 count, u64 poly)
{
	u32 i;

	for (i = 0; i < count; i++)
		if (list[i] == poly)
			return count;
	list[count] = poly;
	return count + 1;
}

/*
 * Top bits that alternate add factors of 1 + x. Such a register also gives the
 * inverse of each key, and so would fit the payload upside down.
 */
static u64 drop_constant_streams(u64 poly)
{
	u32 shift;

	while (poly && !__builtin_parityll(poly))
		for (shift = 1; shift < 64; shift *= 2)
			poly ^= poly << shift;
	return poly;
}

/*
 * Every eighth bit of a stream obeys the same register as the whole, and in
 * text or constant fill the top bits of the bytes hide nothing of it.
 */
static u64 read_register(const u8 *bytes)
{
	u8 plane[PLANE_BITS];
	u64 poly;
	u32 i;

	for (i = 0; i < PLANE_BITS; i++)
		plane[i] = (bytes[i] ^ bytes[i + 1]) >> 7;
	poly = drop_constant_streams(nand_shortest_register(plane, PLANE_BITS));
	return poly >> LEAST_DEGREE ? poly : 0;
}

static void count_registers(struct ballot *ballot, const struct nand_geometry *geometry)
{
	u32 page, at, i;
	u64 poly;

	for (page = 0; page < geometry->pages; page++) {
		for (at = PLANE_START; at + PLANE_BITS < geometry->page; at += PLANE_BITS) {
			poly = read_register(geometry->pool[page] + at);
			for (i = 0; i < ballot->count && ballot->poly[i] != poly;)
				i++;
			if (!poly || i == MAX_SEEN)
				continue;
			ballot->count += i == ballot->count;
			ballot->poly[i] = poly;
			ballot->votes[i]++;
		}
	}
}

bool nand_pool_shows_register(const struct nand_geometry *geometry)
{
	struct ballot ballot = {};

	count_registers(&ballot, geometry);
	return ballot.count;
}

/* The commonest first, as a pattern in the data shows a multiple of the true one. */
u32 nand_list_registers(u64 *list, const struct nand_geometry *geometry)
{
	struct ballot ballot = {};
	u32 count = 0, best, i;

	count_registers(&ballot, geometry);
	while (count < min_t(u32, ballot.count, NAND_MAX_REGISTERS - ARRAY_SIZE(known))) {
		for (best = 0, i = 1; i < ballot.count; i++)
			best = ballot.votes[i] > ballot.votes[best] ? i : best;
		ballot.votes[best] = 0;
		list[count++] = ballot.poly[best];
	}
	for (i = 0; i < ARRAY_SIZE(known); i++)
		count = add_register(list, count, known[i]);
	return count;
}

static bool append(struct nand_ranges *to, const struct nand_ranges *from)
{
	const struct nand_range *r;

	for (r = from->range; r < nand_ranges_end(from); r++)
		if (!nand_is_constant(r) && !nand_ranges_add(to, r->start, r->len))
			return false;
	return true;
}

/* The bits that round a parity up to a byte, if they vary and so have the key on them too. */
static bool append_pad(struct nand_ranges *to, const struct nand_layout *layout,
		       const struct nand_geometry *geometry)
{
	const struct nand_range *last = nand_ranges_end(to) - 1;
	u32 end = last->start + last->len, changed = 0, i;
	const struct nand_sector *sector;

	if (end % 8 == 0)
		return true;
	for (sector = layout->sector; sector < nand_sectors_end(layout); sector++)
		if (nand_ranges_hold(&sector->protected, end) ||
		    nand_ranges_hold(&sector->parity, end))
			return true;
	for (i = 0; i < geometry->pages; i++)
		changed += !!((geometry->pool[i][end / 8] ^ geometry->typical[end / 8]) &
			      bchc_pad_mask(layout->order, end));
	return 8 * changed <= geometry->pages || nand_ranges_add(to, end, -end % 8);
}

/* Whether @byte is neither payload nor parity, and always the same; if @blank, always 0xff. */
static bool is_left_alone(const struct nand_layout *layout, const struct nand_geometry *geometry,
			  u32 byte, bool blank)
{
	const struct nand_sector *sector;

	if (!(blank ? nand_column_is_blank(geometry, byte) : geometry->constant[byte]) ||
	    nand_is_parity(layout, byte))
		return false;
	for (sector = layout->sector; sector < nand_sectors_end(layout); sector++)
		if (nand_ranges_hold(&sector->payload, 8 * byte))
			return false;
	return true;
}

static bool exempt(struct nand_scrambler *scrambler, const struct nand_layout *layout,
		   const struct nand_geometry *geometry, bool blank)
{
	u32 byte, i;

	scrambler->exempt = (struct nand_ranges){};
	for (byte = 0; byte < geometry->size; byte++)
		for (i = 0; i < scrambler->streams && is_left_alone(layout, geometry, byte, blank);
		     i++)
			if (nand_ranges_hold(&scrambler->stream[i], 8 * byte) &&
			    !nand_ranges_add(&scrambler->exempt, 8 * byte, 8))
				return false;
	return true;
}

bool nand_lay_streams(struct nand_scrambler *scrambler, const struct nand_layout *layout,
		      const struct nand_geometry *geometry, enum nand_course course)
{
	bool each = course == NAND_EACH_WORD || course == NAND_EACH_PAYLOAD, ok = true;
	const struct nand_sector *sector = layout->sector;
	struct nand_ranges *stream;
	u32 i;

	scrambler->streams = each ? layout->sectors : 1;
	for (i = 0; i < scrambler->streams; i++)
		scrambler->stream[i] = (struct nand_ranges){};
	if (course == NAND_WHOLE_PAGE)
		nand_ranges_add(scrambler->stream, 0, 8 * geometry->size);
	for (i = 0; ok && course != NAND_WHOLE_PAGE && i < layout->sectors; i++) {
		stream = &scrambler->stream[each ? i : 0];
		if (course == NAND_EACH_WORD)
			ok = append(stream, &sector[i].protected) &&
			     append(stream, &sector[i].parity) &&
			     append_pad(stream, layout, geometry);
		else
			ok = append(stream, &sector[i].payload) && stream->bits;
	}
	/* The fill has constant bytes as they are stored, so encode must not add the key. */
	return ok && (exempt(scrambler, layout, geometry, false) ||
		      exempt(scrambler, layout, geometry, true) || scrambler->before);
}

/* Whole bytes only. Leaves @sector alone if the ranges would be too many. */
static bool unstore(const struct nand_layout *layout, const struct nand_geometry *geometry,
		    struct nand_sector *sector)
{
	struct nand_ranges message = {};
	const struct nand_range *r;
	bool changed = false, blank;
	u32 bit;

	for (r = sector->protected.range; r < nand_ranges_end(&sector->protected); r++) {
		if (nand_is_constant(r) || (r->start | r->len) % 8)
			return false;
		for (bit = r->start; bit < r->start + r->len; bit += 8) {
			blank = is_left_alone(layout, geometry, bit / 8, true);
			changed = changed || blank;
			if (!nand_ranges_add(&message, blank ? NAND_CONSTANT + 0xff : bit, 8))
				return false;
		}
	}
	sector->protected = message;
	return changed;
}

bool nand_unstore_blanks(struct nand_layout *layout, const struct nand_geometry *geometry)
{
	bool changed = false;
	u32 i;

	for (i = 0; i < layout->sectors; i++)
		changed |= unstore(layout, geometry, &layout->sector[i]);
	return changed;
}
