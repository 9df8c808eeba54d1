/* Whole charts: where their ink goes, and their SVG. */
#include "tests/support/testing.h"

#include <string.h>

#include <expat.h>

#include "renderers/chart/layout.h"

enum {
    BORDER = 30, /* of blank pixels around a picture */
};

/* Draws at one pixel a point. */
static cairo_surface_t *picture_of(const Chart *chart, int width, int height)
{
    cairo_surface_t *picture =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width + 2 * BORDER, height + 2 * BORDER);
    cairo_t *cairo = cairo_create(picture);
    cairo_translate(cairo, BORDER, BORDER);
    chart_draw(cairo, chart, width, height);
    assert_int_equal(cairo_status(cairo), CAIRO_STATUS_SUCCESS);
    cairo_destroy(cairo);
    cairo_surface_flush(picture);
    return picture;
}

static uint32_t pixel_at(cairo_surface_t *picture, int x, int y)
{
    const ptrdiff_t offset = (ptrdiff_t)(y + BORDER) * cairo_image_surface_get_stride(picture) +
                             (ptrdiff_t)(x + BORDER) * 4;
    uint32_t pixel = 0;
    memcpy(&pixel, cairo_image_surface_get_data(picture) + offset, sizeof pixel);
    return pixel;
}

static size_t ink_outside(const Chart *chart, int width, int height)
{
    cairo_surface_t *picture = picture_of(chart, width, height);
    size_t count = 0;
    for (int y = -BORDER; y < height + BORDER; y++) {
        for (int x = -BORDER; x < width + BORDER; x++) {
            const bool outside = x < 0 || y < 0 || x >= width || y >= height;
            count += outside && pixel_at(picture, x, y) != 0 ? 1 : 0;
        }
    }
    cairo_surface_destroy(picture);
    return count;
}

static Chart *bell_chart(Pool *pool)
{
    Chart *chart = chart_new(pool);
    ChartPanel *panel = chart_add_panel(chart);
    panel->x.title = "Load <kN> & \"more\"";
    ChartSeries *bell =
        chart_add_series(panel, (ChartSeries){.kind = SERIES_AREA, .label = "Bell"});
    for (int i = -40; i <= 40; i++) {
        chart_add_point(bell, (ChartPoint){.x = i, .y = exp(-i * i / 2000.0)});
    }
    return chart;
}

static void a_point_is_drawn_where_its_axes_say(void **state)
{
    Chart *chart = chart_new(*state);
    ChartPanel *panel = chart_add_panel(chart);
    panel->x = (ChartAxis){.scale = SCALE_LOG, .minimum = CHART_END(1), .maximum = CHART_END(1e4)};
    panel->y = (ChartAxis){.minimum = CHART_END(0), .maximum = CHART_END(10)};
    chart_add_point(chart_add_series(panel, (ChartSeries){.kind = SERIES_POINTS}),
                    (ChartPoint){.x = 10, .y = 7});

    const Area frame =
        layout_chart(&(Canvas){.chart = chart, .pool = *state}, 480, 200).plots[0].frame;
    cairo_surface_t *picture = picture_of(chart, 480, 200);
    const uint32_t pixel = pixel_at(picture, (int)(frame.left + 0.25 * frame.width),
                                    (int)(frame.top + 0.3 * frame.height));
    cairo_surface_destroy(picture);
    assert_int_equal(pixel, 0xff1f4e79);
}

static void an_inset_hides_no_data(void **state)
{
    Chart *chart = bell_chart(*state);
    chart_add_inset(chart->panels[0])->title = "Detail";

    const Plot plot = layout_chart(&(Canvas){.chart = chart, .pool = *state}, 480, 0).plots[0];
    assert_non_null(plot.inset);
    const ChartSeries *bell = plot.panel->series[0];
    for (size_t i = 0; i < bell->count; i++) {
        const Spot spot = {scale_place(&plot.x.scale, bell->points[i].x) - plot.frame.left,
                           scale_place(&plot.y.scale, bell->points[i].y) - plot.frame.top};
        assert_false(area_holds(plot.inset_card, spot));
    }
}

static void a_chart_fills_the_height_that_it_is_given(void **state)
{
    const Canvas canvas = {.chart = bell_chart(*state), .pool = *state};
    assert_within(layout_chart(&canvas, 480, 130).height, 130, 1);
    assert_within(layout_chart(&canvas, 480, 400).height, 400, 1);
}

static void the_svg_is_well_formed_small_and_always_the_same(void **state)
{
    Rendition first;
    Rendition second;
    assert_true(chart_to_svg(&first, *state, bell_chart(*state), CHART_WIDTH));
    assert_true(chart_to_svg(&second, *state, bell_chart(*state), CHART_WIDTH));
    assert_string_equal(first.bytes.data, second.bytes.data);
    assert_in_range(first.bytes.length, 2000, 40000);
    assert_non_null(strstr(first.bytes.data, "width=\"480pt\""));

    XML_Parser parser = XML_ParserCreate(NULL);
    const enum XML_Status status = XML_Parse(parser, first.bytes.data, (int)first.bytes.length, 1);
    XML_ParserFree(parser);
    assert_int_equal(status, XML_STATUS_OK);
}

