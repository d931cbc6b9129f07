// SPDX-License-Identifier: GPL-2.0
/* bench OUT.json [SECTION...]: what is measured. Times are for one block. */
#include <err.h>
#include <string.h>

#include "contenders.h"
#include "rows.h"

#define BLOCKS	1024

static const struct bchc_params sectors[] = {
	{ .m = 13, .t = 4, .bytes = 512 },
	{ .m = 13, .t = 8, .bytes = 512 },
	{ .m = 13, .t = 16, .bytes = 512 },
	{ .m = 14, .t = 24, .bytes = 1024 },
	{ .m = 14, .t = 40, .bytes = 1024 },
	{ .m = 14, .t = 64, .bytes = 1024 },
};

enum load { ENCODING, CLEAN, ONE, TWO, HALF, FULL, FAILED, LOADS };

static const char * const load_names[LOADS] = {
	"encode", "clean", "1", "2", "half", "full", "failed",
};

static const char *spec(const struct bchc_params *p)
{
	static char text[64];

	snprintf(text, sizeof(text), "m=%u,t=%u,bytes=%u", p->m, p->t, p->bytes);
	return text;
}

static void race_load(struct contender *all, u32 count, enum load load, size_t blocks)
{
	u32 t = all->codec.shape->t, errors[LOADS] = { 0, 0, 1, 2, t / 2, t, t + 1 };
	enum task task = load == ENCODING ? ENCODE : load == FAILED ? REJECT : CORRECT;
	struct course course = course_create(&all->codec, task, errors[load], blocks);

	race(&course, all, count);
	course_destroy(&course);
}

static u32 enter_engines(struct contender *all, const struct bchc_params *params)
{
	u32 count;

	for (count = 0; bchc_impl_name(count); count++)
		all[count] = engine_contender(params, bchc_impl_name(count));
	return count;
}

/* Every implementation and the peer, under each load in @loads. */
static void compare(const char *name, const struct bchc_params *params, struct contender peer,
		    u32 loads)
{
	struct contender all[MAX_CONTENDERS];
	u32 count = enter_engines(all, params), load;

	all[count] = peer;
	for (load = 0; load < LOADS; load++) {
		if (!(loads & BIT(load)))
			continue;
		race_load(all, count + 1, load, BLOCKS);
		rows_add(name, load_names[load], all, count, &all[count]);
	}
	contenders_close(all, count + 1);
}

static void bench_sectors(void)
{
	u32 i;

	for (i = 0; i < ARRAY_SIZE(sectors); i++)
		compare(spec(&sectors[i]), &sectors[i], libbch_contender(&sectors[i]), ~0U);
	rows_summarise(load_names, LOADS);
}

static void bench_crc(void)
{
	static const struct bchc_params one_word = { .m = 16, .t = 4, .bytes = 512 };

	compare(spec(&one_word), &one_word, crc64_contender(), BIT(ENCODING));
}

static void bench_reed_solomon(void)
{
	static const struct bchc_params rs = { .n = 255, .k = 223, .symbol_bits = 8 };
	struct codec codec = codec_open(&rs, NULL);

	compare("n=255,k=223,symbol-bits=8", &rs, libfec_contender(codec.shape),
		BIT(ENCODING) | BIT(CLEAN) | BIT(ONE) | BIT(FULL));
	codec_close(&codec);
}

/* lib/bch has no m=16, so its time for a full load on a NAND sector is the yardstick. */
static void bench_dvb(void)
{
	static const struct bchc_params dvb = { .poly = 0x1002d, .t = 12, .n = 32400 };
	static const enum load loads[] = { ENCODING, CLEAN, FULL };
	struct contender sector[] = {
		engine_contender(&sectors[1], NULL), libbch_contender(&sectors[1]),
	};
	struct contender all[MAX_CONTENDERS];
	u32 count = enter_engines(all, &dvb), i;

	race_load(sector, ARRAY_SIZE(sector), FULL, BLOCKS);
	sector[1].name = "lib/bch m=13,t=8,bytes=512";
	for (i = 0; i < ARRAY_SIZE(loads); i++) {
		race_load(all, count, loads[i], BLOCKS);
		rows_add("dvb-s2-normal-1/2", load_names[loads[i]], all, count,
			 loads[i] == FULL ? &sector[1] : NULL);
	}
	contenders_close(all, count);
	contenders_close(sector, ARRAY_SIZE(sector));
}

