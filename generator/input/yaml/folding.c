/* libyaml gives a scalar only after folding, so its words are matched against the file's. */
#include <string.h>

#include <glib.h>

#include "generator/input/yaml/tree.h"

#define BLANKS " \t\r\n"

static const char *start_of(const YamlNode *scalar)
{
    const char *at = scalar->file_text;
    for (size_t line = 1; line < scalar->location.line && strchr(at, '\n') != NULL; line++) {
        at = strchr(at, '\n') + 1;
    }
    for (size_t column = 1; column < scalar->location.column && *at != '\0'; column++) {
        at = g_utf8_next_char(at);
    }
    return at + (scalar->location.column > 1 && (*at == '"' || *at == '\'') ? 1 : 0);
}

static size_t count_line_ends(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++) {
        count += text[i] == '\n' ? 1 : 0;
    }
    return count;
}

const char *yaml_text_as_written(Arena *arena, const YamlNode *scalar)
{
    if (scalar->file_text == NULL) {
        return scalar->text;
    }
    g_autoptr(GString) lines = g_string_new("");
    const char *folded = scalar->text;
    const char *written = start_of(scalar);
    while (*folded != '\0') {
        const size_t gap = strspn(folded, BLANKS);
        const size_t written_gap = strspn(written, BLANKS);
        const size_t word = strcspn(folded + gap, BLANKS);
        /* After an escape such as \n the two differ, and the rest stays as YAML gives it. */
        if (word == 0 || strncmp(folded + gap, written + written_gap, word) != 0) {
            break;
        }
        const size_t line_ends = count_line_ends(written, written_gap);
        for (size_t ends = count_line_ends(folded, gap); ends < line_ends; ends++) {
            g_string_append_c(lines, '\n');
        }
        g_string_append_len(lines, folded, (gssize)(gap + word));
        folded += gap + word;
        written += written_gap + word;
    }
    g_string_append(lines, folded);
    return arena_copy(arena, lines->str, lines->len);
}