static void characters_without_a_glyph_are_counted(void **state)
{
    Chart *chart = bell_chart(*state);
    cairo_surface_t *surface = cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
    cairo_t *cairo = cairo_create(surface);
    chart->panels[0]->title = "Fₙ σ 10⁻⁶ é 疲劳";
    assert_int_equal(chart_draw(cairo, chart, 480, 200), 0);
    chart->panels[0]->title = "\U000d0000\U000d0001"; /* unassigned */
    assert_int_equal(chart_draw(cairo, chart, 480, 200), 2);
    cairo_destroy(cairo);
    cairo_surface_destroy(surface);
}

/* Awkward charts, made at random */

static int pick(GRand *random, int choices)
{
    return g_rand_int_range(random, 0, choices);
}

static const char *any_text(GRand *random)
{
    static const char *const texts[] = {
        NULL,
        "",
        "Load (kN)",
        "7",
        "broken \xff\xfe and\n\n\nlines",
        "前下控制臂疲劳试验第一阶段前下控制臂疲劳试验第一阶段前下控制臂疲劳试验第一阶段",
        "Unbroken_name_of_a_specimen_0123456789_0123456789_0123456789_0123456789_0123456789",
        ("Triangle inférieur de suspension avant gauche, en acier embouti et soudé, deuxième "
         "phase de validation après modification de la géométrie du cordon de soudure côté rotule"),
    };
    return texts[pick(random, G_N_ELEMENTS(texts))];
}

static double any_value(GRand *random, double unit)
{
    static const double odd[] = {NAN, INFINITY, -INFINITY, 0, 1, -1, 1e308, 5e-324};
    return pick(random, 12) == 0 ? odd[pick(random, G_N_ELEMENTS(odd))]
                                 : unit * g_rand_double(random);
}

static double shape_axis(ChartPanel *panel, ChartAxis *axis, GRand *random)
{
    static const double units[] = {1e-3, 1, 1, 1e9, -40};
    const double unit = units[pick(random, G_N_ELEMENTS(units))];
    *axis = (ChartAxis){.title = any_text(random),
                        .scale = (ChartScale)pick(random, SCALE_CATEGORY + 1),
                        .minimum = {pick(random, 5) == 0, any_value(random, unit)},
                        .maximum = {pick(random, 5) == 0, any_value(random, unit)},
                        .from_zero = pick(random, 4) == 0,
                        .per_cent = pick(random, 8) == 0};
    if (axis->scale != SCALE_CATEGORY) {
        return unit;
    }
    const int count = pick(random, 4) == 0 ? 300 : pick(random, 6);
    for (int i = 0; i < count; i++) {
        chart_add_category(panel, axis, (ChartCategory){any_text(random), i == 1});
    }
    return count;
}

static void fill_panel(ChartPanel *panel, GRand *random)
{
    panel->title = any_text(random);
    panel->grouped = pick(random, 2) == 0;
    const double x_unit = shape_axis(panel, &panel->x, random);
    const double y_unit = shape_axis(panel, &panel->y, random);
    for (int i = pick(random, 4); i > 0; i--) {
        ChartSeries *series = chart_add_series(
            panel, (ChartSeries){.kind = (ChartSeriesKind)pick(random, SERIES_BOXES + 1),
                                 .label = any_text(random),
                                 .style = chart_nth_style((size_t)pick(random, 12)),
                                 .backdrop = pick(random, 4) == 0});
        for (int j = pick(random, 8); j > 0; j--) {
            chart_add_point(series,
                            (ChartPoint){any_value(random, x_unit), any_value(random, y_unit),
                                         any_value(random, x_unit), any_value(random, y_unit),
                                         any_value(random, y_unit), any_value(random, y_unit),
                                         pick(random, 3), any_text(random)});
        }
    }
    for (int i = pick(random, 6); i > 0; i--) {
        ChartGuide guide = {.kind = (ChartGuideKind)pick(random, GUIDE_X_SPAN + 1),
                            .label = any_text(random)};
        guide.at = any_value(random, guide_is_on_x(&guide) ? x_unit : y_unit);
        guide.until = any_value(random, guide_is_on_x(&guide) ? x_unit : y_unit);
        chart_add_guide(panel, guide);
    }
}

static void no_chart_however_awkward_spills_over_its_edges(void **state)
{
    for (guint32 seed = 0; seed < 210; seed++) {
        GRand *random = g_rand_new_with_seed(seed);
        Chart *chart = chart_new(*state);
        chart->columns = (size_t)pick(random, 3);
        chart->shared_y = pick(random, 2) == 0;
        for (int i = pick(random, 4); i > 0; i--) {
            fill_panel(chart_add_panel(chart), random);
        }
        if (chart->panel_count == 1 && pick(random, 2) == 0) {
            fill_panel(chart_add_inset(chart->panels[0]), random);
        }
        const int width = pick(random, 4) == 0 ? 200 : 480;
        const int height = pick(random, 4) == 0 ? 120 : (int)ceil(chart_height(chart, width));
        g_rand_free(random);
        if (ink_outside(chart, width, height) > 0) {
            fail_msg("the chart of seed %u spills over", seed);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_is_drawn_where_its_axes_say),
        cmocka_unit_test(an_inset_hides_no_data),
        cmocka_unit_test(a_chart_fills_the_height_that_it_is_given),
        cmocka_unit_test(the_svg_is_well_formed_small_and_always_the_same),
        cmocka_unit_test(characters_without_a_glyph_are_counted),
        cmocka_unit_test(no_chart_however_awkward_spills_over_its_edges),
    };
    return cmocka_run_group_tests(tests, pool_up, pool_down);
}
