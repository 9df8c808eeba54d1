#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/life/assumption_tests.h"
#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"
#include "estimators/verdict/question.h"

static const Estimator *usual_estimator(const Problem *problem)
{
    if (!isnan(model_known_shape(&problem->model)) && sample_failures(&problem->sample) == 0) {
        return &constant_rate_estimator;
    }
    const bool modes_compete = problem->model.modes == MODES_COMPETING &&
                               sample_failures(&problem->sample) > 0 &&
                               problem->sample.mode_count != 1;
    return modes_compete ? &competing_modes_estimator : campaign_model_estimator(problem);
}

static bool uses_slope(const Problem *problem, const Estimator *estimator)
{
    (void)estimator;
    return model_load_stress(&problem->model) != NULL;
}

static void test_assumptions(Decision *decision, Arena *arena)
{
    const Problem *problem = &decision->problem;
    const Distribution distribution = life_assumed_distribution(decision->estimator, problem);
    if (decision_rests_on_slope(problem)) {
        decision->slope_test = life_test_slope(problem, distribution, arena);
    }
    if (life_assumes_shape(decision->estimator, problem)) {
        decision->shape_test = life_test_shape(problem, distribution, arena);
    }
}

static bool fits_scatter(const Judgement *judgement)
{
    return fit_parameter(&judgement->fit, "scale").se > 0;
}

static Population borderline_part(const Judgement *judgement)
{
    const Problem *problem = &judgement->problem;
    const Criterion *mean = &judgement->criteria.of[CRITERION_MEAN];
    const LifeLaw law =
        life_law_of_fit(&judgement->fit, &problem->model, problem->model.distribution);
    const double shift = log(mean->limit / mean->value.estimate / problem->target.cycles);
    return population_from_parameters(law.distribution, law.location + shift, law.scale);
}

static double remoteness(const Judgement *judgement, const Step *level)
{
    const Model *model = &judgement->problem.model;
    const Acceleration acceleration = judgement_acceleration(judgement);
    double log_rate = 0;
    for (size_t j = 0; j < model->stress_count; j++) {
        const double covariate = damage_covariate(&model->stresses[j], level->stress[j]);
        log_rate += isnan(acceleration.of[j]) ? 0 : acceleration.of[j] * covariate;
    }
    return fabs(log_rate);
}

/* Far below the risk, sound models differ by many orders, and it does not matter. */
static bool disagree_grossly(const Problem *problem, const Fit *one, const Fit *other)
{
    const double highest =
        fmax(fit_failure_probability(one).upper, fit_failure_probability(other).upper);
    return estimates_are_apart(one->reliability_index, other->reliability_index) &&
           highest > problem->target.risk;
}

const Question question_of_life = {
    .usual_estimator = usual_estimator,
    .uses_slope = uses_slope,
    .test_assumptions = test_assumptions,
    .fits_scatter = fits_scatter,
    .borderline_part = borderline_part,
    .remoteness = remoteness,
    .disagree_grossly = disagree_grossly,
};
