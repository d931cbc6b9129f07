// SPDX-License-Identifier: GPL-2.0
#include <stdio.h>
#include <sys/socket.h>

#include "raw.h"

void raw_open(struct raw *raw)
{
	struct request request;
	struct answer answer;
	int on = 1;

	raw->fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC);
	raw->family = GENL_ID_CTRL;
	REQUIRE(!setsockopt(raw->fd, SOL_NETLINK, NETLINK_EXT_ACK, &on, sizeof(on)));
	REQUIRE(!setsockopt(raw->fd, SOL_NETLINK, NETLINK_CAP_ACK, &on, sizeof(on)));

	request_init(&request, raw, CTRL_CMD_GETFAMILY, NULL);
	request_put(&request, CTRL_ATTR_FAMILY_NAME, BCHCODEC_FAMILY_NAME,
		    sizeof(BCHCODEC_FAMILY_NAME));
	REQUIRE(!raw_call(raw, &request, &answer));
	raw->family = *(const u16 *)find_attribute(answer.data, answer.len,
							CTRL_ATTR_FAMILY_ID);
}

int raw_send(const struct raw *raw, const struct request *request)
{
	int sent = sys(send(raw->fd, request, request->header.nlmsg_len, 0));

	return sent < 0 ? sent : 0;
}

const void *find_attribute(const void *attributes, size_t len, u16 type)
{
	size_t at = 0;

	while (at + NLA_HDRLEN <= len) {
		const struct nlattr *attr = attributes + at;

		if ((attr->nla_type & NLA_TYPE_MASK) == type)
			return attr + 1;
		at += NLA_ALIGN(attr->nla_len);
	}
	return NULL;
}

/* Returns true at the end of the answer. */
static bool take_message(struct answer *answer, const struct nlmsghdr *header)
{
	size_t len = header->nlmsg_len - NLMSG_HDRLEN, skip;
	const void *payload = NLMSG_DATA(header);

	answer->interrupted |= header->nlmsg_flags & NLM_F_DUMP_INTR;
	if (header->nlmsg_type >= NLMSG_MIN_TYPE) {
		len -= GENL_HDRLEN;
		answer->len = len < sizeof(answer->data) ? len : sizeof(answer->data);
		memcpy(answer->data, payload + GENL_HDRLEN, answer->len);
		answer->messages++;
		return false;
	}
	answer->err = *(const int *)payload;
	skip = header->nlmsg_type == NLMSG_ERROR ? sizeof(struct nlmsgerr) : sizeof(int);
	snprintf(answer->text, sizeof(answer->text), "%s",
		 (const char *)find_attribute(payload + skip, len - skip, NLMSGERR_ATTR_MSG) ?: "");
	return true;
}

int raw_receive(const struct raw *raw, struct answer *answer)
{
	u32 datagram[4 * BCHCODEC_MAX_CONSTANT_BYTES / sizeof(u32)];

	*answer = (struct answer){};
	for (;;) {
		int len = sys(recv(raw->fd, datagram, sizeof(datagram), MSG_DONTWAIT));
		struct nlmsghdr *header = (struct nlmsghdr *)datagram;

		if (len < 0) {
			answer->err = len;
			return len;
		}
		for (; NLMSG_OK(header, len); header = NLMSG_NEXT(header, len))
			if (take_message(answer, header))
				return answer->err;
	}
}

int raw_call(const struct raw *raw, const struct request *request, struct answer *answer)
{
	REQUIRE(!raw_send(raw, request));
	return raw_receive(raw, answer);
}

void request_init(struct request *request, const struct raw *raw, u8 cmd, const char *name)
{
	request->header = (struct nlmsghdr){
		.nlmsg_len = NLMSG_LENGTH(GENL_HDRLEN),
		.nlmsg_type = raw->family,
		.nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK,
	};
	request->genl = (struct genlmsghdr){ .cmd = cmd, .version = BCHCODEC_FAMILY_VERSION };
	if (name)
		request_put(request, BCHCODEC_A_CODE_NAME, name, strlen(name) + 1);
}

void request_init_dump(struct request *request, const struct raw *raw)
{
	request_init(request, raw, BCHCODEC_CMD_CODE_GET, NULL);
	request->header.nlmsg_flags |= NLM_F_DUMP;
}

struct nlattr *request_put(struct request *request, u16 type, const void *data, size_t len)
{
	struct nlattr *attr = (void *)request + request->header.nlmsg_len;

	request->header.nlmsg_len += NLA_HDRLEN + NLA_ALIGN(len);
	REQUIRE(request->header.nlmsg_len <= sizeof(*request));
	*attr = (struct nlattr){ .nla_len = NLA_HDRLEN + len, .nla_type = type };
	memset(attr + 1, 0, NLA_ALIGN(len));
	if (data)
		memcpy(attr + 1, data, len);
	return attr;
}

void request_put_u32(struct request *request, u16 type, u32 value)
{
	request_put(request, type, &value, sizeof(value));
}

struct nlattr *request_begin_spec(struct request *request)
{
	return request_put(request, BCHCODEC_A_CODE_SPEC | NLA_F_NESTED, NULL, 0);
}

void request_end_spec(struct request *request, struct nlattr *spec)
{
	spec->nla_len = (void *)request + request->header.nlmsg_len - (void *)spec;
}

void request_init_add(struct request *request, const struct raw *raw, const char *name, u32 t,
		      u32 bytes)
{
	struct nlattr *spec;

	request_init(request, raw, BCHCODEC_CMD_CODE_ADD, name);
	request_put(request, BCHCODEC_A_CODE_OWNED, NULL, 0);
	spec = request_begin_spec(request);
	request_put_u32(request, BCHCODEC_A_SPEC_T, t);
	request_put_u32(request, BCHCODEC_A_SPEC_BYTES, bytes);
	request_end_spec(request, spec);
}
