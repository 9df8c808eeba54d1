#include "generator/input/text/encoding.h"

#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"

enum {
    SNIFFED_BYTES = 4096,
    END_OF_FILE_MARK = 0x1A, /* that DOS programs write */
};

static const char utf_8[] = "UTF-8";
static const char utf_16_le[] = "UTF-16LE";
static const char utf_16_be[] = "UTF-16BE";
static const char utf_32_le[] = "UTF-32LE";
static const char utf_32_be[] = "UTF-32BE";
static const char windows_1252[] = "Windows-1252";

typedef struct {
    Encoding encoding;
    const char *spellings;
} Spellings;

static const Spellings usual_spellings[] = {
    {utf_8, "utf8|ascii|usascii|utf8sig|utf8bom"},
    {utf_16_le, "utf16le|utf16|ucs2|unicode"},
    {utf_16_be, "utf16be"},
    {utf_32_le, "utf32le|utf32"},
    {utf_32_be, "utf32be"},
    {windows_1252, "windows1252|cp1252|1252|win1252|windows|ansi|latin1|iso88591"},
    {"ISO-8859-15", "iso885915|latin9"},
    {"Macintosh", "macintosh|mac|macroman"},
    {"CP850", "cp850|850|ibm850|dos"},
};

typedef struct {
    Bytes start;
    const char *name;
} BinaryFormat;

static const BinaryFormat binary_formats[] = {
    {{"PK\x03\x04", 4}, "a workbook or another zip archive"},
    {{"\xD0\xCF\x11\xE0", 4}, "an .xls workbook or another Office document"},
    {{"\x09\x00\x04\x00", 4}, "a workbook of Excel 2"},
    {{"\x09\x02\x06\x00", 4}, "a workbook of Excel 3"},
    {{"\x09\x04\x06\x00", 4}, "a workbook of Excel 4"},
    {{"\x09\x08", 2}, "a bare sheet of an old Excel"},
    {{"FORMAT\0", 7}, "an RPC III signal"},
    {{"%PDF-", 5}, "a PDF"},
    {{"\x1F\x8B", 2}, "a compressed file"},
};

typedef struct {
    Bytes bytes;
    Encoding encoding;
} ByteOrderMark;

/* UTF-32LE's begins with UTF-16LE's. */
static const ByteOrderMark marks[] = {
    {{"\xEF\xBB\xBF", 3}, utf_8},     {{"\xFF\xFE\0\0", 4}, utf_32_le},
    {{"\0\0\xFE\xFF", 4}, utf_32_be}, {{"\xFF\xFE", 2}, utf_16_le},
    {{"\xFE\xFF", 2}, utf_16_be},
};

/* Bytes 0x80 to 0x9F; the rest is Latin-1. iconv refuses the five that Windows leaves alone. */
static const gunichar windows_letters[] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
};

Encoding encoding_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(usual_spellings); i++) {
        if (words_among(name, usual_spellings[i].spellings)) {
            return usual_spellings[i].encoding;
        }
    }
    /* To iconv, no name is the machine's own encoding, and //IGNORE drops what it cannot read. */
    if (!g_ascii_isalnum(*name) || strchr(name, '/') != NULL) {
        return ENCODING_UNKNOWN;
    }
    char *nothing = g_convert("", 0, utf_8, name, NULL, NULL, NULL);
    const bool is_known = nothing != NULL;
    g_free(nothing);
    return is_known ? name : ENCODING_UNKNOWN;
}

/* The second of two, since the first may come with a byte-order mark. */
Bytes encoding_letter(Encoding encoding, char letter, Arena *arena)
{
    const char twice[] = {letter, letter};
    gsize first_end = 0;
    gsize second_end = 0;
    g_free(g_convert(twice, 1, encoding, utf_8, NULL, &first_end, NULL));
    char *both = g_convert(twice, 2, encoding, utf_8, NULL, &second_end, NULL);
    const Bytes found = both != NULL && second_end > first_end
                            ? (Bytes){both + first_end, second_end - first_end}
                            : (Bytes){twice, 1};
    const char *kept = arena_copy(arena, found.data, found.length);
    g_free(both);
    return (Bytes){kept, found.length};
}

bool encoding_may_change(Encoding encoding)
{
    return encoding == utf_8 || encoding == windows_1252;
}

static bool file_starts_with(Bytes bytes, Bytes start)
{
    return bytes.length >= start.length && memcmp(bytes.data, start.data, start.length) == 0;
}

static const ByteOrderMark *find_mark(Bytes start)
{
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (file_starts_with(start, marks[i].bytes)) {
            return &marks[i];
        }
    }
    return NULL;
}

/* In UTF-16, digits and Latin letters have a zero byte, always on the same side. */
static Encoding unmarked_utf_16(Bytes start)
{
    const size_t pairs = MIN(start.length, SNIFFED_BYTES) / 2;
    size_t little = 0;
    size_t big = 0;
    for (size_t i = 0; i < pairs; i++) {
        little += start.data[2 * i] != 0 && start.data[2 * i + 1] == 0;
        big += start.data[2 * i] == 0 && start.data[2 * i + 1] != 0;
    }
    if (2 * MAX(little, big) <= pairs) {
        return ENCODING_UNKNOWN;
    }
    return little > big ? utf_16_le : utf_16_be;
}

