/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_STANDIN_LINUX_SCHED_SIGNAL_H
#define BCHC_STANDIN_LINUX_SCHED_SIGNAL_H

/* A process is preempted and killed without having to ask. */
#define cond_resched()			do { } while (0)
#define fatal_signal_pending(...)	0

#endif /* BCHC_STANDIN_LINUX_SCHED_SIGNAL_H */
