#include "estimators/life/assumption_tests.h"

#include <math.h>
#include <string.h>

#include "estimators/life/maximum.h"

/* A fit that runs off to an asymptote still shows how much better than the stated value it is. */
static LifeMaximum maximum_of(const Problem *problem, Distribution distribution, Arena *arena)
{
    LifeModel model = life_model_new(problem, distribution, arena);
    LifeMaximum found;
    life_maximise(&found, &model, arena);
    return found;
}

static AssumptionTest compare(double stated, const LifeMaximum *held, double fitted,
                              const LifeMaximum *freed)
{
    const double gain = freed->maximum.value - held->maximum.value;
    if (!isfinite(gain)) {
        return assumption_untested();
    }
    return assumption_tested(stated, fitted, gain);
}

AssumptionTest life_test_slope(const Problem *problem, Distribution distribution, Arena *arena)
{
    const Slope *slope = &problem->model.slope;
    const size_t stress = life_slope_index(&problem->model);
    if (slope->kind == SLOPE_FITTED || stress == MAX_STRESSES) {
        return assumption_untested();
    }

    Problem varied = *problem;
    varied.model.slope = slope_fitted();
    if (life_stress_is_idle(&varied, stress)) {
        return assumption_untested();
    }
    const LifeMaximum freed = maximum_of(&varied, distribution, arena);
    const double fitted = freed.law.coefficients[stress];

    const double stated = slope_nearest(slope, fitted);
    varied.model.slope = slope_stated(stated);
    const LifeMaximum held = maximum_of(&varied, distribution, arena);
    return compare(stated, &held, fitted, &freed);
}

/* With one failure too few for a fit, the likelihood still has its maximum in the shape, or rises
 * towards a steep one. It is unimodal, so a golden section finds it. */
static LifeMaximum best_over_shapes(const Problem *problem, Arena *arena)
{
    const double golden = 0.618033988749895;
    double low = log(0.01);
    double high = log(1000);
    Problem varied = *problem;
    LifeMaximum upper = {0};
    while (high - low > 1e-5) {
        const double inset = golden * (high - low);
        varied.model.shape = exp(high - inset);
        const LifeMaximum lower = maximum_of(&varied, DISTRIBUTION_WEIBULL, arena);
        varied.model.shape = exp(low + inset);
        upper = maximum_of(&varied, DISTRIBUTION_WEIBULL, arena);
        if (upper.maximum.value > lower.maximum.value) {
            low = high - inset;
        } else {
            high = low + inset;
        }
    }
    return upper;
}

AssumptionTest life_test_shape(const Problem *problem, Distribution distribution, Arena *arena)
{
    const double stated = distribution == DISTRIBUTION_EXPONENTIAL ? 1 : problem->model.shape;
    Problem varied = *problem;
    varied.model.shape = NAN;
    const LifeMaximum held = maximum_of(problem, distribution, arena);
    LifeMaximum freed = maximum_of(&varied, DISTRIBUTION_WEIBULL, arena);
    if (held.reason.code == NULL && freed.reason.code != NULL &&
        strcmp(freed.reason.code, "too-few-failures") == 0) {
        freed = best_over_shapes(problem, arena);
    }
    return compare(stated, &held, 1 / freed.law.scale, &freed);
}
