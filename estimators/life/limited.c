/* A limited failure population: only a share of the parts can fail, and their lives follow the
 * campaign's distribution (Meeker, Technometrics 29, 1987). docs/life.md gives the measured
 * coverage of its bounds. */
#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/life/estimators.h"
#include "estimators/life/maximum.h"
#include "estimators/life/plots.h"
#include "estimators/life/populations.h"
#include "estimators/life/workings.h"

enum {
    DIMENSION = POPULATIONS_LOG_SCALE + 1,
    /* With fewer, a pause between two failures looks like their end. */
    LEAST_FAILURES = 6,
};

/* The law of the failures alone, which is the answer where the test ran far beyond them. */
static void maximise_failures(LifeMaximum *found, const Problem *problem, Arena *arena)
{
    Problem failed = *problem;
    failed.sample = sample_of_failures(&problem->sample, arena);
    LifeModel model = life_model_new(&failed, problem->model.distribution, arena);
    life_maximise(found, &model, arena);
}

/* Starts from that law and from half way to a single population, which it must beat. */
static Remark maximise(Populations *model, Arena *arena)
{
    const Sample *sample = &model->life.problem->sample;
    LifeMaximum single;
    LifeMaximum failed;
    life_maximise(&single, &model->life, arena);
    maximise_failures(&failed, model->life.problem, arena);
    if (single.reason.code != NULL) {
        return single.reason;
    }
    const LifeLaw *law = failed.reason.code == NULL ? &failed.law : &single.law;
    const double log_share = log((double)sample_failures(sample) / (double)sample_size(sample));
    model->coordinates[POPULATIONS_LOG_SHARE] = (Coordinate){0, 0.1, -HUGE_VAL, 0};
    model->coordinates[POPULATIONS_LOCATION] = coordinate_free(0, fmax(law->scale, 0.1));
    model->coordinates[POPULATIONS_LOG_SCALE] =
        model->life.fits_scale ? coordinate_free(0, 0.1) : coordinate_fixed(log(law->scale));
    populations_climb(model, (double[]){log_share, law->location, log(law->scale)});
    populations_climb(model, (double[]){log_share / 2, (law->location + single.law.location) / 2,
                                        log(law->scale * single.law.scale) / 2});
    return (Remark){.code = model->maximum.value > single.maximum.value ? NULL : "all-can-fail"};
}

/* The likelihood ratio's normal quantile is too hopeful with few failures; Student's, with a
 * degree of freedom for every three failures beyond the parameters, holds the level in simulation.
 */
static double index_bound(Populations *model, double life, Side side)
{
    const double freedom = (double)(sample_failures(&model->life.problem->sample) - DIMENSION) / 3;
    Profile profile = populations_profile(model);
    profile.confidence = normal_cdf(student_quantile(profile.confidence, freedom));
    const PopulationsIndex index = populations_index(model, life);
    return profile_bound(&profile, &index.estimand, side);
}

static double probability_bound(const SurvivalFunction *function, double life, Side side)
{
    Populations *model = ((const PopulationsSurvival *)function)->model;
    return normal_cdf(-index_bound(model, life, side == SIDE_UPPER ? SIDE_LOWER : SIDE_UPPER));
}

static void fit_limited(Fit *fit, const Problem *problem, Effort effort)
{
    Populations model;
    if (sample_failures(&problem->sample) < LEAST_FAILURES) {
        fit_too_few_failures(fit, sample_failures(&problem->sample), LEAST_FAILURES);
        return;
    }
    if (!populations_init(&model, fit, problem, problem->model.distribution, DIMENSION)) {
        return;
    }
    const Remark reason = maximise(&model, fit->arena);
    if (reason.code != NULL) {
        fit_not_identifiable(fit, reason);
        return;
    }

    PopulationsSurvival survival = populations_survival(&model);
    survival.function.bound = effort == EFFORT_DECIDING ? probability_bound : NULL;
    populations_report(fit, &model, &survival.function, effort);
    if (effort >= EFFORT_BOUNDS) {
        fit->reliability_index.lower = index_bound(&model, NAN, SIDE_LOWER);
        fit->reliability_index.upper = index_bound(&model, NAN, SIDE_UPPER);
        fit->bounds_method = "profile-likelihood";
    }
    if (effort == EFFORT_DECIDING) {
        life_record_known_conditions(&fit->record, &model.life, &model.life.known);
        life_record_points(&fit->record, &model.life, &model.life.known);
        life_note_extrapolation(fit, &model.life, &model.life.known);
    }
}

static const Decider limited_decider = {.campaigns = CAMPAIGNS_LIFE, .sd = "scale"};

const Estimator life_limited_estimator = {
    .name = "life-limited",
    .obstacle = life_known_acceleration_obstacle,
    .fit = fit_limited,
    .decider = &limited_decider,
};
