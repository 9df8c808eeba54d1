#include "generator/input/text/words.h"

#include <string.h>

#include <glib.h>

enum {
    LONGEST_TEXT = 256,
    EXCERPT_LETTERS = 60,
    MOST_BYTES_PER_LETTER = G_UNICHAR_MAX_DECOMPOSITION_LENGTH * 4,
};

size_t words_space_length(const char *text)
{
    if ((unsigned char)*text < 0x80) {
        return g_ascii_isspace(*text) ? 1 : 0;
    }
    const gunichar letter = g_utf8_get_char_validated(text, -1);
    const bool is_space = g_unichar_isspace(letter) || g_unichar_type(letter) == G_UNICODE_FORMAT;
    return is_space ? (size_t)g_unichar_to_utf8(letter, NULL) : 0;
}

char *words_trim(char *text)
{
    for (size_t space = words_space_length(text); space > 0; space = words_space_length(text)) {
        text += space;
    }
    char *end = text + strlen(text);
    while (end > text) {
        char *last = g_utf8_find_prev_char(text, end);
        if (last == NULL || words_space_length(last) == 0) {
            break;
        }
        end = last;
        *end = '\0';
    }
    return text;
}

static bool skip_one(const char **text, const char *letters)
{
    const bool is_found =
        **text != '\0' && g_utf8_strchr(letters, -1, g_utf8_get_char(*text)) != NULL;
    *text = is_found ? g_utf8_next_char(*text) : *text;
    return is_found;
}

/* A mark is one letter, so that the power in 10⁶¹⁾ is never taken for part of it. */
bool words_is_footnote_mark(const char *text)
{
    if ((unsigned char)*text < 0x80) {
        return false;
    }
    do {
        text += strspn(text, " ");
        skip_one(&text, "⁽");
        if (!skip_one(&text, "¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰ")) {
            return false;
        }
        skip_one(&text, "⁾)");
    } while (skip_one(&text, ","));
    return text[strspn(text, " ")] == '\0';
}

/* The ² of mm² and the ¹ of s⁻¹ are powers. */
static bool is_at_footnote(const char *text, const char *next)
{
    if ((unsigned char)*next < 0x80 || next == text || !words_is_footnote_mark(next)) {
        return false;
    }
    const char *before = g_utf8_prev_char(next);
    const bool is_area =
        *before == 'm' && strcmp(next, "²") == 0 &&
        (before == text || !g_ascii_isalpha(before[-1]) || strchr("mc", before[-1]) != NULL);
    return !is_area && !skip_one(&before, "⁻⁰¹²³⁴⁵⁶⁷⁸⁹");
}

/* Writes a letter without its case and accents, a space for punctuation, nothing for an accent. */
static size_t fold_letter(char *folded, gunichar letter)
{
    if (letter < 0x80) {
        *folded = (char)(g_ascii_isalnum(letter) ? g_ascii_tolower((char)letter) : ' ');
        return 1;
    }
    if (letter == 0xDF) { /* ß */
        folded[0] = folded[1] = 's';
        return 2;
    }

    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    const size_t part_count = g_unichar_fully_decompose(letter, TRUE, parts, COUNT_OF(parts));
    size_t length = 0;
    for (size_t i = 0; i < part_count; i++) {
        if (!g_unichar_iszerowidth(parts[i])) {
            const gunichar part = g_unichar_isalnum(parts[i]) ? g_unichar_tolower(parts[i]) : ' ';
            length += (size_t)g_unichar_to_utf8(part, folded + length);
        }
    }
    return length;
}

char *words_fold(Arena *arena, const char *text)
{
    GString *folded = g_string_new(NULL);
    for (const char *next = text; *next != '\0' && !is_at_footnote(text, next);
         next = g_utf8_next_char(next)) {
        char bytes[MOST_BYTES_PER_LETTER];
        const size_t length = fold_letter(bytes, g_utf8_get_char(next));
        for (size_t i = 0; i < length; i++) {
            if (bytes[i] != ' ' || (folded->len > 0 && folded->str[folded->len - 1] != ' ')) {
                g_string_append_c(folded, bytes[i]);
            }
        }
    }
    char *result = words_trim(arena_copy(arena, folded->str, folded->len));
    g_string_free(folded, TRUE);
    return result;
}

static void add_folded(WordKey *key, gunichar letter)
{
    char bytes[MOST_BYTES_PER_LETTER];
    const size_t length = fold_letter(bytes, letter);
    for (size_t i = 0; i < length && key->length < WORDS_LONGEST_KEY; i++) {
        if (bytes[i] != ' ') {
            key->letters[key->length++] = bytes[i];
        }
    }
}

/* The folded text without its spaces. Headers are sought in many lists, so ASCII has a short way.
 */
static WordKey key_of(const char *text, bool keeps_footnote)
{
    WordKey key = {0};
    for (const char *next = text; *next != '\0'; next = g_utf8_next_char(next)) {
        if (next - text >= LONGEST_TEXT - 1 || key.length >= WORDS_LONGEST_KEY) {
            return (WordKey){0};
        }
        if (g_ascii_isalnum(*next)) {
            key.letters[key.length++] = (char)(g_ascii_isupper(*next) ? *next - 'A' + 'a' : *next);
        } else if ((unsigned char)*next >= 0x80) {
            if (!keeps_footnote && is_at_footnote(text, next)) {
                break;
            }
            add_folded(&key, g_utf8_get_char(next));
        }
    }
    return key;
}

bool words_match(const char *first, const char *second)
{
    if (strcmp(first, second) == 0) {
        return true;
    }
    const WordKey first_key = key_of(first, true);
    const WordKey second_key = key_of(second, true);
    return first_key.length > 0 && strcmp(first_key.letters, second_key.letters) == 0;
}

WordKey words_key(const char *text)
{
    return key_of(text, false);
}

bool words_key_among(const WordKey *key, const char *list)
{
    if (key->length == 0) {
        return false;
    }
    for (const char *found = strstr(list, key->letters); found != NULL;
         found = strstr(found + 1, key->letters)) {
        const char after = found[key->length];
        if ((found == list || found[-1] == '|') && (after == '|' || after == '\0')) {
            return true;
        }
    }
    return false;
}

bool words_among(const char *text, const char *list)
{
    if (*list == '\0') {
        return false;
    }
    const WordKey key = words_key(text);
    return words_key_among(&key, list);
}

const char *words_excerpt(Arena *arena, const char *text)
{
    const char *end = text;
    for (size_t i = 0; i < EXCERPT_LETTERS && *end != '\0'; i++) {
        end = g_utf8_next_char(end);
    }
    return *end == '\0' ? text : arena_format(arena, "%.*s…", (int)(end - text), text);
}
