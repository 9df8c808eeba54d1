/* Comparing what people typed with the words that we know. All text is valid UTF-8. */
#pragma once

#include <stdbool.h>

#include "estimators/core/arena.h"

enum {
    WORDS_LONGEST_KEY = 96, /* bytes, once folded; longer texts are compared as they are */
};

/* The bytes of the space that the text starts with, no-break and zero-width ones included, or 0. */
size_t words_space_length(const char *text);

/* Cuts such spaces from both ends, in place. */
char *words_trim(char *text);

/* Whether the text is nothing but the raised mark of a footnote: ¹, ²⁾, ⁽³⁾, ᵃ or ¹,². */
bool words_is_footnote_mark(const char *text);

/* Lower case without accents, with one space for each run of spaces and punctuation: "N° pièce"
 * gives "n piece", "Run-Out" gives "run out". Here and in words_among, a footnote's mark at
 * the end does not count. */
char *words_fold(Arena *arena, const char *text);

/* Whether two texts differ only in case, accents, spaces and punctuation. */
bool words_match(const char *first, const char *second);

/* Whether the text matches one of a list written as "failed|broken|nonrompue": in lower case,
 * without accents, spaces or punctuation. */
bool words_among(const char *text, const char *list);

/* For a text that is sought in many lists: it is folded only once. */
typedef struct {
    char letters[WORDS_LONGEST_KEY + 1]; /* none if the text has no letters, or too many */
    size_t length;
} WordKey;

WordKey words_key(const char *text);
bool words_key_among(const WordKey *key, const char *list);

/* The text, or its start and an ellipsis if it is too long for a message. */
const char *words_excerpt(Arena *arena, const char *text);
