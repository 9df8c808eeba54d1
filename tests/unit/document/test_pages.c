/* The PDF's layout, read from the boxes before they are painted. */
#include "renderers/chart/chart.h"
#include "renderers/pdf/columns.h"
#include "renderers/pdf/layout.h"
#include "renderers/pdf/pages.h"
#include "tests/unit/document/documents.h"

#define WIDTH 480.0
#define HEIGHT 400.0

typedef struct {
    const char *text;
    size_t page;
    double x;
    double y;
} Line;

typedef struct {
    Line *lines;
    size_t count;
    size_t page_count;
} Proof;

static double text_width(const Mark *mark)
{
    PangoGlyphString glyphs = mark->piece->glyphs;
    const bool ends_in_space =
        mark->piece->characters[mark->piece->item.offset + mark->piece->item.length - 1] == ' ';
    glyphs.num_glyphs -= ends_in_space;
    return mark->scale * pango_glyph_string_get_width(&glyphs) / PANGO_SCALE;
}

static void add_lines(GArray *lines, Document *document, const Placement *placement)
{
    assert_true(placement->y + placement->box.height < HEIGHT + 0.1);
    for (const Mark *mark = placement->box.first; mark != NULL; mark = mark->next) {
        Line line = {"(picture)", placement->page, mark->x, placement->y + mark->y};
        const bool is_text = mark->kind == MARK_TEXT && mark->piece != NULL;
        if (is_text) {
            assert_true(mark->x > -0.1 && mark->x + text_width(mark) < WIDTH + 0.1);
            const PangoItem *item = &mark->piece->item;
            line.text =
                document_copy(document, mark->piece->characters + item->offset, item->length);
        }
        if (is_text || mark->kind == MARK_PICTURE) {
            g_array_append_val(lines, line);
        }
    }
}

/* Also requires every line to lie within its page. */
static Proof proof_of(Document *document, const char *markdown)
{
    document_add_image(document, "photo.png", blank_png(document, 200, 160));
    const Block *blocks = parsed(document, markdown);
    Typesetter typesetter = typesetter_open(document);
    Frame frame = frame_new(&typesetter, WIDTH, HEIGHT);
    /* The lengths in these tests are worked out for this type, whatever the theme's. */
    frame.style.size = 9.5;
    frame.style.leading = 1.48;
    frame.gap = 0.68 * frame.style.size;
    Galley galley = {0};
    layout_blocks(&galley, &frame, blocks);
    GArray *placements = pages_break(&galley, HEIGHT);

    GArray *lines = g_array_new(FALSE, FALSE, sizeof(Line));
    for (size_t i = 0; i < placements->len; i++) {
        add_lines(lines, document, &g_array_index(placements, Placement, i));
    }
    Proof proof = {document_allocate(document, lines->len, sizeof(Line)), lines->len, 0};
    memcpy(proof.lines, lines->data, lines->len * sizeof(Line));
    proof.page_count = proof.lines[proof.count - 1].page;

    g_array_free(lines, TRUE);
    g_array_free(placements, TRUE);
    typesetter_close(&typesetter);
    return proof;
}

static const Line *find(Proof proof, const char *start)
{
    for (size_t i = 0; i < proof.count; i++) {
        if (g_str_has_prefix(proof.lines[i].text, start)) {
            return &proof.lines[i];
        }
    }
    fail_msg("no line starts with '%s'", start);
    return proof.lines;
}

static size_t count_on_page(Proof proof, const char *start, size_t page)
{
    size_t count = 0;
    for (size_t i = 0; i < proof.count; i++) {
        count += proof.lines[i].page == page && g_str_has_prefix(proof.lines[i].text, start);
    }
    return count;
}

