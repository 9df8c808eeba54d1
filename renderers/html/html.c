/* One HTML file that runs no script and loads nothing. */
#include "renderers/html/html.h"

#include <math.h>

#define PIXELS_PER_POINT (4.0 / 3.0)

static void write_blocks(GString *out, Document *document, const Block *first);

/* The size, and the file as the value of `attribute`. */
static void write_rendition(GString *out, const char *attribute, const char *format, Rendition file)
{
    g_string_append_printf(out, " width=\"%ld\" height=\"%ld\" %s=\"data:image/%s;base64,",
                           lround(file.width * PIXELS_PER_POINT),
                           lround(file.height * PIXELS_PER_POINT), attribute, format);
    char *encoded = g_base64_encode((const guchar *)file.bytes.data, file.bytes.length);
    g_string_append(out, encoded);
    g_free(encoded);
    g_string_append(out, "\">");
}

static void write_image(GString *out, const Picture *picture, const char *description)
{
    g_string_append(out, "<img alt=\"");
    html_escape(out, description);
    g_string_append_c(out, '"');
    write_rendition(out, "src", picture->format, picture->file);
}

/* Charts too are images: inlined, their SVG files would share the ids of their glyphs. A narrow
 * screen gets a chart laid out for it, as the wide one would shrink its letters by half. */
static void write_chart(GString *out, const Picture *picture, const char *description)
{
    g_string_append(out, "<picture><source media=\"screen and (max-width: 30rem)\"");
    write_rendition(out, "srcset", picture->format, picture->phone_file);
    write_image(out, picture, description);
    g_string_append(out, "</picture>");
}

static void write_figure(GString *out, Document *document, const Block *block)
{
    Picture *picture = block->figure.picture;
    g_string_append_printf(out, "<figure id=\"%s\"%s>", block->id,
                           picture->chart != NULL ? " class=\"chart\"" : "");
    if (picture->chart != NULL) {
        write_chart(out, picture, block->figure.description);
    } else {
        write_image(out, picture, block->figure.description);
    }
    g_string_append(out, "\n<figcaption>");
    html_text(out, block_labelled_text(document, block));
    g_string_append(out, "</figcaption></figure>\n");
}

static void write_heading(GString *out, const Block *block)
{
    g_string_append_printf(out, "<h%d id=\"%s\">", block->level, block->id);
    if (block->label != NULL) {
        html_between(out, "<span class=\"label\">", block->label, "</span> ");
    }
    html_text(out, block->text);
    g_string_append_printf(out, "</h%d>\n", block->level);
}

static void write_contents(GString *out, Document *document)
{
    g_string_append(out, "<nav class=\"contents\">\n");
    html_between(out, "<h2>", document->settings.labels.contents, "</h2>\n");
    g_string_append(out, "<ol>\n");
    for (size_t i = 0; i < document->sections->len; i++) {
        const Block *section = g_ptr_array_index(document->sections, i);
        g_string_append_printf(
            out, "<li class=\"level-%d\"><a href=\"#%s\"><span class=\"label\">%s</span> <span>",
            section->level, section->id, section->label);
        html_text(out, text_without_links(document, section->text));
        g_string_append(out, "</span></a></li>\n");
    }
    g_string_append(out, "</ol>\n</nav>\n");
}

static void write_parent(GString *out, Document *document, const Block *block)
{
    const char *element = "div";
    const char *attributes = "";
    if (block->kind == BLOCK_ITEM) {
        element = "li";
    } else if (block->kind == BLOCK_LIST) {
        element = block->list.ordered ? "ol" : "ul";
        if (block->list.ordered) {
            attributes = document_format(document, " start=\"%d\"", block->list.start);
        }
    } else if (block->kind == BLOCK_VERDICT) {
        attributes = document_format(document, " class=\"verdict %s\"", status_name(block->status));
    } else {
        attributes = document_format(document, " class=\"%s\"", block_name(block->kind));
    }
    g_string_append_printf(out, "<%s%s>\n", element, attributes);
    write_blocks(out, document, block->children);
    g_string_append_printf(out, "</%s>\n", element);
}

static void write_block(GString *out, Document *document, const Block *block)
{
    switch (block->kind) {
    case BLOCK_PARAGRAPH:
        g_string_append(out, "<p>");
        html_text(out, block->text);
        g_string_append(out, "</p>\n");
        break;
    case BLOCK_HEADING:
        write_heading(out, block);
        break;
    case BLOCK_CODE:
        html_between(out, "<pre><code>", text_plain(document, block->text), "</code></pre>\n");
        break;
    case BLOCK_RULE:
        g_string_append(out, "<hr>\n");
        break;
    case BLOCK_TABLE:
        html_table(out, document, block);
        break;
    case BLOCK_FACTS:
    case BLOCK_SIGNATURES:
        html_fields(out, block);
        break;
    case BLOCK_FIGURE:
        write_figure(out, document, block);
        break;
    case BLOCK_FORMULA:
        html_formula(out, &block->formula);
        break;
    case BLOCK_CONTENTS:
        write_contents(out, document);
        break;
    default:
        write_parent(out, document, block);
    }
}

static void write_blocks(GString *out, Document *document, const Block *first)
{
    for (const Block *block = first; block != NULL; block = block->next) {
        write_block(out, document, block);
    }
}

Bytes document_html(Document *document)
{
    document_draw_charts(document);
    const DocumentSettings *settings = &document->settings;
    GString *out = g_string_new("");
    html_head(out, settings);

    g_string_append(out, "<body>\n<header>");
    if (document->logo != NULL) {
        write_image(out, document->logo, "");
    }
    html_between(out, "<span>", settings->header_left, "</span>\n");
    html_between(out, "<span>", settings->header_right, "</span>\n");
    html_between(out, "<strong class=\"notice\">", settings->notice, "</strong>\n");
    g_string_append(out, "</header>\n<main>\n");
    write_blocks(out, document, document->blocks);
    g_string_append(out, "</main>\n<footer>");
    html_between(out, "<span>", settings->footer, "</span>\n");
    html_between(out, "<strong class=\"notice\">", settings->notice, "</strong>\n");
    g_string_append(out, "</footer>\n</body>\n</html>\n");
    return document_keep(document, out);
}
