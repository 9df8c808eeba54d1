/* Text within a block: a flat list of runs, each in one style. */
#pragma once

#include <glib.h>

#include "renderers/document.h"

typedef enum {
    STATUS_NONE,
    STATUS_GOOD,
    STATUS_BAD,
    STATUS_OPEN,
} Status;

typedef enum {
    SCRIPT_NONE,
    SCRIPT_SUB,
    SCRIPT_SUPER,
    SCRIPT_SUB_IN_SUPER,
} Script;

typedef struct {
    const char *link; /* a safe URL or "#id"; the runs of one link share the pointer */
    Status status;
    bool strong;
    bool emphasis;
    bool code;
    Script script;
} RunStyle;

typedef struct {
    const char *characters; /* valid UTF-8, whose only control character is a line end */
    RunStyle style;
} Run;

typedef struct {
    Run *runs;
    size_t count;
} Text;

/* Styles that span several runs, outermost first. */
typedef enum {
    LAYER_LINK,
    LAYER_STATUS,
    LAYER_STRONG,
    LAYER_SUPERSCRIPT,
    LAYER_SUBSCRIPT,
    LAYER_EMPHASIS,
    LAYER_CODE,
    LAYER_COUNT,
} Layer;

/* Neighbouring runs that share a layer. */
typedef struct {
    Layer layer;
    const RunStyle *style;
    const char *content; /* already written */
    const Run *next;     /* NULL at the end of the text or of the enclosing span */
} TextSpan;

typedef struct {
    void (*write_run)(GString *out, const Run *run);
    void (*write_span)(GString *out, const TextSpan *span);
} TextFormat;

/* Writes the runs as properly nested spans. */
void text_write(GString *out, Text text, const TextFormat *format);

Text text_of(Document *document, const char *characters, RunStyle style);
Text text_unstyled(Document *document, const char *characters);
Text text_join(Document *document, Text first, Text second);
Text text_copy(Document *document, Text text);
Text text_without_links(Document *document, Text text);

/* Offsets are bytes of the plain text; `end` may lie beyond it. */
Text text_slice(Document *document, Text text, size_t start, size_t end);
const char *text_plain(Document *document, Text text);

/* "good", "bad" or "open"; the name of no status is "". */
const char *status_name(Status status);
Status status_from_name(const char *name);

/* Both are UTF-8. */
bool starts_with_one_of(const char *text, const char *characters);
