#include "estimators/compare/pair_model.h"

#include <math.h>

#include "estimators/strength/model.h"

/* Roughly the standard error of a logarithm from a handful of parts; the optimiser refines it. */
static const double LOG_UNIT = 0.05;

static double strength_side(PairSide *side, double mean, double sd, const double *coefficients)
{
    const Model *model = &side->problem->model;
    const Population strength = population_from_moments(model->distribution, mean,
                                                        isnan(model->cv) ? sd : model->cv * mean);
    return strength_log_likelihood(&side->strength, &strength, coefficients[0]);
}

static double life_side(PairSide *side, double mean, double scale, const double *coefficients)
{
    LifeLaw law = {.distribution = side->problem->model.distribution, .scale = scale};
    law.location = log(mean) - life_law_mean_response(&law);
    for (size_t i = 0; i < side->problem->model.stress_count; i++) {
        law.coefficients[i] = coefficients[i];
    }
    return life_log_likelihood(&side->life, &law);
}

static void start_pair(Coordinate *pair, const Fit *before, const Fit *after, const char *name)
{
    const double level = log(fit_parameter(before, name).estimate);
    pair[0] = coordinate_free(level, LOG_UNIT);
    pair[1] = coordinate_free(log(fit_parameter(after, name).estimate) - level, LOG_UNIT);
}

static void hold_pair(Coordinate *pair, double value)
{
    pair[0] = coordinate_fixed(log(value));
    pair[1] = coordinate_fixed(0);
}

/* From the later fit, unless only the earlier has it. Held at 0 if neither has. */
static Coordinate start_coefficient(const Fit *before, const Fit *after, const char *name)
{
    const Estimate later = fit_parameter(after, name);
    const Estimate start = later.se > 0 ? later : fit_parameter(before, name);
    if (start.se > 0) {
        return coordinate_free(start.estimate, start.se);
    }
    return coordinate_fixed(isnan(later.estimate) ? 0 : later.estimate);
}

static void start_strength(PairModel *pair, const Fit *before, const Fit *after, Arena *arena)
{
    const Problem *earlier = pair->before.problem;
    const Problem *later = pair->after.problem;
    const Model *model = &later->model;
    Coordinate *coordinates = pair->coordinates;
    pair->before.strength = strength_likelihood_new(earlier, &earlier->sample, arena);
    pair->after.strength = strength_likelihood_new(later, &later->sample, arena);
    start_pair(&coordinates[PAIR_LOG_MEAN], before, after, "mean");
    start_pair(&coordinates[PAIR_LOG_SCATTER], before, after, "sd");
    if (!isnan(model->cv)) {
        hold_pair(&coordinates[PAIR_LOG_SCATTER], 1);
    }
    Coordinate *slope = &coordinates[PAIR_FIRST_COEFFICIENT];
    *slope = model->slope.kind == SLOPE_FITTED ? start_coefficient(before, after, "slope")
                                               : coordinate_fixed(model->slope.value);
    if (slope->low < slope->high) {
        slope->low = LOWEST_SLOPE;
        slope->high = HIGHEST_SLOPE;
    }
}

static void start_life(PairModel *pair, const Fit *before, const Fit *after, Arena *arena)
{
    const Problem *earlier = pair->before.problem;
    const Model *model = &pair->after.problem->model;
    Coordinate *coordinates = pair->coordinates;
    pair->before.life = life_model_new(earlier, earlier->model.distribution, arena);
    pair->after.life = life_model_new(pair->after.problem, model->distribution, arena);
    start_pair(&coordinates[PAIR_LOG_MEAN], before, after, "mean_life");
    start_pair(&coordinates[PAIR_LOG_SCATTER], before, after, "scale");
    if (!isnan(model_known_shape(model))) {
        hold_pair(&coordinates[PAIR_LOG_SCATTER], 1 / model_known_shape(model));
    }
    for (size_t i = 0; i < model->stress_count; i++) {
        coordinates[PAIR_FIRST_COEFFICIENT + i] =
            start_coefficient(before, after, life_coefficient_name(model, i));
    }
}

static const struct {
    void (*start)(PairModel *pair, const Fit *before, const Fit *after, Arena *arena);
    double (*log_likelihood)(PairSide *side, double mean, double scatter,
                             const double *coefficients);
} kinds[CAMPAIGN_KIND_COUNT] = {
    [CAMPAIGNS_STRENGTH] = {start_strength, strength_side},
    [CAMPAIGNS_LIFE] = {start_life, life_side},
};

static double side_value(PairSide *side, double log_mean, double log_scatter, const double *point)
{
    return kinds[problem_kind(side->problem)].log_likelihood(side, exp(log_mean), exp(log_scatter),
                                                             &point[PAIR_FIRST_COEFFICIENT]);
}

static double pair_value(Objective *objective, const double *point)
{
    PairModel *model = (PairModel *)objective;
    return side_value(&model->before, point[PAIR_LOG_MEAN], point[PAIR_LOG_SCATTER], point) +
           side_value(&model->after, point[PAIR_LOG_MEAN] + point[PAIR_MEAN_SHIFT],
                      point[PAIR_LOG_SCATTER] + point[PAIR_SCATTER_SHIFT], point);
}

bool pair_model_init(PairModel *model, FittedSample before, FittedSample after, Arena *arena)
{
    const size_t dimension = PAIR_FIRST_COEFFICIENT + after.problem->model.stress_count;
    if (before.fit->status != FIT_OK || after.fit->status != FIT_OK || dimension > MAX_PARAMETERS) {
        return false;
    }
    *model = (PairModel){
        .objective = {.dimension = dimension, .value = pair_value},
        .before.problem = before.problem,
        .after.problem = after.problem,
    };
    kinds[problem_kind(after.problem)].start(model, before.fit, after.fit, arena);
    return isfinite(model->coordinates[PAIR_MEAN_SHIFT].start) &&
           isfinite(model->coordinates[PAIR_SCATTER_SHIFT].start);
}
