// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "explain.h"
#include "nand/fail.h"

#define ERASED_PROBES	1024
#define PROBE_BYTES	512
#define LEAST_PARITY	3

static __printf(2, 3) void say(struct nand_finding *finding, const char *format, ...)
{
	size_t len = strlen(finding->reason);
	va_list args;

	va_start(args, format);
	vsnprintf(finding->reason + len, sizeof(finding->reason) - len, format, args);
	va_end(args);
}

/* The sample favours what is written, so this takes its own. */
static int measure_erased(double *share, const struct nand_dump *dump, u8 blank)
{
	u64 probes = min_t(u64, dump->size / PROBE_BYTES, ERASED_PROBES), erased = 0, i;
	u8 bytes[PROBE_BYTES];
	int err = 0;

	for (i = 0; !err && i < probes; i++) {
		err = nand_dump_read(dump, bytes, sizeof(bytes), dump->size / probes * i);
		erased += nand_page_is_filled(bytes, sizeof(bytes), blank);
	}
	*share = probes ? (double)erased / probes : 0;
	return err;
}

/* Parity has each of its bits set in about half of the pages. */
static bool is_noise(const struct nand_geometry *geometry, u32 byte)
{
	u32 ones, bit, i;

	for (bit = 0; byte < geometry->size && bit < 8; bit++) {
		for (ones = 0, i = 0; i < geometry->pages; i++)
			ones += geometry->pool[i][byte] >> bit & 1;
		if (8 * min(ones, geometry->pages - ones) < geometry->pages)
			return false;
	}
	return byte < geometry->size;
}

static void find_noise(struct nand_ranges *noise, const struct nand_geometry *geometry)
{
	u32 start, end;

	for (start = geometry->page; start < geometry->size; start = end + 1) {
		for (end = start; is_noise(geometry, end);)
			end++;
		if (end - start >= LEAST_PARITY)
			nand_ranges_add(noise, 8 * start, 8 * (end - start));
	}
}

static void say_learnt(struct nand_finding *finding, const struct nand_geometry *geometry)
{
	struct nand_learnt *learnt = &finding->learnt;
	u32 i;

	say(finding, "; %.0f%% is erased", 100 * learnt->erased);
	if (!geometry->contrast) {
		say(finding, " and no page size shows");
		return;
	}
	learnt->page = geometry->page;
	learnt->oob = geometry->oob;
	find_noise(&learnt->parity, geometry);
	say(finding, ", pages seem to be %u+%u bytes, and ", geometry->page, geometry->oob);
	say(finding,
	    learnt->parity.count ? "parity seems to be at" : "the spare area shows no parity");
	for (i = 0; i < learnt->parity.count; i++)
		say(finding, " %s", nand_range_text(learnt->parity.range[i]).text);
}

static void say_causes(struct nand_finding *finding, const struct nand_inquiry *inquiry, u64 size)
{
	const struct nand_learnt *learnt = &finding->learnt;

	if (inquiry->effort->late)
		say(finding, ". The time ran out before the search did");
	else if (*inquiry->clue)
		say(finding, ". The rest of the layout must be written by hand");
	else if (learnt->page && !learnt->parity.count)
		say(finding,
		    ". The chip may keep its parity hidden; a layout with no code strips the spare areas");
	else if (learnt->page)
		say(finding,
		    ". The code may be LDPC, or under a cipher; a rare layout may need a longer --time");
	else
		say(finding, ". %s; a rare layout may need --page and --oob, or a longer --time",
		    size % 2048 ? "It may be no NAND dump" : "The dump may lack its spare areas");
}

static const struct nand_geometry *likeliest(const struct nand_geometries *all)
{
	u32 i = 0;

	while (i < all->count && all->list[i]->period)
		i++;
	return i < all->count ? all->list[i] : NULL;
}

/* Pages that repeat look varied when they are cut at the wrong size. */
static bool lacks_data(const struct nand_geometries *all, bool *written)
{
	const struct nand_geometry *geometry;
	bool varied = false, repeats = false;
	u32 i;

	for (i = 0; i < all->count; i++) {
		geometry = all->list[i];
		if (geometry->period || geometry->view.shape.spare == NAND_SPARE_END ||
		    geometry->view.shape.chips)
			continue;
		*written = *written || geometry->pages;
		varied = varied || geometry->kinds >= NAND_MIN_KINDS;
		repeats = repeats || (geometry->kinds < NAND_MIN_KINDS &&
				      geometry->pages > geometry->kinds);
	}
	return !varied || repeats;
}

int nand_explain(struct nand_finding *finding, const struct nand_inquiry *inquiry,
		 const struct nand_dump *dump)
{
	const struct nand_geometry *geometry = likeliest(&inquiry->geometries);
	bool written = false;
	int err = measure_erased(&finding->learnt.erased, dump,
				 geometry && geometry->view.shape.inverted ? 0 : 0xff);

	if (!geometry) {
		say(finding, "no page size fits %llu bytes; give both --page and --oob",
		    dump->size);
	} else if (!*inquiry->clue && lacks_data(&inquiry->geometries, &written)) {
		say(finding, "too little varied data: %s; it takes %u pages that differ",
		    written ? "the written pages are few or alike" :
			      "the dump is erased or has no whole page", NAND_MIN_KINDS);
	} else {
		say(finding, "%s", *inquiry->clue ? inquiry->clue :
		    "no BCH, Reed-Solomon or Hamming code found");
		say_learnt(finding, geometry);
		say_causes(finding, inquiry, dump->size);
	}
	return err;
}
