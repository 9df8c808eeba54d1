#include "generator/report/language/output.h"

#include <string.h>

#include "renderers/markdown/autolink.h"

#define NO_BREAK_SPACE "\u00A0"

Output output_open(OutputKind kind, Document *document)
{
    GArray *origins = kind == OUTPUT_DOCUMENT ? g_array_new(FALSE, TRUE, sizeof(Location)) : NULL;
    if (origins != NULL) {
        g_array_set_size(origins, 1);
    }
    return (Output){kind, document, g_string_new(""), origins};
}

void output_discard(Output *output)
{
    g_string_free(output->text, TRUE);
    if (output->origins != NULL) {
        g_array_free(output->origins, TRUE);
    }
}

Bytes output_close(Output *output, Arena *arena)
{
    const Bytes text = {arena_copy(arena, output->text->str, output->text->len), output->text->len};
    output_discard(output);
    return text;
}

static bool at_line_start(const GString *text)
{
    return text->len == 0 || text->str[text->len - 1] == '\n';
}

static bool is_among(const char *signs, const char *letter)
{
    return g_utf8_strchr(signs, -1, g_utf8_get_char(letter)) != NULL;
}

/* A sign that starts something, as in ":--" or "![", is markup and not punctuation. */
static bool must_not_break(const GString *text, const char *next, const char *end,
                           NoBreakSigns signs)
{
    if (*signs.before == '\0' && *signs.after == '\0') {
        return false;
    }
    if (at_line_start(text) || text->str[text->len - 1] == ' ') {
        return false;
    }
    if (is_among(signs.after, g_utf8_prev_char(text->str + text->len))) {
        return true;
    }
    if (next == end || !is_among(signs.before, next)) {
        return false;
    }
    const char *following = g_utf8_next_char(next);
    return following == end || strchr(" \n*,.)", *following) != NULL;
}

static void note_origin(Output *output, Location origin)
{
    if (output->origins != NULL) {
        origin.column = 0;
        g_array_index(output->origins, Location, output->origins->len - 1) = origin;
    }
}

/* In a phrase, a line end and the indent after it make one space. */
static void append_phrase_space(Output *output, const char *next, const char *end,
                                NoBreakSigns signs)
{
    GString *text = output->text;
    if (!at_line_start(text) && text->str[text->len - 1] != ' ') {
        g_string_append(text, must_not_break(text, next, end, signs) ? NO_BREAK_SPACE : " ");
    }
}

void output_markup(Output *output, Bytes markup, Location origin, NoBreakSigns signs)
{
    GString *text = output->text;
    const char *end = markup.data + markup.length;
    const bool is_indented = origin.column == 1 && g_ascii_isspace(*markup.data);
    for (const char *at = markup.data; at < end; at++) {
        if (at == markup.data || at[-1] == '\n') {
            note_origin(output, origin);
        }
        if (output->kind == OUTPUT_PHRASE && (*at == '\n' || (at == markup.data && is_indented))) {
            while (at + 1 < end && g_ascii_isspace(at[1])) {
                at++;
            }
            append_phrase_space(output, at + 1, end, signs);
        } else if (*at == ' ' && must_not_break(text, at + 1, end, signs)) {
            g_string_append(text, NO_BREAK_SPACE);
        } else {
            g_string_append_c(text, *at);
        }
        if (*at == '\n' && output->origins != NULL) {
            g_array_append_val(output->origins, origin);
            origin.line++;
        }
    }
}

/* What would start a list or underline a heading, if the value starts its line. */
static bool starts_a_block(const char *value, const char *letter)
{
    const size_t digits = strspn(value, "0123456789");
    return letter == value + digits && strchr(digits > 0 ? ".)" : "-+=:", *letter) != NULL &&
           (digits == 0 || letter[1] == ' ' || letter[1] == '\0');
}

static void append_plain(Output *output, const char *value)
{
    const bool escapes = output->kind == OUTPUT_MARKDOWN;
    value += escapes && at_line_start(output->text) ? strspn(value, " \t\r\n") : 0;
    const char *first_other = value + strspn(value, "0123456789");
    for (const char *letter = value; *letter != '\0'; letter++) {
        const char *guard = escapes ? autolink_guard(value, letter) : "";
        g_string_append(output->text, guard);
        if (escapes && *guard != '\\' &&
            (strchr("\\`*_[]<>|~^&#$!", *letter) != NULL ||
             (letter == first_other && starts_a_block(value, letter)))) {
            g_string_append_c(output->text, '\\');
        }
        g_string_append_c(output->text, g_ascii_iscntrl(*letter) ? ' ' : *letter);
    }
}

void output_value(Output *output, const char *value)
{
    if (output->kind != OUTPUT_DOCUMENT) {
        append_plain(output, value);
    } else if (*value != '\0') {
        g_string_append(output->text, document_text(output->document, value));
    }
}

void output_chomp(Output *output, size_t length)
{
    if (output->text->len > length && at_line_start(output->text)) {
        g_string_truncate(output->text, output->text->len - 1);
        if (output->origins != NULL) {
            g_array_set_size(output->origins, output->origins->len - 1);
        }
    }
}

Location output_origin(const Output *output, size_t line)
{
    const bool is_known = line > 0 && line <= output->origins->len;
    return is_known ? g_array_index(output->origins, Location, line - 1) : (Location){0};
}
