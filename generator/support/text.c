#include "generator/support/text.h"

#include <string.h>

#include <glib.h>

#include "generator/support/buffer.h"

const char *text_adopt(Arena *arena, char *text)
{
    const char *copy = arena_copy(arena, text, strlen(text));
    g_free(text);
    return copy;
}

/* A CI server obeys "::error::" at the start of a line, which any word may come to be, and
 * "##[error]", "##vso[" or "##teamcity[" anywhere in one. */
static bool starts_ci_command(const char *text, const char *letter)
{
    if (g_str_has_prefix(letter, "::")) {
        return letter == text || !g_ascii_isgraph(letter[-1]);
    }
    return g_str_has_prefix(letter, "##") &&
           letter[2 + strspn(letter + 2, G_CSET_a_2_z G_CSET_A_2_Z)] == '[';
}

const char *text_printable(Arena *arena, const char *text)
{
    char *valid = g_utf8_make_valid(text, -1);
    GString *line = g_string_new(NULL);
    for (const char *letter = valid; *letter != '\0'; letter = g_utf8_next_char(letter)) {
        const gunichar character = g_utf8_get_char(letter);
        g_string_append_unichar(line, g_unichar_iscntrl(character) ? ' ' : character);
        g_string_append(line, starts_ci_command(valid, letter) ? " " : "");
    }
    g_free(valid);
    return buffer_finish(arena, line).data;
}

size_t text_place(const char *text, const char *const *names, size_t count)
{
    size_t place = 0;
    while (place < count && g_strcmp0(text, names[place]) != 0) {
        place++;
    }
    return place;
}

bool text_is_among(const char *text, const char *const *names, size_t count)
{
    return text_place(text, names, count) < count;
}
