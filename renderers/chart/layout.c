#include "renderers/chart/layout.h"

static const double USUAL_ASPECT = 0.4;
static const double EDGE = 3;     /* around the whole */
static const double OVERHANG = 8; /* of labels past a frame's side */
static const double GUTTER = 20;  /* between two frames, at the least */
static const double ROW_GAP = 12;
static const double LEGEND_GAP = 8;
static const double SMALLEST_FRAME = 36;
static const double LOWEST_FRAME_WITH_INSET = 76;

/* The panels' rows and columns. */
typedef struct {
    const Canvas *canvas;
    Plot *plots;
    size_t count;
    size_t columns;
    size_t rows;
    double width;
} PanelGrid;

static double widest_category(const PanelGrid *grid)
{
    const bool one_list = grid->columns == 1 || grid->canvas->chart->shared_y;
    return 0.27 * grid->width / (one_list ? 1 : (double)grid->columns);
}

static size_t row_end(const PanelGrid *grid, size_t first)
{
    return MIN(first + grid->columns, grid->count);
}

static double natural_frame_height(const PanelGrid *grid)
{
    const Chart *chart = grid->canvas->chart;
    double rows_height = 0;
    bool only_rows = chart->aspect <= 0;
    for (size_t i = 0; chart->aspect <= 0 && i < grid->count; i++) {
        if (panel_lies_sideways(chart->panels[i])) {
            rows_height =
                fmax(rows_height, ruler_rows_height(&chart->panels[i]->y, widest_category(grid)));
        } else {
            only_rows = false;
        }
    }
    if (only_rows) {
        return rows_height;
    }
    const double usual = USUAL_ASPECT / sqrt((double)MAX(grid->columns, grid->rows));
    return fmax(rows_height, grid->width * (chart->aspect > 0 ? chart->aspect : usual));
}

static void begin_plot(const PanelGrid *grid, size_t index, double height)
{
    const Chart *chart = grid->canvas->chart;
    const size_t first = chart->shared_y ? index - index % grid->columns : index;
    const size_t end = chart->shared_y ? row_end(grid, first) : index + 1;
    Extent extent = EXTENT_EMPTY;
    for (size_t i = first; i < end; i++) {
        panel_extend(&extent, chart->panels[i], false);
    }

    Plot *plot = &grid->plots[index];
    *plot = (Plot){.panel = chart->panels[index],
                   .frame.height = height,
                   .overhang = OVERHANG,
                   .x.axis = &chart->panels[index]->x,
                   .y = {.axis = &chart->panels[first]->y, .silent = index != first}};
    ruler_prepare_y(plot, grid->canvas, scale_fit(plot->y.axis, extent, height),
                    widest_category(grid));
    plot_move(plot, (Spot){0, 0});
    plot->right_labels =
        guides_label_right(grid->canvas, plot, 0.17 * grid->width / sqrt((double)grid->columns));
}

static void finish_plot(const PanelGrid *grid, Plot *plot, double left, double width)
{
    plot->frame.width = width;
    ruler_prepare_x(plot, grid->canvas, panel_scale(plot->panel, true, width));
    plot_move(plot, (Spot){left, 0});
    if (plot->panel->inset != NULL) {
        inset_place(plot, grid->canvas);
    }
    plot->top_labels = guides_label_top(grid->canvas, plot);
    plot->title =
        lettering_shape(plot->panel->title, (LetteringStyle){.face = LETTERING_STRONG,
                                                             .width = width + OVERHANG,
                                                             .lines = 3,
                                                             .alignment = PANGO_ALIGN_CENTER});
}

/* The room before a column's frames; after the last column, the right margin. */
static double gap_before(const PanelGrid *grid, size_t column)
{
    double own = 0;
    double previous = 0;
    for (size_t i = 0; i < grid->count; i++) {
        if (i % grid->columns == column) {
            own = fmax(own, ruler_depth(&grid->plots[i].y));
        } else if (i % grid->columns + 1 == column) {
            previous = fmax(previous, grid->plots[i].right_labels.depth);
        }
    }
    if (column == 0 || column == grid->columns) {
        return fmax(own + previous, OVERHANG) + 1;
    }
    return fmax(own + previous + ROW_GAP, GUTTER);
}

