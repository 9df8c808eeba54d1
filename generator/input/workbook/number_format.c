#include "generator/input/workbook/number_format.h"

#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"

enum {
    FORMAT_COUNT =
        4096, /* Excel has room for about 400, and LibreOffice numbers its own from 164 */
    LONGEST_CODE = 255,
};

typedef struct {
    size_t first;
    size_t last;
    NumberFormat format;
} BuiltInFormats;

/* From 27 on they are those of Chinese, Japanese, Korean and Thai. */
static const BuiltInFormats built_in[] = {
    {9, 10, {false, 2, "", "%"}}, {14, 22, {true, 0, "", ""}}, {27, 36, {true, 0, "", ""}},
    {45, 47, {true, 0, "", ""}},  {50, 58, {true, 0, "", ""}}, {67, 68, {false, 2, "", "%"}},
    {71, 81, {true, 0, "", ""}},
};

typedef struct {
    NumberFormat format;
    GString *before;
    GString *after;
    bool has_digits;
    bool has_date_letters;
    bool has_condition;
    int trailing_commas; /* each divides by 1000 */
} CodeReader;

static void add_literal(const CodeReader *reader, const char *text, size_t length)
{
    g_string_append_len(reader->has_digits ? reader->after : reader->before, text, (gssize)length);
}

/* [Red], [$-407], [>=1000], or the [h] of a duration. */
static const char *take_brackets(CodeReader *reader, const char *inside)
{
    const size_t length = strcspn(inside, "]");
    reader->has_condition |= strspn(inside, "<>=") > 0;
    reader->has_date_letters |= length > 0 && strspn(inside, "hHmMsS") == length;
    return inside + length + (inside[length] != '\0');
}

static size_t general_length(const char *code)
{
    static const char *const names[] = {"General", "Standard"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (g_ascii_strncasecmp(code, names[i], strlen(names[i])) == 0) {
            return strlen(names[i]);
        }
    }
    return 0;
}

/* The length of the placeholder for digits that the code starts with, or 0. */
static size_t digits_length(const char *code)
{
    if (g_ascii_toupper(*code) == 'E' && (code[1] == '+' || code[1] == '-')) {
        return 2;
    }
    return strchr("0#?", *code) != NULL ? 1 : general_length(code);
}

/* Gives where the next token starts. */
static const char *take_token(CodeReader *reader, const char *code)
{
    const char *next = g_utf8_next_char(code);
    if (*code == '"') {
        const size_t length = strcspn(next, "\"");
        add_literal(reader, next, length);
        return next + length + (next[length] != '\0');
    }
    if (*code == '[') {
        return take_brackets(reader, next);
    }
    if (strchr("\\_*", *code) != NULL && *next != '\0') { /* _ and * only pad */
        const char *end = g_utf8_next_char(next);
        add_literal(reader, next, *code == '\\' ? (size_t)(end - next) : 0);
        return end;
    }
    if (digits_length(code) > 0) {
        reader->has_digits = true;
        reader->trailing_commas = 0;
        g_string_truncate(reader->after, 0);
        return code + digits_length(code);
    }
    if (*code == ',') {
        reader->trailing_commas += reader->has_digits;
    } else if (*code != '.') {
        reader->format.power += *code == '%' ? 2 : 0;
        reader->has_date_letters |= strchr("dmyhsDMYHS", *code) != NULL;
        add_literal(reader, code, (size_t)(next - code));
    }
    return next;
}

static const char *finish_literal(Arena *arena, GString *literal)
{
    char *text = words_trim(arena_copy(arena, literal->str, literal->len));
    g_string_free(literal, TRUE);
    return text;
}

/* Only the first section, which is that of positive numbers, is read. Where a condition chooses the
 * section, its texts and its thousands are a way to write the same number. */
static NumberFormat parse_code(Arena *arena, const char *code)
{
    CodeReader reader = {.before = g_string_new(NULL), .after = g_string_new(NULL)};
    for (const char *next = code; *next != '\0' && *next != ';';) {
        next = take_token(&reader, next);
    }
    NumberFormat format = reader.format;
    format.is_date = reader.has_date_letters && strpbrk(code, "#?") == NULL;
    format.before = finish_literal(arena, reader.before);
    format.after = finish_literal(arena, reader.after);
    if (reader.has_condition) {
        return (NumberFormat){format.is_date, format.power, "", format.power != 0 ? "%" : ""};
    }
    format.power -= 3 * reader.trailing_commas;
    return format;
}

void number_formats_define(NumberFormats *formats, Arena *arena, size_t number, const char *code)
{
    if (number >= FORMAT_COUNT || g_utf8_strlen(code, -1) > LONGEST_CODE) {
        return;
    }
    if (formats->defined == NULL) {
        formats->defined = ARENA_NEW(arena, const NumberFormat *, FORMAT_COUNT);
    }
    NumberFormat *format = ARENA_NEW(arena, NumberFormat, 1);
    *format = parse_code(arena, code);
    formats->defined[number] = format;
}

const NumberFormat *number_formats_find(const NumberFormats *formats, size_t number)
{
    if (formats->defined != NULL && number < FORMAT_COUNT && formats->defined[number] != NULL) {
        return formats->defined[number];
    }
    for (size_t i = 0; i < COUNT_OF(built_in); i++) {
        if (number >= built_in[i].first && number <= built_in[i].last) {
            return &built_in[i].format;
        }
    }
    return NULL;
}
