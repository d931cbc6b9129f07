// SPDX-License-Identifier: GPL-2.0
/* The module: set up in order, and unwind in reverse. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/module.h>
#include <linux/string.h>

#include "device.h"
#include "engine/engine.h"
#include "main.h"
#include "netlink.h"

static char impl[16];
module_param_string(impl, impl, sizeof(impl), 0444);
MODULE_PARM_DESC(impl, "avx512, vpclmul, avx2, neon or generic (default: the fastest usable)");

/* The implementation of every code that does not ask for another. */
const char *bchc_default_impl(void)
{
	return impl;
}

static int __init choose_impl(void)
{
	char usable[64] = "";
	const char *name;
	unsigned int i;

	if (!impl[0])
		strscpy(impl, bchc_impl_name(0), sizeof(impl));

	for (i = 0; (name = bchc_impl_name(i)); i++) {
		if (!strcmp(name, impl))
			return 0;
		strlcat(usable, " ", sizeof(usable));
		strlcat(usable, name, sizeof(usable));
	}
	pr_err("impl=%s is not usable here; choose from:%s\n", impl, usable);
	return -EINVAL;
}

static int __init bchcodec_init(void)
{
	int err;

	err = bchc_init();
	if (err)
		return err;
	err = choose_impl();
	if (err)
		return err;
	err = bchc_netlink_init();
	if (err)
		return err;
	err = bchc_device_init();
	if (err) {
		bchc_netlink_exit();
		return err;
	}
	pr_info("using the %s implementation\n", impl);
	return 0;
}

static void __exit bchcodec_exit(void)
{
	bchc_device_exit();
	bchc_netlink_exit();
}

module_init(bchcodec_init);
module_exit(bchcodec_exit);

MODULE_DESCRIPTION("BCH and Reed-Solomon codec");
MODULE_LICENSE("GPL");
