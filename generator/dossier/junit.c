#include "generator/dossier/junit.h"

#include <math.h>

#include <glib.h>

#include "generator/support/buffer.h"
#include "generator/support/json.h"

typedef enum {
    TEST_PASSED,
    TEST_FAILURE,
    TEST_ERROR,
    TEST_OUTCOME_COUNT,
} TestOutcome;

typedef struct {
    const json_t *results;
    const char *case_name; /* NULL unless it is a case of a component */
} Suite;

/* XML 1.0 has no way to write most control characters. */
static void append_escaped(GString *xml, const char *text)
{
    for (const char *letter = text; *letter != '\0'; letter = g_utf8_next_char(letter)) {
        const gunichar character = g_utf8_get_char(letter);
        if (character == '&' || character == '<' || character == '>' || character == '"') {
            g_string_append_printf(xml, "&#%u;", character);
        } else if (g_unichar_iscntrl(character) || character == 0xFFFE || character == 0xFFFF) {
            g_string_append_c(xml, ' ');
        } else {
            g_string_append_unichar(xml, character);
        }
    }
}

static void append_suite_name(GString *xml, const Suite *suite)
{
    const json_t *results = suite->results;
    append_escaped(xml, json_text_at(results, "component.name"));
    const char *phase = json_text_at(results, "component.phase");
    if (phase != NULL) {
        g_string_append(xml, ", ");
        append_escaped(xml, phase);
    }
    if (suite->case_name != NULL) {
        g_string_append(xml, ": ");
        append_escaped(xml, suite->case_name);
    }
}

static void append_figures(GString *xml, const json_t *criterion)
{
    static const char *const names[] = {"estimate", "lower", "upper", "limit"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const double value = json_number_at(criterion, names[i]);
        if (!isnan(value)) {
            g_string_append_printf(xml, "; %s %.9g", names[i], value);
        }
    }
}

/* Every binding criterion is met, and yet the part is not qualified: the campaign is not over, or
 * the tests reject an assumption. */
static bool is_verdict_withheld(const json_t *results)
{
    FOR_EACH_MEMBER (name, criterion, json_at(results, "decision.criteria")) {
        if (json_flag_at(criterion, "binding") && !json_text_is(criterion, "status", "met")) {
            return false;
        }
    }
    return !json_text_is(results, "verdict", "qualified");
}

static TestOutcome outcome_of(const json_t *criterion, const json_t *results)
{
    if (json_is_object(json_at(results, "decision.by_standard"))) {
        const bool has_failed = json_text_is(results, "verdict", "not-qualified");
        const TestOutcome otherwise = has_failed ? TEST_FAILURE : TEST_ERROR;
        return json_text_is(results, "verdict", "qualified") ? TEST_PASSED : otherwise;
    }
    if (json_text_is(criterion, "status", "met")) {
        return is_verdict_withheld(results) ? TEST_ERROR : TEST_PASSED;
    }
    const bool is_final = json_text_is(results, "verdict", "not-qualified");
    return is_final && json_text_is(criterion, "status", "failed") ? TEST_FAILURE : TEST_ERROR;
}

static void append_test(GString *xml, const char *name, const json_t *criterion, const Suite *suite)
{
    const json_t *results = suite->results;
    static const char *const elements[TEST_OUTCOME_COUNT] = {
        [TEST_PASSED] = "system-out",
        [TEST_FAILURE] = "failure",
        [TEST_ERROR] = "error",
    };
    const TestOutcome outcome = outcome_of(criterion, results);
    const char *verdict = json_text_at(results, "verdict");
    GString *account = g_string_new(NULL);
    g_string_printf(account, "%s: %s", name, json_text_at(criterion, "status"));
    append_figures(account, criterion);
    g_string_append_printf(account, "; verdict %s%s", verdict,
                           json_flag_at(results, "decision.interim") ? " (interim)" : "");

    g_string_append_printf(xml, "    <testcase name=\"%s\" classname=\"", name);
    append_suite_name(xml, suite);
    g_string_append_printf(xml, "\">\n      <%s", elements[outcome]);
    if (outcome != TEST_PASSED) {
        g_string_append_printf(xml, " type=\"%s\" message=\"%s\"", verdict, account->str);
    }
    g_string_append_printf(xml, ">%s</%s>\n    </testcase>\n", account->str, elements[outcome]);
    g_string_free(account, TRUE);
}

static void append_totals(GString *xml, const size_t *counts)
{
    g_string_append_printf(xml, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\">\n",
                           counts[TEST_PASSED] + counts[TEST_FAILURE] + counts[TEST_ERROR],
                           counts[TEST_FAILURE], counts[TEST_ERROR]);
}

/* The binding criteria. A component's own suite has one more, for its verdict. */
static json_t *tests_of(const json_t *results)
{
    json_t *tests = json_object();
    if (json_text_at(results, "verdict") == NULL) {
        return tests;
    }
    FOR_EACH_MEMBER (name, criterion, json_at(results, "decision.criteria")) {
        if (json_flag_at(criterion, "binding")) {
            json_object_set(tests, name, criterion);
        }
    }
    if (json_at(results, "cases") != NULL) {
        const char *status = json_text_is(results, "verdict", "qualified") ? "met" : "undecided";
        status = json_text_is(results, "verdict", "not-qualified") ? "failed" : status;
        json_object_set_new(tests, "cases", json_pack("{ss}", "status", status));
    }
    return tests;
}

static void append_suite(GString *xml, size_t *totals, const Suite *suite)
{
    json_t *tests = tests_of(suite->results);
    GString *lines = g_string_new(NULL);
    size_t counts[TEST_OUTCOME_COUNT] = {0};
    FOR_EACH_MEMBER (name, criterion, tests) {
        const TestOutcome outcome = outcome_of(criterion, suite->results);
        counts[outcome]++;
        totals[outcome]++;
        append_test(lines, name, criterion, suite);
    }
    g_string_append(xml, "  <testsuite name=\"");
    append_suite_name(xml, suite);
    g_string_append_c(xml, '"');
    append_totals(xml, counts);
    g_string_append_printf(xml, "%s  </testsuite>\n", lines->str);
    g_string_free(lines, TRUE);
    json_decref(tests);
}

Bytes junit_write(Arena *arena, const json_t *results)
{
    GString *suites = g_string_new(NULL);
    size_t totals[TEST_OUTCOME_COUNT] = {0};
    append_suite(suites, totals, &(Suite){results, NULL});
    FOR_EACH_MEMBER (name, own, json_at(results, "cases")) {
        append_suite(suites, totals, &(Suite){own, name});
    }

    GString *xml =
        g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"qualify\"");
    append_totals(xml, totals);
    g_string_append_printf(xml, "%s</testsuites>\n", suites->str);
    g_string_free(suites, TRUE);
    return buffer_finish(arena, xml);
}
