#include <string.h>

#include "generator/input/yaml/field.h"
#include "tests/support/campaign_fixture.h"

typedef struct {
    const char *text;
    const char *expected; /* a value, or a part of the error */
} TextCase;

static Field parse(void **state, const char *text)
{
    Arena *arena = *state;
    Diagnostics *diagnostics = ARENA_NEW(arena, Diagnostics, 1);
    diagnostics->arena = arena;
    const YamlNode *document =
        yaml_tree_parse(arena, (Bytes){text, strlen(text)}, "test.yaml", diagnostics);
    return document == NULL ? (Field){.diagnostics = diagnostics}
                            : field_root(document, arena, diagnostics);
}

/* Inside braces, where YAML splits at every comma. */
static Field value_of(void **state, const char *text)
{
    const Field root = parse(state, arena_format(*state, "{key: %s, other: 1}", text));
    assert_int_equal(field_count(root), 2);
    return field_child(root, "key");
}

static const char *text_at(Field map, const char *key)
{
    const char *text = NULL;
    assert_true(field_text(&text, field_child(map, key)));
    return text;
}

static void explains_slips_at_their_line(void **state)
{
    static const struct {
        const char *text;
        size_t line;
        const char *part;
    } cases[] = {
        {"a:\n\tb: 1\n", 2, "indented with a tab"},
        {"a:\r\n  b: 1\r\n\tc: 1\r\n", 3, "indented with a tab"},
        {"```yaml\na: 1\n```\n", 1, "Markdown fence"},
        {"a: 1\nb: pi\xe8"
         "ce\n",
         2, "which gives 'è' here"},
        {"a: 1\nb: Phase 2: final\n", 2, "in quotes"},
        {"a: {b: 1\nc: 2\n", 1, "is not closed"},
        {"a: 1\nb: 'open\nc: 2\n", 2, "never closed"},
        {"a: \"C:\\data\"\n", 1, "backslash"},
        {"a: 1\nb: x\x01y\n", 2, "U+0001"},
        {"a: \"x\\0y\"\n", 1, "NUL"},
        {"a: {{name}}\n", 1, "a key must be a word"},
        {"a: !include b.yaml\n", 1, "tags"},
        {"a: 1\nb: 2\na: 3\n", 3, "duplicate key 'a', first given on line 1"},
        {"a: 1\n---\nb: 2\n", 2, "second document"},
        {"a: *b\n", 1, "no anchor"},
        {"a: &a [1, *a]\n", 1, "cycle"},
        {"a: {<<: 1}\n", 1, "merges only maps"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Diagnostics *diagnostics = parse(state, cases[i].text).diagnostics;
        assert_only_error(diagnostics, cases[i].part);
        assert_int_equal(diagnostics->items[0].location.line, cases[i].line);
    }
}

static void reads_files_as_they_are_saved(void **state)
{
    static const char *const texts[] = {
        "\xef\xbb\xbf"
        "a:\r\n  b: pièce\r\n",
        "a:\n  b: pi\xe8"
        "ce",
        "---\na:\n\t\n  b:\tpièce\n---\n",
        "a\u00a0:\n\u00a0\u00a0b:\u00a0pièce\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_string_equal(text_at(field_child(parse(state, texts[i]), "a"), "b"), "pièce");
    }
}

static void own_keys_outrank_merged_ones(void **state)
{
    const Field root =
        parse(state, "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {<<: [*a, *b], x: 3}");
    const Field merged = field_child(root, "c");
    assert_int_equal(field_count(merged), 3);
    assert_string_equal(text_at(merged, "x"), "3");
    assert_string_equal(text_at(merged, "y"), "1");
    assert_string_equal(text_at(merged, "z"), "2");
}

static const char *nested(Arena *arena, size_t depth, const char *inside)
{
    const char *text = inside;
    for (size_t i = 0; i < depth; i++) {
        text = arena_format(arena, "[%s]", text);
    }
    return text;
}

static void caps_nesting_also_through_aliases(void **state)
{
    assert_true(field_is_given(parse(state, nested(*state, 32, "1"))));
    assert_only_error(parse(state, nested(*state, 33, "1")).diagnostics, "limit of 32");

    const char *anchor = nested(*state, 20, "1");
    const char *fits = arena_format(*state, "- &a %s\n- %s", anchor, nested(*state, 11, "*a"));
    const char *too_deep = arena_format(*state, "- &a %s\n- %s", anchor, nested(*state, 12, "*a"));
    assert_true(field_is_given(parse(state, fits)));
    assert_only_error(parse(state, too_deep).diagnostics, "limit of 32");
}

static const char *doubled_by_aliases(Arena *arena, const char *leaf, int times)
{
    const char *text = arena_format(arena, "- &a0 %s\n", leaf);
    for (int i = 0; i < times; i++) {
        text = arena_format(arena, "%s- &a%d [*a%d, *a%d]\n", text, i + 1, i, i);
    }
    return text;
}

static void caps_what_aliases_expand_to(void **state)
{
    assert_only_error(parse(state, doubled_by_aliases(*state, "x", 25)).diagnostics, "2 million");
    const char *long_text = arena_format(*state, "%010000d", 1);
    assert_only_error(parse(state, doubled_by_aliases(*state, long_text, 14)).diagnostics, "64 MB");
}

static void reads_numbers_as_people_type_them(void **state)
{
    static const struct {
        const char *text;
        double value;
    } cases[] = {
        {"1e6", 1e6},       {"1_000_000", 1e6}, {"1 000 000", 1e6}, {"1,000,000", 1e6},
        {"1.000.000", 1e6}, {"1,2E+06", 1.2e6}, {"0,9", 0.9},       {"-12,5", -12.5},
        {"0,125", 0.125},   {"1.090", 1.09},    {"90 %", 0.9},      {"0,1 %", 0.001},
        {"99.9%", 0.999},   {"1 ppm", 1e-6},    {"'13,5'", 13.5},   {"10,5 kN", 10.5},
    };
    NumberRule rule = any_number;
    rule.quantity = QUANTITY_FRACTION;
    rule.unit = "kN";
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double value = NAN;
        assert_true(field_number(&value, value_of(state, cases[i].text), rule));
        assert_within(value, cases[i].value, 0);
    }
}

