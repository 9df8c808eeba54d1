#include "renderers/pdf/objects/syntax.h"

#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include <glib.h>

enum {
    DEEPEST_NESTING = 32,
    LONGEST_INTEGER = 15,
    LONGEST_NUMBER = 40,
    MOST_KEYS = 64,
};

static PdfValue read_value(Bytes *rest, int depth);

typedef enum {
    LETTER_REGULAR,
    LETTER_BLANK,
    LETTER_DELIMITER,
} LetterKind;

static const LetterKind letter_kinds[UCHAR_MAX + 1] = {
    ['\0'] = LETTER_BLANK,    ['\t'] = LETTER_BLANK,    ['\n'] = LETTER_BLANK,
    ['\f'] = LETTER_BLANK,    ['\r'] = LETTER_BLANK,    [' '] = LETTER_BLANK,
    ['('] = LETTER_DELIMITER, [')'] = LETTER_DELIMITER, ['<'] = LETTER_DELIMITER,
    ['>'] = LETTER_DELIMITER, ['['] = LETTER_DELIMITER, [']'] = LETTER_DELIMITER,
    ['{'] = LETTER_DELIMITER, ['}'] = LETTER_DELIMITER, ['/'] = LETTER_DELIMITER,
    ['%'] = LETTER_DELIMITER,
};

static LetterKind kind_of(char letter)
{
    return letter_kinds[(unsigned char)letter];
}

static void skip_blanks_and_comments(Bytes *rest)
{
    bool in_comment = false;
    for (; rest->length > 0; rest->data++, rest->length--) {
        const char letter = rest->data[0];
        in_comment = letter == '%' || (in_comment && letter != '\n' && letter != '\r');
        if (!in_comment && kind_of(letter) != LETTER_BLANK) {
            return;
        }
    }
}

static PdfValue take(Bytes *rest, PdfKind kind, size_t length)
{
    const PdfValue value = {length > 0 ? kind : PDF_NONE, {rest->data, length}, 0};
    *rest = bytes_after(*rest, length);
    return value;
}

static size_t word_end(Bytes text, size_t start)
{
    size_t end = start;
    while (end < text.length && kind_of(text.data[end]) == LETTER_REGULAR) {
        end++;
    }
    return end;
}

static PdfValue read_word(Bytes *rest)
{
    skip_blanks_and_comments(rest);
    const PdfValue word = take(rest, PDF_WORD, word_end(*rest, 0));
    if (word.kind == PDF_NONE || word.text.length > LONGEST_INTEGER) {
        return word;
    }
    size_t number = 0;
    for (size_t i = 0; i < word.text.length; i++) {
        if (!g_ascii_isdigit(word.text.data[i])) {
            return word;
        }
        number = 10 * number + (size_t)(word.text.data[i] - '0');
    }
    return (PdfValue){PDF_INTEGER, word.text, number};
}

static PdfValue read_word_or_reference(Bytes *rest)
{
    const PdfValue word = read_word(rest);
    Bytes ahead = *rest;
    if (word.kind != PDF_INTEGER || !pdf_next_is(&ahead, "0") || !pdf_next_is(&ahead, "R")) {
        return word;
    }
    *rest = ahead;
    const Bytes text = {word.text.data, (size_t)(ahead.data - word.text.data)};
    return (PdfValue){PDF_REFERENCE, text, word.number};
}

/* Each length is 0 for a value that does not end. */
static size_t literal_string_length(Bytes text)
{
    size_t open_count = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] == '\\') {
            i++;
        } else if (text.data[i] == '(') {
            open_count++;
        } else if (text.data[i] == ')' && --open_count == 0) {
            return i + 1;
        }
    }
    return 0;
}

static size_t hex_string_length(Bytes text)
{
    const char *end = memchr(text.data, '>', text.length);
    return end == NULL ? 0 : (size_t)(end - text.data) + 1;
}

static size_t container_length(Bytes text, const char *closing, int depth)
{
    const size_t bracket_length = strlen(closing);
    Bytes rest = bytes_after(text, bracket_length);
    do {
        skip_blanks_and_comments(&rest);
        if (bytes_start_with(rest, closing)) {
            return text.length - rest.length + bracket_length;
        }
    } while (depth < DEEPEST_NESTING && read_value(&rest, depth + 1).kind != PDF_NONE);
    return 0;
}

