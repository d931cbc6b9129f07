/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_ATTRIBUTES_H
#define BCHC_ATTRIBUTES_H

#include <net/netlink.h>

#include "../uapi/bchcodec_netlink.h"
#include "entry.h"

extern const struct nla_policy bchc_spec_policy[BCHCODEC_A_SPEC_MAX + 1];

/* @spec has passed the policy. The byte strings of @params point into it. */
int bchc_get_spec(const struct nlattr *spec, struct bchc_params *params, struct bchc_error *why);

/* The size is an upper bound on what the other puts. */
size_t bchc_entry_attributes_size(const struct bchc_entry *entry);
int bchc_put_entry(struct sk_buff *skb, const struct bchc_entry *entry);

#endif /* BCHC_ATTRIBUTES_H */
