/* If the modes are alike, a failure's mode is drawn at random, whenever it comes. So their own fits
 * are set, by a likelihood ratio, against one fit of them all with a fixed chance for each mode.
 * The test is asymptotic: exact in the limit for Weibull laws, and cautious for the others. */
#include "estimators/life/mode_comparison.h"

#include <math.h>

#include "estimators/life/estimators.h"

/* Laxer than the checks of fit, as pooled modes can be far off and this finding withholds nothing.
 */
static const double LEVEL = 0.05;

/* The modes' likelihoods multiply only for known lives, so a failure that was found at an
 * inspection is put half way. The shape is left free, as it is what tells modes apart. */
static Problem with_known_lives(const Problem *problem, Arena *arena)
{
    Problem known = *problem;
    Specimen *specimens = sample_edit(&known.sample, arena);
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        Specimen *specimen = &specimens[i];
        if (specimen_is_interval(specimen)) {
            const double middle =
                (specimen->cycles_from + specimen_last_step(specimen)->cycles) / 2;
            specimen_end_at(specimen, middle, arena);
        }
    }
    known.model.shape = NAN;
    return known;
}

/* A mode that cannot be fitted is a run-out on both sides. */
static double p_value_of_pooling(const Problem *stated, Arena *arena)
{
    Problem problem = with_known_lives(stated, arena);
    const ModeFit *modes = modes_fit(&problem, EFFORT_ESTIMATES, arena);
    Specimen *specimens = sample_edit(&problem.sample, arena);
    for (size_t i = 0; i < problem.sample.specimen_count; i++) {
        specimens[i].mode = modes[specimens[i].mode].is_modelled ? 0 : 1;
    }
    const Problem merged = mode_problem(&problem, 0, arena);
    const Fit pooled =
        estimator_run(campaign_model_estimator(&merged), &merged, EFFORT_ESTIMATES, arena);

    const double all_failures = (double)sample_failures(&merged.sample);
    double gain = -pooled.log_likelihood;
    size_t modelled = 0;
    for (size_t i = 0; i < problem.sample.mode_count; i++) {
        if (modes[i].is_modelled) {
            const double failures = (double)sample_failures(&modes[i].problem.sample);
            gain += modes[i].fit.log_likelihood - failures * log(failures / all_failures);
            modelled++;
        }
    }
    /* The chances of the modes take the place of each further mode's location. */
    const bool is_testable =
        modelled > 1 && pooled.fitted_count > 1 && problem.sample.kind == SAMPLE_CYCLES;
    return is_testable ? likelihood_ratio_p_value(gain, (modelled - 1) * (pooled.fitted_count - 1))
                       : (double)NAN;
}

static void add_fit(Mode *mode, const Estimator *estimator, const Problem *problem, Arena *arena)
{
    for (size_t i = 0; i < mode->fit_count; i++) {
        if (mode->estimators[i] == estimator) {
            return;
        }
    }
    mode->estimators[mode->fit_count] = estimator;
    mode->fits[mode->fit_count++] = estimator_run(estimator, problem, EFFORT_FULL, arena);
}

static Mode describe(const ModeFit *modes, size_t count, size_t index, Arena *arena)
{
    const ModeFit *own = &modes[index];
    Mode mode = {
        .failures = sample_failures(&own->problem.sample),
        .estimators = {own->estimator},
        .fits = {own->fit},
        .fit_count = 1,
        .without = fit_new(arena),
    };
    add_fit(&mode, campaign_model_estimator(&own->problem), &own->problem, arena);
    if (problem_is_life(&own->problem)) {
        add_fit(&mode, &life_lognormal_estimator, &own->problem, arena);
        add_fit(&mode, &life_weibull_estimator, &own->problem, arena);
    }

    const Estimate probability = modes_probability(modes, count, index);
    if (count > 1 && !isnan(probability.estimate)) {
        fit_set_failure_probability(&mode.without, probability);
    }
    ModesSurvival survival;
    if (modes_survival(&survival, modes, count, index, arena)) {
        survival_add_lives(&mode.without, &survival.function, NAN);
    }
    return mode;
}

Modes modes_compare(const Problem *problem, Arena *arena)
{
    const size_t count = problem->sample.mode_count;
    if (count == 0 || count > MOST_MODES) {
        return (Modes){.p_value = NAN};
    }
    const ModeFit *fits =
        modes_fit(problem, problem_is_life(problem) ? EFFORT_DECIDING : EFFORT_FULL, arena);
    Mode *items = ARENA_NEW(arena, Mode, count);
    for (size_t i = 0; i < count; i++) {
        items[i] = describe(fits, count, i, arena);
    }

    Modes modes = {.items = items, .count = count, .p_value = p_value_of_pooling(problem, arena)};
    if (modes.p_value < LEVEL && problem->model.modes == MODES_POOLED) {
        REMARKS_ADD(&modes.findings, arena, "modes-differ",
                    remark_number("p_value", modes.p_value));
    }
    return modes;
}
