/* Breaking shaped text into lines. In the monospaced font, widths are counts of letters. */
#include "renderers/pdf/paragraph.h"
#include "tests/unit/document/documents.h"

static const TextStyle style = {.size = 10, .leading = 1.4, .monospace = true};

/* Each line's pieces from left to right, with "|" after the line. */
static const char *spelled(const Paragraph *paragraph)
{
    const Galley lines = paragraph_lines(paragraph, NULL, ALIGN_LEFT, 0);
    GString *text = g_string_new("");
    for (size_t i = 0; i < lines.count; i++) {
        for (const Mark *mark = lines.strips[i].box.first; mark != NULL; mark = mark->next) {
            if (mark->kind == MARK_TEXT && mark->piece != NULL) {
                const PangoItem *item = &mark->piece->item;
                assert_int_equal(mark->piece->glyphs.num_glyphs, item->num_chars);
                g_string_append_len(text, mark->piece->characters + item->offset, item->length);
            }
        }
        g_string_append_c(text, '|');
    }
    return document_keep(paragraph->typesetter->document, text).data;
}

static double letter_width(Typesetter *typesetter)
{
    const Paragraph letter =
        paragraph_new(typesetter, text_unstyled(typesetter->document, "m"), style);
    return paragraph_width(&letter);
}

static void lines_end_between_words_and_only_a_long_word_is_divided(void **state)
{
    static const struct {
        const char *text;
        double letters;
        const char *lines;
    } cases[] = {
        {"", 5, "|"},
        {"one two three", 13, "one two three|"},
        {"one two three", 12, "one two |three|"},
        {"one two three", 7, "one two |three|"}, /* the space at a break takes no room */
        {"one two three", 6, "one |two |three|"},
        {"a abcdefghij b", 4, "a |abcd|efgh|ij b|"},
        {"abc", 0, "a|b|c|"},
        {"run-out", 5, "run-|out|"},
        {"a 10\u00A0kN", 6, "a |10\u00A0kN|"},
        {"one\n\ntwo three\n", 6, "one||two |three||"},
        {"été à Noël", 5, "été à |Noël|"},
    };
    Typesetter typesetter = typesetter_open(*state);
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        Paragraph paragraph =
            paragraph_new(&typesetter, text_unstyled(*state, cases[i].text), style);
        paragraph_wrap(&paragraph, cases[i].letters * letter_width(&typesetter));
        assert_string_equal(spelled(&paragraph), cases[i].lines);
    }
    typesetter_close(&typesetter);
}

static void widths_are_those_of_the_longest_line_and_word(void **state)
{
    Typesetter typesetter = typesetter_open(*state);
    const double letter = letter_width(&typesetter);
    const Paragraph paragraph =
        paragraph_new(&typesetter, text_unstyled(*state, "a b\nlongest of all\nc"), style);
    assert_float_equal(paragraph_width(&paragraph) / letter, 14, 1e-6);
    assert_float_equal(paragraph_longest_word(&paragraph) / letter, 7, 1e-6);
    typesetter_close(&typesetter);
}

static void a_line_that_is_cut_has_room_for_its_ellipsis(void **state)
{
    Typesetter typesetter = typesetter_open(*state);
    const double letter = letter_width(&typesetter);
    const Paragraph whole = paragraph_cut(&typesetter, "control arm", style, 11 * letter);
    const Paragraph cut = paragraph_cut(&typesetter, "control arm", style, 10 * letter);
    assert_string_equal(spelled(&whole), "control arm|");
    assert_string_equal(spelled(&cut), "control a…|");
    typesetter_close(&typesetter);
}

#define FIRST "\u05D0\u05D1"
#define SECOND "\u05D2\u05D3"
#define THIRD "\u05D4\u05D5"

static void hebrew_runs_leftwards_across_styles_and_starts_on_the_first_line(void **state)
{
    Run runs[] = {
        {.characters = FIRST " "},
        {.characters = SECOND " ", .style = {.strong = true}},
        {.characters = THIRD},
    };
    Typesetter typesetter = typesetter_open(*state);
    Paragraph paragraph = paragraph_new(&typesetter, (Text){runs, G_N_ELEMENTS(runs)}, style);
    assert_string_equal(spelled(&paragraph), THIRD SECOND " " FIRST " |");
    paragraph_wrap(&paragraph, 0.9 * paragraph_width(&paragraph));
    assert_string_equal(spelled(&paragraph), SECOND FIRST " |" THIRD "|");
    typesetter_close(&typesetter);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        document_test(lines_end_between_words_and_only_a_long_word_is_divided),
        document_test(widths_are_those_of_the_longest_line_and_word),
        document_test(a_line_that_is_cut_has_room_for_its_ellipsis),
        document_test(hebrew_runs_leftwards_across_styles_and_starts_on_the_first_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
