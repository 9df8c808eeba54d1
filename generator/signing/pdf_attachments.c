/* Embedded files (ISO 32000-1, 7.11.4), associated with the document as PDF/A-3 asks (ISO 19005-3,
 * 6.8). The key of each in the name tree is its path. */
#include "generator/signing/pdf_attachments.h"

#include <stdlib.h>
#include <string.h>

#include "generator/support/buffer.h"
#include "generator/support/paths.h"
#include "renderers/pdf/objects/edit.h"
#include "renderers/pdf/objects/flate.h"
#include "renderers/pdf/objects/writing.h"

enum {
    MOST_UNPACKED_MEGABYTES = 512,
    LONGEST_DICTIONARY = 16 * 1024,
    MOST_ATTACHMENTS = 10000,
};

static int compare_paths(const void *first, const void *second)
{
    return strcmp(((const DossierFile *)first)->path, ((const DossierFile *)second)->path);
}

PackedFiles pdf_pack_attachments(Arena *arena, DossierFiles files)
{
    DossierFile *items = ARENA_NEW(arena, DossierFile, files.count);
    for (size_t i = 0; i < files.count; i++) {
        items[i] = files.items[i];
    }
    qsort(items, files.count, sizeof(DossierFile), compare_paths);
    Bytes *packed = ARENA_NEW(arena, Bytes, files.count);
    for (size_t i = 0; i < files.count; i++) {
        packed[i] = buffer_finish(arena, flate_pack(items[i].content));
    }
    return (PackedFiles){{items, files.count}, packed};
}

/* Readers cannot save a name with folders, so these stay, with dashes, only to part namesakes. */
static const char *listed_name(Arena *arena, const DossierFile *file, DossierFiles files)
{
    for (size_t i = 0; i < files.count; i++) {
        const DossierFile *other = &files.items[i];
        if (other != file && strcmp(path_tail(other->path), path_tail(file->path)) == 0) {
            return g_strdelimit(arena_format(arena, "%s", file->path), "/", '-');
        }
    }
    return path_tail(file->path);
}

/* As a PDF name, in which "#2F" is a slash. */
static const char *media_type(const char *path)
{
    static const struct {
        const char *extension;
        const char *type;
    } types[] = {
        {".json", "application#2Fjson"},
        {".yaml", "application#2Fyaml"},
        {".yml", "application#2Fyaml"},
        {".csv", "text#2Fcsv"},
        {".tsv", "text#2Ftab-separated-values"},
        {".txt", "text#2Fplain"},
        {".md", "text#2Fmarkdown"},
        {".css", "text#2Fcss"},
        {".png", "image#2Fpng"},
        {".jpg", "image#2Fjpeg"},
        {".jpeg", "image#2Fjpeg"},
        {".pdf", "application#2Fpdf"},
        {".xlsx", "application#2Fvnd.openxmlformats-officedocument.spreadsheetml.sheet"},
    };
    const char *extension = strrchr(path, '.');
    for (size_t i = 0; extension != NULL && i < COUNT_OF(types); i++) {
        if (g_ascii_strcasecmp(extension, types[i].extension) == 0) {
            return types[i].type;
        }
    }
    return "application#2Foctet-stream";
}

/* A file bears the document's date, so that the same input gives the same bytes. */
static size_t add_content(PdfFile *pdf, const DossierFile *file, Bytes packed)
{
    const Bytes date = pdf_follow(pdf, pdf_entry(pdf->trailer, "/Info"), "/CreationDate").text;
    const char *entries = pool_format(
        pdf->pool,
        "/Type /EmbeddedFile /Subtype /%s /Params << /Size %zu /ModDate %.*s >> " FLATE_FILTER,
        media_type(file->path), file->content.length, (int)date.length, date.data);
    return pdf_add_plain_stream(pdf, entries, packed);
}

/* The pages show the data of the top folder, which come from the sources below it. */
static size_t add_file(PdfFile *pdf, const DossierFile *file, const char *name, Bytes packed)
{
    const size_t stream = add_content(pdf, file, packed);
    return pdf_add(pdf,
                   "<< /Type /Filespec /AFRelationship /%s /F %s /UF %s /Desc %s "
                   "/EF << /F %zu 0 R /UF %zu 0 R >> >>",
                   strchr(file->path, '/') == NULL ? "Data" : "Source", pdf_byte_string(pdf, name),
                   pdf_text_string(pdf, name), pdf_text_string(pdf, file->path), stream, stream);
}

