/* The parsed document, which the three renderers read. */
#pragma once

#include <cairo.h>

#include "renderers/chart/chart.h"
#include "renderers/document.h"
#include "renderers/tree/formula.h"
#include "renderers/tree/table.h"
#include "renderers/tree/text.h"

/* A chart or an image. */
typedef struct {
    const char *path;   /* beside the Markdown output */
    const char *format; /* of its files, as it follows "image/" in a media type */
    const Chart *chart;
    double chart_height; /* at CHART_WIDTH; 0 until picture_chart_height is asked */
    cairo_surface_t *pixels;
    Rendition file;       /* a chart has these two only after document_draw_charts */
    Rendition phone_file; /* an image has none */
} Picture;

typedef enum {
    BLOCK_PARAGRAPH,
    BLOCK_HEADING,
    BLOCK_CODE,
    BLOCK_RULE,
    BLOCK_LIST,
    BLOCK_ITEM,
    BLOCK_TABLE,
    BLOCK_FIGURE,
    BLOCK_FORMULA,
    BLOCK_CONTENTS,
    BLOCK_PAGE_BREAK,
    BLOCK_PAGE,
    BLOCK_SUBTITLE,
    BLOCK_FACTS,
    BLOCK_SIGNATURES,
    BLOCK_VERDICT,
    BLOCK_COLUMNS,
    BLOCK_COLUMN,
    BLOCK_NOTE,
    BLOCK_SMALL,
    BLOCK_CHAPTER, /* only until it is numbered: then a page break, followed by its blocks */
} BlockKind;

typedef struct Block Block;

struct Block {
    BlockKind kind;
    size_t line;
    Block *children;
    Block *next;
    Text text;         /* of a paragraph, heading or code block, or the caption */
    const char *label; /* "2.1" or "Figure 3"; NULL if it has no number */
    const char *id;    /* every heading, figure and captioned table has one */
    union {
        int level;           /* heading */
        Status status;       /* verdict */
        DocumentTable table; /* table, facts, signatures */
        Formula formula;
        struct {
            bool ordered;
            int start;
        } list;
        struct {
            Picture *picture;
            const char *description;
        } figure;
    };
};

enum {
    MOST_PROBLEMS = 20, /* later ones are not kept */
};

struct Document {
    DocumentSettings settings; /* no text is NULL */
    const char *source;        /* the Markdown that was parsed */
    Block *blocks;
    GPtrArray *sections; /* the numbered headings, in order */
    Picture *logo;
    GHashTable *pictures; /* by the name that the Markdown uses */
    GPtrArray *shown;     /* the pictures that figures hold, each once */
    GPtrArray *values;    /* what the tokens stand for */
    GArray *problems;
    bool failed;
    Pool *pool;
    GStringChunk *strings;
};

/* Memory that lasts as long as the document. */
void *document_allocate(Document *document, size_t count, size_t size);
const char *document_copy(Document *document, const char *characters, size_t length);
const char *document_format(Document *document, const char *format, ...) G_GNUC_PRINTF(2, 3);
Bytes document_keep(Document *document, GString *taken);

void document_add_problem(Document *document, DocumentProblem problem);
void document_error(Document *document, size_t line, const char *format, ...) G_GNUC_PRINTF(3, 4);
void document_warning(Document *document, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Puts numbers in for the {n} and {m} of a label. */
const char *document_label(Document *document, const char *label, size_t n, size_t m);

/* Gives every chart that is shown its SVG files, unless it has them. */
void document_draw_charts(Document *document);

double picture_chart_height(Picture *picture);
void picture_release(void *picture);

/* Numbers sections, figures and tables, and fills in the links to them. */
void document_number(Document *document);

/* The word that follows ":::" for this kind of block; NULL if it is written otherwise. */
const char *block_name(BlockKind kind);

/* A heading or caption with its label in front. */
Text block_labelled_text(Document *document, const Block *block);
