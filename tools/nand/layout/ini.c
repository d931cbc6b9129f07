// SPDX-License-Identifier: GPL-2.0
#include <linux/minmax.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "file.h"
#include "ini.h"
#include "lib/spec/blanks.h"
#include "lib/spec/number.h"
#include "lib/spec/pairs.h"
#include "nand/fail.h"

enum {
	IN_LAYOUT = 1, IN_REGION = 2, IN_SECTOR = 4, IN_PATTERN = 8, IN_SCRAMBLER = 16,
	IN_SHAPE = 32,
};

#define IN_HEAD	(IN_LAYOUT | IN_REGION)

static const struct {
	const char *name;
	unsigned int sections;
} known[KEY_COUNT] = {
	[KEY_VERSION]		= { "version", IN_LAYOUT },
	[KEY_PAGE]		= { "page", IN_LAYOUT },
	[KEY_OOB]		= { "oob", IN_LAYOUT },
	[KEY_BLOCK_PAGES]	= { "pages-per-block", IN_LAYOUT },
	[KEY_MARKER]		= { "marker", IN_HEAD },
	[KEY_SWAP]		= { "swap", IN_HEAD },
	[KEY_CODE]		= { "code", IN_HEAD | IN_SECTOR },
	[KEY_PROTECTED]		= { "protected", IN_SECTOR },
	[KEY_PAYLOAD]		= { "payload", IN_SECTOR },
	[KEY_PARITY]		= { "parity", IN_SECTOR },
	[KEY_RANGES]		= { "ranges", IN_PATTERN },
	[KEY_HEX]		= { "hex", IN_PATTERN },
	[KEY_BITS]		= { "bits", IN_HEAD | IN_SECTOR },
	[KEY_PACKING]		= { "packing", IN_HEAD | IN_SECTOR },
	[KEY_FIRST_PAGE]	= { "first-page", IN_REGION },
	[KEY_STAGE]		= { "stage", IN_SCRAMBLER },
	[KEY_PERIOD]		= { "period", IN_SCRAMBLER },
	[KEY_STREAMS]		= { "streams", IN_SCRAMBLER },
	[KEY_EXEMPT]		= { "exempt", IN_SCRAMBLER },
	[KEY_UNKNOWN]		= { "unknown", IN_SCRAMBLER },
	[KEY_POLY]		= { "poly", IN_SCRAMBLER },
	[KEY_ORDER]		= { "order", IN_SCRAMBLER },
	[KEY_SEEDS]		= { "seeds", IN_SCRAMBLER },
	[KEY_KEYS]		= { "keys", IN_SCRAMBLER },
	[KEY_HEADER]		= { "header", IN_SHAPE },
	[KEY_HEADER_HEX]	= { "header-hex", IN_SHAPE },
	[KEY_TRAILER]		= { "trailer", IN_SHAPE },
	[KEY_TRAILER_HEX]	= { "trailer-hex", IN_SHAPE },
	[KEY_LENGTH]		= { "length", IN_SHAPE },
	[KEY_INVERTED]		= { "inverted", IN_SHAPE },
	[KEY_SWAPPED]		= { "swapped", IN_SHAPE },
	[KEY_CHIPS]		= { "chips", IN_SHAPE },
	[KEY_SPARE]		= { "spare", IN_SHAPE },
	[KEY_BAD_BLOCKS]	= { "bad-blocks", IN_SHAPE },
};

/**
 * struct parser - the state between lines
 * @ini: the result
 * @file: its name
 * @line: the number of this one
 * @section: the latest title
 * @values: those of that section; NULL if it is unknown
 * @kind: of that section
 * @region: the latest, to which sectors, patterns and a scrambler belong
 * @sector: the number of the latest
 * @value: that of the latest key in this section, which a line may continue
 */
struct parser {
	struct nand_ini *ini;
	const char *file;
	u64 line;
	char section[50];
	struct nand_value *values;
	unsigned int kind;
	struct nand_ini_region *region;
	u32 sector;
	struct nand_value *value;
};

int nand_value_fail(const struct nand_value *value, const char *format, ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	return nand_refuse("%s:%llu: %.40s: %s", value->file, value->line, value->key, text);
}

/* A scrambler has keys that a code has too, and with which its spec may go on. */
static bool starts_entry(const struct parser *parser, const char *line)
{
	size_t len = strcspn(line, "=: \t");
	enum nand_key key;

	for (key = 0; key < KEY_COUNT; key++)
		if (strlen(known[key].name) == len && !strncasecmp(line, known[key].name, len))
			return key <= KEY_HEX || known[key].sections & parser->kind;
	return *line == '[';
}

static bool is_numbered(char *title, const char *name, u32 limit, u64 *index)
{
	return !strncasecmp(title, name, strlen(name)) &&
	       bchl_parse_u64(bchl_trim(title + strlen(name)), index) && *index < limit;
}

static int enter_region(struct parser *parser, u32 index)
{
	struct nand_ini *ini = parser->ini;

	if (index > ini->regions)
		return nand_refuse("%s:%llu: [region %u] comes before [region %u]", parser->file,
				   parser->line, index, ini->regions);
	if (index == ini->regions)
		ini->region[ini->regions++] = calloc(1, sizeof(*parser->region));
	parser->region = ini->region[index];
	return parser->region ? 0 : bchl_no_memory();
}

static int enter(struct parser *parser, struct nand_value *values, unsigned int kind)
{
	parser->values = values;
	parser->kind = kind;
	parser->value = NULL;
	return 0;
}

