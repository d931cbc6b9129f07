/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between Linux 6.1 and later kernels. */
#ifndef BCHC_COMPAT_H
#define BCHC_COMPAT_H

#include <net/genetlink.h>

/* Later kernels make the header const here, though not in netlink_ack(), which only reads it. */
static inline struct nlmsghdr *bchc_genl_request(const struct genl_info *info)
{
	return (struct nlmsghdr *)info->nlhdr;
}

#endif /* BCHC_COMPAT_H */
