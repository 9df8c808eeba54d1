/* Embedded files, ISO 32000-1, 7.11.4. The key of each in the name tree is its path. */
#include "generator/signing/pdf_attachments.h"

#include <stdlib.h>
#include <string.h>

#include <zlib.h>

#include "generator/support/buffer.h"
#include "generator/support/paths.h"
#include "renderers/pdf/objects/edit.h"

enum {
    MOST_UNPACKED_MEGABYTES = 512,
    BEST_DEFLATE_RATIO = 1032,
    LONGEST_DICTIONARY = 16 * 1024,
    MOST_ATTACHMENTS = 10000,
};

static int compare_paths(const void *first, const void *second)
{
    return strcmp(((const DossierFile *)first)->path, ((const DossierFile *)second)->path);
}

static DossierFiles sorted_by_path(Arena *arena, DossierFiles files)
{
    DossierFile *items = ARENA_NEW(arena, DossierFile, files.count);
    for (size_t i = 0; i < files.count; i++) {
        items[i] = files.items[i];
    }
    qsort(items, files.count, sizeof(DossierFile), compare_paths);
    return (DossierFiles){items, files.count};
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

static size_t add_content(PdfFile *pdf, Bytes content)
{
    uLongf length = compressBound(content.length);
    g_autofree Bytef *packed = g_malloc(length);
    /* With this much room, only a lack of memory makes zlib fail. */
    if (compress(packed, &length, (const Bytef *)content.data, content.length) != Z_OK) {
        fputs("qualify: error: out of memory\n", stderr);
        exit(2);
    }
    const char *entries =
        pool_format(pdf->pool, "/Type /EmbeddedFile /Params << /Size %zu >> /Filter /FlateDecode",
                    content.length);
    return pdf_add_stream(pdf, entries, (Bytes){(const char *)packed, length});
}

static const char *byte_string(Arena *arena, const char *bytes)
{
    GString *string = g_string_new("<");
    buffer_append_hex(string, (Bytes){bytes, strlen(bytes)});
    return buffer_finish(arena, g_string_append_c(string, '>')).data;
}

static size_t add_file(PdfFile *pdf, Arena *arena, const DossierFile *file, const char *name)
{
    const size_t stream = add_content(pdf, file->content);
    return pdf_add(pdf,
                   "<< /Type /Filespec /F %s /UF %s /Desc %s /EF << /F %zu 0 R /UF %zu 0 R >> >>",
                   byte_string(arena, name), pdf_text_string(pdf, name),
                   pdf_text_string(pdf, file->path), stream, stream);
}

static const char *add_name_tree(PdfFile *pdf, Arena *arena, DossierFiles files)
{
    g_autoptr(GString) names = g_string_new("");
    for (size_t i = 0; i < files.count; i++) {
        const DossierFile *file = &files.items[i];
        g_string_append_printf(names, "%s %zu 0 R\n", byte_string(arena, file->path),
                               add_file(pdf, arena, file, listed_name(arena, file, files)));
    }
    return arena_format(arena, "%zu 0 R", pdf_add(pdf, "<< /Names [\n%s] >>", names->str));
}

bool pdf_attach(Bytes *attached, Arena *arena, Bytes pdf, DossierFiles files,
                Diagnostics *diagnostics)
{
    g_autoptr(PdfFile) file = pdf_open(pdf);
    if (file == NULL) {
        diagnostics_error(diagnostics, (Location){0},
                          "cannot attach files to the PDF that Cairo wrote; report this with the "
                          "output of 'qualify --version'");
        return false;
    }

    const char *tree = add_name_tree(file, arena, sorted_by_path(arena, files));
    pdf_set(file, file->catalog, "/Names", "%s",
            pdf_with_entry(file, pdf_catalog_entry(file, "/Names"), "/EmbeddedFiles", tree));
    pdf_set(file, file->catalog, "/Version", "/1.7"); /* for file names in Unicode */
    *attached = buffer_finish(arena, pdf_write(file, PDF_UPDATE));
    return true;
}

typedef struct {
    Arena *arena;
    const PdfFile *file;
    size_t room; /* for more unpacked bytes */
} Reader;

static bool unpack(Bytes *content, Reader *reader, Bytes packed, size_t size)
{
    if (size > reader->room || size / BEST_DEFLATE_RATIO > packed.length) {
        return false;
    }
    reader->room -= size;
    Bytef *data = ARENA_NEW(reader->arena, Bytef, size + 1);
    uLongf length = size;
    *content = (Bytes){(const char *)data, size};
    return uncompress(data, &length, (const Bytef *)packed.data, packed.length) == Z_OK &&
           length == size;
}

/* Ours are short. Many names for one long dictionary would take quadratic time. */
static PdfValue short_dictionary(const Reader *reader, PdfValue reference)
{
    const PdfValue value = pdf_resolve(reader->file, reference);
    return value.text.length <= LONGEST_DICTIONARY ? value : (PdfValue){0};
}

static bool read_content(Bytes *content, Reader *reader, PdfValue reference)
{
    const PdfValue specification = short_dictionary(reader, reference);
    const PdfValue stream = pdf_entry(pdf_entry(specification, "/EF"), "/F");
    const PdfValue size =
        pdf_entry(pdf_entry(short_dictionary(reader, stream), "/Params"), "/Size");
    return size.kind == PDF_INTEGER &&
           unpack(content, reader, pdf_object(reader->file, stream.number).stream, size.number);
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

static bool read_name_tree(DossierFiles *files, Reader *reader)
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
        items = ARENA_GROW(reader->arena, DossierFile, items, count);
        items[count++] = file;
    }
    *files = (DossierFiles){items, count};
    return count > 0;
}

bool pdf_read_attachments(DossierFiles *files, Arena *arena, Bytes pdf, const char *name,
                          Diagnostics *diagnostics)
{
    g_autoptr(PdfFile) file = pdf_open(pdf);
    Reader reader = {arena, file, .room = MOST_UNPACKED_MEGABYTES * MEGABYTE};
    if (file != NULL && read_name_tree(files, &reader)) {
        return true;
    }
    diagnostics_error(diagnostics, (Location){.file = name},
                      "this PDF does not hold a dossier's attachments, or another program has "
                      "saved it since; use the file that 'qualify build' wrote, or its folder");
    return false;
}
