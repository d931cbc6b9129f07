// SPDX-License-Identifier: GPL-2.0
/* A decoding, written out as a student would work it. */
#include <stdlib.h>
#include <string.h>

#include "alloc.h"
#include "engine/bits.h"
#include "explain.h"
#include "message.h"
#include "table.h"

#define MAX_SPELT_TERMS	64	/* of a word that is shown as a polynomial */
#define MAX_SUMMED_TERMS 12	/* of a word whose syndromes are shown term by term */
#define BITS_A_LINE	64

/**
 * struct lesson - the state of the telling
 * @decoding: what is told
 * @study: the code
 * @word: the symbols of r(x), which is the word less any constant of the code
 * @weight: how many of those are not zero
 * @section: the number of the latest
 * @syndrome: the letter for those that the solver works on
 * @first_syndrome: and the index of the first
 * @iterations: Berlekamp-Massey's table so far
 */
struct lesson {
	const struct decoding *decoding;
	const struct study *study;
	u16 *word;
	u32 weight;
	unsigned int section;
	char syndrome;
	u32 first_syndrome;
	struct table iterations;
};

static void section(struct lesson *lesson, const char *title)
{
	printf("\n%u. %s\n\n", ++lesson->section, title);
}

#define paragraph(...)	(print_wrapped("   ", __VA_ARGS__), putchar('\n'))

static char root_letter(const struct lesson *lesson)
{
	return lesson->study->shape->step > 1 ? 'b' : 'a';
}

static const char *element(const struct lesson *lesson, u32 value)
{
	return brief(element_text(lesson->study->gf, value));
}

static char *rising(const struct lesson *lesson, const struct bchc_step *step)
{
	return polynomial_text(lesson->study->gf, step->values, step->count, true);
}

static u32 weight_of(const u16 *symbols, u32 count)
{
	u32 weight = 0;

	while (count--)
		weight += !!symbols[count];
	return weight;
}

/* The symbols of the difference of two words. */
static u16 *difference(const struct study *study, const u8 *a, const u8 *b)
{
	u16 *symbols = study_codeword_symbols(study, a), *other = study_codeword_symbols(study, b);
	u32 i;

	for (i = 0; i < study->shape->n; i++)
		symbols[i] ^= other[i];
	free(other);
	return symbols;
}

static void print_polynomial(const struct study *study, const char *label, const u16 *symbols)
{
	if (weight_of(symbols, study->shape->n) <= MAX_SPELT_TERMS)
		print_wrapped(label, "%s", brief(symbols_text(study, symbols, study->shape->n)));
}

static char *received_bits(const struct decoding *decoding)
{
	u32 bits = decoding->study->shape->codeword_bits, i;
	char *text = study_bits(decoding->study, decoding->received.data, bits);

	for (i = 0; i < bits; i++)
		if (bchc_get_bit(decoding->received.erasures, decoding->study->params->order, i))
			text[i] = '?';
	return text;
}

static void begin(struct lesson *lesson)
{
	const struct study *study = lesson->study;
	const struct bchc_shape *shape = study->shape;
	u8 *constant = xcalloc(shape->codeword_bytes, 1);

	printf("A %s.\n", brief(study_title(study)));
	if (shape->solver != BCHC_SOLVER_TABLE)
		printf("Sums and products are in GF(2^%u), where a^%u = %s.\n", shape->m, shape->m,
		       brief(binary_text(study->gf->exp[shape->m], 'a')));
	if (shape->solver != BCHC_SOLVER_TABLE && shape->step > 1)
		printf("The roots of the generator are powers of b = a^%u.\n", shape->step);

	section(lesson, "The received word");
	paragraph("%s", brief(received_bits(lesson->decoding)));
	bchc_encode(study->workspace, constant, shape->message_bytes, constant);
	lesson->word = difference(study, lesson->decoding->received.data, constant);
	lesson->weight = weight_of(lesson->word, shape->n);
	if (study->params->mask || study->params->xor_bits.len)
		paragraph("The code adds a constant to every word; it is taken off first.");
	if (lesson->decoding->received.erased)
		paragraph("What is erased counts as 0 for now.");
	if (study_has_tail(study))
		paragraph("The last bit is the tail, and is kept aside.");
	if (lesson->weight <= MAX_SPELT_TERMS)
		print_polynomial(study, "   r(x) = ", lesson->word);
	else
		printf("   r(x) has these as its coefficients, from x^%u down.\n", shape->n - 1);
	free(constant);
}

