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

static void append_suite_name(GString *xml, const json_t *results)
{
    append_escaped(xml, json_text_at(results, "component.name"));
    const char *phase = json_text_at(results, "component.phase");
    if (phase != NULL) {
        g_string_append(xml, ", ");
        append_escaped(xml, phase);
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
    const char *name = NULL;
    const json_t *criterion = NULL;
    json_object_foreach(json_at(results, "decision.criteria"), name, criterion)
    {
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

static void append_test(GString *xml, const char *name, const json_t *criterion,
                        const json_t *results)
{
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
    append_suite_name(xml, results);
    g_string_append_printf(xml, "\">\n      <%s", elements[outcome]);
    if (outcome != TEST_PASSED) {
        g_string_append_printf(xml, " type=\"%s\" message=\"%s\"", verdict, account->str);
    }
    g_string_append_printf(xml, ">%s</%s>\n    </testcase>\n", account->str, elements[outcome]);
    g_string_free(account, TRUE);
}

Bytes junit_write(Arena *arena, const json_t *results)
{
    GString *tests = g_string_new(NULL);
    size_t counts[TEST_OUTCOME_COUNT] = {0};
    const char *name = NULL;
    const json_t *criterion = NULL;
    json_object_foreach(json_at(results, "decision.criteria"), name, criterion)
    {
        if (json_flag_at(criterion, "binding") && json_text_at(results, "verdict") != NULL) {
            counts[outcome_of(criterion, results)]++;
            append_test(tests, name, criterion, results);
        }
    }

    const char *totals =
        arena_format(arena, "tests=\"%zu\" failures=\"%zu\" errors=\"%zu\"",
                     counts[TEST_PASSED] + counts[TEST_FAILURE] + counts[TEST_ERROR],
                     counts[TEST_FAILURE], counts[TEST_ERROR]);
    GString *xml = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    g_string_append_printf(xml, "<testsuites name=\"qualify\" %s>\n  <testsuite name=\"", totals);
    append_suite_name(xml, results);
    g_string_append_printf(xml, "\" %s>\n%s  </testsuite>\n</testsuites>\n", totals, tests->str);

    g_string_free(tests, TRUE);
    return buffer_finish(arena, xml);
}