static void add_files(PdfFile *pdf, Arena *arena, PackedFiles attachments)
{
    const DossierFiles files = attachments.files;
    g_autoptr(GString) names = g_string_new("");
    g_autoptr(GString) associated = g_string_new("");
    for (size_t i = 0; i < files.count; i++) {
        const DossierFile *file = &files.items[i];
        const size_t number =
            add_file(pdf, file, listed_name(arena, file, files), attachments.packed[i]);
        g_string_append_printf(names, "%s %zu 0 R\n", pdf_byte_string(pdf, file->path), number);
        g_string_append_printf(associated, "%zu 0 R ", number);
    }
    const char *tree =
        arena_format(arena, "%zu 0 R", pdf_add(pdf, "<< /Names [\n%s] >>", names->str));
    pdf_set(pdf, pdf->catalog, "/Names", "%s",
            pdf_with_entry(pdf, pdf_catalog_entry(pdf, "/Names"), "/EmbeddedFiles", tree));
    pdf_set(pdf, pdf->catalog, "/AF", "[%s]", associated->str);
}

bool pdf_attach(Bytes *attached, Arena *arena, Bytes pdf, PackedFiles attachments,
                Diagnostics *diagnostics)
{
    g_autoptr(PdfFile) file = pdf_open(pdf);
    if (file == NULL) {
        return FAIL(diagnostics, (Location){0},
                    "cannot attach files to the PDF that Cairo wrote; report this with the "
                    "output of 'qualify --version'");
    }

    add_files(file, arena, attachments);
    pdf_set(file, file->catalog, "/Version", "/1.7"); /* for file names in Unicode */
    *attached = buffer_finish(arena, pdf_write_update(file));
    return true;
}

typedef struct {
    Arena *arena;
    const PdfFile *file;
    size_t room; /* for more unpacked bytes */
} AttachmentReader;

static bool unpack(Bytes *content, AttachmentReader *reader, PdfObject stream, size_t size)
{
    GString *unpacked =
        size <= reader->room ? flate_unpack(stream.value, stream.stream, size) : NULL;
    if (unpacked == NULL) {
        return false;
    }
    reader->room -= size;
    *content = buffer_finish(reader->arena, unpacked);
    return content->length == size;
}

/* Ours are short. Many names for one long dictionary would take quadratic time. */
static PdfValue short_dictionary(const AttachmentReader *reader, PdfValue reference)
{
    const PdfValue value = pdf_resolve(reader->file, reference);
    return value.text.length <= LONGEST_DICTIONARY ? value : (PdfValue){0};
}

static bool read_content(Bytes *content, AttachmentReader *reader, PdfValue reference)
{
    const PdfValue specification = short_dictionary(reader, reference);
    const PdfValue stream = pdf_entry(pdf_entry(specification, "/EF"), "/F");
    const PdfValue size =
        pdf_entry(pdf_entry(short_dictionary(reader, stream), "/Params"), "/Size");
    return size.kind == PDF_INTEGER &&
           unpack(content, reader, pdf_object(reader->file, stream.number), size.number);
}

static bool read_path(const char **path, Arena *arena, PdfValue key)
{
    Bytes text;
    if (key.kind != PDF_STRING || !bytes_from_hex(&text, arena, pdf_inside(key))) {
        return false;
    }
    *path = text.data;
    return strlen(text.data) == text.length && dossier_path_is_safe(text.data);
}

static bool read_name_tree(DossierFiles *files, AttachmentReader *reader)
{
    const PdfFile *pdf = reader->file;
    const PdfValue names = pdf_catalog_entry(pdf, "/Names");
    Bytes rest = pdf_inside(pdf_follow(pdf, pdf_entry(names, "/EmbeddedFiles"), "/Names"));

    DossierFile *items = NULL;
    size_t count = 0;
    for (PdfValue key = pdf_next(&rest); key.kind != PDF_NONE; key = pdf_next(&rest)) {
        DossierFile file;
        if (count == MOST_ATTACHMENTS || !read_path(&file.path, reader->arena, key) ||
            (count > 0 && compare_paths(&items[count - 1], &file) >= 0) ||
            !read_content(&file.content, reader, pdf_next(&rest))) {
            return false;
        }
        ARENA_APPEND(reader->arena, items, count, file);
    }
    *files = (DossierFiles){items, count};
    return count > 0;
}

bool pdf_read_attachments(DossierFiles *files, Arena *arena, Bytes pdf, const char *name,
                          Diagnostics *diagnostics)
{
    g_autoptr(PdfFile) file = pdf_open(pdf);
    AttachmentReader reader = {arena, file, .room = MOST_UNPACKED_MEGABYTES * MEGABYTE};
    if (file != NULL && read_name_tree(files, &reader)) {
        return true;
    }
    return FAIL(diagnostics, (Location){.file = name},
                "this PDF does not hold a dossier's attachments, or another program has "
                "saved it since; use the file that 'qualify build' wrote, or its folder");
}