/* The terms of r(x) at one root, each followed by its sign. */
static void print_terms(const struct lesson *lesson, FILE *stream, u32 root)
{
	const struct study *study = lesson->study;
	u32 left = lesson->weight, power, term;

	for (power = study->shape->n; left && power--;) {
		if (!lesson->word[power])
			continue;
		term = bchc_gf_scale(study->gf, study_element(study, lesson->word[power]),
				     (u64)root * power % study->gf->order);
		fprintf(stream, "%s %c ", element(lesson, term), --left ? '+' : '=');
	}
}

static void tell_syndromes(struct lesson *lesson, const struct bchc_step *step)
{
	u32 first = lesson->study->shape->first_root, i, j;
	struct string sum;

	section(lesson, "Syndromes");
	paragraph("Every codeword is zero at the roots of g(x), so what r(x) gives there comes from the errors alone.");
	for (i = 0, j = first; i < step->count; i++, j++) {
		string_open(&sum);
		if (study_is_binary(lesson->study) && j && j % 2 == 0 && j / 2 >= first)
			fprintf(sum.stream, "S%u^2 = ", j / 2);
		else if (lesson->weight > 1 && lesson->weight <= MAX_SUMMED_TERMS)
			print_terms(lesson, sum.stream, study_root(lesson->study, i));
		print_wrapped(brief(xasprintf("   S%u = r(%c^%u) = ", j, root_letter(lesson), j)),
			      "%s%s", brief(string_close(&sum)), element(lesson, step->values[i]));
	}
	if (!weight_of(step->values, step->count))
		puts("\n   All are zero: r(x) is a multiple of g(x).");
	lesson->syndrome = 'S';
	lesson->first_syndrome = first;
}

static void tell_erasure_locator(struct lesson *lesson, const struct bchc_step *step)
{
	section(lesson, "Erasures");
	paragraph("Their places are known. The erasure locator has a factor (1 + %c^p x) for each erased power x^p.",
		  root_letter(lesson));
	print_wrapped("   G(x) = ", "%s", brief(rising(lesson, step)));
}

static void tell_forney_syndromes(struct lesson *lesson, const struct bchc_step *step)
{
	u32 i;

	putchar('\n');
	if (!step->count) {
		puts("   They use up every syndrome, and leave none with which to find errors.");
		return;
	}
	paragraph("Multiplying the syndromes by G(x) takes the erasures out, and leaves Forney's syndromes, from which the errors are found.");
	for (i = 0; i < step->count; i++)
		printf("   T%u = %s\n", i + 1, element(lesson, step->values[i]));
	lesson->syndrome = 'T';
	lesson->first_syndrome = 1;
}

static void tell_matrix(struct lesson *lesson, const struct bchc_step *step)
{
	struct table table = { .columns = step->index };
	u32 first = lesson->first_syndrome, i;

	if (step[-1].kind != BCHC_STEP_PGZ_DETERMINANT) {
		section(lesson, "How many errors? (Peterson-Gorenstein-Zierler)");
		paragraph("The v by v matrix of syndromes is singular if there are fewer than v errors, and not if there are exactly v. So start from the most, and shrink it.");
	}
	printf("   v = %u, from %c%u", step->index, lesson->syndrome, first);
	if (step->index > 1)
		printf(" at the top left to %c%u at the bottom right", lesson->syndrome,
		       first + 2 * step->index - 2);
	puts(":\n");
	for (i = 0; i < step->count; i++)
		table_take(&table, element_text(lesson->study->gf, step->values[i]));
	table_print(&table, "     [ ", " ]");
}

