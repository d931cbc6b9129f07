/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BCHC_REFUSE_H
#define BCHC_REFUSE_H

#include <linux/kernel.h>

#include "engine/engine.h"

/* Words a refusal in a struct bchc_error, and gives @err. */
#define bchc_refusal(why, err, ...) ({					\
	struct bchc_error *__why = (why);				\
									\
	scnprintf(__why->text, sizeof(__why->text), __VA_ARGS__);	\
	(err);								\
})

#endif /* BCHC_REFUSE_H */
