#include "generator/recompute/json_comparison.h"
#include "tests/support/testing.h"

#define THIS_VERSION "\"provenance\": {\"program\": {\"version\": \"" QUALIFY_VERSION "\"}}"
#define FIRST_VERSION "\"provenance\": {\"program\": {\"version\": \"1.0.0\"}}"

static Recomputation compare(Arena *arena, const char *stated_text, const char *rerun_text)
{
    json_t *stated = json_loads(stated_text, 0, NULL);
    json_t *rerun = json_loads(rerun_text, 0, NULL);
    assert_true(stated != NULL && rerun != NULL);
    Recomputation recomputation = {0};
    json_compare(&recomputation, arena, stated, rerun);
    json_decref(stated);
    json_decref(rerun);
    return recomputation;
}

static void assert_only_discrepancy(Recomputation recomputation, const char *field)
{
    assert_int_equal(recomputation.faults.count, 1);
    assert_string_equal(recomputation.faults.items[0].field, field);
}

static void rounding_new_fields_and_new_words_pass(void **state)
{
    const Recomputation recomputation = compare(
        *state,
        "{\"a\": {\"b\": [1, 2.0000001, 1e-17]}, \"reason\": \"Too few.\", " THIS_VERSION "}",
        "{\"a\": {\"b\": [1.0, 2, 0], \"c\": 3}, \"reason\": \"Not enough.\"}");
    assert_int_equal(recomputation.faults.count, 0);
    assert_int_equal(recomputation.compared_count, 3);
}

static void any_other_difference_is_named(void **state)
{
    assert_only_discrepancy(compare(*state, "{\"a\": [1, 2.00001]}", "{\"a\": [1, 2]}"), "a[1]");
    assert_only_discrepancy(compare(*state, "{\"a\": [1]}", "{\"a\": [1, 2]}"), "a");
    assert_only_discrepancy(compare(*state, "{\"a\": {\"b\": null}}", "{\"a\": {\"b\": 0}}"),
                            "a.b");
    assert_only_discrepancy(compare(*state, "{\"a\": 1}", "{}"), "a");
    assert_only_discrepancy(
        compare(*state, "{\"verdict\": \"qualified\"}", "{\"verdict\": \"inconclusive\"}"),
        "verdict");
}

static void a_tiny_probability_is_not_a_zero(void **state)
{
    assert_only_discrepancy(compare(*state, "{\"failure_probability\": {\"upper\": 1e-20}}",
                                    "{\"failure_probability\": {\"upper\": 1e-15}}"),
                            "failure_probability.upper");
}

static void only_another_version_may_add_to_a_list(void **state)
{
    const char *rerun = "{\"defaults\": [{\"code\": \"new\"}, {\"code\": \"old\"}]}";
    assert_int_equal(
        compare(*state, "{\"defaults\": [{\"code\": \"old\"}], " FIRST_VERSION "}", rerun)
            .faults.count,
        0);
    assert_only_discrepancy(
        compare(*state, "{\"defaults\": [{\"code\": \"other\"}], " FIRST_VERSION "}", rerun),
        "defaults[other]");
    assert_only_discrepancy(
        compare(*state, "{\"defaults\": [{\"code\": \"old\"}], " THIS_VERSION "}", rerun),
        "defaults");
}

static void another_version_is_held_to_each_method_s_accuracy(void **state)
{
    const char *rerun = "{\"a\": {\"bounds_method\": \"posterior\", \"lower\": 1},"
                        " \"b\": {\"bounds_method\": \"exact\", \"lower\": 1}}";
    assert_int_equal(
        compare(*state, "{\"a\": {\"lower\": 1.0005}, " FIRST_VERSION "}", rerun).faults.count, 0);
    assert_only_discrepancy(
        compare(*state, "{\"a\": {\"lower\": 1.0005}, " THIS_VERSION "}", rerun), "a.lower");
    assert_only_discrepancy(
        compare(*state, "{\"a\": {\"lower\": 1.005}, " FIRST_VERSION "}", rerun), "a.lower");
    assert_only_discrepancy(
        compare(*state,
                "{\"b\": {\"bounds_method\": \"exact\", \"lower\": 1.0005}, " FIRST_VERSION "}",
                rerun),
        "b.lower");
}

static void another_version_s_probability_is_held_by_its_index(void **state)
{
    const char *rerun = "{\"failure_probability\": [1e-90, 0.1, 1e-9]}";
    assert_only_discrepancy(
        compare(*state, "{\"failure_probability\": [1.02e-90, 0.102, 1.02e-9], " FIRST_VERSION "}",
                rerun),
        "failure_probability[1]");
}

static void a_correction_excuses_only_its_fields_campaigns_and_versions(void **state)
{
#define BOUND(value) "\"estimators\": {\"life-weibull\": {\"b10\": {\"lower\": " value "}}}"
    const char *field = "estimators.life-weibull.b10.lower";
    const char *rerun =
        "{\"kind\": \"strength\", \"model\": {\"slope\": {\"kind\": \"fitted\"}}, " BOUND("1") "}";
    const Recomputation earlier =
        compare(*state, "{" BOUND("2") ", \"a\": 1, " FIRST_VERSION "}", rerun);
    assert_only_discrepancy(earlier, "a");
    assert_int_equal(earlier.corrected.count, 1);
    assert_string_equal(earlier.corrected.items[0].correction, "step-stress-life-bounds");
    assert_only_discrepancy(compare(*state, "{" BOUND("2") ", " THIS_VERSION "}", rerun), field);
    assert_only_discrepancy(
        compare(*state, "{" BOUND("2") ", " FIRST_VERSION "}", "{" BOUND("1") "}"), field);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rounding_new_fields_and_new_words_pass),
        cmocka_unit_test(any_other_difference_is_named),
        cmocka_unit_test(a_tiny_probability_is_not_a_zero),
        cmocka_unit_test(only_another_version_may_add_to_a_list),
        cmocka_unit_test(another_version_is_held_to_each_method_s_accuracy),
        cmocka_unit_test(another_version_s_probability_is_held_by_its_index),
        cmocka_unit_test(a_correction_excuses_only_its_fields_campaigns_and_versions),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
