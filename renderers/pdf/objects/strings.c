#include "renderers/pdf/objects/strings.h"

#include <string.h>

static void decode_hex(GString *bytes, Bytes digits)
{
    size_t count = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const int digit = g_ascii_xdigit_value(digits.data[i]);
        if (digit >= 0 && count++ % 2 == 0) {
            g_string_append_c(bytes, (char)(16 * digit));
        } else if (digit >= 0) {
            bytes->str[bytes->len - 1] = (char)(bytes->str[bytes->len - 1] | digit);
        }
    }
}

static size_t line_end_length(Bytes text)
{
    return bytes_start_with(text, "\r\n")
               ? 2
               : bytes_start_with(text, "\r") || bytes_start_with(text, "\n");
}

/* Of what follows a backslash. Gives how many bytes that takes. */
static size_t decode_escape(GString *bytes, Bytes text)
{
    static const char letters[] = "nrtbf";
    static const char meanings[] = "\n\r\t\b\f";
    if (line_end_length(text) > 0) {
        return line_end_length(text);
    }
    size_t length = 0;
    int octal = 0;
    for (; length < MIN(3, text.length) && text.data[length] >= '0' && text.data[length] <= '7';
         length++) {
        octal = 8 * octal + text.data[length] - '0';
    }
    if (length > 0) {
        g_string_append_c(bytes, (char)octal);
        return length;
    }
    const char *letter = memchr(letters, text.data[0], sizeof letters - 1);
    g_string_append_c(bytes, letter != NULL ? meanings[letter - letters] : text.data[0]);
    return 1;
}

static void decode_literal(GString *bytes, Bytes text)
{
    while (text.length > 0) {
        size_t length = line_end_length(text);
        if (length > 0) {
            g_string_append_c(bytes, '\n');
        } else if (text.data[0] == '\\' && text.length > 1) {
            length = 1 + decode_escape(bytes, bytes_after(text, 1));
        } else {
            g_string_append_c(bytes, text.data[0]);
            length = 1;
        }
        text = bytes_after(text, length);
    }
}

static Bytes string_bytes(Pool *pool, PdfValue string)
{
    GString *bytes = g_string_new("");
    if (string.kind == PDF_STRING) {
        (string.text.data[0] == '<' ? decode_hex : decode_literal)(bytes, pdf_inside(string));
    }
    const size_t length = bytes->len;
    return (Bytes){pool_keep(pool, bytes), length};
}

/* A NUL does not cut it short, but is replaced like any broken character. */
static const char *valid_text(Pool *pool, Bytes text)
{
    g_autofree char *valid = g_utf8_make_valid(text.data, (gssize)text.length);
    return pool_format(pool, "%s", valid);
}

/* Latin-1 stands in for PDFDocEncoding, which differs from it only in typographic signs. */
const char *pdf_string_text(Pool *pool, PdfValue string)
{
    const Bytes bytes = string_bytes(pool, string);
    if (bytes_start_with(bytes, "\uFEFF")) {
        return valid_text(pool, bytes_after(bytes, strlen("\uFEFF")));
    }
    const char *encoding = bytes_start_with(bytes, "\xFE\xFF") ? "UTF-16" : "ISO-8859-1";
    gsize length = 0;
    g_autofree char *text =
        g_convert(bytes.data, (gssize)bytes.length, "UTF-8", encoding, NULL, &length, NULL);
    return valid_text(pool, text != NULL ? (Bytes){text, length} : bytes);
}
