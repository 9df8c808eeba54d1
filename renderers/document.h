/* One document in; HTML, PDF and Markdown out, as bytes in memory.
 *
 *     document_new -> document_text, document_add_chart, document_add_image -> document_parse
 *                  -> document_html, document_pdf, document_markdown -> document_free
 *
 * docs/markup.md describes the Markdown that document_parse reads. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "renderers/bytes.h"
#include "renderers/pool.h"

typedef struct Chart Chart;
typedef struct Document Document;

typedef enum {
    PAPER_A4,
    PAPER_LETTER,
} Paper;

/* The only words that a renderer adds. */
typedef struct {
    const char *contents; /* "Contents" */
    const char *figure;   /* "Figure {n}" */
    const char *table;    /* "Table {n}" */
    const char *page;     /* "page {n} of {m}" */
} DocumentLabels;

/* All texts are plain, and any may be NULL. They are copied. */
typedef struct {
    const char *title;
    const char *subject;
    const char *author;
    const char *creator;      /* the program and its version */
    const char *language;     /* "en", "fr" */
    const char *decimal_mark; /* which tables line up on; a point if NULL */
    int64_t date;             /* seconds since 1970, UTC; the same date gives the same bytes */
    Paper paper;
    const char *header_left; /* cut short if it does not fit one line */
    const char *header_right;
    const char *footer;
    const char *notice; /* stands out on every page, as "Unsigned draft" */
    const char *style_sheet;
    DocumentLabels labels;
} DocumentSettings;

typedef struct {
    bool is_error; /* otherwise a warning */
    size_t line;   /* in the text given to document_parse, from 1; 0 if it has none */
    const char *message;
    size_t other_line; /* where it could be mended instead, as for an id used twice; or 0 */
} DocumentProblem;

typedef struct {
    const char *path; /* as "charts/history.svg" */
    Bytes content;
} DocumentFile;

/* Everything that the functions below return belongs to the document. */
Document *document_new(const DocumentSettings *settings);
void document_free(Document *document);

/* A token to put in the Markdown, which prints as `text` and can never turn into markup. It works
 * in prose, headings, cells, captions, code and formulas, and holds no line end. A line end in
 * `text` prints as a space (in a code block, as a line end); broken UTF-8 prints as U+FFFD. */
const char *document_text(Document *document, const char *text);

/* For charts that are to be freed with the document. */
Pool *document_pool(Document *document);

/* Makes ![alt](chart:NAME) a figure. NAME is of a-z, 0-9, '-' and '_'. The chart is not copied. */
void document_add_chart(Document *document, const char *name, const Chart *chart);

/* Whether the file starts as a PNG or a JPEG does. */
bool document_is_image(Bytes file);

/* Makes ![alt](NAME) a figure. Returns NULL, or why the file is refused. The bytes are copied. */
const char *document_add_image(Document *document, const char *name, Bytes file);
const char *document_set_logo(Document *document, Bytes file);

/* Call once. False if there is an error among the problems. */
bool document_parse(Document *document, const char *markdown);

/* Each is followed by a NUL. The PDF's data is NULL after an error, which is among the problems. */
Bytes document_html(Document *document);
Bytes document_pdf(Document *document);
Bytes document_markdown(Document *document);

/* The charts and images that the Markdown output refers to. */
const DocumentFile *document_markdown_files(size_t *count, Document *document);

/* Those of parsing, then those of rendering, such as characters that no font has. */
const DocumentProblem *document_problems(size_t *count, const Document *document);
