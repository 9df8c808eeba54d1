#include <math.h>

#include "generator/diff/step.h"
#include "generator/results/names.h"
#include "generator/support/json_put.h"

/* A rerun from fifteen-digit figures lands far nearer than this to the stated index. */
static const double RERUN_TOLERANCE = 1e-4;

static const char *const tested_names[TESTED_COUNT] = {
    [TESTED_NOTHING] = "nothing",
    [TESTED_ALL] = "all",
    [TESTED_ADDED] = "added",
};

static const char *const effect_names[] = {
    [EFFECT_NONE] = "none",
    [EFFECT_UNKNOWN] = "unknown",
    [EFFECT_LOOSENED] = "loosened",
    [EFFECT_TIGHTENED] = "tightened",
};

static const char *verdict_under(const DiffStep *step, Mix mix)
{
    const bool is_judged = step->is_comparable && !isnan(step->old->problem.target.risk);
    return is_judged ? verdict_names[step->attribution.verdicts[mix]] : NULL;
}

static json_t *verdict_json(const DiffStep *step)
{
    json_t *verdict = verdict_change_to_json(step->old->results, step->new->results);
    put_text(verdict, "with_new_results", verdict_under(step, mix_of(CAUSE_RESULTS)));
    put_text(verdict, "with_new_results_and_model",
             verdict_under(step, mix_of(CAUSE_RESULTS) | mix_of(CAUSE_MODEL)));
    return verdict;
}

static json_t *criteria_json(const json_t *old_profile, const json_t *new_profile)
{
    json_t *criteria = json_object();
    for (CriterionName criterion = 0; criterion < CRITERION_COUNT; criterion++) {
        const char *name = criterion_names[criterion];
        json_object_set_new(criteria, name,
                            json_pack("{sO sO}", "old",
                                      json_at(json_at(old_profile, "criteria"), name), "new",
                                      json_at(json_at(new_profile, "criteria"), name)));
    }
    return criteria;
}

static json_t *test_json(const ChangeTest *test)
{
    json_t *object = json_pack("{ss}", "method", change_test_names[test->method]);
    put_number(object, "old", test->before);
    put_number(object, "new", test->after);
    put_number(object, "statistic", test->statistic);
    put_number(object, "degrees", test->degrees);
    put_number(object, "denominator_degrees", test->denominator_degrees);
    put_number(object, "p_value", test->p_value);
    put_flag(object, "significant", change_is_significant(test));
    return object;
}

static json_t *tests_json(const DiffStep *step)
{
    return json_pack("{ss sf so so so sb}", "tested", tested_names[step->tested], "level",
                     SIGNIFICANCE_LEVEL, "mean", test_json(&step->tests.mean), "sd",
                     test_json(&step->tests.scatter), "failures", test_json(&step->failures),
                     "loss", step->shows_loss);
}

/* What a rerun cannot account for, as between two versions of the program, is a share apart. */
static json_t *shares_json(const DiffStep *step, double change)
{
    double rest = change;
    json_t *shares = json_object();
    for (Cause cause = 0; cause < CAUSE_COUNT; cause++) {
        put_number(shares, cause_names[cause], step->attribution.shares[cause]);
        rest -= step->attribution.shares[cause];
    }
    if (isnan(rest)) {
        json_decref(shares);
        return json_null();
    }
    if (fabs(rest) > RERUN_TOLERANCE) {
        put_number(shares, "unexplained", rest);
    }
    return shares;
}

static json_t *index_json(const DiffStep *step)
{
    const double old = phase_reliability_index(step->old);
    const double new = phase_reliability_index(step->new);
    json_t *index = json_object();
    put_number(index, "old", old);
    put_number(index, "new", new);
    put_number(index, "change", new - old);
    json_t *rerun = put_object(index, "rerun");
    put_number(rerun, "old",
               step->is_comparable ? step->attribution.indexes[MIX_ALL_OLD] : (double)NAN);
    put_number(rerun, "new",
               step->is_comparable ? step->attribution.indexes[MIX_ALL_NEW] : (double)NAN);
    json_object_set_new(index, "shares", shares_json(step, new - old));
    return index;
}

