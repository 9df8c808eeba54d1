/* Changes to the objects of an open PDF. They show at once in what is read from it, and reach
 * bytes when the file is written. Every format gives PDF syntax, in which "%zu 0 R" refers to an
 * object by its number. */
#pragma once

#include "renderers/pdf/objects/file.h"

/* Each gives the number of the new object. */
size_t pdf_add(PdfFile *file, const char *format, ...) G_GNUC_PRINTF(2, 3);
size_t pdf_add_stream(PdfFile *file, const char *entries, Bytes content); /* which it packs */
size_t pdf_add_plain_stream(PdfFile *file, const char *entries, Bytes content);

/* Gives an object another value. */
void pdf_replace(PdfFile *file, size_t number, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Adds or replaces an entry of the dictionary that has this number. */
void pdf_set(PdfFile *file, size_t number, const char *key, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* A copy of `dictionary`, which may be PDF_NONE, with one entry added or replaced. */
const char *pdf_with_entry(PdfFile *file, PdfValue dictionary, const char *key, const char *value);

/* Strings: of raw bytes, and of UTF-8 text for people to read. */
const char *pdf_byte_string(PdfFile *file, const char *bytes);
const char *pdf_text_string(PdfFile *file, const char *text);
