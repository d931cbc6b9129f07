/* SPDX-License-Identifier: GPL-2.0 */
/* Netlink without libnl, for messages that it would not make and builds that lack it. */
#ifndef SELFTESTS_RAW_H
#define SELFTESTS_RAW_H

#include <linux/genetlink.h>

#include "support.h"

struct raw {
	int fd;
	u16 family;
};

struct request {
	struct nlmsghdr header;
	struct genlmsghdr genl;
	u8 attributes[2 * BCHCODEC_MAX_CONSTANT_BYTES];
};

/* All that came back for a request. @data has the attributes of the last message. */
struct answer {
	int err;
	char text[512];
	unsigned int messages;
	bool interrupted;
	u8 data[1024];
	size_t len;
};

void raw_open(struct raw *raw);
int raw_send(const struct raw *raw, const struct request *request);

/* Neither waits, as the kernel answers within the send. They return @answer->err. */
int raw_receive(const struct raw *raw, struct answer *answer);
int raw_call(const struct raw *raw, const struct request *request, struct answer *answer);

/* A NULL @name adds none. */
void request_init(struct request *request, const struct raw *raw, u8 cmd, const char *name);
void request_init_dump(struct request *request, const struct raw *raw);
struct nlattr *request_put(struct request *request, u16 type, const void *data, size_t len);
void request_put_u32(struct request *request, u16 type, u32 value);
struct nlattr *request_begin_spec(struct request *request);
void request_end_spec(struct request *request, struct nlattr *spec);

/* Asks for an owned code with this t and bytes=. */
void request_init_add(struct request *request, const struct raw *raw, const char *name, u32 t,
		      u32 bytes);

/* The payload of an attribute, or NULL. */
const void *find_attribute(const void *attributes, size_t len, u16 type);

#endif /* SELFTESTS_RAW_H */
