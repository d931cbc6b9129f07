// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "lib/spec/pairs.h"
#include "nand/fail.h"
#include "scrambler_read.h"
#include "value.h"

#define MAX_SEEDS	(NAND_MAX_PERIOD * NAND_MAX_STREAMS)

struct draft {
	struct nand_scrambler scrambler;
	u64 seed[MAX_SEEDS];
};

static int read_streams(const struct nand_value *value, struct nand_scrambler *scrambler)
{
	struct nand_value one = *value;
	char *rest = value->text;
	int err = 0;

	while (!err && rest) {
		if (scrambler->streams == NAND_MAX_STREAMS)
			return nand_value_fail(value, "more than %u streams", NAND_MAX_STREAMS);
		one.text = bchl_trim(strsep(&rest, "/"));
		err = nand_value_ranges(&one, &scrambler->stream[scrambler->streams++]);
	}
	return err;
}

static int read_unknown(const struct nand_value *value, struct nand_scrambler *scrambler)
{
	const char *text = value->text;
	u64 index;

	while (text && *text) {
		if (!nand_take_number(&text, &index) ||
		    index >= min_t(u32, scrambler->period, NAND_MAX_PERIOD))
			return nand_value_fail(value, "expected numbers below the period of %u",
					       scrambler->period);
		scrambler->unknown[index] = true;
	}
	return 0;
}

static int read_register(const struct nand_value *values, struct draft *draft)
{
	static const char *const orders[] = { "msb", "lsb", NULL };
	struct nand_scrambler *scrambler = &draft->scrambler;
	const char *text = values[KEY_SEEDS].text;
	u32 order = BCHC_ORDER_MSB;
	int err = nand_value_u64(&values[KEY_POLY], &scrambler->poly) ?:
		  nand_value_word(&values[KEY_ORDER], orders, &order);

	if (!err && !scrambler->poly)
		err = nand_value_fail(&values[KEY_POLY], "expected a polynomial, such as 0xc001");
	if (err)
		return err;
	scrambler->order = order;
	scrambler->seed = draft->seed;
	while (*text)
		if (scrambler->seeds == MAX_SEEDS ||
		    !nand_take_number(&text, &draft->seed[scrambler->seeds++]))
			return nand_value_fail(&values[KEY_SEEDS],
					       "expected up to %u numbers, in decimal or with 0x, at '%.24s'",
					       MAX_SEEDS, text);
	return 0;
}

static int read_table(const struct nand_value *keys, struct nand_scrambler *scrambler)
{
	size_t len;

	if (nand_value_hex(keys, &len))
		return -EINVAL;
	scrambler->key = (const u8 *)keys->text;
	if (len == (u64)scrambler->period * nand_key_size(scrambler))
		return 0;
	return nand_value_fail(keys,
			       "%zu bytes; expected %u for each of the %u pages of the period", len,
			       nand_key_size(scrambler), scrambler->period);
}

static int read_draft(const struct nand_value *values, struct draft *draft)
{
	static const char *const stages[] = { "after", "before", NULL };
	struct nand_scrambler *scrambler = &draft->scrambler;
	u32 stage = 0;
	int err = nand_value_word(&values[KEY_STAGE], stages, &stage) ?:
		  nand_value_numbers(&values[KEY_PERIOD], &scrambler->period, 1) ?:
		  read_streams(&values[KEY_STREAMS], scrambler) ?:
		  nand_value_ranges(&values[KEY_EXEMPT], &scrambler->exempt) ?:
		  read_unknown(&values[KEY_UNKNOWN], scrambler);

	scrambler->before = stage;
	return err ?: values[KEY_KEYS].text ? read_table(&values[KEY_KEYS], scrambler) :
					      read_register(values, draft);
}

int nand_read_scrambler(const struct nand_value *values, struct nand_layout *layout,
			const char *place)
{
	const u64 needed = BIT(KEY_STAGE) | BIT(KEY_PERIOD) | BIT(KEY_STREAMS);
	struct draft *draft;
	enum nand_key key;
	u64 given = 0;
	int err;

	for (key = KEY_STAGE; key <= KEY_KEYS; key++)
		given |= values[key].text ? BIT(key) : 0;
	if (!given)
		return 0;
	given &= ~(BIT(KEY_EXEMPT) | BIT(KEY_UNKNOWN));
	if (given != (needed | BIT(KEY_KEYS)) &&
	    (given & ~BIT(KEY_ORDER)) != (needed | BIT(KEY_POLY) | BIT(KEY_SEEDS)))
		return bchl_fail(-EINVAL,
				 "%s: [scrambler] needs stage, period and streams, and either poly and seeds or else keys",
				 place);
	draft = calloc(1, sizeof(*draft));
	if (!draft)
		return bchl_no_memory();
	err = read_draft(values, draft) ?:
	      nand_blame(nand_blame(nand_layout_set_scrambler(layout, &draft->scrambler),
				    "[scrambler]"), place);
	free(draft);
	return err;
}