/* The blocks slide over a page break a line at a time. */
static void what_belongs_together_shares_a_page(void **state)
{
    (void)state;
    for (size_t filler = 0; filler < 30; filler++) {
        Document *document = test_document();
        const char *markdown =
            document_format(document,
                            "%sfiller\n\n## Heading\n%sline\n\n: Caption\n\n|Header|\n|-|\n%s\n"
                            "![Legend](photo.png)\n\nSo:\n\n```formula\nx = one\n= two\n```",
                            repeated(document, "filler\\\n", filler),
                            repeated(document, "line\\\n", 5), repeated(document, "|row|\n", 12));
        Proof proof = proof_of(document, markdown);

        assert_int_equal(find(proof, "Heading")->page, find(proof, "line")->page);
        assert_int_equal(find(proof, "Table 1")->page, find(proof, "row")->page);
        assert_int_equal(find(proof, "(picture)")->page, find(proof, "Figure 1")->page);
        assert_int_equal(find(proof, "So:")->page, find(proof, "= two")->page);
        size_t rows = 0;
        for (size_t page = 1; page <= proof.page_count; page++) {
            assert_int_not_equal(count_on_page(proof, "line", page), 1);
            size_t rows_here = count_on_page(proof, "row", page);
            assert_int_not_equal(rows_here, 1);
            assert_int_equal(count_on_page(proof, "Header", page), rows_here > 0);
            rows += rows_here;
        }
        assert_int_equal(rows, 12);
        document_free(document);
    }
}

/* So many lines of text, and then the blocks. */
static Proof proof_after(Document *document, size_t lines, const char *blocks)
{
    const char *filler = repeated(document, "filler\\\n", lines - 1);
    return proof_of(document, document_format(document, "%sfiller\n\n%s", filler, blocks));
}

/* A line is 9.5 × 1.48 = 14.06 pt high, so 28 fill a page. */
enum {
    LINES_ON_A_PAGE = 28
};

static void a_heading_and_its_short_lead_in_stay_with_their_table(void **state)
{
    (void)state;
    const char *blocks = "## Heading\none\\\ntwo\n\n|Header|\n|-|\n|row|\n|row|\n|row|";
    for (size_t lines = 1; lines <= LINES_ON_A_PAGE; lines++) {
        Document *document = test_document();
        Proof proof = proof_after(document, lines, blocks);
        assert_int_equal(find(proof, "Heading")->page, find(proof, "row")->page);
        document_free(document);
    }
}

/* After 21 lines there are 105 pt: enough for a heading and three lines, but not the table too. */
static void a_longer_lead_in_may_end_a_page(void **state)
{
    Proof proof = proof_after(*state, 21, "## Heading\na\\\nb\\\nc\n\n|Header|\n|-|\n|row|\n|row|");
    assert_int_equal(find(proof, "Heading")->page, 1);
    assert_int_equal(find(proof, "row")->page, 2);
}

static void the_last_page_holds_more_than_two_lines(void **state)
{
    (void)state;
    for (size_t lines = LINES_ON_A_PAGE - 5; lines <= LINES_ON_A_PAGE; lines++) {
        Document *document = test_document();
        Proof proof = proof_after(document, lines, "before\n\nclosing\\\nwords");
        assert_int_equal(find(proof, "before")->page, find(proof, "words")->page);
        document_free(document);
    }
}

typedef struct {
    size_t lines_before;
    const char *opening;
    const char *piece;
    size_t pieces;
    size_t on_first_page; /* of the pieces, each of which starts with "x" */
} Division;

static void check_division(Division division)
{
    Document *document = test_document();
    const char *pieces = repeated(document, division.piece, division.pieces);
    const char *block = document_format(document, "%s%s", division.opening, pieces);
    Proof proof = proof_after(document, division.lines_before, block);
    assert_int_equal(count_on_page(proof, "x", 1), division.on_first_page);
    assert_int_equal(count_on_page(proof, "x", 2), division.pieces - division.on_first_page);
    document_free(document);
}

/* 21 lines leave 105 pt and 22 leave 91, of which 11.0 go above a table. A header takes 17.4 pt, a
 * row 15.0, and a row of two lines 26.3. */
static void a_short_table_is_divided_only_if_it_has_eight_lines(void **state)
{
    const char *header = "|Header|\n|-|\n";
    const char *tall_row = document_format(*state, "|x %s|\n", repeated(*state, "word ", 30));
    const Division divisions[] = {
        {.lines_before = 22,
         .opening = "| |\n|-|\n",
         .piece = "|x|\n",
         .pieces = 8,
         .on_first_page = 5},
        {.lines_before = 22,
         .opening = "| |\n|-|\n",
         .piece = "|x|\n",
         .pieces = 7,
         .on_first_page = 0},
        {.lines_before = 21, .opening = header, .piece = tall_row, .pieces = 4, .on_first_page = 2},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(divisions); i++) {
        check_division(divisions[i]);
    }
}

