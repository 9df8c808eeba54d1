#include "renderers/pdf/objects/edit.h"

#include <string.h>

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

size_t pdf_add_stream(PdfFile *file, const char *entries, Bytes stored)
{
    const size_t number = pdf_add(file, "<< %s /Length %zu >>", entries, stored.length);
    const char *copy = pool_keep(file->pool, g_string_new_len(stored.data, (gssize)stored.length));
    g_array_index(file->objects, PdfObject, number).stream = (Bytes){copy, stored.length};
    return number;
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

static void write_object(GString *out, size_t number, PdfObject object)
{
    g_string_append_printf(out, "%zu 0 obj\n", number);
    g_string_append_len(out, object.value.text.data, (gssize)object.value.text.length);
    if (object.stream.data != NULL) {
        g_string_append(out, "\nstream\n");
        g_string_append_len(out, object.stream.data, (gssize)object.stream.length);
        g_string_append(out, "\nendstream");
    }
    g_string_append(out, "\nendobj\n");
}

/* Both add a row to `table` for each object. */
static void write_all(GString *out, GString *table, const PdfFile *file)
{
    g_string_append(out, "%PDF-1.4\n%\xB5\xED\xAE\xFB\n");
    g_string_append_printf(table, "0 %u\n", file->objects->len);
    for (size_t number = 0; number < file->objects->len; number++) {
        const PdfObject object = pdf_object(file, number);
        if (object.value.kind == PDF_NONE) {
            g_string_append(table, "0000000000 65535 f \n");
        } else {
            g_string_append_printf(table, "%010zu 00000 n \n", out->len);
            write_object(out, number, object);
        }
    }
}

static void write_edited(GString *out, GString *table, const PdfFile *file)
{
    g_string_append_len(out, file->bytes.data, (gssize)file->bytes.length);
    if (out->str[out->len - 1] != '\n') {
        g_string_append_c(out, '\n');
    }
    g_string_append(table, "0 1\n0000000000 65535 f \n");
    for (size_t number = 0; number < file->objects->len; number++) {
        const PdfObject object = g_array_index(file->objects, PdfObject, number);
        if (object.is_edited) {
            g_string_append_printf(table, "%zu 1\n%010zu 00000 n \n", number, out->len);
            write_object(out, number, object);
        }
    }
}

GString *pdf_write(const PdfFile *file, PdfWriting writing)
{
    GString *out = g_string_sized_new(file->bytes.length);
    g_autoptr(GString) table = g_string_new("xref\n");
    (writing == PDF_WHOLE ? write_all : write_edited)(out, table, file);

    const size_t table_offset = out->len;
    g_string_append_printf(out, "%strailer\n<< /Size %u /Root %zu 0 R", table->str,
                           file->objects->len, file->catalog);
    const PdfValue information = pdf_entry(file->trailer, "/Info");
    if (information.kind == PDF_REFERENCE) {
        g_string_append_printf(out, " /Info %zu 0 R", information.number);
    }
    if (writing == PDF_UPDATE) {
        g_string_append_printf(out, " /Prev %zu", file->table_offset);
    }
    g_string_append_printf(out, " >>\nstartxref\n%zu\n%%%%EOF\n", table_offset);
    return out;
}
