#include "generator/input/workbook/package.h"

#include <string.h>

#include <expat.h>
#include <zip.h>

enum {
    CHUNK_BYTES = 32 * 1024,
    LONGEST_TAG = 4 * 1024 * 1024,
};

struct Package {
    zip_t *archive;
    GHashTable *parts; /* from the plain name to the part's number plus one */
};

typedef struct {
    XML_Parser parser;
    PartReader *reader;
    GString *text;
    size_t depth;
    size_t bytes_since_tag;
    bool is_stopped; /* by the reader */
    bool is_refused;
} Parse;

bool package_is_one(Bytes start)
{
    return bytes_start_with(start, "PK\x03\x04") || bytes_start_with(start, "PK\x05\x06") ||
           bytes_start_with(start, "PK\x07\x08");
}

/* The one spelling of a part's name, to be freed. */
static char *plain_name(const char *name)
{
    char *unescaped = g_uri_unescape_string(name, NULL);
    char *lower = g_ascii_strdown(unescaped != NULL ? unescaped : name, -1);
    g_strdelimit(lower, "\\", '/');
    char *plain = g_canonicalize_filename(lower + strspn(lower, "/"), "/");
    g_free(lower);
    g_free(unescaped);
    return plain;
}

static bool list_parts(Workbook *workbook)
{
    const Package *package = workbook->package;
    const size_t count = (size_t)zip_get_num_entries(package->archive, 0);
    for (size_t i = 0; i < count; i++) {
        const char *name = zip_get_name(package->archive, i, 0);
        if (name != NULL && !g_str_has_suffix(name, "/") &&
            !g_hash_table_insert(package->parts, plain_name(name), GSIZE_TO_POINTER(i + 1))) {
            return workbook_refuse(workbook, "two of its parts have one name");
        }
    }
    return true;
}

bool package_open(Workbook *workbook)
{
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source =
        zip_source_buffer_create(workbook->content.data, workbook->content.length, 0, &error);
    zip_t *archive = source != NULL ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (archive == NULL) {
        workbook_refuse(workbook, zip_error_strerror(&error));
        zip_source_free(source);
    } else {
        workbook->package = ARENA_NEW(workbook->arena, Package, 1);
        *workbook->package =
            (Package){archive, g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    }
    zip_error_fini(&error);
    return archive != NULL && list_parts(workbook);
}

void package_close(Workbook *workbook)
{
    if (workbook->package != NULL) {
        zip_discard(workbook->package->archive);
        g_hash_table_destroy(workbook->package->parts);
        workbook->package = NULL;
    }
}

size_t package_find(const Workbook *workbook, const char *name)
{
    char *plain = plain_name(name);
    const size_t found = GPOINTER_TO_SIZE(g_hash_table_lookup(workbook->package->parts, plain));
    g_free(plain);
    return found > 0 ? found - 1 : NO_PART;
}

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon != NULL ? colon + 1 : name;
}

bool tag_is(const XmlTag *tag, const char *name)
{
    return *tag->name == *name && strcmp(tag->name, name) == 0;
}

const char *tag_attribute(const XmlTag *tag, const char *name)
{
    for (const char **attribute = tag->attributes; *attribute != NULL; attribute += 2) {
        if (strcmp(without_prefix(attribute[0]), name) == 0) {
            return attribute[1];
        }
    }
    return "";
}

size_t tag_count(const XmlTag *tag, const char *name, size_t otherwise)
{
    const char *text = tag_attribute(tag, name);
    char *end = NULL;
    const guint64 count = g_ascii_strtoull(text, &end, 10);
    return end > text && *end == '\0' && count <= G_MAXUINT32 ? count : otherwise;
}

static void refuse(Parse *parse)
{
    parse->is_refused = true;
    XML_StopParser(parse->parser, XML_FALSE);
}