/* 20 lines leave 119 pt and 23 leave 77; 24 and a rule leave 50, under a seventh of the page. A
 * formula's line takes 12.35 pt, with 5.7 between lines and 8.4 above the first. */
static void a_formula_is_divided_only_if_the_gap_is_wide(void **state)
{
    (void)state;
    const char *fence = "```formula\n";
    const char *after_rule = "---\n```formula\n";
    const Division divisions[] = {
        {.lines_before = 23, .opening = fence, .piece = "x = 1\n", .pieces = 5, .on_first_page = 3},
        {.lines_before = 24,
         .opening = after_rule,
         .piece = "x = 1\n",
         .pieces = 5,
         .on_first_page = 0},
        {.lines_before = 20,
         .opening = fence,
         .piece = "x + 1\n",
         .pieces = 12,
         .on_first_page = 6},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(divisions); i++) {
        check_division(divisions[i]);
    }
}

/* Of a chart that has to lose that share of its height to fit below the lines. */
static size_t page_of_chart(size_t lines, double loss, bool has_rows)
{
    const double above = 11.0;
    const double caption = 15.2;
    const double axes = 25; /* about what a chart adds to its plot's height */
    double room = HEIGHT - 14.06 * (double)lines - above - caption;

    Document *document = test_document();
    Chart *chart = chart_new(document_pool(document));
    chart->aspect = (room / (1 - loss) - axes) / WIDTH;
    ChartPanel *panel = chart_add_panel(chart);
    if (has_rows) {
        chart_add_category(panel, &panel->y, (ChartCategory){.label = "Row"});
    }
    document_add_chart(document, "test", chart);
    size_t page = find(proof_after(document, lines, "![a](chart:test)"), "(picture)")->page;
    document_free(document);
    return page;
}

/* 16 lines leave 44 % of the page, and 20 leave 30 %. */
static void a_chart_gives_more_rather_than_leave_a_third_of_a_page_empty(void **state)
{
    (void)state;
    assert_int_equal(page_of_chart(20, 0.12, false), 1);
    assert_int_equal(page_of_chart(20, 0.24, false), 2);
    assert_int_equal(page_of_chart(16, 0.24, false), 1);
    assert_int_equal(page_of_chart(16, 0.36, false), 2);
    assert_int_equal(page_of_chart(16, 0.24, true), 2);
}

static void text_moves_ahead_of_a_figure_that_does_not_fit(void **state)
{
    Proof proof = proof_of(
        *state, document_format(*state, "%sa\n\n![b](photo.png)\n\nafter\n\n## Next\nc\\\nd",
                                repeated(*state, "a\\\n", 21)));
    assert_int_equal(find(proof, "after")->page, 1);
    assert_int_equal(find(proof, "(picture)")->page, 2);
    assert_true(find(proof, "Next")->y > find(proof, "(picture)")->y);
}

static void a_page_block_shrinks_to_fit(void **state)
{
    const char *items = repeated(*state, "- item\n", 26);
    Proof proof = proof_of(
        *state, document_format(*state, "::: page\n![a](photo.png)\n\n%s- last\n:::\nnext", items));
    assert_int_equal(find(proof, "last")->page, 1);
    assert_int_equal(find(proof, "next")->page, 2);
}

static void what_no_page_can_hold_is_divided_and_nothing_is_lost(void **state)
{
    Document *document = *state;
    const char *words = repeated(document, "some words ", 600);
    const char *markdown = document_format(
        document,
        "::: page\n::: verdict open\nOpen\n\n%s end\n:::\n:::\n|%s|b|\n|-|-|\n|%s|%s|\n\n"
        "::: columns\n::: column\n%s\n:::\n:::\n::: facts\n|a|b|\n|-|-|\n|c|%s|\n:::\n"
        "```formula\nx = sqrt(frac(%s1; 2))\n```",
        words, words, words, repeated(document, "x", 3000), words, words,
        repeated(document, "some words + ", 600));
    Proof proof = proof_of(document, markdown);

    size_t letters = 0;
    for (size_t i = 0; i < proof.count; i++) {
        for (const char *at = proof.lines[i].text; *at != '\0'; at++) {
            letters += *at == 'w';
        }
    }
    assert_int_equal(letters, 6 * 600);
}

