#include "renderers/pdf/objects/file.h"

enum {
    MOST_REVISIONS = 16,
    DEEPEST_PAGE_TREE = 32,
    TABLE_ROW_BYTES = 20,
};

/* One run of rows, "first count" and then "offset generation n". A later revision's row stays. */
static bool read_rows(PdfFile *file, Bytes *rest)
{
    const PdfValue first = pdf_next(rest);
    const PdfValue count = pdf_next(rest);
    const size_t end = first.number + count.number;
    if (first.kind != PDF_INTEGER || count.kind != PDF_INTEGER ||
        end > file->bytes.length / TABLE_ROW_BYTES) {
        return false;
    }
    g_array_set_size(file->objects, MAX(file->objects->len, (guint)end));
    for (size_t number = first.number; number < end; number++) {
        const PdfValue offset = pdf_next(rest);
        const PdfValue generation = pdf_next(rest);
        const bool is_used = pdf_next_is(rest, "n");
        if (offset.kind != PDF_INTEGER || generation.kind != PDF_INTEGER ||
            !(is_used || pdf_next_is(rest, "f")) || offset.number >= file->bytes.length) {
            return false;
        }
        PdfObject *object = &g_array_index(file->objects, PdfObject, number);
        if (!object->is_listed) {
            *object = (PdfObject){.is_listed = true, .offset = is_used ? offset.number : 0};
        }
    }
    return true;
}

/* Gives the revision's trailer. */
static PdfValue read_table(PdfFile *file, PdfValue offset)
{
    if (offset.kind != PDF_INTEGER || offset.number >= file->bytes.length) {
        return (PdfValue){0};
    }
    Bytes rest = bytes_after(file->bytes, offset.number);
    bool is_sound = pdf_next_is(&rest, "xref");
    while (is_sound && !pdf_next_is(&rest, "trailer")) {
        is_sound = read_rows(file, &rest);
    }
    return is_sound ? pdf_next(&rest) : (PdfValue){0};
}

static PdfValue latest_table_offset(Bytes bytes)
{
    const char *keyword = bytes_find_last(bytes, "startxref");
    if (keyword == NULL) {
        return (PdfValue){0};
    }
    Bytes rest = bytes_after(bytes, (size_t)(keyword - bytes.data));
    return pdf_next_is(&rest, "startxref") ? pdf_next(&rest) : (PdfValue){0};
}

static bool read_tables(PdfFile *file)
{
    const PdfValue latest = latest_table_offset(file->bytes);
    file->table_offset = latest.number;
    file->trailer = read_table(file, latest);
    PdfValue trailer = file->trailer;
    for (int i = 1; i < MOST_REVISIONS && pdf_entry(trailer, "/Prev").kind != PDF_NONE; i++) {
        trailer = read_table(file, pdf_entry(trailer, "/Prev"));
    }
    return trailer.kind == PDF_DICTIONARY && pdf_entry(trailer, "/Prev").kind == PDF_NONE;
}

PdfFile *pdf_open(Bytes bytes)
{
    Pool *pool = pool_new();
    g_autoptr(PdfFile) file = POOL_NEW(pool, PdfFile, 1);
    *file = (PdfFile){pool, bytes, .objects = g_array_new(FALSE, TRUE, sizeof(PdfObject))};
    if (!read_tables(file)) {
        return NULL;
    }
    file->catalog = pdf_entry(file->trailer, "/Root").number;
    return pdf_catalog_entry(file, "/Pages").kind == PDF_DICTIONARY ? g_steal_pointer(&file) : NULL;
}

void pdf_free(PdfFile *file)
{
    g_array_free(file->objects, TRUE);
    pool_free(file->pool);
}

static void read_object(PdfObject *object, const PdfFile *file, size_t number)
{
    Bytes rest = bytes_after(file->bytes, object->offset);
    const PdfValue stated = pdf_next(&rest);
    if (stated.kind != PDF_INTEGER || stated.number != number || !pdf_next_is(&rest, "0") ||
        !pdf_next_is(&rest, "obj")) {
        return;
    }
    object->value = pdf_next(&rest);
    if (pdf_next_is(&rest, "stream") && bytes_start_with(rest, "\n")) {
        const PdfValue length = pdf_follow(file, object->value, "/Length");
        if (length.kind == PDF_INTEGER && length.number < rest.length) {
            object->stream = (Bytes){rest.data + 1, length.number};
        }
    }
}

PdfObject pdf_object(const PdfFile *file, size_t number)
{
    if (number >= file->objects->len) {
        return (PdfObject){0};
    }
    PdfObject *object = &g_array_index(file->objects, PdfObject, number);
    if (object->value.kind == PDF_NONE && object->offset > 0) {
        read_object(object, file, number);
    }
    return *object;
}

PdfValue pdf_resolve(const PdfFile *file, PdfValue value)
{
    return value.kind == PDF_REFERENCE ? pdf_object(file, value.number).value : value;
}

PdfValue pdf_follow(const PdfFile *file, PdfValue dictionary, const char *key)
{
    return pdf_resolve(file, pdf_entry(pdf_resolve(file, dictionary), key));
}

PdfValue pdf_catalog_entry(const PdfFile *file, const char *key)
{
    return pdf_follow(file, pdf_object(file, file->catalog).value, key);
}

size_t pdf_first_page(const PdfFile *file)
{
    PdfValue node = pdf_catalog_entry(file, "/Pages");
    for (int depth = 0; depth < DEEPEST_PAGE_TREE; depth++) {
        Bytes kids = pdf_inside(pdf_follow(file, node, "/Kids"));
        node = pdf_next(&kids);
        if (node.kind == PDF_REFERENCE && pdf_is(pdf_follow(file, node, "/Type"), "/Page")) {
            return node.number;
        }
    }
    return 0;
}
