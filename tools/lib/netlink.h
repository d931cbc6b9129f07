/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The client of the module's netlink family. Functions return 0, or a negative
 * errno with the cause and the way out in @error:
 *
 *	-ENODEV	the module is not loaded
 *	-EPERM	a change needs CAP_NET_ADMIN
 *	-ENOENT	no code has that name
 */
#ifndef BCHC_LIB_NETLINK_H
#define BCHC_LIB_NETLINK_H

#include <bchcodec_netlink.h>

#include "engine/engine.h"

struct bchc_netlink;

/* A registered code. The byte strings point into @message. */
struct bchc_record {
	char name[BCHCODEC_NAME_SIZE];
	char impl[BCHCODEC_NAME_SIZE];
	u64 id;
	bool owned;
	bool is_default;
	enum bchc_op default_op;
	struct bchc_params params;
	struct bchc_shape shape;
	struct bchc_bytes generator;
	u64 memory;
	struct bchc_tally tally;
	struct nl_msg *message;
};

struct bchc_records {
	struct bchc_record *items;
	size_t count;
};

void bchc_record_release(struct bchc_record *record);
void bchc_records_release(struct bchc_records *records);

int bchc_netlink_open(struct bchc_netlink **nl, struct bchc_error *error);
void bchc_netlink_close(struct bchc_netlink *nl);

/* A NULL @impl takes the module's choice. An @owned code vanishes with @nl. */
int bchc_netlink_add(struct bchc_netlink *nl, const char *name, const struct bchc_params *params,
		     const char *impl, bool owned, struct bchc_error *error);
int bchc_netlink_del(struct bchc_netlink *nl, const char *name, struct bchc_error *error);
int bchc_netlink_get(struct bchc_netlink *nl, const char *name, struct bchc_record *record,
		     struct bchc_error *error);
int bchc_netlink_list(struct bchc_netlink *nl, struct bchc_records *records,
		      struct bchc_error *error);

/* A NULL @name leaves the device without a default. */
int bchc_netlink_set_default(struct bchc_netlink *nl, const char *name, enum bchc_op op,
			     struct bchc_error *error);

/*
 * After subscribing, a socket serves only for events. The wait for one returns
 * its BCHCODEC_CMD_*_NTF; -ENOBUFS where some were lost, after which it may be
 * called again; or -ENODEV once the module is unloaded.
 */
int bchc_netlink_subscribe(struct bchc_netlink *nl, struct bchc_error *error);
int bchc_netlink_next_event(struct bchc_netlink *nl, struct bchc_record *record,
			    struct bchc_error *error);

#endif /* BCHC_LIB_NETLINK_H */
