/* The document's memory, settings and problems. */

#include "renderers/tree/source.h"
#include "renderers/tree/tree.h"

Pool *document_pool(Document *document)
{
    return document->pool;
}

void *document_allocate(Document *document, size_t count, size_t size)
{
    return pool_allocate(document->pool, count, size);
}

const char *document_copy(Document *document, const char *characters, size_t length)
{
    return g_string_chunk_insert_len(document->strings, characters, (gssize)length);
}

Bytes document_keep(Document *document, GString *taken)
{
    size_t length = taken->len;
    return (Bytes){pool_keep(document->pool, taken), length};
}

const char *document_format(Document *document, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = pool_format_list(document->pool, format, arguments);
    va_end(arguments);
    return text;
}

void document_add_problem(Document *document, DocumentProblem problem)
{
    /* A message may quote text cut in the middle of a character. */
    problem.message = source_clean_line(document, problem.message);
    document->failed |= problem.is_error;
    if (document->problems->len < MOST_PROBLEMS) {
        g_array_append_val(document->problems, problem);
    }
}

void document_error(Document *document, size_t line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    document_add_problem(document, (DocumentProblem){.is_error = true,
                                                     .line = line,
                                                     .message = pool_format_list(
                                                         document->pool, format, arguments)});
    va_end(arguments);
}

void document_warning(Document *document, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    document_add_problem(document, (DocumentProblem){.message = pool_format_list(
                                                         document->pool, format, arguments)});
    va_end(arguments);
}

const DocumentProblem *document_problems(size_t *count, const Document *document)
{
    *count = document->problems->len;
    return (const DocumentProblem *)document->problems->data;
}

static void copy_settings(Document *document, const DocumentSettings *given)
{
    DocumentSettings *own = &document->settings;
    *own = *given;
    const char **lines[] = {
        &own->title,         &own->subject,      &own->author,      &own->creator,
        &own->language,      &own->header_left,  &own->footer,      &own->header_right,
        &own->notice,        &own->labels.table, &own->labels.page, &own->labels.contents,
        &own->labels.figure, &own->decimal_mark,
    };
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        *lines[i] = source_clean_line(document, *lines[i]);
    }
    own->style_sheet = document_format(document, "%s", own->style_sheet ? own->style_sheet : "");
}

Document *document_new(const DocumentSettings *settings)
{
    Document *document = g_new(Document, 1);
    *document = (Document){
        .sections = g_ptr_array_new(),
        .pictures = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, picture_release),
        .shown = g_ptr_array_new(),
        .values = g_ptr_array_new(),
        .problems = g_array_new(FALSE, FALSE, sizeof(DocumentProblem)),
        .pool = pool_new(),
        .strings = g_string_chunk_new(4096),
    };
    copy_settings(document, settings);
    return document;
}

void document_free(Document *document)
{
    if (document == NULL) {
        return;
    }

    picture_release(document->logo);
    g_hash_table_destroy(document->pictures);
    g_ptr_array_free(document->sections, TRUE);
    g_ptr_array_free(document->shown, TRUE);
    g_ptr_array_free(document->values, TRUE);
    g_array_free(document->problems, TRUE);
    pool_free(document->pool);
    g_string_chunk_free(document->strings);
    g_free(document);
}
