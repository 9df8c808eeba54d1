/* A mixture of two Weibull populations. Its likelihood grows without end as one of them narrows
 * onto a single failure, so the estimate is the highest local maximum that is clear of that
 * (Hathaway, Annals of Statistics 13, 1985). Too much is left to chance for it to decide. */
#include <math.h>

#include "estimators/life/estimators.h"
#include "estimators/life/maximum.h"
#include "estimators/life/populations.h"

enum {
    /* Two for each parameter. */
    LEAST_FAILURES = 2 * POPULATIONS_MOST_PARAMETERS,
};

/* A population is a chance cluster if it is smaller than this many parts, or narrower than this
 * share of a single Weibull's scale. */
static const double LEAST_PARTS = 2.5;
static const double NARROWEST = 0.04;

/* The share of the failures that each start gives to the first population. */
static const double STARTING_SPLITS[] = {0.1, 0.3, 0.5, 0.7, 0.9};

static void climb_from_splits(Populations *model, const LifeLaw *single)
{
    const Sample *sample = &model->life.problem->sample;
    const double least_share = LEAST_PARTS / (double)sample_size(sample);
    model->coordinates[POPULATIONS_LOG_SHARE] =
        (Coordinate){0, 0.03, log(least_share), log1p(-least_share)};
    for (size_t axis = POPULATIONS_LOCATION; axis < POPULATIONS_MOST_PARAMETERS; axis += 2) {
        model->coordinates[axis] = coordinate_free(0, single->scale / 30);
        model->coordinates[axis + 1] =
            (Coordinate){0, 0.02, log(NARROWEST * single->scale), HUGE_VAL};
    }

    const double failed = (double)sample_failures(sample) / (double)sample_size(sample);
    const double log_scale = log(single->scale / 2);
    for (size_t i = 0; i < COUNT_OF(STARTING_SPLITS); i++) {
        const double share = STARTING_SPLITS[i] * failed;
        const double early = life_law_quantile_response(single, share / 2);
        const double late = life_law_quantile_response(single, (1 + share) / 2);
        populations_climb(model, (double[]){log(share), early, log_scale, late, log_scale});
    }
}

/* The first population is the shorter-lived. */
static void put_in_order(Populations *model)
{
    const double *point = model->maximum.point;
    if (point[POPULATIONS_LOCATION] > point[POPULATIONS_SECOND_LOCATION]) {
        model->maximum.value = -HUGE_VAL;
        populations_climb(model,
                          (double[]){log_complement(point[POPULATIONS_LOG_SHARE]),
                                     point[POPULATIONS_SECOND_LOCATION],
                                     point[POPULATIONS_SECOND_LOG_SCALE],
                                     point[POPULATIONS_LOCATION], point[POPULATIONS_LOG_SCALE]});
    }
}

static void fit_mixture(Fit *fit, const Problem *problem, Effort effort)
{
    if (sample_failures(&problem->sample) < LEAST_FAILURES) {
        fit_too_few_failures(fit, sample_failures(&problem->sample), LEAST_FAILURES);
        return;
    }
    Problem with_free_shape = *problem;
    with_free_shape.model.shape = NAN;
    Populations model;
    if (!populations_init(&model, fit, &with_free_shape, DISTRIBUTION_WEIBULL,
                          POPULATIONS_MOST_PARAMETERS)) {
        return;
    }
    LifeMaximum single;
    life_maximise(&single, &model.life, fit->arena);
    if (single.reason.code != NULL) {
        fit_not_identifiable(fit, single.reason);
        return;
    }
    climb_from_splits(&model, &single.law);
    put_in_order(&model);
    if (!(model.maximum.value > single.maximum.value)) {
        fit_not_identifiable(fit, (Remark){.code = "one-population"});
        return;
    }
    const PopulationsSurvival survival = populations_survival(&model);
    populations_report(fit, &model, &survival.function, effort);
}

const Estimator life_mixture_estimator = {
    .name = "life-mixture",
    .obstacle = life_known_acceleration_obstacle,
    .fit = fit_mixture,
};
