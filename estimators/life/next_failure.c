#include "estimators/life/next_failure.h"

#include <math.h>

/* Of a logarithm: lives or rates this near are the same. */
static const double ROUNDING = 1e-9;

static double fitted_log_rate(const LifeModel *model, const LifeLaw *law, size_t specimen)
{
    const StressHistory *history = &model->histories[specimen];
    return damage_log_rate(history, law->coefficients) -
           damage_log_rate(history, model->known.coefficients);
}

/* A failure before the first real one would be an outlier, not the next. With the location alone
 * to fit, only the count matters. */
static double earliest_plausible(const LifeModel *model, const Observation *observations)
{
    if (model->objective.dimension == 1) {
        return -HUGE_VAL;
    }
    double earliest = HUGE_VAL;
    for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
        if (observations[i].censoring != CENSORING_RIGHT) {
            earliest = fmin(earliest, observations[i].response);
        }
    }
    return earliest;
}

/* A part withdrawn before the last failure at its condition does not show a test stopped on the
 * clock, and must not cost the others their pass. */
static bool outlasted_its_level(const LifeModel *model, const LifeLaw *law,
                                const Observation *observations, size_t runout)
{
    const double log_rate = fitted_log_rate(model, law, runout);
    for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
        const Observation *seen = &observations[i];
        if (seen->censoring == CENSORING_NONE &&
            seen->response > observations[runout].response + ROUNDING &&
            fabs(fitted_log_rate(model, law, i) - log_rate) < ROUNDING) {
            return false;
        }
    }
    return true;
}

/* Of the plausible run-outs at the mildest condition, on which the extrapolation leans most, the
 * longest. The number of specimens if there is none. */
static size_t next_to_fail(LifeModel *model, const LifeLaw *law)
{
    const size_t count = model->problem->sample.specimen_count;
    const Observation *observations = life_model_observe(model, law);
    const double earliest = earliest_plausible(model, observations) - ROUNDING;

    size_t chosen = count;
    double mildest = HUGE_VAL;
    double longest = -HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        const double response = observations[i].response;
        if (observations[i].censoring != CENSORING_RIGHT || response < earliest) {
            continue;
        }
        const double log_rate = fitted_log_rate(model, law, i);
        if (log_rate < mildest - ROUNDING ||
            (log_rate < mildest + ROUNDING && response > longest)) {
            chosen = i;
            mildest = log_rate;
            longest = response;
        }
    }
    return chosen < count && outlasted_its_level(model, law, observations, chosen) ? chosen : count;
}

static Sample with_one_more_failure(const Sample *sample, size_t runout, Arena *arena)
{
    Sample changed = *sample;
    Specimen *specimens = sample_edit(&changed, arena);
    Specimen *failed = &specimens[runout];
    if (failed->count > 1) {
        failed->count--;
        failed = &specimens[changed.specimen_count++];
        *failed = specimens[runout];
        failed->count = 1;
    }
    failed->outcome = OUTCOME_FAILURE;
    failed->cycles_from = NAN;
    return changed;
}

bool life_allow_for_next_failure(LifeInference *inference)
{
    const Problem *problem = inference->model->problem;
    const size_t runout = next_to_fail(inference->model, &inference->law);
    if (runout == problem->sample.specimen_count ||
        sample_failures(&problem->sample) + 1 >= LAPLACE_FAILURES) {
        return true;
    }

    Problem changed = *problem;
    changed.sample = with_one_more_failure(&problem->sample, runout, inference->arena);
    LifeModel model = life_model_new(&changed, inference->law.distribution, inference->arena);
    LifeMaximum found;
    life_maximise(&found, &model, inference->arena);
    if (found.reason.code != NULL) {
        /* Its slope has left the range. The real results' maximum is a fair start. */
        found = *inference->found;
        life_model_point(found.maximum.point, &model, &found.law);
    }
    LifePosterior *cautious = ARENA_NEW(inference->arena, LifePosterior, 1);
    inference->cautious = cautious;
    return life_reference_posterior(cautious, &model, &found, inference->arena);
}
