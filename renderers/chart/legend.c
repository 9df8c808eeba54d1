#include "renderers/chart/legend.h"

#include <string.h>

#include "renderers/chart/pen.h"

static const double SAMPLE_WIDTH = 20;
static const double SAMPLE_HEIGHT = 9.6;
static const double SAMPLE_GAP = 4;
static const double ENTRY_GAP = 14;
static const double ROW_GAP = 3;

static LegendEntry *entry_for(Legend *legend, Pool *pool, const char *label)
{
    for (size_t i = 0; i < legend->count; i++) {
        if (strcmp(legend->entries[i].label, label) == 0) {
            return &legend->entries[i];
        }
    }
    POOL_APPEND(pool, legend->entries, legend->count, (LegendEntry){.label = label});
    return &legend->entries[legend->count - 1];
}

static void enter_series(Legend *legend, Pool *pool, const ChartSeries *series)
{
    if (series->label == NULL) {
        return;
    }
    LegendEntry *entry = entry_for(legend, pool, series->label);
    for (size_t i = 0; i < entry->series_count; i++) {
        if (entry->series[i]->kind == series->kind) {
            return;
        }
    }
    POOL_APPEND(pool, entry->series, entry->series_count, series);
}

static void enter_panel(Legend *legend, Pool *pool, const ChartPanel *panel)
{
    for (size_t i = 0; i < panel->series_count; i++) {
        if (panel->series[i]->count > 0) {
            enter_series(legend, pool, panel->series[i]);
        }
    }
    for (size_t i = 0; i < panel->guide_count; i++) {
        const ChartGuide *guide = &panel->guides[i];
        if (guide->in_legend) {
            ChartSeries *likeness = POOL_NEW(pool, ChartSeries, 1);
            *likeness = (ChartSeries){.kind = guide_is_span(guide) ? SERIES_BAND : SERIES_LINE,
                                      .label = guide->label,
                                      .style = guide->style};
            enter_series(legend, pool, likeness);
        }
    }
    if (panel->inset != NULL) {
        enter_panel(legend, pool, panel->inset);
    }
}

/* A lone marker needs less room than a stretch of line. */
static double sample_width(const LegendEntry *entry)
{
    const ChartSeries *series = entry->series[0];
    const bool compact = entry->series_count == 1 && series->kind == SERIES_POINTS &&
                         pen_arrow_direction(series->style.arrow).x == 0;
    return compact ? SAMPLE_WIDTH / 2 : SAMPLE_WIDTH;
}

static double entry_width(const LegendEntry *entry)
{
    return sample_width(entry) + SAMPLE_GAP + entry->lettering.width;
}

/* How far an upright arrow reaches above and below the row of these entries. */
static double overhang(const LegendEntry *entries, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (pen_arrow_direction(entries[i].series[0]->style.arrow).y != 0) {
            return (ARROW_LENGTH + MARKER_RADIUS - SAMPLE_HEIGHT) / 2;
        }
    }
    return 0;
}

/* Centres as many entries from `first` on as fit in a row, and returns the one after them. */
static size_t fill_row(Legend *legend, size_t first, double width)
{
    double used = entry_width(&legend->entries[first]);
    size_t end = first + 1;
    for (; end < legend->count; end++) {
        const double added = ENTRY_GAP + entry_width(&legend->entries[end]);
        if (used + added > width) {
            break;
        }
        used += added;
    }

    const double margin = overhang(legend->entries + first, end - first);
    Spot corner = {(width - used) / 2, margin + (first > 0 ? legend->height + ROW_GAP : 0)};
    for (size_t i = first; i < end; i++) {
        LegendEntry *entry = &legend->entries[i];
        entry->corner = corner;
        corner.x += entry_width(entry) + ENTRY_GAP;
        legend->height =
            fmax(legend->height, corner.y + fmax(SAMPLE_HEIGHT, entry->lettering.height));
    }
    legend->height += margin;
    return end;
}

Legend legend_lay_out(const Canvas *canvas, double width)
{
    Legend legend = {0};
    for (size_t i = 0; i < canvas->chart->panel_count; i++) {
        enter_panel(&legend, canvas->pool, canvas->chart->panels[i]);
    }
    const LetteringStyle style = {.width = width - SAMPLE_WIDTH - SAMPLE_GAP, .lines = 3};
    for (size_t i = 0; i < legend.count; i++) {
        legend.entries[i].lettering = lettering_shape(legend.entries[i].label, style);
    }
    for (size_t first = 0; first < legend.count;) {
        first = fill_row(&legend, first, width);
    }
    return legend;
}

static void draw_marker_sample(cairo_t *cairo, ChartStyle style, Spot middle)
{
    const Spot arrow = pen_arrow_direction(style.arrow);
    const Spot at = {middle.x - arrow.x * (ARROW_LENGTH - MARKER_RADIUS) / 2,
                     middle.y - arrow.y * (ARROW_LENGTH - MARKER_RADIUS) / 2};
    pen_markers(cairo, style, &at, 1);
}

static void draw_sample(cairo_t *cairo, const ChartSeries *series, Area area)
{
    const ChartStyle style = series->style;
    const Spot middle = {area.left + area.width / 2, area.top + area.height / 2};
    double line_y = middle.y;
    switch (series->kind) {
    case SERIES_BAND:
    case SERIES_X_BAND:
        pen_add_area(cairo, area);
        pen_tint(cairo, style);
        return;
    case SERIES_BARS:
    case SERIES_BOXES:
        pen_block(cairo, style, area_grown(area, -1));
        return;
    case SERIES_POINTS:
        draw_marker_sample(cairo, style, middle);
        return;
    case SERIES_AREA:
        line_y = area.top + 1.5;
        pen_add_area(cairo, (Area){area.left, line_y, area.width, area.height - 2.5});
        pen_tint(cairo, style);
        break;
    default:
        break;
    }

    const bool is_interval = series->kind == SERIES_X_INTERVALS;
    pen_add_segment(cairo, (Spot){area.left, line_y}, (Spot){area_right(area), line_y});
    pen_stroke(cairo,
               is_interval ? (ChartStyle){.colour = style.colour, .weight = style.weight} : style);
    if (is_interval) {
        draw_marker_sample(cairo, style, middle);
    }
}

void legend_draw(Canvas *canvas, const Legend *legend, Spot top_left)
{
    for (size_t i = 0; i < legend->count; i++) {
        const LegendEntry *entry = &legend->entries[i];
        const Area sample = {top_left.x + entry->corner.x, top_left.y + entry->corner.y,
                             sample_width(entry), SAMPLE_HEIGHT};
        for (size_t j = 0; j < entry->series_count; j++) {
            draw_sample(canvas->cairo, entry->series[j], sample);
        }
        pen_colour(canvas->cairo, COLOUR_INK, 1);
        canvas_write(canvas, entry->lettering, (Spot){area_right(sample) + SAMPLE_GAP, sample.top});
    }
}
