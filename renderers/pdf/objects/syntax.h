/* The values of a PDF file (ISO 32000-1, 7.3), read where they stand.
 *
 * Anything absent or malformed is PDF_NONE, and every function passes PDF_NONE on, so a chain of
 * look-ups needs one check at its end. */
#pragma once

#include "renderers/bytes.h"

typedef enum {
    PDF_NONE,
    PDF_DICTIONARY,
    PDF_ARRAY,
    PDF_STRING,
    PDF_NAME,
    PDF_INTEGER,   /* without a sign */
    PDF_REFERENCE, /* to generation 0 */
    PDF_WORD,      /* a keyword, or any other number */
} PdfKind;

typedef struct {
    PdfKind kind;
    Bytes text;    /* as written, with its brackets */
    size_t number; /* of an integer, or of the object that a reference names */
} PdfValue;

/* All five move `rest` past what they read. */
PdfValue pdf_next(Bytes *rest);
bool pdf_next_is(Bytes *rest, const char *word);
bool pdf_next_integer(size_t *integer, Bytes *rest);

/* The value that follows "12 0 obj". */
PdfValue pdf_next_object(size_t *number, Bytes *rest);

/* The bytes between "stream" and "endstream"; their data is NULL unless they have that length. */
Bytes pdf_next_stream(Bytes *rest, PdfValue length);

/* Whether it is written just so, as "/Page" or "true". */
bool pdf_is(PdfValue value, const char *text);
bool pdf_is_among(PdfValue value, const char *const *texts); /* up to a NULL */

/* Whether both are numbers, and equal however they are written. */
bool pdf_same_number(PdfValue first, PdfValue second);

/* What stands between the brackets of a dictionary, an array or a string. */
Bytes pdf_inside(PdfValue value);

/* `key` has its slash, as "/Root". */
PdfValue pdf_entry(PdfValue dictionary, const char *key);

/* The entry if it is an integer that stands there itself, `fallback` if there is none, and
 * SIZE_MAX otherwise. */
size_t pdf_integer_entry(PdfValue dictionary, const char *key, size_t fallback);

/* Whether every reader takes the dictionary alike: it is short, each key has a value, and none is
 * repeated or spelled with '#'. */
bool pdf_is_unambiguous(PdfValue dictionary);
