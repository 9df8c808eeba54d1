#include "renderers/pdf/objects/places.h"

#include "renderers/pdf/objects/flate.h"

enum {
    MOST_REVISIONS = 200,
    LEAST_BYTES_PER_OBJECT = 16, /* holds a file's claims on memory in proportion to its size */
    TABLE_ROW_BYTES = 20,
    WIDEST_FIELD = 8,
};

/* As a cross-reference stream numbers them. */
typedef enum {
    ROW_FREE = 0,
    ROW_AT_OFFSET = 1,
    ROW_IN_CONTAINER = 2,
} RowKind;

typedef struct {
    size_t kind;
    size_t place;
    size_t generation; /* or the index in a container */
} XrefRow;

typedef struct {
    Bytes pdf;
    GArray *places;
    int revision;
} XrefReading;

/* A later revision's row stays. */
static bool add_row(XrefReading *reading, size_t number, XrefRow row)
{
    const bool is_sound =
        row.kind == ROW_AT_OFFSET ? row.place < reading->pdf.length : row.kind <= ROW_IN_CONTAINER;
    if (!is_sound || number > reading->pdf.length / LEAST_BYTES_PER_OBJECT) {
        return false;
    }
    g_array_set_size(reading->places, MAX(reading->places->len, (guint)number + 1));
    PdfPlace *place = &g_array_index(reading->places, PdfPlace, number);
    if (place->revision != 0) {
        return place->revision != reading->revision;
    }
    *place = (PdfPlace){
        .offset = row.kind == ROW_AT_OFFSET && row.generation == 0 ? row.place : 0,
        .container = row.kind == ROW_IN_CONTAINER ? row.place : 0,
        .index = row.generation,
        .revision = reading->revision,
    };
    return true;
}

/* One run of rows: "first count", and then "offset generation n" for each. */
static bool read_table_run(XrefReading *reading, Bytes *rest)
{
    size_t first = 0;
    size_t count = 0;
    bool is_sound = pdf_next_integer(&first, rest) && pdf_next_integer(&count, rest);
    for (size_t i = 0; is_sound && i < count; i++) {
        const char *last_end = rest->data;
        XrefRow row = {0};
        is_sound = pdf_next_integer(&row.place, rest) && pdf_next_integer(&row.generation, rest);
        row.kind = pdf_next_is(rest, "n") ? ROW_AT_OFFSET : ROW_FREE;
        is_sound = is_sound && (row.kind == ROW_AT_OFFSET || pdf_next_is(rest, "f")) &&
                   (i == 0 || rest->data - last_end == TABLE_ROW_BYTES) &&
                   add_row(reading, first + i, row);
    }
    return is_sound;
}

/* Both give the revision's trailer. */
static PdfValue read_table(XrefReading *reading, Bytes rest)
{
    while (!pdf_next_is(&rest, "trailer")) {
        if (!read_table_run(reading, &rest)) {
            return (PdfValue){0};
        }
    }
    const PdfValue trailer = pdf_next(&rest);
    return pdf_is_unambiguous(trailer) && pdf_entry(trailer, "/XRefStm").kind == PDF_NONE
               ? trailer
               : (PdfValue){0};
}

static bool take_field(size_t *field, Bytes *rows, Bytes *widths)
{
    size_t width = 0;
    if (!pdf_next_integer(&width, widths) || width > MIN(WIDEST_FIELD, rows->length)) {
        return false;
    }
    for (size_t i = 0; i < width; i++) {
        *field = (i > 0 ? *field << 8 : 0) | (guint8)rows->data[i];
    }
    *rows = bytes_after(*rows, width);
    return true;
}

static bool read_stream_run(XrefReading *reading, Bytes *rows, PdfValue widths, size_t first,
                            size_t count)
{
    for (size_t i = 0; i < count; i++) {
        XrefRow row = {.kind = ROW_AT_OFFSET}; /* unless the field has a width */
        Bytes width = pdf_inside(widths);
        if (!take_field(&row.kind, rows, &width) || !take_field(&row.place, rows, &width) ||
            !take_field(&row.generation, rows, &width) || !add_row(reading, first + i, row)) {
            return false;
        }
    }
    return true;
}

static PdfValue read_stream(XrefReading *reading, Bytes rest)
{
    size_t number = 0;
    const PdfValue trailer = pdf_next_object(&number, &rest);
    const Bytes stored = pdf_next_stream(&rest, pdf_entry(trailer, "/Length"));
    g_autoptr(GString) content = flate_unpack(trailer, stored, reading->pdf.length);
    if (content == NULL || !pdf_is(pdf_entry(trailer, "/Type"), "/XRef")) {
        return (PdfValue){0};
    }

    Bytes rows = {content->str, content->len};
    const PdfValue widths = pdf_entry(trailer, "/W");
    const PdfValue index = pdf_entry(trailer, "/Index");
    Bytes runs = pdf_inside(index);
    size_t first = 0;
    size_t count = pdf_integer_entry(trailer, "/Size", 0);
    bool is_sound = index.kind != PDF_NONE || read_stream_run(reading, &rows, widths, first, count);
    while (is_sound && pdf_next_integer(&first, &runs) && pdf_next_integer(&count, &runs)) {
        is_sound = read_stream_run(reading, &rows, widths, first, count);
    }
    return is_sound && rows.length == 0 ? trailer : (PdfValue){0};
}

static PdfValue read_revision(XrefReading *reading, PdfValue offset)
{
    if (offset.kind != PDF_INTEGER || offset.number >= reading->pdf.length ||
        ++reading->revision > MOST_REVISIONS) {
        return (PdfValue){0};
    }
    Bytes rest = bytes_after(reading->pdf, offset.number);
    return pdf_next_is(&rest, "xref") ? read_table(reading, rest) : read_stream(reading, rest);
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

bool pdf_places_read(PdfPlaces *places, Bytes pdf)
{
    XrefReading reading = {pdf, g_array_new(FALSE, TRUE, sizeof(PdfPlace)), 0};
    const PdfValue offset = latest_table_offset(pdf);
    const PdfValue latest = read_revision(&reading, offset);
    PdfValue trailer = latest;
    while (pdf_entry(trailer, "/Prev").kind != PDF_NONE) {
        trailer = read_revision(&reading, pdf_entry(trailer, "/Prev"));
    }

    *places =
        (PdfPlaces){.count = reading.places->len, .trailer = latest, .table_offset = offset.number};
    places->items = (PdfPlace *)g_array_free(reading.places, FALSE);
    const PdfValue size = pdf_entry(latest, "/Size");
    return trailer.kind == PDF_DICTIONARY && size.kind == PDF_INTEGER &&
           size.number >= places->count;
}
