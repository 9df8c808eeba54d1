#include "renderers/pdf/objects/edit.h"

#include <string.h>

#include "renderers/pdf/objects/flate.h"

static void put_value(PdfFile *file, size_t number, const char *text)
{
    Bytes rest = {text, strlen(text)};
    PdfObject *object = &g_array_index(file->objects, PdfObject, number);
    object->value = pdf_next(&rest);
    object->is_edited = true;
}

size_t pdf_add(PdfFile *file, const char *format, ...)
{
    const guint number = file->objects->len;
    g_array_set_size(file->objects, number + 1);
    va_list arguments;
    va_start(arguments, format);
    put_value(file, number, pool_format_list(file->pool, format, arguments));
    va_end(arguments);
    return number;
}

void pdf_replace(PdfFile *file, size_t number, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    put_value(file, number, pool_format_list(file->pool, format, arguments));
    va_end(arguments);
}

static size_t add_stored(PdfFile *file, const char *entries, const char *filter, GString *taken)
{
    const size_t number = pdf_add(file, "<< %s%s /Length %zu >>", entries, filter, taken->len);
    Bytes *stream = &g_array_index(file->objects, PdfObject, number).stream;
    stream->length = taken->len;
    stream->data = pool_keep(file->pool, taken);
    return number;
}

size_t pdf_add_stream(PdfFile *file, const char *entries, Bytes content)
{
    return add_stored(file, entries, " " FLATE_FILTER, flate_pack(content));
}

size_t pdf_add_plain_stream(PdfFile *file, const char *entries, Bytes content)
{
    return add_stored(file, entries, "", g_string_new_len(content.data, (gssize)content.length));
}

const char *pdf_with_entry(PdfFile *file, PdfValue dictionary, const char *key, const char *value)
{
    GString *text = g_string_new("<<\n");
    Bytes rest = pdf_inside(dictionary);
    for (PdfValue name = pdf_next(&rest); name.kind == PDF_NAME; name = pdf_next(&rest)) {
        pdf_next(&rest);
        if (!pdf_is(name, key)) {
            g_string_append_len(text, name.text.data, rest.data - name.text.data);
            g_string_append_c(text, '\n');
        }
    }
    g_string_append_printf(text, "%s %s\n>>", key, value);
    return pool_keep(file->pool, text);
}

void pdf_set(PdfFile *file, size_t number, const char *key, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *value = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    put_value(file, number, pdf_with_entry(file, pdf_object(file, number).value, key, value));
}

const char *pdf_byte_string(PdfFile *file, const char *bytes)
{
    GString *string = g_string_new("<");
    for (const char *byte = bytes; *byte != '\0'; byte++) {
        g_string_append_printf(string, "%02X", (unsigned)(guint8)*byte);
    }
    return pool_keep(file->pool, g_string_append_c(string, '>'));
}

const char *pdf_text_string(PdfFile *file, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree gunichar2 *units = g_utf8_to_utf16(valid, -1, NULL, NULL, NULL);
    GString *string = g_string_new("<FEFF");
    for (const gunichar2 *unit = units; *unit != 0; unit++) {
        g_string_append_printf(string, "%04X", (unsigned)*unit);
    }
    return pool_keep(file->pool, g_string_append_c(string, '>'));
}
