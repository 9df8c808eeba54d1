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

static void put_verdict(json_t *object, const DiffStep *step)
{
    json_t *verdict = verdict_change_to_json(step->old->results, step->new->results);
    put_text(verdict, "with_new_results", verdict_under(step, mix_of(CAUSE_RESULTS)));
    put_text(verdict, "with_new_results_and_model",
             verdict_under(step, mix_of(CAUSE_RESULTS) | mix_of(CAUSE_MODEL)));
    json_object_set_new(object, "verdict", verdict);
}

static void put_test(json_t *object, const ChangeTest *test)
{
    put_text(object, "method", change_test_names[test->method]);
    put_number(object, "old", test->before);
    put_number(object, "new", test->after);
    put_number(object, "statistic", test->statistic);
    put_number(object, "degrees", test->degrees);
    put_number(object, "denominator_degrees", test->denominator_degrees);
    put_number(object, "p_value", test->p_value);
    put_flag(object, "significant", change_is_significant(test));
}

static void put_tests(json_t *object, const DiffStep *step)
{
    put_text(object, "tested", tested_names[step->tested]);
    put_number(object, "level", SIGNIFICANCE_LEVEL);
    put_test(put_object(object, "mean"), &step->tests.mean);
    put_test(put_object(object, "sd"), &step->tests.scatter);
    put_test(put_object(object, "failures"), &step->failures);
    put_flag(object, "loss", step->shows_loss);
}

/* What a rerun cannot account for, as between two versions of the program, is a share apart. */
static void put_shares(json_t *index, const DiffStep *step, double change)
{
    double rest = change;
    json_t *shares = put_object(index, "shares");
    for (Cause cause = 0; cause < CAUSE_COUNT; cause++) {
        put_number(shares, cause_names[cause], step->attribution.shares[cause]);
        rest -= step->attribution.shares[cause];
    }
    if (isnan(rest)) {
        put_null(index, "shares");
    } else if (fabs(rest) > RERUN_TOLERANCE) {
        put_number(shares, "unexplained", rest);
    }
}

static void put_index(json_t *index, const DiffStep *step)
{
    const double old = phase_reliability_index(step->old);
    const double new = phase_reliability_index(step->new);
    put_number(index, "old", old);
    put_number(index, "new", new);
    put_number(index, "change", new - old);
    json_t *rerun = put_object(index, "rerun");
    put_number(rerun, "old",
               step->is_comparable ? step->attribution.indexes[MIX_ALL_OLD] : (double)NAN);
    put_number(rerun, "new",
               step->is_comparable ? step->attribution.indexes[MIX_ALL_NEW] : (double)NAN);
    put_shares(index, step, new - old);
}

static void put_specimen(json_t *object, const SpecimenPair *pair)
{
    const ListedSpecimen *listed = pair->new != NULL ? pair->new : pair->old;
    const Step *last = specimen_last_step(&listed->specimen);
    put_text(object, "name", listed->name);
    put_text(object, "outcome", listed_outcome_name(listed));
    put_count(object, "count", listed->specimen.count);
    put_number(object, "load", last->load);
    put_number(object, "cycles", last->cycles);
    if (pair->old == NULL || pair->new == NULL) {
        return;
    }

    put_text(object, "old_name", pair->old->name);
    json_t *changes = put_array(object, "changes");
    for (size_t i = 0; i < pair->alterations.count; i++) {
        const Alteration *alteration = &pair->alterations.items[i];
        json_t *change = append_change(changes, &alteration->change);
        put_number(change, "step", alteration->step > 0 ? (double)alteration->step : (double)NAN);
    }
}

static void put_pairs(json_t *list, SpecimenPairs pairs)
{
    for (size_t i = 0; i < pairs.count; i++) {
        put_specimen(append_object(list), &pairs.items[i]);
    }
}

static void put_specimens(json_t *object, const SpecimenChanges *changes)
{
    put_flag(object, "same_series", changes->is_same_series);
    put_count(object, "unchanged", changes->unchanged_count);
    put_pairs(put_array(object, "added"), changes->added);
    put_pairs(put_array(object, "removed"), changes->removed);
    put_pairs(put_array(object, "altered"), changes->altered);
    put_pairs(put_array(object, "renamed"), changes->renamed);
    put_flag(object, "summary_altered", changes->is_summary_altered);
}

static void put_settings(json_t *list, SettingChanges settings)
{
    for (size_t i = 0; i < settings.count; i++) {
        json_t *setting = append_change(list, &settings.items[i].change);
        put_text(setting, "cause", cause_names[settings.items[i].cause]);
        put_text(setting, "effect", effect_names[settings.items[i].effect]);
    }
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
    put_verdict(object, step);
    put_flag(object, "regression", is_worse || step->shows_loss);
    put_flag(object, "comparable", step->is_comparable);
    json_t *causes = put_object(object, "causes");
    for (Cause cause = 0; cause < CAUSE_COUNT; cause++) {
        put_flag(causes, cause_names[cause], step->changed & mix_of(cause));
    }
    json_t *criteria = put_object(object, "criteria");
    FOR_EACH_MEMBER (name, old, json_at(old_profile, "criteria")) {
        json_t *new = json_object_get(json_at(new_profile, "criteria"), name);
        json_object_set_new(criteria, name, json_pack("{sO sO}", "old", old, "new", new));
    }
    put_tests(put_object(object, "tests"), step);
    put_index(put_object(object, "reliability_index"), step);
    put_specimens(put_object(object, "specimens"), &step->specimens);
    put_settings(put_array(object, "settings"), step->settings);
    put_flag(object, "changed", is_any_change(step, object));
    return object;
}