static void refuses_numbers_that_could_be_misread(void **state)
{
    static const TextCase cases[] = {
        {"1,090", "thousands or decimals"},
        {"300.000", "thousands or decimals"},
        {"5 min", "alone, in h"},
        {"5 %", "alone, in h"},
        {"many", "not a number"},
        {".inf", "not a number"},
        {"0", "above 0"},
        {"1e300", "too large"},
        {"[1]", "one number"},
    };
    NumberRule rule = positive_number;
    rule.quantity = QUANTITY_LIFE;
    rule.unit = "h";
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Field field = value_of(state, cases[i].text);
        double value = 7;
        assert_false(field_number(&value, field, rule));
        assert_within(value, 7, 0);
        assert_only_error(field.diagnostics, cases[i].expected);
    }
}

static void reads_intervals_with_decimal_commas(void **state)
{
    static const struct {
        const char *text;
        Span ends;
    } cases[] = {
        {"[5, 10]", {5, 10}},           {"[5,10]", {5, 10}},
        {"[0.04,0.10]", {0.04, 0.1}},   {"[0,04, 0,10]", {0.04, 0.1}},
        {"[0,04; 0,10]", {0.04, 0.1}},  {"[12,5, 16]", {12.5, 16}},
        {"[12, 16,5]", {12, 16.5}},     {"[12,5;16]", {12.5, 16}},
        {"[-1,5, -0,5]", {-1.5, -0.5}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Span ends = {0};
        assert_true(field_interval(&ends, value_of(state, cases[i].text), any_number));
        assert_within(ends.low, cases[i].ends.low, 0);
        assert_within(ends.high, cases[i].ends.high, 0);
    }
}

static void refuses_what_is_no_interval(void **state)
{
    static const TextCase cases[] = {
        {"[0,04,0,10]", "two numbers"},
        {"[12,5,16]", "two numbers"},
        {"[0,04]", "two numbers"},
        {"[1, 2, 3]", "two numbers"},
        {"[]", "two numbers"},
        {"5", "two numbers"},
        {"[5, 5]", "empty"},
        {"[10, 5]", "reversed"},
        {"[1, [2]]", "not a number"},
        {"[1,500, 2000]", "thousands or decimals"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Field field = value_of(state, cases[i].text);
        Span ends;
        assert_false(field_interval(&ends, field, any_number));
        assert_only_error(field.diagnostics, cases[i].expected);
    }
}

static void tells_lists_from_decimals(void **state)
{
    assert_true(field_check_commas(value_of(state, "[3, 7, 50]")));
    assert_true(field_check_commas(value_of(state, "[3,7,50]")));
    assert_false(field_check_commas(value_of(state, "[3,7, 50]")));
    assert_false(field_check_commas(value_of(state, "[1,000]")));
}

static void reads_dates(void **state)
{
    static const TextCase cases[] = {
        {"2026-03-12", "2026-03-12"},       {"2026/3/12", "2026-03-12"},
        {"20260312", "2026-03-12"},         {"12.03.2026", "2026-03-12"},
        {"25/03/2026", "2026-03-25"},       {"03/25/2026", "2026-03-25"},
        {"3/3/2026", "2026-03-03"},         {"12-Mar-2026", "2026-03-12"},
        {"March 2nd, 2026", "2026-03-02"},  {"1er février 2026", "2026-02-01"},
        {"12. März 2026", "2026-03-12"},    {"2026-03-12T23:30:00+02:00", "2026-03-12"},
        {"2028-02-29 08:00", "2028-02-29"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *date = NULL;
        assert_true(field_date(&date, parse(state, cases[i].text)));
        assert_string_equal(date, cases[i].expected);
    }
}

static void refuses_doubtful_dates(void **state)
{
    static const TextCase cases[] = {
        {"12/03/2026", "2026-03-12 or 2026-12-03"},
        {"2026-02-29", "real date"},
        {"12.03.26", "real date"},
        {"March 2026", "real date"},
        {"12 jui 2026", "real date"},
        {"2026-13-01", "real date"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Field field = parse(state, cases[i].text);
        const char *date = NULL;
        assert_false(field_date(&date, field));
        assert_only_error(field.diagnostics, cases[i].expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(explains_slips_at_their_line),
        cmocka_unit_test(reads_files_as_they_are_saved),
        cmocka_unit_test(own_keys_outrank_merged_ones),
        cmocka_unit_test(caps_nesting_also_through_aliases),
        cmocka_unit_test(caps_what_aliases_expand_to),
        cmocka_unit_test(reads_numbers_as_people_type_them),
        cmocka_unit_test(refuses_numbers_that_could_be_misread),
        cmocka_unit_test(reads_intervals_with_decimal_commas),
        cmocka_unit_test(refuses_what_is_no_interval),
        cmocka_unit_test(tells_lists_from_decimals),
        cmocka_unit_test(reads_dates),
        cmocka_unit_test(refuses_doubtful_dates),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
