#include "renderers/tree/text.h"

#include <string.h>

#include "renderers/tree/tree.h"

static const char *const status_names[] = {
    [STATUS_NONE] = "",
    [STATUS_GOOD] = "good",
    [STATUS_BAD] = "bad",
    [STATUS_OPEN] = "open",
};

const char *status_name(Status status)
{
    return status_names[status];
}

Status status_from_name(const char *name)
{
    for (Status status = STATUS_GOOD; status <= STATUS_OPEN; status++) {
        if (strcmp(name, status_names[status]) == 0) {
            return status;
        }
    }
    return STATUS_NONE;
}

/* Zero where the layer is absent, and equal for the runs of one span. */
static uintptr_t layer_value(const RunStyle *style, Layer layer)
{
    switch (layer) {
    case LAYER_LINK:
        return (uintptr_t)style->link;
    case LAYER_STATUS:
        return style->status;
    case LAYER_STRONG:
        return style->strong;
    case LAYER_EMPHASIS:
        return style->emphasis;
    case LAYER_SUPERSCRIPT:
        return style->script == SCRIPT_SUPER || style->script == SCRIPT_SUB_IN_SUPER;
    case LAYER_SUBSCRIPT:
        return style->script == SCRIPT_SUB || style->script == SCRIPT_SUB_IN_SUPER;
    default:
        return style->code;
    }
}

/* `after` is the run that follows the text with no markup between, if any. */
static void write_layer(GString *out, Text text, const Run *after, Layer layer,
                        const TextFormat *format)
{
    if (layer == LAYER_COUNT) {
        for (size_t i = 0; i < text.count; i++) {
            format->write_run(out, &text.runs[i]);
        }
        return;
    }
    for (size_t start = 0, end = 0; start < text.count; start = end) {
        const RunStyle *style = &text.runs[start].style;
        uintptr_t value = layer_value(style, layer);
        while (end < text.count && layer_value(&text.runs[end].style, layer) == value) {
            end++;
        }

        Text part = {text.runs + start, end - start};
        const Run *next = end < text.count ? &text.runs[end] : after;
        if (value == 0) {
            write_layer(out, part, next, layer + 1, format);
            continue;
        }
        GString *content = g_string_new("");
        write_layer(content, part, NULL, layer + 1, format);
        format->write_span(out, &(TextSpan){layer, style, content->str, next});
        g_string_free(content, TRUE);
    }
}

void text_write(GString *out, Text text, const TextFormat *format)
{
    write_layer(out, text, NULL, LAYER_LINK, format);
}

Text text_of(Document *document, const char *characters, RunStyle style)
{
    Run *run = document_allocate(document, 1, sizeof *run);
    *run = (Run){characters, style};
    return (Text){run, 1};
}

Text text_unstyled(Document *document, const char *characters)
{
    return text_of(document, characters, (RunStyle){0});
}

Text text_join(Document *document, Text first, Text second)
{
    Text joined = {document_allocate(document, first.count + second.count, sizeof(Run)), 0};
    for (size_t i = 0; i < first.count; i++) {
        joined.runs[joined.count++] = first.runs[i];
    }
    for (size_t i = 0; i < second.count; i++) {
        joined.runs[joined.count++] = second.runs[i];
    }
    return joined;
}

Text text_copy(Document *document, Text text)
{
    return text_join(document, text, (Text){0});
}

Text text_without_links(Document *document, Text text)
{
    Text copy = text_copy(document, text);
    for (size_t i = 0; i < copy.count; i++) {
        copy.runs[i].style.link = NULL;
    }
    return copy;
}

Text text_slice(Document *document, Text text, size_t start, size_t end)
{
    Text slice = {document_allocate(document, text.count, sizeof(Run)), 0};
    size_t offset = 0;
    for (size_t i = 0; i < text.count; i++) {
        Run run = text.runs[i];
        size_t length = strlen(run.characters);
        size_t from = MAX(start, offset);
        size_t to = MIN(end, offset + length);
        if (from < to || (length == 0 && from == to)) {
            run.characters = document_copy(document, run.characters + (from - offset), to - from);
            slice.runs[slice.count++] = run;
        }
        offset += length;
    }
    return slice;
}

const char *text_plain(Document *document, Text text)
{
    if (text.count == 1) {
        return text.runs[0].characters;
    }

    GString *plain = g_string_new("");
    for (size_t i = 0; i < text.count; i++) {
        g_string_append(plain, text.runs[i].characters);
    }
    return document_keep(document, plain).data;
}

bool starts_with_one_of(const char *text, const char *characters)
{
    return *text != '\0' && g_utf8_strchr(characters, -1, g_utf8_get_char(text)) != NULL;
}
