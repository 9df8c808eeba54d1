#include <string.h>

#include "renderers/markdown/autolink.h"
#include "renderers/markdown/markdown.h"

static const char *const status_signs[] = {
    [STATUS_GOOD] = "✓",
    [STATUS_BAD] = "✗",
    [STATUS_OPEN] = "(?)",
};

static bool needs_backslash(const char *start, const char *at)
{
    bool inside_word = at > start && g_ascii_isalnum(at[-1]) && g_ascii_isalnum(at[1]);
    if (*at == '_') {
        return !inside_word;
    }
    if (*at == '!') {
        return at[1] == '\0'; /* a link may follow */
    }
    return strchr("\\`*[]<>|~&#$", *at) != NULL;
}

static void write_run(GString *out, const Run *run)
{
    if (run->style.code) {
        g_string_append(out, run->characters);
        return;
    }
    for (const char *at = run->characters; *at != '\0'; at++) {
        g_string_append(out, autolink_guard(run->characters, at));
        if (needs_backslash(run->characters, at)) {
            g_string_append_c(out, '\\');
        }
        if (*at == '\n') {
            g_string_append(out, "<br>");
        } else {
            g_string_append_c(out, *at);
        }
    }
}

void markdown_fence(GString *out, const char *characters, size_t least)
{
    size_t length = least;
    for (const char *at = strchr(characters, '`'); at != NULL; at = strchr(at, '`')) {
        size_t run = strspn(at, "`");
        length = MAX(length, run + 1);
        at += run;
    }
    for (size_t i = 0; i < length; i++) {
        g_string_append_c(out, '`');
    }
}

/* Backticks cannot hold a pipe both inside and outside a table; the element can. */
static void write_code(GString *out, const char *characters)
{
    if (strpbrk(characters, "`|") == NULL) {
        g_string_append_printf(out, "`%s`", characters);
        return;
    }
    g_string_append(out, "<code>");
    write_run(out, &(Run){.characters = characters});
    g_string_append(out, "</code>");
}

static bool is_boundary(char character)
{
    return character == '\0' || g_ascii_isspace(character) ||
           (g_ascii_ispunct(character) && character != '*');
}

/* Asterisks mark emphasis only where they hug it and stand apart from their neighbours. */
static bool asterisks_work(const GString *before, const TextSpan *span)
{
    size_t length = strlen(span->content);
    if (length == 0 || span->content[0] == '*' || span->content[length - 1] == '*' ||
        g_unichar_isspace(g_utf8_get_char(span->content)) ||
        g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(span->content + length)))) {
        return false;
    }

    const Run *next = span->next;
    bool opens_element = next != NULL && next->style.script != span->style->script;
    return (before->len == 0 || is_boundary(before->str[before->len - 1])) &&
           (next == NULL || opens_element || is_boundary(*next->characters));
}

static void write_emphasis(GString *out, const TextSpan *span, const char *stars,
                           const char *element)
{
    if (asterisks_work(out, span)) {
        g_string_append_printf(out, "%s%s%s", stars, span->content, stars);
    } else {
        g_string_append_printf(out, "<%s>%s</%s>", element, span->content, element);
    }
}

static void write_span(GString *out, const TextSpan *span)
{
    switch (span->layer) {
    case LAYER_LINK:
        g_string_append_printf(out, "[%s](%s)", span->content, span->style->link);
        break;
    case LAYER_STATUS:
        g_string_append_printf(out, "%s %s", status_signs[span->style->status], span->content);
        break;
    case LAYER_STRONG:
        write_emphasis(out, span, "**", "b");
        break;
    case LAYER_EMPHASIS:
        write_emphasis(out, span, "*", "i");
        break;
    case LAYER_SUPERSCRIPT:
        g_string_append_printf(out, "<sup>%s</sup>", span->content);
        break;
    case LAYER_SUBSCRIPT:
        g_string_append_printf(out, "<sub>%s</sub>", span->content);
        break;
    default:
        write_code(out, span->content);
    }
}

/* Keeps the start of a line from reading as a list item or a rule. */
static void escape_line_start(GString *out, size_t start)
{
    size_t digits = strspn(out->str + start, G_CSET_DIGITS);
    const char *sign = out->str + start + digits;
    if (*sign != '\0' && strchr(digits > 0 ? ".)" : "+-", *sign) != NULL &&
        (sign[1] == ' ' || sign[1] == '-' || sign[1] == '\0')) {
        g_string_insert_c(out, (gssize)(start + digits), '\\');
    }
}

static const TextFormat format = {write_run, write_span};

void markdown_text(GString *out, Text text)
{
    size_t start = out->len;
    text_write(out, text, &format);
    escape_line_start(out, start);
}

void markdown_formula_line(GString *out, const FormulaLine *line)
{
    g_string_append(out, line->left != NULL ? "&emsp;" : "&emsp;&emsp;");
    formula_write_line(out, line, &format);
    if (line->remark.count > 0) {
        g_string_append(out, " &emsp;");
        text_write(out, line->remark, &format);
    }
}
