/* Changes to the objects of an open PDF. They show at once in what is read from it, and reach
 * bytes when the file is written. Every format gives PDF syntax, in which "%zu 0 R" refers to an
 * object by its number. */
#pragma once

#include "renderers/pdf/objects/file.h"

/* Each gives the number of the new object. */
size_t pdf_add(PdfFile *file, const char *format, ...) G_GNUC_PRINTF(2, 3);
size_t pdf_add_stream(PdfFile *file, const char *entries, Bytes stored);

/* Adds or replaces an entry of the dictionary that has this number. */
void pdf_set(PdfFile *file, size_t number, const char *key, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* A copy of `dictionary`, which may be PDF_NONE, with one entry added or replaced. */
const char *pdf_with_entry(PdfFile *file, PdfValue dictionary, const char *key, const char *value);

/* A string for people to read, from UTF-8. */
const char *pdf_text_string(PdfFile *file, const char *text);

typedef enum {
    PDF_WHOLE,  /* as a file with a single revision */
    PDF_UPDATE, /* the file's own bytes, then the edits (ISO 32000-1, 7.5.6) */
} PdfWriting;

/* The caller frees the result. */
GString *pdf_write(const PdfFile *file, PdfWriting writing);
