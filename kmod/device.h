/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_DEVICE_H
#define BCHC_DEVICE_H

int bchc_device_init(void);
void bchc_device_exit(void);

#endif /* BCHC_DEVICE_H */