static PdfValue read_value(Bytes *rest, int depth)
{
    skip_blanks_and_comments(rest);
    if (rest->length == 0) {
        return (PdfValue){0};
    }
    if (bytes_start_with(*rest, "<<")) {
        return take(rest, PDF_DICTIONARY, container_length(*rest, ">>", depth));
    }
    switch (rest->data[0]) {
    case '[':
        return take(rest, PDF_ARRAY, container_length(*rest, "]", depth));
    case '(':
        return take(rest, PDF_STRING, literal_string_length(*rest));
    case '<':
        return take(rest, PDF_STRING, hex_string_length(*rest));
    case '/':
        return take(rest, PDF_NAME, word_end(*rest, 1));
    default:
        return read_word_or_reference(rest);
    }
}

PdfValue pdf_next(Bytes *rest)
{
    return read_value(rest, 0);
}

bool pdf_next_is(Bytes *rest, const char *word)
{
    Bytes ahead = *rest;
    const bool matches = pdf_is(read_word(&ahead), word);
    if (matches) {
        *rest = ahead;
    }
    return matches;
}

bool pdf_next_integer(size_t *integer, Bytes *rest)
{
    const PdfValue word = read_word(rest);
    *integer = word.number;
    return word.kind == PDF_INTEGER;
}

PdfValue pdf_next_object(size_t *number, Bytes *rest)
{
    const bool is_object =
        pdf_next_integer(number, rest) && pdf_next_is(rest, "0") && pdf_next_is(rest, "obj");
    return is_object ? pdf_next(rest) : (PdfValue){0};
}

Bytes pdf_next_stream(Bytes *rest, PdfValue length)
{
    if (length.kind != PDF_INTEGER || !pdf_next_is(rest, "stream")) {
        return (Bytes){0};
    }
    *rest = bytes_after(*rest, bytes_start_with(*rest, "\r\n") ? 1 : 0);
    if (!bytes_start_with(*rest, "\n") || length.number >= rest->length) {
        return (Bytes){0};
    }
    const Bytes stored = {rest->data + 1, length.number};
    *rest = bytes_after(*rest, 1 + length.number);
    return pdf_next_is(rest, "endstream") ? stored : (Bytes){0};
}

bool pdf_is(PdfValue value, const char *text)
{
    return bytes_equal(value.text, (Bytes){text, strlen(text)});
}

bool pdf_is_among(PdfValue value, const char *const *texts)
{
    while (*texts != NULL && !pdf_is(value, *texts)) {
        texts++;
    }
    return *texts != NULL;
}

static double number_of(PdfValue value)
{
    char text[LONGEST_NUMBER + 1] = "";
    if (value.text.length == 0 || value.text.length > LONGEST_NUMBER) {
        return (double)NAN;
    }
    memcpy(text, value.text.data, value.text.length);
    char *end = NULL;
    const double number = g_ascii_strtod(text, &end);
    return *end == '\0' && strspn(text, "+-.0123456789") == value.text.length ? number
                                                                              : (double)NAN;
}

bool pdf_same_number(PdfValue first, PdfValue second)
{
    return number_of(first) == number_of(second);
}

Bytes pdf_inside(PdfValue value)
{
    if (value.kind != PDF_DICTIONARY && value.kind != PDF_ARRAY && value.kind != PDF_STRING) {
        return BYTES_OF("");
    }
    const size_t bracket_length = value.kind == PDF_DICTIONARY ? 2 : 1;
    return (Bytes){value.text.data + bracket_length, value.text.length - 2 * bracket_length};
}

PdfValue pdf_entry(PdfValue dictionary, const char *key)
{
    Bytes rest = dictionary.kind == PDF_DICTIONARY ? pdf_inside(dictionary) : BYTES_OF("");
    for (PdfValue name = pdf_next(&rest); name.kind == PDF_NAME; name = pdf_next(&rest)) {
        const PdfValue value = pdf_next(&rest);
        if (pdf_is(name, key)) {
            return value;
        }
    }
    return (PdfValue){0};
}

size_t pdf_integer_entry(PdfValue dictionary, const char *key, size_t fallback)
{
    const PdfValue entry = pdf_entry(dictionary, key);
    if (entry.kind == PDF_NONE) {
        return fallback;
    }
    return entry.kind == PDF_INTEGER ? entry.number : SIZE_MAX;
}

bool pdf_is_unambiguous(PdfValue dictionary)
{
    Bytes keys[MOST_KEYS];
    size_t count = 0;
    Bytes rest = pdf_inside(dictionary);
    for (PdfValue key = pdf_next(&rest); key.kind != PDF_NONE; key = pdf_next(&rest)) {
        if (key.kind != PDF_NAME || count == MOST_KEYS || bytes_find(key.text, "#") != NULL ||
            pdf_next(&rest).kind == PDF_NONE) {
            return false;
        }
        for (size_t i = 0; i < count; i++) {
            if (bytes_equal(keys[i], key.text)) {
                return false;
            }
        }
        keys[count++] = key.text;
    }
    return dictionary.kind == PDF_DICTIONARY;
}
