/* The words by which test engineers know what a campaign calls otherwise: S-N, beta, R90C90. */
#pragma once

#include "estimators/core/problem.h"

/* The test that a word stands for, or PROTOCOL_TYPE_COUNT. */
ProtocolType jargon_protocol(const char *word);

/* What a campaign writes for the word, as "for 'beta', set ...", or NULL. */
const char *jargon_advice(Arena *arena, const char *word);
