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

/* The bits that round a parity up to a byte; none if they are in use. */
static struct nand_range find_pad(const struct nand_layout *layout, const struct nand_sector *own)
{
	const struct nand_range *last = nand_ranges_end(&own->parity) - 1;
	u32 end = own->parity.count ? last->start + last->len : 0;
	const struct nand_sector *sector;

	for (sector = layout->sector; sector < nand_sectors_end(layout); sector++)
		if (nand_ranges_hold(&sector->protected, end) ||
		    nand_ranges_hold(&sector->parity, end))
			return (struct nand_range){};
	return (struct nand_range){ end, -end % 8 };
}

/* If so, it has the key on it too. */
static bool pad_varies(struct nand_range pad, enum bchc_order order,
		       const struct nand_geometry *geometry)
{
	u32 ones, bit, i;

	for (bit = pad.start; bit < pad.start + pad.len; bit++) {
		for (ones = 0, i = 0; i < geometry->pages; i++)
			ones += bchc_get_bit(geometry->pool[i], order, bit);
		if (8 * min(ones, geometry->pages - ones) > geometry->pages)
			return true;
	}
	return false;
}

static bool append_word(struct nand_ranges *to, const struct nand_layout *layout,
			const struct nand_sector *sector, const struct nand_geometry *geometry)
{
	struct nand_range pad = find_pad(layout, sector);

	return append(to, &sector->protected) && append(to, &sector->parity) &&
	       (!pad_varies(pad, layout->order, geometry) ||
		nand_ranges_add(to, pad.start, pad.len));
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

/* As far as there is room in the list, since no codeword depends on them. */
static void exempt_pads(struct nand_scrambler *scrambler, const struct nand_layout *layout,
			const struct nand_geometry *geometry)
{
	const struct nand_sector *sector;
	struct nand_range pad;

	for (sector = layout->sector; sector < nand_sectors_end(layout); sector++) {
		pad = find_pad(layout, sector);
		if (pad.len && !pad_varies(pad, layout->order, geometry))
			nand_ranges_add(&scrambler->exempt, pad.start, pad.len);
	}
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
			ok = append_word(stream, layout, &sector[i], geometry);
		else
			ok = append(stream, &sector[i].payload) && stream->bits;
	}
	/* The fill has constant bytes as they are stored, so encode must not add the key. */
	ok = ok && (exempt(scrambler, layout, geometry, false) ||
		    exempt(scrambler, layout, geometry, true) || scrambler->before);
	if (course == NAND_WHOLE_PAGE)
		exempt_pads(scrambler, layout, geometry);
	return ok;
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
