/* The languages that are built in: each folder of templates/ that has phrases/format.txt. */
#pragma once

#include <stdbool.h>

#include "estimators/core/arena.h"

/* The default, and what a new translation starts from. */
#define FIRST_LANGUAGE "en"

bool language_is_built_in(const char *code);

/* The code of the one that this word, in lower case without accents, stands for: its code, or one
 * of its `format.language-names`. NULL if there is none. */
const char *language_named(Arena *arena, const char *word);

/* Their codes, for a message: "de, en or fr". */
const char *languages_listed(Arena *arena);
