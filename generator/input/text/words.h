/* Comparing what people typed with the words that we know. All text is valid UTF-8. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "estimators/core/arena.h"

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

enum {
    LABEL_BYTES = 400,
    LABEL_WORDS = 64,
    MOST_BYTES_PER_LETTER = 72, /* once folded */
};

/* A header or another short text, folded once to be sought in many lists, whole or by words. It
 * points into itself, and so must not be copied. */
typedef struct {
    char whole[LABEL_BYTES +
               MOST_BYTES_PER_LETTER]; /* its words run together, as the lists have them */
    char parted[LABEL_BYTES + MOST_BYTES_PER_LETTER]; /* and each as a text of its own */
    const char *words[LABEL_WORDS];
    size_t count;
    bool is_cut; /* too long to hold; `whole` is then empty */
} Label;

/* Some of a label's words: a bit for each, the lowest for the first. */
typedef uint64_t WordSet;

void label_read(Label *label, const char *text);
WordSet label_all(const Label *label);

/* Those of its words that are in a list. */
WordSet label_find(const Label *label, const char *list);

/* Those that are in it alone or in a run of up to three, as "peak to peak" is in "peaktopeak". */
WordSet label_find_runs(const Label *label, const char *list);

/* Whether these words, run together, are in a list. */
bool label_spells(const Label *label, WordSet words, const char *list);

/* These words, with spaces between them. */
const char *label_text(Arena *arena, const Label *label, WordSet words);

/* Whether any word of a text is in a list. */
bool words_any_among(const char *text, const char *list);

/* The text, or its start and an ellipsis if it is too long for a message. */
const char *words_excerpt(Arena *arena, const char *text);
