/* The PDF: lay out, cut into pages, then paint each page with its header and footer. */
#include <cairo-pdf.h>

#include "renderers/pdf/archive.h"
#include "renderers/pdf/layout.h"
#include "renderers/pdf/margins.h"
#include "renderers/pdf/objects/writing.h"
#include "renderers/pdf/pages.h"
#include "renderers/pdf/paint.h"

#define TOP_MARGIN 72.0
#define BOTTOM_MARGIN 60.0
#define FOOTER_RULE 46.0 /* from the foot of the page */

enum {
    MISSING_CHARACTERS_NAMED = 8
};

typedef struct {
    double width;
    double height;
} PdfSheet;

static const PdfSheet sheets[] = {[PAPER_A4] = {595.276, 841.89}, [PAPER_LETTER] = {612, 792}};

static GArray *lay_out(Typesetter *typesetter, PdfSheet sheet)
{
    Frame frame = frame_new(typesetter, TEXT_WIDTH, sheet.height - TOP_MARGIN - BOTTOM_MARGIN);
    Galley galley = {0};
    layout_blocks(&galley, &frame, frame.document->blocks);
    return pages_break(&galley, frame.page_height);
}

static GHashTable *find_anchors(GArray *placements)
{
    GHashTable *anchors = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < placements->len; i++) {
        Placement *placement = &g_array_index(placements, Placement, i);
        for (const Mark *mark = placement->box.first; mark != NULL; mark = mark->next) {
            if (mark->kind == MARK_ANCHOR) {
                g_hash_table_insert(anchors, g_strdup(mark->target), placement);
            }
        }
    }
    return anchors;
}

static void paint_pages(Painter *painter, const GArray *placements, PdfSheet sheet)
{
    const Placement *all = (const Placement *)placements->data;
    size_t page_count = placements->len > 0 ? all[placements->len - 1].page : 1;
    double left = (sheet.width - TEXT_WIDTH) / 2;
    Box header = margins_header(painter->typesetter);
    size_t next = 0;
    for (size_t page = 1; page <= page_count; page++) {
        painter->page = page;
        paint_box(painter, &header, left, 0);
        for (; next < placements->len && all[next].page == page; next++) {
            painter->is_repeating = all[next].is_repeat;
            paint_box(painter, &all[next].box, left, TOP_MARGIN + all[next].y);
        }
        paint_enter_tag(painter, NULL);

        Box footer = margins_footer(painter->typesetter, page, page_count);
        paint_box(painter, &footer, left, sheet.height - FOOTER_RULE);
        cairo_show_page(painter->cairo);
    }
}

static void add_bookmarks(cairo_surface_t *surface, Document *document)
{
    if (*document->settings.title != '\0') {
        cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, document->settings.title,
                                      "page=1 pos=[0 0]", 0);
    }
    int chapter = CAIRO_PDF_OUTLINE_ROOT;
    for (size_t i = 0; i < document->sections->len; i++) {
        const Block *section = g_ptr_array_index(document->sections, i);
        bool is_chapter = section->level == 2;
        int added = cairo_pdf_surface_add_outline(
            surface, is_chapter ? CAIRO_PDF_OUTLINE_ROOT : chapter,
            text_plain(document, block_labelled_text(document, section)),
            document_format(document, "dest='%s'", section->id), 0);
        chapter = is_chapter ? added : chapter;
    }
}

static bool has_usable_font(Typesetter *typesetter)
{
    const Text sample = text_unstyled(typesetter->document, "Aa0");
    const Shaping *shaping = shaping_find(typesetter, sample, (TextStyle){0});
    for (size_t i = 0; i < shaping->piece_count; i++) {
        const PangoGlyphString *glyphs = &shaping->pieces[i].glyphs;
        for (int glyph = 0; glyph < glyphs->num_glyphs; glyph++) {
            if ((glyphs->glyphs[glyph].glyph & PANGO_GLYPH_UNKNOWN_FLAG) != 0) {
                return false;
            }
        }
    }
    return true;
}

