#include "generator/input/workbook/rich_text.h"

#include "generator/input/text/words.h"

static const char level_letters[] = "0123456789+-−–()abcdefghijklmnoprstuvwxyz";
static const char raised_letters[] = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿºᵖʳˢᵗᵘᵛʷˣʸᶻ";
static const gunichar LOWERED_ZERO = 0x2080;

RichText rich_text_new(void)
{
    return (RichText){g_string_new(NULL), g_string_new(NULL)};
}

void rich_text_free(RichText *text)
{
    g_string_free(text->kept, TRUE);
    g_string_free(text->struck_out, TRUE);
}

static gunichar raised(gunichar letter)
{
    const char *found = g_utf8_strchr(level_letters, -1, letter);
    if (found == NULL) {
        return letter;
    }
    const glong index = g_utf8_pointer_to_offset(level_letters, found);
    return g_utf8_get_char(g_utf8_offset_to_pointer(raised_letters, index));
}

void rich_text_add(RichText *text, const char *run, RunFont font)
{
    GString *gathered = font.is_struck_out ? text->struck_out : text->kept;
    /* The index of F₁ is known by its plain digit, but that of 250₁ must not join the number. */
    const bool lowers_digits =
        font.is_lowered && gathered->len > 0 && g_ascii_isdigit(gathered->str[gathered->len - 1]);
    if (!font.is_raised && !lowers_digits) {
        g_string_append(gathered, run);
        return;
    }
    for (const char *next = run; *next != '\0'; next = g_utf8_next_char(next)) {
        gunichar letter = g_utf8_get_char(next);
        if (font.is_raised) {
            letter = raised(letter);
        } else if (g_ascii_isdigit(*next)) {
            letter += LOWERED_ZERO - '0';
        }
        g_string_append_unichar(gathered, letter);
    }
}

const char *rich_text_take(RichText *text, Arena *arena)
{
    const GString *shown = text->kept->len > 0 ? text->kept : text->struck_out;
    const char *taken = shown->len > 0 ? words_trim(arena_copy(arena, shown->str, shown->len)) : "";
    g_string_truncate(text->kept, 0);
    g_string_truncate(text->struck_out, 0);
    return taken;
}