static void wide_content_stays_within_the_margins(void **state)
{
    Document *document = *state;
    const char *name = repeated(document, "W", 200);
    const char *markdown = document_format(
        document,
        "# %s\n::: contents\n## %s\n%s|\n%s|\n%s|\n\n"
        "```formula\n%s = [frac(%s1; %s)]^1/8^ # %s\n```\n%s %s",
        name, name, repeated(document, "|Header", 40), repeated(document, "|-:", 40),
        repeated(document, "|1234.5678", 40), name, repeated(document, "300 000 × 110^8^ + ", 20),
        name, name, repeated(document, "- ", 7), name);
    assert_true(proof_of(document, markdown).count > 80);
}

static void decimal_marks_stand_in_a_column(void **state)
{
    ((Document *)*state)->settings.decimal_mark = ",";
    Proof proof = proof_of(*state, "|a|b|\n|-|-:|\n|x|1,5|\n|y|8,125|\n|z|4|\n|t|11,1|\n|u|80|");
    assert_within(find(proof, "1,5")->x, find(proof, "8,125")->x, 0.01);
    assert_within(find(proof, "1,5")->x, find(proof, "4")->x, 0.01);
    assert_within(find(proof, "11,1")->x, find(proof, "80")->x, 0.01);
    assert_true(find(proof, "80")->x < find(proof, "4")->x - 3);
}

static void headers_wrap_before_cells_and_cells_before_words(void **state)
{
    (void)state;
    Column columns[] = {{.least = 20, .body = 20, .header = 100}, {.least = 40, .body = 200}};
    const double cases[][3] = {{400, 100, 200}, {260, 60, 200}, {120, 20, 100}, {50, 20, 30}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        columns_fit(columns, 2, cases[i][0]);
        assert_within(columns[0].width, cases[i][1], 1e-6);
        assert_within(columns[1].width, cases[i][2], 1e-6);
    }
}

static void a_character_in_no_font_is_named_in_a_warning(void **state)
{
    parsed(*state, "摆臂 σ \U0010FFF0");
    assert_non_null(document_pdf(*state).data);
    size_t count = 0;
    const DocumentProblem *problem = document_problems(&count, *state);
    assert_int_equal(count, 1);
    assert_false(problem->is_error);
    assert_holds(problem->message, "has U+10FFF0, so");
}

static void an_empty_document_has_one_page(void **state)
{
    parsed(*state, "");
    Bytes pdf = document_pdf(*state);
    assert_memory_equal(pdf.data, "%PDF-1.4", 8);
    assert_non_null(memmem(pdf.data, pdf.length, "/Count 1\n", strlen("/Count 1\n")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_belongs_together_shares_a_page),
        cmocka_unit_test(a_heading_and_its_short_lead_in_stay_with_their_table),
        document_test(a_longer_lead_in_may_end_a_page),
        cmocka_unit_test(the_last_page_holds_more_than_two_lines),
        document_test(a_short_table_is_divided_only_if_it_has_eight_lines),
        cmocka_unit_test(a_formula_is_divided_only_if_the_gap_is_wide),
        cmocka_unit_test(a_chart_gives_more_rather_than_leave_a_third_of_a_page_empty),
        document_test(text_moves_ahead_of_a_figure_that_does_not_fit),
        document_test(a_page_block_shrinks_to_fit),
        document_test(what_no_page_can_hold_is_divided_and_nothing_is_lost),
        document_test(wide_content_stays_within_the_margins),
        document_test(decimal_marks_stand_in_a_column),
        cmocka_unit_test(headers_wrap_before_cells_and_cells_before_words),
        document_test(a_character_in_no_font_is_named_in_a_warning),
        document_test(an_empty_document_has_one_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
