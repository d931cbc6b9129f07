/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A code in the kernel, through an open /dev/bchcodec. Functions return 0, or
 * a negative errno with the cause and the way out in @error:
 *
 *	-ENODEV	the module is not loaded, or its device node is missing
 *	-EACCES	the device may not be opened
 *	-EPERM	adding a code needs CAP_NET_ADMIN
 *	-ENOENT	no code has that name
 */
#ifndef BCHC_LIB_KERNEL_H
#define BCHC_LIB_KERNEL_H

#include "netlink.h"

struct bchc_kernel;

/* Needs no rights and no device. Release @record after success. */
int bchc_kernel_lookup(const char *name, struct bchc_record *record, struct bchc_error *error);

/* Binds the very code that @record describes, or fails with -ESTALE. */
int bchc_kernel_open(struct bchc_kernel **kernel, const struct bchc_record *record,
		     struct bchc_error *error);

/* Adds a code that lasts until this handle and its copies are closed. @impl may be NULL. */
int bchc_kernel_open_temporary(struct bchc_kernel **kernel, const struct bchc_params *params,
			       const char *impl, struct bchc_error *error);

/* A handle for another thread. The two may be closed in any order. */
int bchc_kernel_dup(struct bchc_kernel **copy, const struct bchc_kernel *kernel,
		    struct bchc_error *error);
void bchc_kernel_close(struct bchc_kernel *kernel);

/* The implementation that runs the code in the kernel. */
const char *bchc_kernel_impl(const struct bchc_kernel *kernel);

/* As bchc_run(), with its errnos, for any length: a device call per 64 MiB. */
int bchc_kernel_run(struct bchc_kernel *kernel, const struct bchc_job *job,
		    struct bchc_tally *tally, struct bchc_error *error);

#endif /* BCHC_LIB_KERNEL_H */