static int start_section(struct parser *parser, char *title)
{
	struct nand_ini_region *region = parser->region;
	u64 index;

	snprintf(parser->section, sizeof(parser->section), "%s", title);
	title = bchl_trim(title);
	if (!strcasecmp(title, "fill"))
		return enter(parser, region->fill, IN_PATTERN);
	if (!strcasecmp(title, "xor"))
		return enter(parser, region->xor, IN_PATTERN);
	if (!strcasecmp(title, "scrambler"))
		return enter(parser, region->scrambler, IN_SCRAMBLER);
	if (!strcasecmp(title, "shape"))
		return enter(parser, parser->ini->shape, IN_SHAPE);
	if (!strcasecmp(title, "layout"))
		return enter_region(parser, 0) ?: enter(parser, parser->region->head, IN_LAYOUT);
	if (is_numbered(title, "region", NAND_MAX_REGIONS, &index) && index)
		return enter_region(parser, index) ?:
		       enter(parser, parser->region->head, IN_REGION);
	if (!is_numbered(title, "sector", NAND_MAX_SECTORS, &index))
		return enter(parser, NULL, 0);
	parser->sector = index;
	return enter(parser, region->sector[index], IN_SECTOR);
}

static int find_section_key(const struct nand_value *at, const char *section, unsigned int kind)
{
	const char *names[KEY_COUNT];
	int key;

	for (key = 0; key < KEY_COUNT; key++)
		names[key] = known[key].sections & kind ? known[key].name : NULL;
	key = bchl_find_key(at->key, names, KEY_COUNT);
	if (key < 0)
		return nand_refuse("%s:%llu: [%s]: %s", at->file, at->line, section,
				   bchcodec_last_error());
	return key;
}

static int start_value(struct parser *parser, const char *name)
{
	struct nand_value at = { parser->file, name, parser->line }, *values = parser->values;
	struct nand_ini_region *region = parser->region;
	const char *section = parser->section;
	int key;

	if (!*section)
		return nand_value_fail(&at, "a layout file must begin with [layout]");
	if (!values)
		return nand_value_fail(&at,
				       "unknown section [%s]; expected [layout], [sector 0] to [sector %u], [fill], [xor], [scrambler], [shape] or [region 1] to [region %u]",
				       section, NAND_MAX_SECTORS - 1, NAND_MAX_REGIONS - 1);
	key = find_section_key(&at, section, parser->kind);
	if (key < 0)
		return key;
	if (values[key].text)
		return nand_value_fail(&at, "given twice in [%s], first on line %llu", section,
				       values[key].line);
	if (parser->kind == IN_SECTOR)
		region->sectors = max(region->sectors, parser->sector + 1);
	at.key = known[key].name;
	values[key] = at;
	parser->value = &values[key];
	return 0;
}

static int append(struct nand_value *value, const char *text)
{
	size_t len = strlen(text);
	char *larger;

	if (value->len + len + 1 >= value->room) {
		value->room = 2 * (value->len + len + 1);
		larger = realloc(value->text, value->room);
		if (!larger)
			return bchl_no_memory();
		value->text = larger;
	}
	value->len += sprintf(value->text + value->len, "%s%s", value->len ? " " : "", text);
	return 0;
}

/* Checked on sight, so that a later format is not blamed for keys that are unknown here. */
static int check_version(const struct nand_value *value)
{
	u64 version;

	if (!bchl_parse_u64(value->text, &version) || !version)
		return nand_value_fail(value, "'%.24s' is not a plain number such as %u",
				       value->text, NAND_FILE_VERSION);
	if (version > NAND_FILE_VERSION)
		return nand_value_fail(value,
				       "format %llu needs a newer bchctl; this one reads up to %u",
				       version, NAND_FILE_VERSION);
	return 0;
}

static int add_to_value(struct parser *parser, const char *text)
{
	int err = append(parser->value, text);

	if (!err && parser->value == &parser->region->head[KEY_VERSION])
		err = check_version(parser->value);
	return err;
}

static int parse_line(struct parser *parser, char *line)
{
	char *start, *name;

	line[strcspn(line, "#;")] = '\0';
	bchl_plain_blanks(line);
	start = bchl_trim(line);
	if (!*start)
		return 0;
	if (start > line && parser->value && !starts_entry(parser, start))
		return add_to_value(parser, start);
	if (*start == '[' && start[strlen(start) - 1] == ']')
		return start_section(parser, strsep(&start, "]") + 1);
	name = bchl_trim(strsep(&start, "=:"));
	if (!start || *name == '[')
		return nand_refuse("%s:%llu: expected [section] or key = value", parser->file,
				   parser->line);
	return start_value(parser, name) ?: add_to_value(parser, bchl_trim(start));
}

int nand_ini_parse(struct nand_ini *ini, const char *file, char *text)
{
	struct parser parser = { ini, file };
	int err = enter_region(&parser, 0);

	for (parser.line = 1; !err && text; parser.line++)
		err = parse_line(&parser, strsep(&text, "\n"));
	return err;
}

static void free_section(struct nand_value *values)
{
	enum nand_key key;

	for (key = 0; key < KEY_COUNT; key++)
		free(values[key].text);
}

static void free_region(struct nand_ini_region *region)
{
	if (!region)
		return;
	free_section(region->head);
	free_section(region->fill);
	free_section(region->xor);
	free_section(region->scrambler);
	while (region->sectors)
		free_section(region->sector[--region->sectors]);
	free(region);
}

void nand_ini_free(struct nand_ini *ini)
{
	while (ini->regions)
		free_region(ini->region[--ini->regions]);
	free_section(ini->shape);
}