/* Returns the width that they take. */
static double set_columns(const PanelGrid *grid)
{
    double gaps = 0;
    for (size_t column = 0; column <= grid->columns; column++) {
        gaps += gap_before(grid, column);
    }
    const double width = fmax(SMALLEST_FRAME, (grid->width - gaps) / (double)grid->columns);

    double left = 0;
    for (size_t column = 0; column < grid->columns; column++) {
        left += gap_before(grid, column);
        for (size_t i = column; i < grid->count; i += grid->columns) {
            finish_plot(grid, &grid->plots[i], left, width);
        }
        left += width;
    }
    return left + gap_before(grid, grid->columns);
}

/* Returns where the row ends. */
static double set_row(const PanelGrid *grid, size_t first, double top)
{
    double title_height = 0;
    double labels_depth = 4; /* half of a y label that stands at the very top */
    double foot = 5;
    for (size_t i = first; i < row_end(grid, first); i++) {
        const Plot *plot = &grid->plots[i];
        title_height = fmax(title_height, plot->title.height);
        labels_depth = fmax(labels_depth, plot->top_labels.depth);
        foot = fmax(foot, ruler_depth(&plot->x));
    }
    for (size_t i = first; i < row_end(grid, first); i++) {
        Plot *plot = &grid->plots[i];
        plot->title_rise = title_height + labels_depth;
        plot_move(plot, (Spot){plot->frame.left, top + plot->title_rise});
    }
    return area_bottom(grid->plots[first].frame) + foot;
}

static void arrange(ChartLayout *layout, const PanelGrid *grid, double frame_height)
{
    for (size_t i = 0; i < grid->count; i++) {
        const bool has_inset = grid->canvas->chart->panels[i]->inset != NULL;
        frame_height = fmax(frame_height, has_inset ? LOWEST_FRAME_WITH_INSET : SMALLEST_FRAME);
    }
    for (size_t i = 0; i < grid->count; i++) {
        begin_plot(grid, i, frame_height);
    }
    layout->width = set_columns(grid);

    double bottom = EDGE - ROW_GAP;
    for (size_t first = 0; first < grid->count; first += grid->columns) {
        bottom = set_row(grid, first, bottom + ROW_GAP);
    }
    layout->legend_corner = (Spot){EDGE, bottom + LEGEND_GAP};
    layout->height =
        bottom + (layout->legend.count > 0 ? LEGEND_GAP + layout->legend.height : 0) + EDGE;
}

/* Up to a point short of it, and over it by no more than rounding. */
static bool fills(const ChartLayout *layout, double height)
{
    const double rounding = 0.001;
    const double spare = height - layout->height;
    return spare >= -rounding && spare <= 1 + rounding;
}

ChartLayout layout_chart(const Canvas *canvas, double width, double height)
{
    const Chart *chart = canvas->chart;
    const size_t count = chart->panel_count;
    if (count == 0) {
        return (ChartLayout){.width = width, .height = 2 * EDGE};
    }
    const size_t columns = chart->columns > 0 && chart->columns < count ? chart->columns : count;
    ChartLayout layout = {.plots = POOL_NEW(canvas->pool, Plot, count),
                          .legend = legend_lay_out(canvas, width - 2 * EDGE)};
    const PanelGrid grid = {
        .canvas = canvas,
        .plots = layout.plots,
        .count = count,
        .columns = columns,
        .rows = (count + columns - 1) / columns,
        .width = width,
    };

    double frame_height = natural_frame_height(&grid);
    arrange(&layout, &grid, frame_height);

    /* A new height can change how labels wrap, and so the room that is left. */
    for (int turn = 0; turn < 2 && height > 0 && !fills(&layout, height); turn++) {
        frame_height += (height - layout.height) / (double)grid.rows;
        arrange(&layout, &grid, frame_height);
    }
    return layout;
}
