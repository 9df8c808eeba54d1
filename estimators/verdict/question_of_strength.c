#include <math.h>

#include "estimators/risk/service_load.h"
#include "estimators/sn/estimators.h"
#include "estimators/strength/equivalent_strength.h"
#include "estimators/strength/estimators.h"
#include "estimators/verdict/question.h"

/* Means this far apart differ by more than any two sound methods do. */
static const double GROSS_RATIO = 1.1;

/* Without a slope, the cycles of a staircase say nothing of the strength at its run-out. */
static bool is_judged_on_outcomes(const Problem *problem)
{
    return problem->sample.kind == SAMPLE_PASS_FAIL ||
           (problem->sample.kind == SAMPLE_CYCLES && problem->protocol.type == PROTOCOL_STAIRCASE &&
            problem->model.slope_is_default && problem->model.slope.kind == SLOPE_RANGE);
}

static const Estimator *usual_estimator(const Problem *problem)
{
    if (sample_size(&problem->sample) > 0 && no_failure_estimator.obstacle(problem).code == NULL) {
        return &no_failure_estimator;
    }
    if (is_judged_on_outcomes(problem)) {
        return &probit_estimator;
    }

    const Model *model = &problem->model;
    const bool is_plain = model->distribution == DISTRIBUTION_NORMAL &&
                          model->scatter == SCATTER_CONSTANT_CV && isnan(model->cv);
    if (problem->sample.kind == SAMPLE_SUMMARY ||
        (is_plain && equivalent_strength_obstacle(problem).code == NULL)) {
        return &equivalent_strength_estimator;
    }
    return &strength_mle_estimator;
}

static bool uses_slope(const Problem *problem, const Estimator *estimator)
{
    return problem->sample.kind == SAMPLE_CYCLES && estimator != &probit_estimator &&
           estimator != &dixon_mood_estimator && estimator->decider != &curve_decider;
}

static void test_assumptions(Decision *decision, Arena *arena)
{
    if (decision_rests_on_slope(&decision->problem)) {
        decision->slope_test = assumption_test_slope(&decision->problem, arena);
    }
    decision->cv_test = assumption_test_cv(&decision->problem, arena);
}

static bool fits_scatter(const Judgement *judgement)
{
    const Problem *problem = &judgement->problem;
    return isnan(problem->model.cv) ||
           (isnan(judgement->fit.log_likelihood) && sample_failures(&problem->sample) > 0);
}

static Population borderline_part(const Judgement *judgement)
{
    const Problem *problem = &judgement->problem;
    const Criterion *mean = &judgement->criteria.of[CRITERION_MEAN];
    const double sd = judgement->criteria.of[CRITERION_SD].value.estimate;
    const double least = mean->limit / service_reference_load(&problem->target);
    return population_from_moments(problem->model.distribution, least,
                                   least * sd / mean->value.estimate);
}

static double remoteness(const Judgement *judgement, const Step *level)
{
    return fabs(log(level->load / fit_parameter(&judgement->fit, "mean").estimate));
}

static bool disagree_grossly(const Problem *problem, const Fit *one, const Fit *other)
{
    (void)problem;
    const Estimate first = fit_parameter(one, "mean");
    const Estimate second = fit_parameter(other, "mean");
    return estimates_are_apart(first, second) &&
           fabs(log(first.estimate / second.estimate)) > log(GROSS_RATIO);
}

const Question question_of_strength = {
    .usual_estimator = usual_estimator,
    .uses_slope = uses_slope,
    .test_assumptions = test_assumptions,
    .fits_scatter = fits_scatter,
    .borderline_part = borderline_part,
    .remoteness = remoteness,
    .disagree_grossly = disagree_grossly,
};