static void hand_over(Parse *parse, const char *name, const char **attributes)
{
    PartReader *reader = parse->reader;
    bool (*handler)(PartReader *, const XmlTag *) =
        attributes != NULL ? reader->start : reader->end;
    const XmlTag tag = {without_prefix(name), attributes, parse->text->str, parse->depth};
    if (handler != NULL && !parse->is_stopped && !handler(reader, &tag)) {
        parse->is_stopped = true;
        XML_StopParser(parse->parser, XML_FALSE);
    }
    g_string_truncate(parse->text, 0);
    parse->bytes_since_tag = 0;
}

static void on_start(void *data, const char *name, const char **attributes)
{
    Parse *parse = data;
    if (++parse->depth > DEEPEST_ELEMENT) {
        refuse(parse);
    } else {
        hand_over(parse, name, attributes);
    }
}

static void on_end(void *data, const char *name)
{
    Parse *parse = data;
    if (!parse->is_refused) {
        hand_over(parse, name, NULL);
    }
    parse->depth--;
}

static void on_text(void *data, const char *text, int length)
{
    const Parse *parse = data;
    g_string_append_len(parse->text, text, length);
}

/* No workbook has a document type, which is where entities would multiply. */
static void on_document_type(void *data, G_GNUC_UNUSED const char *name,
                             G_GNUC_UNUSED const char *system, G_GNUC_UNUSED const char *public,
                             G_GNUC_UNUSED int has_subset)
{
    refuse(data);
}

static bool parse_chunks(Parse *parse, Workbook *workbook, zip_file_t *packed)
{
    const size_t earlier_errors = workbook->diagnostics->error_count;
    char chunk[CHUNK_BYTES];
    zip_int64_t length = 0;
    do {
        length = zip_fread(packed, chunk, sizeof chunk);
        if (length < 0) {
            return workbook_refuse(workbook, zip_file_strerror(packed));
        }
        if (!workbook_spend(workbook, (size_t)length)) {
            return false;
        }
        parse->bytes_since_tag += (size_t)length;
        if (parse->bytes_since_tag > LONGEST_TAG) {
            return workbook_refuse(workbook,
                                   "it unpacks to a tag or a text above the limit of 4 MB");
        }
        if (XML_Parse(parse->parser, chunk, (int)length, length == 0) != XML_STATUS_OK) {
            if (!parse->is_stopped) {
                workbook_refuse(workbook, parse->is_refused
                                              ? "its XML is not a spreadsheet's"
                                              : XML_ErrorString(XML_GetErrorCode(parse->parser)));
            }
            break;
        }
    } while (length > 0);
    return workbook->diagnostics->error_count == earlier_errors;
}

bool package_parse(PartReader *reader, Workbook *workbook, size_t part)
{
    zip_t *archive = workbook->package->archive;
    zip_stat_t claimed;
    if (part == NO_PART || zip_stat_index(archive, part, 0, &claimed) != 0) {
        return workbook_refuse(workbook, "a part of it is missing");
    }
    if (claimed.size > MAX_UNPACKED_BYTES) {
        return workbook_spend(workbook, MAX_UNPACKED_BYTES + 1);
    }
    zip_file_t *packed = zip_fopen_index(archive, part, 0);
    if (packed == NULL) {
        return workbook_refuse(workbook, zip_strerror(archive));
    }

    Parse parse = {.parser = XML_ParserCreate(NULL), .reader = reader, .text = g_string_new(NULL)};
    XML_SetUserData(parse.parser, &parse);
    XML_SetElementHandler(parse.parser, on_start, on_end);
    XML_SetCharacterDataHandler(parse.parser, on_text);
    XML_SetStartDoctypeDeclHandler(parse.parser, on_document_type);
    const bool is_parsed = parse_chunks(&parse, workbook, packed);

    XML_ParserFree(parse.parser);
    g_string_free(parse.text, TRUE);
    zip_fclose(packed);
    return is_parsed;
}
