#include "generator/diff/step.h"

#include <math.h>

#include "estimators/compare/log_rank.h"
#include "estimators/compare/stresses.h"
#include "generator/diff/signals.h"

/* Smaller changes of the reliability index are rounding. */
static const double NEGLIGIBLE_INDEX = 1e-9;

static Mix changed_causes(const DiffStep *step)
{
    Mix changed = step->specimens.is_any_changed ? mix_of(CAUSE_RESULTS) : MIX_ALL_OLD;
    for (size_t i = 0; i < step->settings.count; i++) {
        changed |= mix_of(step->settings.items[i].cause);
    }
    return changed;
}

/* Some changes of target, such as another service distribution, show their sense only by their
 * effect on the index. */
static void settle_unknown_effects(DiffStep *step)
{
    const double share = step->attribution.shares[CAUSE_TARGET];
    for (size_t i = 0; i < step->settings.count; i++) {
        SettingChange *setting = &step->settings.items[i];
        if (setting->effect == EFFECT_UNKNOWN && fabs(share) > NEGLIGIBLE_INDEX) {
            setting->effect = share > 0 ? EFFECT_LOOSENED : EFFECT_TIGHTENED;
        }
    }
}

/* `sample` is the new dossier's, which lacks the excluded ones among its listed specimens. */
static Sample added_part(Arena *arena, const Sample *sample, const DiffStep *step)
{
    Specimen *added = ARENA_NEW(arena, Specimen, sample->specimen_count);
    Sample part = {.kind = sample->kind, .specimens = added};
    const Specimen *next = sample->specimens;
    for (size_t i = 0; i < step->new->specimen_count; i++) {
        if (step->new->specimens[i].excluded) {
            continue;
        }
        if (step->specimens.is_added[i]) {
            added[part.specimen_count++] = *next;
        }
        next++;
    }
    return part;
}

/* Both samples are read under the new model and target, so that only the parts can differ. */
static void test_results(DiffStep *step, const ProblemPair *pair, Arena *arena)
{
    const SpecimenChanges *specimens = &step->specimens;
    if (!specimens->is_any_changed || (specimens->shares_results && specimens->added.count == 0)) {
        return;
    }
    const Problem before = problem_mix(pair, mix_of(CAUSE_MODEL) | mix_of(CAUSE_TARGET));
    Problem after = *pair->new;
    step->tested = specimens->shares_results ? TESTED_ADDED : TESTED_ALL;
    if (step->tested == TESTED_ADDED) {
        after.sample = added_part(arena, &pair->new->sample, step);
    }
    step->tests = changes_test(&before, &after, arena);
    step->shows_loss = changes_show_loss(&step->tests, step->attribution.shares[CAUSE_RESULTS]);
    if (step->tests.mean.method == CHANGE_TEST_NONE &&
        before.model.stress_count == after.model.stress_count) {
        step->failures = log_rank_test(&before, &after, arena);
        step->shows_loss |= change_is_significant(&step->failures) &&
                            step->failures.after > step->failures.statistic;
    }
}

DiffStep step_between(Arena *arena, const Phase *old, const Phase *new)
{
    DiffStep step = {
        .old = old,
        .new = new,
        .specimens = specimens_compare(arena, old, new),
        .is_comparable = problem_is_life(&old->problem) == problem_is_life(&new->problem),
        .attribution.shares = {NAN, NAN, NAN},
        .failures = change_test_none(),
        .tests = {change_test_none(), change_test_none()},
    };
    const bool is_same_series = step.specimens.is_same_series;
    const Problem earlier =
        problem_with_stresses_of(&old->problem, &new->problem, is_same_series, arena);
    const Problem later = problem_with_stresses_of(&new->problem, &earlier, is_same_series, arena);
    ProblemPair pair = {
        .old = &earlier,
        .new = &later,
        .is_same_series = is_same_series,
        .has_same_signals = signals_are_same(old, new),
    };
    step.settings = settings_compare(arena, &pair);
    step.changed = changed_causes(&step);
    pair.changed = step.changed;
    if (step.is_comparable) {
        step.attribution = attribution_find(&pair, arena);
        settle_unknown_effects(&step);
        test_results(&step, &pair, arena);
    }
    return step;
}
