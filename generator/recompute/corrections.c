#include "generator/recompute/corrections.h"

#include <string.h>

#include <glib.h>

#include "generator/support/json.h"

typedef struct {
    const char *name;
    const char *version; /* the first that has it */
    /* Patterns with *, parted by spaces. Every other field must still come out as it was stated. */
    const char *fields;
    /* Which campaigns it concerns: all of these, parted by spaces, must hold of the rerun. NULL for
     * any. "PATH=A|B": that text or flag is one of these patterns, or that list has a remark with
     * such a code. "PATH": it is not what was stated. */
    const char *signs;
} Correction;

/* All that follows from the decision. */
#define DECISION                                                                                   \
    "verdict decision.* next.* slope_sensitivity* prior_effect.* stress_strength* assumptions* "   \
    "findings* checks.leave_one_out* specimens*.equivalent_strength estimators.*.quantiles"

/* All of a comparison but its verdicts. */
#define COMPARED                                                                                   \
    "units.* criteria.* dossiers* settings* specimens.* causes.* tests.* reliability_index.* "     \
    "steps* loosened altered regression changed alerts*"

/* The first that fits is named, so the particular ones come before the general. */
static const Correction corrections[] = {
    {"unit-case", "1.1.0", "units.load units.life", NULL},
    {"table-reading", "1.1.0", "table_reading*", NULL},
    {"temperature-header", "1.1.0", "*", "findings=temperatures-converted table_reading.columns"},
    {"open-intervals", "1.1.0", "*", "findings=taken-as-failed-before"},
    {"names-joined", "1.1.0", "*", "findings=names-joined"},
    {"step-stress-life-bounds", "1.1.0", "estimators.life-*.lower estimators.life-*.upper",
     "kind=strength model.slope.kind=fitted"},
    {"percentage-steps", "1.1.0",
     "protocol.step next.load tests.departure* estimators.dixon-mood.*",
     "protocol.type=staircase protocol.step"},
    {"yield-strength", "1.1.0", "next.load tests.departure*", "findings=above-yield"},
    {"fatigue-limit", "1.1.0", DECISION " probability_plot* checks.*", "findings=line-rejected"},
    {"pass-fail-bounds", "1.1.0", "estimators.probit.*", NULL},
    {"pass-fail-bounds", "1.1.0", DECISION, "decision.estimator=probit"},
    {"curve-bounds", "1.1.0", "estimators.sn-*.lower estimators.sn-*.upper", NULL},
    {"sampled-customers", "1.1.0",
     DECISION " estimators.*.failure_probability.* estimators.*.reliability_index.*",
     "service.source=loads|histories"},
    {"counts-before-models", "1.1.0", DECISION, "decision.cause.code=counts-*"},
    {"success-run", "1.1.0", DECISION,
     "decision.estimator decision.estimator=success-run|no-failure"},
    {"run-outs", "1.1.0", DECISION, "decision.fit.workings.lower_bounds"},
    {"run-outs", "1.1.0",
     "estimators.life-*.lower estimators.life-*.upper estimators.life-*.lower_bounds", "kind=life"},
    {"slope-range", "1.1.0", DECISION, "model.slope.kind=range"},
    {"slope-range", "1.1.0",
     DECISION " estimators.strength-mle.* estimators.free-slope.* checks.residuals*",
     "findings=slope-not-fixed"},
    {"withheld-verdicts", "1.1.0", DECISION, "decision.cause.code verdict=inconclusive"},
    /* These run the rule again on other results or assumptions. */
    {"withheld-verdicts", "1.1.0",
     "checks.leave_one_out* prior_effect.*verdict prior_effect.*cause*", NULL},
    {"diff-units", "1.1.0", COMPARED, "units.load_is_relative"},
    {"diff-units", "1.1.0", COMPARED, "units.life_is_relative"},
    {"diff-units", "1.1.0", COMPARED, "units.load_is_relative=true"},
    {"diff-units", "1.1.0", COMPARED, "units.life_is_relative=true"},
    {"diff-failures", "1.1.0", "*regression *tests.loss", NULL},
    {"diff-reruns", "1.1.0",
     "*reliability_index.rerun.* *reliability_index.shares* *verdict.with_* alerts*", NULL},
    {"new-estimates", "1.1.0", "estimators.bayes-life.status", "kind=strength"},
    {"new-findings", "1.1.0",
     "findings* assumptions* decision.shape_test checks.ranking*aic_excess estimators.*.reason_*",
     NULL},
};

static bool matches_any(const char *text, const char *patterns, const char *separator)
{
    g_auto(GStrv) each = g_strsplit(patterns, separator, 0);
    for (size_t i = 0; text != NULL && each[i] != NULL; i++) {
        if (g_pattern_match_simple(each[i], text)) {
            return true;
        }
    }
    return false;
}

static bool shows_sign(const char *sign, const json_t *stated, const json_t *rerun)
{
    g_auto(GStrv) sides = g_strsplit(sign, "=", 2);
    const json_t *value = json_at(rerun, sides[0]);
    if (sides[1] == NULL) {
        return value != NULL && !json_equal(value, json_at(stated, sides[0]));
    }
    FOR_EACH_ITEM (item, value) {
        if (matches_any(json_text_at(item, "code"), sides[1], "|")) {
            return true;
        }
    }
    return matches_any(json_is_true(value) ? "true" : json_string_value(value), sides[1], "|");
}

static bool concerns(const Correction *correction, const json_t *stated, const json_t *rerun)
{
    g_auto(GStrv) signs = g_strsplit(correction->signs != NULL ? correction->signs : "", " ", 0);
    for (size_t i = 0; signs[i] != NULL; i++) {
        if (!shows_sign(signs[i], stated, rerun)) {
            return false;
        }
    }
    return true;
}

const char *correction_of(const char *field, const char *version, const json_t *stated,
                          const json_t *rerun)
{
    for (size_t i = 0; version != NULL && i < COUNT_OF(corrections); i++) {
        const Correction *correction = &corrections[i];
        if (strverscmp(version, correction->version) < 0 &&
            matches_any(field, correction->fields, " ") && concerns(correction, stated, rerun)) {
            return correction->name;
        }
    }
    return NULL;
}
