/* SPDX-License-Identifier: GPL-2.0 */
/* From a controller's name and keys, such as linux-sw,page=2048,oob=64,t=8, to its layout. */
#ifndef NAND_PRESET_H
#define NAND_PRESET_H

#include "controllers.h"

/* The controller that @word begins with, or NULL. */
const struct nand_controller *nand_preset_find(const char *word);
struct nand_layout *nand_preset_build(const char *word, struct bchc_error *why);

/* The keys that @controller takes, for the caller to free. */
char *nand_preset_keys(const struct nand_controller *controller);

/* Takes over @layout and @word. */
typedef void (*nand_preset_fn)(void *context, struct nand_layout *layout, char *word);

/* Offers every preset that has this code on such pages, plainest first. */
void nand_preset_each(u32 page, u32 oob, const struct bchc_params *code, nand_preset_fn offer,
		      void *context);

#endif /* NAND_PRESET_H */
