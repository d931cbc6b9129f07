/* SPDX-License-Identifier: GPL-2.0 */
/* Working out a layout from a dump alone. */
#ifndef NAND_DETECT_H
#define NAND_DETECT_H

#include "contents.h"
#include "effort.h"
#include "lib/libbchcodec.h"
#include "nand/dump.h"
#include "nand/layout/plan.h"

#define NAND_MAX_REASON		640

/**
 * struct nand_hints - what the user knows and wants; each may be zero
 * @page: bytes in the data area
 * @oob: bytes in the spare area
 * @spare: the spare areas, if they are in a file of their own
 * @work: the most to do, in place of NAND_USUAL_WORK
 * @milliseconds: stop searching after this long, even with work left
 * @progress: is told of the work done
 * @engine: decodes the sample for the evidence; the search has the built-in one
 * @impl: of that engine
 */
struct nand_hints {
	u32 page;
	u32 oob;
	const struct nand_dump *spare;
	u64 work;
	u64 milliseconds;
	nand_progress_fn progress;
	enum bchcodec_engine engine;
	const char *impl;
};

/* What a layout takes for granted, because nothing in the dump shows it. */
enum nand_doubt {
	NAND_DOUBT_POLARITY,	/* that the bits are the right way up */
	NAND_DOUBT_BYTE_ORDER,	/* that the payload's bytes are not exchanged in pairs */
	NAND_DOUBT_START,	/* where the payload starts among the protected bytes */
	NAND_DOUBT_MASK,	/* that an odd mask is not a scrambler's */
	NAND_DOUBT_FILL,	/* that the fill which gave a table of keys is zeros */
	NAND_DOUBT_KEYS,	/* some keys, which no page of the sample gave */
	NAND_DOUBT_SCRAMBLED,	/* that a payload which looks like noise is not scrambled */
	NAND_DOUBT_TURNED,	/* the payload is known to be inverted or swapped, and stays so */
	NAND_DOUBT_BORDER,	/* where scrambled blocks start or end, among those of noise */
	NAND_DOUBTS
};

/* A word for programs, and a sentence for people. */
const char *nand_doubt_name(enum nand_doubt doubt);
const char *nand_doubt_text(enum nand_doubt doubt);

/**
 * struct nand_learnt - what a dump shows, though no layout fits it
 * @page: bytes in the data area, or 0 if nothing shows them
 * @oob: bytes in the spare area
 * @erased: the share of the dump that is erased
 * @parity: spare bytes that look like noise
 */
struct nand_learnt {
	u32 page;
	u32 oob;
	double erased;
	struct nand_ranges parity;
};

/**
 * struct nand_finding - the answer
 * @plan: has no regions if no layout was found
 * @reason: why not; empty if one was
 * @learnt: goes with @reason
 * @preset: for each region, the word that names its sectors, or NULL
 * @doubts: BIT() of each enum nand_doubt
 * @foreign_pages: the length of the first stretch of pages that no layout decodes
 * @foreign_first: where it starts
 * @contents: of the payload in the sample
 * @pages: pages that were sampled, and decoded with @plan
 * @clean: their sectors with no errors, other than the three that gave the code away
 * @corrected: those with errors
 * @erased: those never written
 * @failed: the rest
 */
struct nand_finding {
	struct nand_plan plan;
	char reason[NAND_MAX_REASON];
	struct nand_learnt learnt;
	char *preset[NAND_MAX_REGIONS];
	u32 doubts;
	u64 foreign_pages;
	u64 foreign_first;
	struct nand_contents contents;
	u64 pages;
	u64 clean;
	u64 corrected;
	u64 erased;
	u64 failed;
};

/* Finding nothing is no error. Free @finding whatever this returns. */
int nand_detect(const struct nand_dump *dump, const struct nand_hints *hints,
		struct nand_finding *finding);
/* Leaves it zeroed. */
void nand_finding_free(struct nand_finding *finding);

#endif /* NAND_DETECT_H */
