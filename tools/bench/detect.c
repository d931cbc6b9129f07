// SPDX-License-Identifier: GPL-2.0
/* The processor time that detect takes on each kind of dump: detect [DUMPS [KIND [FIRST]]] */
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "../../selftests/engine/random.h"
#include "../../selftests/nand/kinds.h"

#define MAX_DUMPS	1000

static double time_detect(struct chip *chip)
{
	clock_t start = clock();

	chip_detect(chip, 0);
	return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static int compare_times(const void *a, const void *b)
{
	double lead = *(const double *)a - *(const double *)b;

	return (lead > 0) - (lead < 0);
}

/* Returns how many dumps did not give their payload, or were not built back from it. */
static u32 time_kind(const struct kind *kind, u32 first, u32 dumps)
{
	u32 missed = 0, wrong = 0, i;
	double seconds[MAX_DUMPS];
	struct chip chip;

	for (i = 0; i < dumps; i++) {
		kind_forge(kind->name, first + i, &chip);
		seconds[i] = time_detect(&chip);
		if (!chip_is_recovered(&chip) || !chip_is_rebuilt(&chip)) {
			++*(chip.finding.plan.regions ? &wrong : &missed);
			printf("# %s: dump %u is lost\n", kind->name, first + i);
		}
		chip_free(&chip);
	}
	qsort(seconds, dumps, sizeof(*seconds), compare_times);
	printf("%-20s %8.2f %8.2f %7u %6u\n", kind->name, seconds[dumps / 2], seconds[dumps - 1],
	       missed, wrong);
	fflush(stdout);
	return missed + wrong;
}

static void time_noise(void)
{
	struct chip chip;
	u64 seed = 1;

	chip_init(&chip, &seed, RANDOM_DATA, 2048, 2112, 4096);
	random_fill(&seed, chip.dump, chip.size);
	printf("%-20s %8.2f\n", "noise, refused", time_detect(&chip));
	chip_free(&chip);
}

int main(int argc, char **argv)
{
	u32 dumps = argc > 1 ? atoi(argv[1]) : 5, first = argc > 3 ? atoi(argv[3]) : 1, lost = 0;
	const struct kind *kind;

	if (!dumps || dumps > MAX_DUMPS) {
		fprintf(stderr, "usage: %s [DUMPS, from 1 to %u [KIND, or '' [FIRST]]]\n", argv[0],
			MAX_DUMPS);
		return 2;
	}
	kinds_have_any_field = true;
	printf("%-20s %8s %8s %7s %6s\n", "kind", "median s", "most s", "missed", "wrong");
	for (kind = kinds; kind->name; kind++)
		if (argc < 3 || strstr(kind->name, argv[2]))
			lost += time_kind(kind, first, dumps);
	if (argc < 3 || !*argv[2])
		time_noise();
	return lost > 0;
}
