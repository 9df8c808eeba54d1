/* From the bytes of a user's file to UTF-8. */
#pragma once

#include "generator/support/files.h"

/* An encoding is known by a name that iconv takes. */
typedef const char *Encoding;
#define ENCODING_UNKNOWN NULL /* to be found from the bytes */

/* Takes any of iconv's names, and usual spellings such as "UTF8", "ansi" or "utf-16".
 * ENCODING_UNKNOWN for others. It may give `name` itself. */
Encoding encoding_named(const char *name);

/* How an ASCII letter is written in it. */
Bytes encoding_letter(Encoding encoding, char letter, Arena *arena);

/* Whether a text's start may pass for this one, and what follows show it to be another. */
bool encoding_may_change(Encoding encoding);

/* A byte-order mark outranks what is `stated`. Without either, bytes that are neither UTF-16 nor
 * UTF-8 are Windows-1252. */
Encoding encoding_detect(Bytes start, Encoding stated);

typedef struct {
    char *text; /* valid UTF-8 without a byte-order mark; its only NUL follows it */
    size_t length;
    Encoding encoding;
    bool is_guessed; /* as Windows-1252, since it is not UTF-8 and none was stated */
} DecodedText;

/* Line ends stay as they are. A file that is not text is an error, which says what it is. */
bool encoding_decode(DecodedText *decoded, Arena *arena, Bytes bytes, Encoding stated,
                     const char *file, Diagnostics *diagnostics);

/* A guess garbles the names in a file of any other code page. `key` is that of the settings in
 * which an encoding can be stated, or NULL. */
void encoding_warn_of_guess(const DecodedText *decoded, const char *file, const char *key,
                            Diagnostics *diagnostics);