static void bench_short_words(void)
{
	static const struct bchc_params pocsag = { .n = 31, .t = 2, .tail = BCHC_TAIL_EVEN };
	struct contender bulk = bulk_contender(&pocsag, NULL);

	race_load(&bulk, 1, CLEAN, 256 * BLOCKS);
	rows_add("pocsag", load_names[CLEAN], &bulk, 1, NULL);
	race_load(&bulk, 1, FULL, 256 * BLOCKS);
	rows_add("pocsag", load_names[FULL], &bulk, 1, NULL);
	contenders_close(&bulk, 1);
}

/* The time for a block should not depend on how many there are. */
static void bench_growth(void)
{
	struct contender bulk = bulk_contender(&sectors[1], NULL);
	char name[16];
	u32 blocks;

	for (blocks = BLOCKS; blocks <= 256 * BLOCKS; blocks *= 16) {
		race_load(&bulk, 1, ONE, blocks);
		snprintf(name, sizeof(name), "1x%uk", blocks / BLOCKS);
		rows_add(spec(&sectors[1]), name, &bulk, 1, NULL);
	}
	contenders_close(&bulk, 1);
}

/* PGZ, in closed form as far as that goes, with BM as its peer. */
static void bench_solvers(void)
{
	struct bchc_params params = { .m = 13, .bytes = 512 };
	struct contender pair[2];

	for (params.t = 1; params.t <= 6; params.t++) {
		params.solver = params.t <= 4 ? BCHC_SOLVER_AUTO : BCHC_SOLVER_PGZ;
		pair[0] = engine_contender(&params, NULL);
		params.solver = BCHC_SOLVER_BM;
		pair[1] = engine_contender(&params, NULL);
		pair[1].name = "solver=bm";
		race_load(pair, 2, FULL, BLOCKS);
		rows_add(spec(&params), "pgz", pair, 1, &pair[1]);
		contenders_close(pair, 2);
	}
}

/* A single try, as a user's first call gets no second one. */
static void bench_setup(void)
{
	u32 i;

	for (i = 0; i < ARRAY_SIZE(sectors); i++) {
		double start = now_ns();
		struct contender made = engine_contender(&sectors[i], NULL);

		made.ns = now_ns() - start;
		rows_add(spec(&sectors[i]), "setup", &made, 1, NULL);
		rows_add_memory(bchc_code_memory(made.codec.code));
		contenders_close(&made, 1);
	}
}

static const struct {
	const char *name;
	void (*run)(void);
} sections[] = {
	{ "setup", bench_setup },
	{ "crc", bench_crc },
	{ "rs", bench_reed_solomon },
	{ "dvb", bench_dvb },
	{ "short", bench_short_words },
	{ "growth", bench_growth },
	{ "solvers", bench_solvers },
	{ "sectors", bench_sectors },
};

static void run_section(const char *name)
{
	u32 i;

	for (i = 0; i < ARRAY_SIZE(sections); i++)
		if (!strcmp(name, sections[i].name))
			return sections[i].run();
	errx(2, "no section '%s': try setup, crc, rs, dvb, short, growth, solvers or sectors",
	     name);
}

int main(int argc, char **argv)
{
	int i;

	if (argc < 2)
		errx(2, "usage: bench OUT.json [SECTION...]");
	for (i = 0; argc == 2 && i < ARRAY_SIZE(sections); i++)
		sections[i].run();
	for (i = 2; i < argc; i++)
		run_section(argv[i]);
	rows_save(argv[1]);
	return 0;
}
