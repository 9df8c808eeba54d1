#include "renderers/pdf/objects/writing.h"

#define HEADER "%PDF-1.4\n%\xB5\xED\xAE\xFB\n" /* the second line marks the file as binary */
#define USED_ROW "%010zu 00000 n \n"
#define FREE_ROW "0000000000 65535 f \n"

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

/* The first identifier is the document's for good, and the second is this revision's (14.4). */
static void write_identifiers(GString *out, const PdfFile *file, size_t start)
{
    g_autofree char *hash = g_compute_checksum_for_data(
        G_CHECKSUM_MD5, (const guchar *)out->str + start, out->len - start);
    Bytes earlier = pdf_inside(pdf_entry(file->trailer, "/ID"));
    const PdfValue first = pdf_next(&earlier);
    g_string_append(out, " /ID [");
    if (first.kind == PDF_STRING) {
        g_string_append_len(out, first.text.data, (gssize)first.text.length);
    } else {
        g_string_append_printf(out, "<%s>", hash);
    }
    g_string_append_printf(out, " <%s>]", hash);
}

/* `start` is where the revision starts in `out`. */
static GString *finish(GString *out, const PdfFile *file, const GString *rows, size_t start)
{
    const size_t table_offset = out->len;
    g_string_append_printf(out, "xref\n%strailer\n<< /Size %u /Root %zu 0 R", rows->str,
                           file->objects->len, file->catalog);
    const PdfValue information = pdf_entry(file->trailer, "/Info");
    if (information.kind == PDF_REFERENCE) {
        g_string_append_printf(out, " /Info %zu 0 R", information.number);
    }
    if (start > 0) {
        g_string_append_printf(out, " /Prev %zu", file->table_offset);
    }
    write_identifiers(out, file, start);
    g_string_append_printf(out, " >>\nstartxref\n%zu\n%%%%EOF\n", table_offset);
    return out;
}

/* By number. */
static const bool *find_used(const PdfFile *file)
{
    bool *is_used = POOL_NEW(file->pool, bool, file->objects->len);
    g_autoptr(GArray) pending = g_array_new(FALSE, FALSE, sizeof(PdfValue));
    g_array_append_vals(pending, &file->trailer, 1);
    for (size_t i = 0; i < pending->len; i++) {
        const PdfValue holder = g_array_index(pending, PdfValue, i);
        Bytes rest = holder.kind == PDF_STRING ? BYTES_OF("") : pdf_inside(holder);
        for (PdfValue item = pdf_next(&rest); item.kind != PDF_NONE; item = pdf_next(&rest)) {
            const PdfValue value = pdf_resolve(file, item);
            if (item.kind == PDF_DICTIONARY || item.kind == PDF_ARRAY) {
                g_array_append_vals(pending, &item, 1);
            } else if (item.kind == PDF_REFERENCE && value.kind != PDF_NONE &&
                       !is_used[item.number]) {
                is_used[item.number] = true;
                g_array_append_vals(pending, &value, 1);
            }
        }
    }
    return is_used;
}

GString *pdf_write_whole(const PdfFile *file)
{
    GString *out = g_string_append(g_string_sized_new(file->bytes.length), HEADER);
    const bool *is_used = find_used(file);
    g_autoptr(GString) rows = g_string_new("");
    g_string_printf(rows, "0 %u\n", file->objects->len);
    for (size_t number = 0; number < file->objects->len; number++) {
        if (is_used[number]) {
            g_string_append_printf(rows, USED_ROW, out->len);
            write_object(out, number, pdf_object(file, number));
        } else {
            g_string_append(rows, FREE_ROW);
        }
    }
    return finish(out, file, rows, 0);
}

GString *pdf_write_update(const PdfFile *file)
{
    GString *out = g_string_new_len(file->bytes.data, (gssize)file->bytes.length);
    if (out->str[out->len - 1] != '\n') {
        g_string_append_c(out, '\n');
    }
    g_autoptr(GString) rows = g_string_new("0 1\n" FREE_ROW);
    for (size_t number = 0; number < file->objects->len; number++) {
        const PdfObject object = pdf_object(file, number);
        if (object.is_edited) {
            g_string_append_printf(rows, "%zu 1\n" USED_ROW, number, out->len);
            write_object(out, number, object);
        }
    }
    return finish(out, file, rows, file->bytes.length);
}
