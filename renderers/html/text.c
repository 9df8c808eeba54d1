#include "renderers/html/html.h"

static const char *const elements[LAYER_COUNT] = {
    [LAYER_LINK] = "a",      [LAYER_STATUS] = "span",     [LAYER_STRONG] = "strong",
    [LAYER_EMPHASIS] = "em", [LAYER_SUPERSCRIPT] = "sup", [LAYER_SUBSCRIPT] = "sub",
    [LAYER_CODE] = "code",
};

void html_escape(GString *out, const char *characters)
{
    for (const char *at = characters; *at != '\0'; at++) {
        if (*at == '&') {
            g_string_append(out, "&amp;");
        } else if (*at == '<') {
            g_string_append(out, "&lt;");
        } else if (*at == '>') {
            g_string_append(out, "&gt;");
        } else if (*at == '"') {
            g_string_append(out, "&quot;");
        } else {
            g_string_append_c(out, *at);
        }
    }
}

void html_between(GString *out, const char *before, const char *characters, const char *after)
{
    if (*characters == '\0') {
        return;
    }
    g_string_append(out, before);
    html_escape(out, characters);
    g_string_append(out, after);
}

static void write_run(GString *out, const Run *run)
{
    if (run->characters[0] == '\n') {
        g_string_append(out, "<br>");
    }
    html_escape(out, run->characters);
}

static void write_span(GString *out, const TextSpan *span)
{
    const char *element = elements[span->layer];
    g_string_append_printf(out, "<%s", element);
    if (span->layer == LAYER_LINK) {
        g_string_append(out, " href=\"");
        html_escape(out, span->style->link);
        g_string_append_c(out, '"');
    }
    if (span->layer == LAYER_STATUS) {
        g_string_append_printf(out, " class=\"status %s\"", status_name(span->style->status));
    }
    g_string_append_printf(out, ">%s</%s>", span->content, element);
}

void html_text(GString *out, Text text)
{
    static const TextFormat format = {write_run, write_span};
    text_write(out, text, &format);
}
