#include "generator/input/text/words.h"

#include <string.h>

#include <glib.h>

enum {
    LONGEST_RUN = 3, /* of words */
    EXCERPT_LETTERS = 60,
    MOST_GROWTH = 11, /* of UTF-8 when decomposed, by Unicode's annex 15 */
};

_Static_assert(MOST_BYTES_PER_LETTER >= G_UNICHAR_MAX_DECOMPOSITION_LENGTH * 4, "room to fold");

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
    while (end > text && !g_ascii_isgraph(end[-1])) {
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

static inline char fold_ascii(char letter)
{
    if (letter >= 'A' && letter <= 'Z') {
        return (char)(letter - 'A' + 'a');
    }
    const bool is_kept = (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9');
    return (char)(is_kept ? letter : ' ');
}

/* Writes a letter without its case and accents, a space for punctuation, nothing for an accent. */
static size_t fold_letter(char *folded, gunichar letter)
{
    if (letter < 0x80) {
        *folded = fold_ascii((char)letter);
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

/* Folds as much as fits in `room`, which the last letter may overrun. Gives whether that was all.
 */
static bool fold_start(char *folded, size_t room, const char *text, bool keeps_footnote)
{
    size_t length = 0;
    const char *next = text;
    for (; *next != '\0' && length < room; next = g_utf8_next_char(next)) {
        if ((unsigned char)*next < 0x80) {
            folded[length++] = fold_ascii(*next);
        } else if (keeps_footnote || !is_at_footnote(text, next)) {
            length += fold_letter(folded + length, g_utf8_get_char(next));
        } else {
            break;
        }
    }
    folded[length] = '\0';
    return length < room;
}

char *words_fold(Arena *arena, const char *text)
{
    const size_t growth = g_str_is_ascii(text) ? 1 : MOST_GROWTH;
    char *folded = ARENA_NEW(arena, char, growth *strlen(text) + MOST_BYTES_PER_LETTER);
    fold_start(folded, growth * strlen(text), text, false);
    char *end = folded;
    for (const char *next = folded; *next != '\0'; next++) {
        if (*next != ' ' || (end > folded && next[1] != ' ' && next[1] != '\0')) {
            *end++ = *next;
        }
    }
    *end = '\0';
    return folded;
}

static void read_label(Label *label, const char *text, bool keeps_footnote)
{
    const bool fits = fold_start(label->parted, LABEL_BYTES, text, keeps_footnote);
    size_t count = 0;
    char *whole = label->whole;
    char *next = label->parted;
    while (*next != '\0' && count < LABEL_WORDS) {
        if (*next == ' ') {
            *next++ = '\0';
            continue;
        }
        label->words[count++] = next;
        while (*next != ' ' && *next != '\0') {
            *whole++ = *next++;
        }
    }
    label->count = count;
    label->is_cut = !fits || *next != '\0';
    *next = '\0';
    *(label->is_cut ? label->whole : whole) = '\0';
}

void label_read(Label *label, const char *text)
{
    read_label(label, text, false);
}

bool words_match(const char *first, const char *second)
{
    if (strcmp(first, second) == 0) {
        return true;
    }
    Label one;
    Label other;
    read_label(&one, first, true);
    read_label(&other, second, true);
    return *one.whole != '\0' && strcmp(one.whole, other.whole) == 0;
}

WordSet label_all(const Label *label)
{
    return label->count > 0 ? UINT64_MAX >> (LABEL_WORDS - label->count) : 0;
}

static bool is_listed(const char *entry, const char *list)
{
    const char *found = *entry != '\0' && *list != '\0' ? strstr(list, entry) : NULL;
    while (found != NULL) {
        const char *end = strchrnul(found, '|');
        if ((found == list || found[-1] == '|') && end == found + strlen(entry)) {
            return true;
        }
        found = strstr(end, entry);
    }
    return false;
}

/* `text` has room for all the label's words. */
static void join(char *text, const Label *label, WordSet words, bool has_spaces)
{
    char *end = text;
    for (size_t i = 0; words != 0 && i < label->count; i++, words >>= 1U) {
        if ((words & 1U) != 0) {
            *end = ' ';
            end = g_stpcpy(end + (has_spaces && end > text), label->words[i]);
        }
    }
    *end = '\0';
}

bool label_spells(const Label *label, WordSet words, const char *list)
{
    if (words == label_all(label)) {
        return is_listed(label->whole, list);
    }
    char entry[sizeof label->parted];
    join(entry, label, words, false);
    return is_listed(entry, list);
}

WordSet label_find(const Label *label, const char *list)
{
    WordSet found = 0;
    for (size_t i = 0; i < label->count; i++) {
        found |= is_listed(label->words[i], list) ? (WordSet)1 << i : 0;
    }
    return found;
}

WordSet label_find_runs(const Label *label, const char *list)
{
    WordSet found = 0;
    for (size_t first = 0; first < label->count; first++) {
        const size_t end = strstr(list, label->words[first]) != NULL ? first + LONGEST_RUN : 0;
        WordSet run = 0;
        for (size_t last = first; last < MIN(end, label->count); last++) {
            run |= (WordSet)1 << last;
            found |= label_spells(label, run, list) ? run : 0;
        }
    }
    return found;
}

const char *label_text(Arena *arena, const Label *label, WordSet words)
{
    char text[sizeof label->parted];
    join(text, label, words, true);
    return arena_copy(arena, text, strlen(text));
}

bool words_among(const char *text, const char *list)
{
    Label label;
    label_read(&label, text);
    return is_listed(label.whole, list);
}

bool words_any_among(const char *text, const char *list)
{
    Label label;
    label_read(&label, text);
    return label_find(&label, list) != 0;
}

const char *words_excerpt(Arena *arena, const char *text)
{
    const char *end = text;
    for (size_t i = 0; i < EXCERPT_LETTERS && *end != '\0'; i++) {
        end = g_utf8_next_char(end);
    }
    return *end == '\0' ? text : arena_format(arena, "%.*s…", (int)(end - text), text);
}