static void warn_of_missing_glyphs(const Painter *painter, Document *document)
{
    GString *names = g_string_new("");
    const char *at = painter->missing->str;
    for (int i = 0; *at != '\0' && i < MISSING_CHARACTERS_NAMED; i++, at = g_utf8_next_char(at)) {
        g_string_append_printf(names, "%sU+%04X", i > 0 ? ", " : "", g_utf8_get_char(at));
    }
    if (*at != '\0') {
        g_string_append(names, " and others");
    }
    if (names->len == 0 && painter->missing_in_charts > 0) {
        g_string_append(names, "some characters of the charts");
    }
    if (names->len > 0) {
        document_warning(document,
                         "no installed font has %s, so the PDF shows boxes instead; install one "
                         "that does, as from the package fonts-noto",
                         names->str);
    }
    g_string_free(names, TRUE);
}

static cairo_status_t append_bytes(void *out, const unsigned char *data, unsigned int length)
{
    g_string_append_len(out, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static cairo_status_t write_pdf(GString *out, Painter *painter, const GArray *placements,
                                PdfSheet sheet)
{
    Document *document = painter->typesetter->document;
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append_bytes, out, sheet.width, sheet.height);

    /* Every version of Cairo lays this one out alike. */
    cairo_pdf_surface_restrict_to_version(surface, CAIRO_PDF_VERSION_1_4);
    painter->cairo = cairo_create(surface);
    paint_pages(painter, placements, sheet);
    add_bookmarks(surface, document);

    cairo_status_t status = cairo_status(painter->cairo);
    cairo_destroy(painter->cairo);
    cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS) {
        status = cairo_surface_status(surface);
    }
    cairo_surface_destroy(surface);
    return status;
}

/* Adds what Cairo has no call for. NULL after an error. */
static GString *complete(const GString *drawn, const Painter *painter, Document *document)
{
    g_autoptr(PdfFile) file = pdf_open((Bytes){drawn->str, drawn->len});
    if (file != NULL && structure_write(file, painter->tagged) &&
        archive_complete(file, &document->settings)) {
        return pdf_write_whole(file);
    }
    document_error(document, 0, "the PDF that Cairo %s wrote cannot be completed; report this",
                   cairo_version_string());
    return NULL;
}

Bytes document_pdf(Document *document)
{
    PdfSheet sheet = sheets[document->settings.paper];
    Typesetter typesetter = typesetter_open(document);
    if (!has_usable_font(&typesetter)) {
        document_error(document, 0,
                       "no font with Latin letters and digits is installed, so the PDF could not "
                       "be read; install the packages fonts-inter and fonts-dejavu-core");
        typesetter_close(&typesetter);
        return (Bytes){0};
    }
    GArray *placements = lay_out(&typesetter, sheet);
    Painter painter = {
        .typesetter = &typesetter,
        .anchors = find_anchors(placements),
        .tagged = g_array_new(FALSE, FALSE, sizeof(TaggedItem)),
        .page_height = sheet.height,
        .missing = g_string_new(""),
    };
    g_autoptr(GString) drawn = g_string_new("");
    GString *out = NULL;
    cairo_status_t status = write_pdf(drawn, &painter, placements, sheet);
    if (status == CAIRO_STATUS_SUCCESS) {
        out = complete(drawn, &painter, document);
    } else {
        document_error(document, 0, "the PDF could not be drawn: %s",
                       cairo_status_to_string(status));
    }
    warn_of_missing_glyphs(&painter, document);

    g_string_free(painter.missing, TRUE);
    g_array_free(painter.tagged, TRUE);
    g_hash_table_destroy(painter.anchors);
    g_array_free(placements, TRUE);
    typesetter_close(&typesetter);

    return out != NULL ? document_keep(document, out) : (Bytes){0};
}
