// SPDX-License-Identifier: GPL-2.0
#include <stdarg.h>
#include <stdlib.h>

#include "alloc.h"
#include "message.h"

void *must(void *allocated)
{
	if (!allocated)
		exit(fail("out of memory"));
	return allocated;
}

void *xcalloc(size_t count, size_t size)
{
	return must(calloc(count ?: 1, size ?: 1));
}

char *xasprintf(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	va_end(args);
	return must(text);
}

FILE *string_open(struct string *string)
{
	string->stream = must(open_memstream(&string->text, &string->len));
	return string->stream;
}

char *string_close(struct string *string)
{
	return must(fclose(string->stream) ? NULL : string->text);
}
