// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "fail.h"
#include "libbchcodec.h"

static __thread char last_error[512];

const char *bchcodec_last_error(void)
{
	return last_error;
}

int bchl_fail(int err, const char *format, ...)
{
	char text[sizeof(last_error)] = "";
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	memcpy(last_error, text, sizeof(text));
	return err;
}

int bchl_no_memory(void)
{
	return bchl_fail(-ENOMEM, "out of memory");
}