static void tell_determinant(struct lesson *lesson, const struct bchc_step *step)
{
	u32 size = step[-1].index;

	printf("\n     determinant = %s: ", element(lesson, step->value));
	if (step->value)
		printf("solve for %u error%s.\n", size, plural(size));
	else if (size > 1)
		printf("fewer than %u errors.\n\n", size);
	else
		puts("not one error either.");
}

static bool is_last(const struct lesson *lesson, const struct bchc_step *step)
{
	return step + 1 == lesson->decoding->steps + lesson->decoding->step_count;
}

static void tell_iteration(struct lesson *lesson, const struct bchc_step *step)
{
	struct table *table = &lesson->iterations;

	if (!table->count)
		table_add(table, "syndrome|discrepancy|length|L(x) afterwards");
	table_add(table, "%c%u", lesson->syndrome, lesson->first_syndrome + step->index);
	table_take(table, element_text(lesson->study->gf, step->value));
	table_add(table, "%u", step->count - 1);
	table_take(table, rising(lesson, step));
	if (!is_last(lesson, step) && step[1].kind == BCHC_STEP_BM_ITERATION)
		return;
	section(lesson, "The shortest recurrence (Berlekamp-Massey)");
	paragraph("Start with L(x) = 1, and use it to predict each syndrome from those before. The discrepancy is how far off it is; unless that is 0, a multiple of an earlier L(x) mends it.%s",
		  step[-1].kind == BCHC_STEP_BM_ITERATION && step->index - step[-1].index > 1 ?
		  " In a binary code every other discrepancy is 0, so those steps are skipped." : "");
	table_print(table, "   ", "");
}

static void tell_locator(struct lesson *lesson, const struct bchc_step *step)
{
	section(lesson, "The error locator");
	if (step[-1].kind == BCHC_STEP_PGZ_DETERMINANT && step[-1].value)
		paragraph("Its coefficients, highest first, are the solution of that matrix against the next syndromes, from %c%u on.",
			  lesson->syndrome, lesson->first_syndrome + step[-2].index);
	print_wrapped("   L(x) = ", "%s", brief(rising(lesson, step)));
}

static void tell_table(struct lesson *lesson, const struct bchc_step *step)
{
	section(lesson, "The remainder");
	paragraph("Every codeword is a multiple of g(x), so the remainder comes from the errors alone. Each pattern of up to %u leaves a different one, and a table gives the pattern.",
		  lesson->study->shape->t);
	print_wrapped("   r(x) mod g(x) = ", "%s", brief(binary_text(step->index, 'x')));
}

static void tell_powers(struct lesson *lesson, const struct bchc_step *step)
{
	const struct bchc_step *magnitudes = decoding_step(lesson->decoding, BCHC_STEP_MAGNITUDES);
	bool roots = !decoding_step(lesson->decoding, BCHC_STEP_TABLE);
	struct table table = { "llll", 2 + roots + !!magnitudes };
	const struct study *study = lesson->study;
	u32 power, i;

	if (!step->count)
		return;
	section(lesson, roots ? "Roots and positions" : "Positions");
	if (roots)
		paragraph("A root %c^-p of L(x)%s marks the coefficient of x^p.%s", root_letter(lesson),
			  lesson->decoding->received.erased ? " or G(x)" : "",
			  magnitudes ? " Forney's formula gives the magnitude, which is what to add there." : "");
	table_add(&table, "%spower|from the left%s", roots ? "root|" : "",
		  magnitudes ? "|magnitude" : "");
	for (i = 0; i < step->count; i++) {
		power = step->values[i];
		if (roots)
			table_add(&table, "%c^-%u = %s", root_letter(lesson), power,
				  element(lesson, study->gf->exp[study->gf->order -
					  (u64)power * study->shape->step % study->gf->order]));
		table_add(&table, "x^%u", power);
		table_add(&table, "%s %d", study_is_binary(study) ? "bit" : "symbol",
			  (int)(study->shape->n - power));
		if (magnitudes)
			table_take(&table, element_text(study->gf, magnitudes->values[i]));
	}
	table_print(&table, "   ", "");
}