static json_t *specimen_json(const SpecimenPair *pair)
{
    const ListedSpecimen *listed = pair->new != NULL ? pair->new : pair->old;
    const Step *last = specimen_last_step(&listed->specimen);
    json_t *specimen =
        json_pack("{so ss sI}", "name", json_text_or_null(listed->name), "outcome",
                  listed_outcome_name(listed), "count", (json_int_t)listed->specimen.count);
    put_number(specimen, "load", last->load);
    put_number(specimen, "cycles", last->cycles);
    if (pair->old == NULL || pair->new == NULL) {
        return specimen;
    }

    json_t *changes = json_array();
    for (size_t i = 0; i < pair->alterations.count; i++) {
        const Alteration *alteration = &pair->alterations.items[i];
        json_t *change = change_to_json(&alteration->change);
        json_object_set_new(change, "step",
                            alteration->step > 0 ? json_integer((json_int_t)alteration->step)
                                                 : json_null());
        json_array_append_new(changes, change);
    }
    put_text(specimen, "old_name", pair->old->name);
    json_object_set_new(specimen, "changes", changes);
    return specimen;
}

static json_t *pairs_json(SpecimenPairs pairs)
{
    json_t *list = json_array();
    for (size_t i = 0; i < pairs.count; i++) {
        json_array_append_new(list, specimen_json(&pairs.items[i]));
    }
    return list;
}

static json_t *specimens_json(const SpecimenChanges *changes)
{
    return json_pack("{sb sI so so so so sb}", "same_series", changes->is_same_series, "unchanged",
                     (json_int_t)changes->unchanged_count, "added", pairs_json(changes->added),
                     "removed", pairs_json(changes->removed), "altered",
                     pairs_json(changes->altered), "renamed", pairs_json(changes->renamed),
                     "summary_altered", changes->is_summary_altered);
}

static json_t *settings_json(SettingChanges settings)
{
    json_t *list = json_array();
    for (size_t i = 0; i < settings.count; i++) {
        json_t *setting = change_to_json(&settings.items[i].change);
        put_text(setting, "cause", cause_names[settings.items[i].cause]);
        put_text(setting, "effect", effect_names[settings.items[i].effect]);
        json_array_append_new(list, setting);
    }
    return list;
}

static json_t *causes_json(Mix changed)
{
    json_t *causes = json_object();
    for (Cause cause = 0; cause < CAUSE_COUNT; cause++) {
        put_flag(causes, cause_names[cause], changed & mix_of(cause));
    }
    return causes;
}

/* It moves no figure of the verdict, but its finding must be shown. */
static bool calculation_differs(const DiffStep *step)
{
    return json_text_is(step->old->results, "calculation.status", "failed") !=
           json_text_is(step->new->results, "calculation.status", "failed");
}

static bool is_any_change(const DiffStep *step, const json_t *object)
{
    return step->changed != MIX_ALL_OLD || step->specimens.renamed.count > 0 ||
           calculation_differs(step) || !json_text_is(object, "verdict.change", "same") ||
           fabs(json_number_at(object, "reliability_index.change")) > RERUN_TOLERANCE;
}

json_t *step_to_json(const DiffStep *step, const json_t *old_profile, const json_t *new_profile)
{
    const bool is_worse = verdict_is_worse(step->new->results, step->old->results);
    json_t *object = json_object();
    json_object_set_new(object, "verdict", verdict_json(step));
    put_flag(object, "regression", is_worse || step->shows_loss);
    put_flag(object, "comparable", step->is_comparable);
    json_object_set_new(object, "causes", causes_json(step->changed));
    json_object_set_new(object, "criteria", criteria_json(old_profile, new_profile));
    json_object_set_new(object, "tests", tests_json(step));
    json_object_set_new(object, "reliability_index", index_json(step));
    json_object_set_new(object, "specimens", specimens_json(&step->specimens));
    json_object_set_new(object, "settings", settings_json(step->settings));
    put_flag(object, "changed", is_any_change(step, object));
    return object;
}
