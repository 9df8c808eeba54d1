#include <math.h>

#include "estimators/bayes/bayes_life_model.h"
#include "estimators/bayes/virtual_results.h"
#include "estimators/core/span.h"

static void add_value(VirtualValues *values, PriorName name, double value)
{
    values->names[values->count] = prior_names[name];
    values->values[values->count++] = value;
}

/* Takes the first of two names for one thing that has a prior. */
static bool add_either(VirtualValues *values, const Priors *priors, PriorName one, PriorName other)
{
    const PriorName name = priors_have(priors, one) ? one : other;
    add_value(values, name, priors->of[name].mean);
    return priors_have(priors, name);
}

static const char *add_coefficients(VirtualValues *values, const Problem *problem)
{
    const Model *model = &problem->model;
    for (size_t j = 0; j < model->stress_count; j++) {
        const PriorName name = bayes_life_coefficient_prior(model, j);
        if (name != PRIOR_NAME_COUNT && priors_have(&problem->priors, name)) {
            add_value(values, name, problem->priors.of[name].mean);
            values->stresses[values->stress_count++] = j;
        } else if (name != PRIOR_SLOPE || model->slope.kind == SLOPE_FITTED) {
            return life_coefficient_name(model, j);
        }
    }
    return NULL;
}

static double expected_slope(const Problem *problem)
{
    const Priors *priors = &problem->priors;
    return priors_have(priors, PRIOR_SLOPE) ? priors->of[PRIOR_SLOPE].mean
                                            : problem->model.slope.value;
}

static const char *add_strength(VirtualValues *values, const Problem *problem)
{
    const Priors *priors = &problem->priors;
    if (priors_have(priors, PRIOR_LOG_A)) {
        const double log_a = priors->of[PRIOR_LOG_A].mean;
        add_value(values, PRIOR_MEAN,
                  exp((log_a - log(problem->target.cycles)) / expected_slope(problem)));
    } else if (!add_either(values, priors, PRIOR_MEAN, PRIOR_MEAN)) {
        return prior_names[PRIOR_MEAN];
    }
    const bool has_scatter =
        !isnan(problem->model.cv) || add_either(values, priors, PRIOR_CV, PRIOR_SD);
    return has_scatter ? NULL : prior_names[PRIOR_SD];
}

static const char *add_life(VirtualValues *values, const Problem *problem)
{
    if (!add_either(values, &problem->priors, PRIOR_LOCATION, PRIOR_LOCATION)) {
        return prior_names[PRIOR_LOCATION];
    }
    const bool knows_shape = !isnan(model_known_shape(&problem->model));
    const bool has_scatter =
        knows_shape || add_either(values, &problem->priors, PRIOR_SHAPE, PRIOR_SCALE);
    return has_scatter ? NULL : prior_names[PRIOR_SCALE];
}

const char *virtual_values_from_priors(VirtualValues *values, const Problem *problem)
{
    *values = (VirtualValues){0};
    const char *missing =
        problem_is_life(problem) ? add_life(values, problem) : add_strength(values, problem);
    return missing != NULL ? missing : add_coefficients(values, problem);
}

static double somewhat_above(StressLaw law, double level)
{
    if (law == LAW_POWER) {
        return 1.25 * level;
    }
    return level + (stress_law_is_thermal(law) ? 50 : fmax(fabs(level), 1));
}

VirtualRange virtual_range_tested(const Problem *problem, const VirtualValues *values)
{
    const Model *model = &problem->model;
    VirtualRange range = {0};
    for (size_t j = 0; j < model->stress_count; j++) {
        Span span = span_of_stress(&problem->sample, j);
        if (!(span.low < span.high)) {
            /* A strength campaign's first value is its mean strength. */
            span.low = problem_is_life(problem) ? model->stresses[j].use : values->values[0];
            span.high = fmax(span.high, somewhat_above(model->stresses[j].law, span.low));
        }
        range.mild.stress[j] = span.low;
        range.harsh.stress[j] = span.high;
    }
    return range;
}
