/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_NETLINK_H
#define BCHC_NETLINK_H

#include "../uapi/bchcodec_netlink.h"

struct bchc_entry;

int bchc_netlink_init(void);
void bchc_netlink_exit(void);

bool bchc_netlink_monitored(void);
void bchc_netlink_notify(u8 event, const struct bchc_entry *entry);

#endif /* BCHC_NETLINK_H */
