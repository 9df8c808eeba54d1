/* The numbered objects of a PDF (ISO 32000-1, 7.5), as its latest revision has them. */
#pragma once

#include "renderers/pdf/objects/syntax.h"
#include "renderers/pool.h"

typedef struct {
    PdfValue value;
    Bytes stream;  /* as stored; the data is NULL if there is none */
    size_t offset; /* in the file: its own, or that of the object stream that holds it */
    bool is_edited;
} PdfObject;

typedef struct {
    Pool *pool; /* holds every text that is made for this file */
    Bytes bytes;
    PdfValue trailer;
    size_t table_offset;
    size_t catalog;  /* its number */
    GArray *objects; /* PdfObjects, by number */
} PdfFile;

/* NULL unless every object can be read. The bytes must outlast the file. */
PdfFile *pdf_open(Bytes bytes);
void pdf_free(PdfFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PdfFile, pdf_free)

/* Its value is PDF_NONE if there is no such object. */
PdfObject pdf_object(const PdfFile *file, size_t number);

/* The value of the object that a reference names. Any other value comes back as it is. */
PdfValue pdf_resolve(const PdfFile *file, PdfValue value);

/* pdf_entry, following a reference on either side. */
PdfValue pdf_follow(const PdfFile *file, PdfValue dictionary, const char *key);

/* pdf_follow from the catalog. */
PdfValue pdf_catalog_entry(const PdfFile *file, const char *key);

/* The number of the object that a reference names; 0 for any other value. */
size_t pdf_referent(PdfValue value);

/* The number of the first page's object, or 0. */
size_t pdf_first_page(const PdfFile *file);