/* Accents in a code page seldom spell a UTF-8 letter, so a text with as many of those letters as
 * faults is UTF-8 that was damaged. */
static bool is_mostly_utf_8(Bytes bytes)
{
    size_t letters = 0;
    size_t faults = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        if ((unsigned char)bytes.data[i] < 0x80) {
            continue;
        }
        const gunichar letter =
            g_utf8_get_char_validated(bytes.data + i, (gssize)(bytes.length - i));
        if (g_unichar_validate(letter)) {
            letters++;
            i += (size_t)g_unichar_to_utf8(letter, NULL) - 1;
        } else {
            faults++;
        }
    }
    return letters >= faults;
}

Encoding encoding_detect(Bytes start, Encoding stated)
{
    const ByteOrderMark *mark = find_mark(start);
    if (mark != NULL) {
        return mark->encoding;
    }
    const Encoding wide = unmarked_utf_16(start);
    if (wide != ENCODING_UNKNOWN) {
        return wide;
    }
    if (stated != ENCODING_UNKNOWN) {
        return stated;
    }
    const char *end = NULL;
    const bool is_valid = g_utf8_validate_len(start.data, start.length, &end);
    return is_valid || *end == '\0' || is_mostly_utf_8(start) ? utf_8 : windows_1252;
}

static size_t write_windows_1252(char *text, Bytes bytes)
{
    size_t length = 0;
    for (size_t i = 0; i < bytes.length; i++) {
        const unsigned char byte = (unsigned char)bytes.data[i];
        const gunichar letter = byte >= 0x80 && byte < 0xA0 ? windows_letters[byte - 0x80] : byte;
        length += (size_t)g_unichar_to_utf8(letter, text != NULL ? text + length : NULL);
    }
    return length;
}

static bool convert(DecodedText *decoded, Arena *arena, Bytes bytes)
{
    if (decoded->encoding == utf_8) {
        decoded->text = arena_copy(arena, bytes.data, bytes.length);
        decoded->length = bytes.length;
        return true;
    }
    if (decoded->encoding == windows_1252) {
        decoded->text = ARENA_NEW(arena, char, write_windows_1252(NULL, bytes) + 1);
        decoded->length = write_windows_1252(decoded->text, bytes);
        return true;
    }

    char *text = g_convert(bytes.data, (gssize)bytes.length, "UTF-8", decoded->encoding, NULL,
                           &decoded->length, NULL);
    if (text == NULL) {
        return false;
    }
    decoded->text = arena_copy(arena, text, decoded->length);
    g_free(text);
    return true;
}

static void drop_padding(DecodedText *decoded)
{
    while (decoded->length > 0 && (decoded->text[decoded->length - 1] == '\0' ||
                                   decoded->text[decoded->length - 1] == END_OF_FILE_MARK)) {
        decoded->text[--decoded->length] = '\0';
    }
}

static Location location_in(const DecodedText *decoded, const char *place, const char *file)
{
    Location at = {file, 1, 1};
    for (const char *letter = decoded->text; letter < place; letter = g_utf8_next_char(letter)) {
        const bool ends_line = *letter == '\n' || (*letter == '\r' && letter[1] != '\n');
        at.line += ends_line;
        at.column = ends_line ? 1 : at.column + 1;
    }
    return at;
}

bool encoding_decode(DecodedText *decoded, Arena *arena, Bytes bytes, Encoding stated,
                     const char *file, Diagnostics *diagnostics)
{
    Location at = {.file = file};
    for (size_t i = 0; i < COUNT_OF(binary_formats); i++) {
        if (file_starts_with(bytes, binary_formats[i].start)) {
            return FAIL(diagnostics, at,
                        "this is %s, which cannot be read here; name a text file, or save "
                        "it as one",
                        binary_formats[i].name);
        }
    }
    *decoded = (DecodedText){.encoding = encoding_detect(bytes, stated)};
    decoded->is_guessed = stated == ENCODING_UNKNOWN && decoded->encoding == windows_1252;
    const ByteOrderMark *mark = find_mark(bytes);
    const size_t skipped = mark != NULL ? mark->bytes.length : 0;

    if (convert(decoded, arena, (Bytes){bytes.data + skipped, bytes.length - skipped})) {
        drop_padding(decoded);
        const char *end = NULL;
        if (g_utf8_validate_len(decoded->text, decoded->length, &end)) {
            return true;
        }
        at.line = location_in(decoded, end, file).line;
    }
    return FAIL(diagnostics, at,
                "this is not valid %s text; save the file again as UTF-8, or give a table "
                "its own 'encoding'",
                decoded->encoding);
}

void encoding_warn_of_guess(const DecodedText *decoded, const char *file, const char *key,
                            Diagnostics *diagnostics)
{
    if (!decoded->is_guessed) {
        return;
    }
    const char *letter = decoded->text;
    while (*letter != '\0' && (unsigned char)*letter < 0x80) {
        letter++;
    }
    if (*letter != '\0') {
        const char *remedy =
            key == NULL
                ? "save it as UTF-8"
                : arena_format(diagnostics->arena, "set %s.encoding, such as to Windows-1250", key);
        diagnostics_warning(diagnostics, location_in(decoded, letter, file),
                            "the file is not UTF-8, so it is read as Windows-1252, which gives "
                            "'%.*s' here; if that is wrong, %s",
                            (int)(g_utf8_next_char(letter) - letter), letter, remedy);
    }
}
