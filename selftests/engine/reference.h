/* SPDX-License-Identifier: GPL-2.0 */
/* A schoolbook encoder that shares no arithmetic with the engine. */
#ifndef ENGINE_TEST_REFERENCE_H
#define ENGINE_TEST_REFERENCE_H

#include "engine/engine.h"

/* Whether g(x) has the roots that the shape claims, and without gen= no others. */
bool reference_check_generator(const struct bchc_code *code);

/* @bits is the length of the message. */
void reference_encode(const struct bchc_code *code, const u8 *message, u32 bits, u8 *codeword);

#endif /* ENGINE_TEST_REFERENCE_H */
