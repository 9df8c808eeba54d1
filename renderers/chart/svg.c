/* Cairo's SVG, made repeatable and smaller. */
#include <string.h>

#include <cairo-svg.h>
#include <glib.h>

#include "renderers/chart/chart.h"

static cairo_status_t collect(void *text, const unsigned char *bytes, unsigned int length)
{
    g_string_append_len(text, (const char *)bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

static bool draw_into(GString *text, const Chart *chart, double width, double height)
{
    cairo_surface_t *surface = cairo_svg_surface_create_for_stream(collect, text, width, height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    cairo_t *cairo = cairo_create(surface);
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_rectangle(cairo, 0, 0, width, height);
    cairo_fill(cairo);
    chart_draw(cairo, chart, width, height);

    const bool drawn = cairo_status(cairo) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cairo);
    cairo_surface_finish(surface);
    const bool written = cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(surface);
    return drawn && written;
}

/* What Cairo spells out although it is the default. */
static size_t needless_length(const char *text)
{
    static const char *const needless[] = {
        " stroke:none;",
        "fill-rule:nonzero;",
        "fill-opacity:1;",
        "stroke-opacity:1;",
        "stroke-linecap:butt;",
        "stroke-miterlimit:10;",
        " fill-rule=\"nonzero\"",
        " fill-opacity=\"1\"",
        " stroke-opacity=\"1\"",
        " stroke-linecap=\"butt\"",
        " stroke-miterlimit=\"10\"",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(needless); i++) {
        if (text[0] == needless[i][0] && text[1] == needless[i][1] &&
            strncmp(text, needless[i], strlen(needless[i])) == 0) {
            return strlen(needless[i]);
        }
    }
    return 0;
}

/* Copies a text onto itself, never writing more than it has read. */
typedef struct {
    const char *from;
    char *to;
} Copier;

/* Cuts the decimals that follow a point to two: a hundredth of a point is finer than any print. */
static void copy_decimals(Copier *copier)
{
    const size_t count = strspn(copier->from + 1, "0123456789");
    const size_t kept = 1 + MIN(count, 2);
    memmove(copier->to, copier->from, kept);
    copier->to += kept;
    copier->from += 1 + count;
}

static bool is_path_command(char letter)
{
    return letter == 'M' || letter == 'L' || letter == 'C' || letter == 'Z';
}

static void compact(Copier *copier)
{
    /* Cairo numbers this after all the surfaces that the process has made. */
    static const char surface_id[] = " id=\"surface";

    bool in_matrix = false;
    char previous = '\0';
    while (*copier->from != '\0') {
        const char letter = *copier->from;
        const size_t needless = letter == ' ' || letter > '9' ? needless_length(copier->from) : 0;
        if (needless > 0) {
            copier->from += needless;
        } else if (letter == ' ' &&
                   (is_path_command(copier->from[1]) || is_path_command(previous))) {
            copier->from++;
        } else if (letter == '.' && !in_matrix) {
            copy_decimals(copier);
        } else if (letter == ' ' && strncmp(copier->from, surface_id, strlen(surface_id)) == 0) {
            copier->from += strlen(surface_id);
            copier->from += strspn(copier->from, "0123456789\"");
        } else {
            /* The factors of "matrix(...)" keep all their decimals. */
            if (letter == 'x') {
                in_matrix = copier->from[1] == '(';
            } else if (letter == ')') {
                in_matrix = false;
            }
            *copier->to++ = *copier->from++;
        }
        previous = letter;
    }
}

bool chart_to_svg(Rendition *svg, Pool *pool, const Chart *chart, double width)
{
    *svg = (Rendition){.width = width, .height = chart_height(chart, width)};
    GString *text = g_string_new(NULL);
    const bool drawn = draw_into(text, chart, svg->width, svg->height);
    Copier copier = {text->str, text->str};
    compact(&copier);
    const size_t length = drawn ? (size_t)(copier.to - text->str) : 0;
    svg->bytes = (Bytes){pool_keep(pool, g_string_truncate(text, length)), length};
    return drawn;
}
