#include "renderers/pdf/objects/file.h"

#include "renderers/pdf/objects/flate.h"
#include "renderers/pdf/objects/places.h"

enum {
    DEEPEST_PAGE_TREE = 32,
    LARGEST_EXPANSION = 8, /* of a file's size, by unpacking its object streams */
};

typedef struct {
    PdfFile *file;
    PdfPlaces places;
    size_t room; /* for more bytes of values; objects that overlap would take quadratic time */
} FileReading;

static PdfObject *object_at(const FileReading *reading, size_t number)
{
    return &g_array_index(reading->file->objects, PdfObject, number);
}

static bool keep(FileReading *reading, size_t number, PdfValue value, size_t offset)
{
    if (value.kind == PDF_NONE || value.text.length > reading->room) {
        return false;
    }
    reading->room -= value.text.length;
    *object_at(reading, number) = (PdfObject){.value = value, .offset = offset};
    return true;
}

/* The three steps of reading, each for one object. */
static bool read_value(FileReading *reading, size_t number)
{
    const size_t offset = reading->places.items[number].offset;
    if (offset == 0) {
        return true;
    }
    Bytes rest = bytes_after(reading->file->bytes, offset);
    size_t stated = 0;
    return keep(reading, number, pdf_next_object(&stated, &rest), offset) && stated == number;
}

static bool read_stream(FileReading *reading, size_t number)
{
    const PdfFile *file = reading->file;
    PdfObject *object = object_at(reading, number);
    if (object->offset == 0) {
        return true;
    }
    const Bytes text = object->value.text;
    Bytes rest = bytes_after(file->bytes, (size_t)(text.data - file->bytes.data) + text.length);
    if (pdf_next_is(&rest, "endobj")) {
        return true;
    }
    object->stream = pdf_next_stream(&rest, pdf_follow(file, object->value, "/Length"));
    return object->stream.data != NULL;
}

static bool read_contained(FileReading *reading, size_t number)
{
    const PdfObject container = *object_at(reading, number);
    if (container.stream.data == NULL || !pdf_is(pdf_entry(container.value, "/Type"), "/ObjStm")) {
        return true;
    }
    GString *unpacked = flate_unpack(container.value, container.stream, reading->room);
    if (unpacked == NULL) {
        return false;
    }
    Bytes content = {.length = unpacked->len};
    content.data = pool_keep(reading->file->pool, unpacked);
    reading->room -= content.length;

    const size_t first = MIN(pdf_integer_entry(container.value, "/First", 0), content.length);
    const size_t count = pdf_integer_entry(container.value, "/N", 0);
    Bytes contents = {content.data, first};
    for (size_t i = 0; i < count; i++) {
        size_t member = 0;
        size_t offset = 0;
        if (!pdf_next_integer(&member, &contents) || !pdf_next_integer(&offset, &contents)) {
            return false;
        }
        const PdfPlace place =
            member < reading->places.count ? reading->places.items[member] : (PdfPlace){0};
        Bytes rest = bytes_after(content, MIN(first + offset, content.length));
        if (place.container == number &&
            (place.index != i || !keep(reading, member, pdf_next(&rest), container.offset))) {
            return false;
        }
    }
    return true;
}

static bool read_each(FileReading *reading, bool (*step)(FileReading *reading, size_t number))
{
    for (size_t number = 1; number < reading->places.count; number++) {
        if (!step(reading, number)) {
            return false;
        }
    }
    return true;
}

PdfFile *pdf_open(Bytes bytes)
{
    Pool *pool = pool_new();
    g_autoptr(PdfFile) file = POOL_NEW(pool, PdfFile, 1);
    FileReading reading = {.file = file, .room = LARGEST_EXPANSION * bytes.length};
    const bool is_listed = pdf_places_read(&reading.places, bytes);
    *file = (PdfFile){
        .pool = pool,
        .bytes = bytes,
        .trailer = reading.places.trailer,
        .table_offset = reading.places.table_offset,
        .catalog = pdf_referent(pdf_entry(reading.places.trailer, "/Root")),
        .objects = g_array_new(FALSE, TRUE, sizeof(PdfObject)),
    };
    g_array_set_size(file->objects, (guint)reading.places.count);
    const bool is_read = is_listed && read_each(&reading, read_value) &&
                         read_each(&reading, read_stream) && read_each(&reading, read_contained) &&
                         pdf_catalog_entry(file, "/Pages").kind == PDF_DICTIONARY;
    g_free(reading.places.items);
    return is_read ? g_steal_pointer(&file) : NULL;
}

void pdf_free(PdfFile *file)
{
    g_array_free(file->objects, TRUE);
    pool_free(file->pool);
}

PdfObject pdf_object(const PdfFile *file, size_t number)
{
    return number < file->objects->len ? g_array_index(file->objects, PdfObject, number)
                                       : (PdfObject){0};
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

size_t pdf_referent(PdfValue value)
{
    return value.kind == PDF_REFERENCE ? value.number : 0;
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
