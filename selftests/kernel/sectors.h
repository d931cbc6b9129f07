/* SPDX-License-Identifier: GPL-2.0 */
/* The fixture of most tests: a common NAND code, and a non-blocking file that encodes with it. */
#ifndef SELFTESTS_SECTORS_H
#define SELFTESTS_SECTORS_H

#include <poll.h>

#include "harness.h"
#include "sample.h"

FIXTURE(sectors) {
	struct rig rig;
	int fd;
};

FIXTURE_SETUP(sectors)
{
	rig_init(&self->rig, "sector", SECTOR_SPEC);
	self->fd = rig_open(&self->rig, BCHC_ENCODE, O_NONBLOCK);
}

FIXTURE_TEARDOWN(sectors)
{
	close(self->fd);
	rig_release(&self->rig);
}

#endif /* SELFTESTS_SECTORS_H */