static void tell_tail(struct lesson *lesson, const struct bchc_step *step)
{
	section(lesson, "The tail");
	puts("   It does not fit the rest of the word, so it is wrong too.");
}

static void tell_failure(struct lesson *lesson, const struct bchc_step *step)
{
	u32 limit = lesson->study->shape->limit;

	section(lesson, "Why decoding fails");
	paragraph("The word is uncorrectable: %s.", step->why);
	if (lesson->decoding->received.erased)
		puts("   No codeword is near enough, so the word is left as it was received.");
	else
		printf("   No codeword is within %u error%s, so the word is left as it was received.\n",
		       limit, plural(limit));
}

/* The two words, one above the other, with a mark under each bit that differs. */
static void compare(const char *received, const char *corrected)
{
	size_t bits = strlen(received), at, len, marked, i;
	char marks[BITS_A_LINE];

	for (at = 0; at < bits; at += len) {
		len = strnlen(received + at, BITS_A_LINE);
		for (marked = 0, i = 0; i < len; i++) {
			marks[i] = received[at + i] == corrected[at + i] ? ' ' : '^';
			marked = marks[i] == ' ' ? marked : i + 1;
		}
		printf("   received  %.*s\n", (int)len, received + at);
		printf("   codeword  %.*s\n", (int)len, corrected + at);
		if (marked)
			printf("             %.*s\n", (int)marked, marks);
	}
}

static void conclude(struct lesson *lesson)
{
	const struct decoding *decoding = lesson->decoding;
	const struct study *study = lesson->study;
	u16 *errors = difference(study, decoding->received.data, decoding->corrected);
	u16 *symbols = study_codeword_symbols(study, decoding->corrected);

	section(lesson, decoding->status || decoding->received.erased ? "The corrected word" :
								      "The word is a codeword");
	if (decoding->status) {
		print_polynomial(study, "   e(x) = ", errors);
		if (!study->params->mask && !study->params->xor_bits.len)
			print_polynomial(study, "   c(x) = r(x) + e(x) = ", symbols);
		putchar('\n');
	}
	compare(brief(received_bits(decoding)),
		brief(study_bits(study, decoding->corrected, study->shape->codeword_bits)));
	print_wrapped("   message   ", "%s%s",
		      brief(study_bits(study, decoding->message, study->shape->message_bits)),
		      study->params->nonsystematic ? ", which is c(x) / g(x)" : "");
	free(symbols);
	free(errors);
}

void explain_in_words(const struct decoding *decoding)
{
	/* The magnitudes stand beside the powers. */
	static void (*const tellers[])(struct lesson *lesson, const struct bchc_step *step) = {
		[BCHC_STEP_SYNDROMES] = tell_syndromes,
		[BCHC_STEP_ERASURE_LOCATOR] = tell_erasure_locator,
		[BCHC_STEP_FORNEY_SYNDROMES] = tell_forney_syndromes,
		[BCHC_STEP_PGZ_MATRIX] = tell_matrix,
		[BCHC_STEP_PGZ_DETERMINANT] = tell_determinant,
		[BCHC_STEP_BM_ITERATION] = tell_iteration,
		[BCHC_STEP_LOCATOR] = tell_locator,
		[BCHC_STEP_TABLE] = tell_table,
		[BCHC_STEP_POWERS] = tell_powers,
		[BCHC_STEP_TAIL] = tell_tail,
		[BCHC_STEP_FAILURE] = tell_failure,
	};
	struct lesson lesson = { decoding, decoding->study, .iterations = { "llrl", 4 } };
	size_t i;

	begin(&lesson);
	for (i = 0; i < decoding->step_count; i++)
		if (tellers[decoding->steps[i].kind])
			tellers[decoding->steps[i].kind](&lesson, &decoding->steps[i]);
	if (decoding->status >= 0)
		conclude(&lesson);
	free(lesson.word);
}
