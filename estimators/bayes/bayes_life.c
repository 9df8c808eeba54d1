/* The posterior of a life model under the campaign's priors. Its law is that of the posterior
 * means. docs/priors.md sets it out; it is as accurate as core/integrator.c. */
#include <math.h>

#include "estimators/bayes/bayes_life_model.h"
#include "estimators/bayes/estimators.h"
#include "estimators/bayes/life_of_strength.h"
#include "estimators/bayes/prior_record.h"
#include "estimators/bayes/weighting.h"
#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"

/* Weighting takes up to twenty integrals, each of about this many nodes an axis, each node at the
 * cost of every row. */
static const double NODES_PER_AXIS = 14;
static const double MOST_TERMS = 8e7;

static Remark obstacle(const Problem *problem)
{
    return problem_has_priors(problem) ? any_campaign_obstacle(problem)
                                       : (Remark){.code = "needs-priors"};
}

/* One for each parameter with no prior, and one more for a scale's posterior mean. */
static size_t failures_needed(const BayesLifeModel *model)
{
    size_t needed = 0;
    for (size_t axis = 0; axis < model->density.dimension; axis++) {
        needed += unknown_has_prior(&model->inference.unknowns[axis]) ? 0 : 1;
    }
    return needed +
           (model->life->fits_scale && !unknown_has_prior(&model->inference.unknowns[1]) ? 1 : 0);
}

static void record_mean_failure_probability(Fit *fit, const Problem *problem,
                                            const LifePosterior *posterior)
{
    double sum = 0;
    for (size_t i = 0; i < posterior->grid.point_count; i++) {
        if (posterior->grid.weights[i] > 0) {
            const double index = life_law_index(&posterior->laws[i], problem, PRECISION_QUICK);
            sum += posterior->grid.weights[i] * normal_cdf(-index);
        }
    }
    record_number(&fit->record, "failure_probability.posterior_mean", sum);
}

static bool summarise(Fit *fit, const BayesLifeModel *model, Effort effort)
{
    const Problem *problem = model->life->problem;
    const Inference *inference = &model->inference;
    Posterior grid;
    if (!inference_posterior(&grid, inference, fit->arena)) {
        return false;
    }
    LifeLaw *laws = ARENA_NEW(fit->arena, LifeLaw, grid.point_count);
    for (size_t i = 0; i < grid.point_count; i++) {
        if (grid.weights[i] > 0) {
            laws[i] = bayes_life_model_law(model, &grid.points[i * grid.dimension]);
        }
    }
    const LifePosterior posterior = {grid, laws, "posterior"};

    Estimate estimates[INTEGRATOR_MOST_DIMENSIONS];
    double means[MAX_PARAMETERS] = {0};
    for (size_t axis = 0; axis < grid.dimension; axis++) {
        estimates[axis] =
            inference_estimate(inference, &grid, axis, problem->target.confidence, fit->arena);
        means[axis] = unknown_coordinate(&inference->unknowns[axis], estimates[axis].estimate);
    }
    const LifeInference life = {
        .model = model->life,
        .law = bayes_life_model_law(model, means),
        .posterior = &posterior,
        .arena = fit->arena,
    };
    if (!life_report(fit, &life, effort)) {
        return false;
    }
    for (size_t axis = 0; axis < grid.dimension; axis++) {
        fit_replace_parameter(fit, inference->unknowns[axis].name, estimates[axis]);
    }

    if (effort >= EFFORT_FULL) {
        record_mean_failure_probability(fit, problem, &posterior);
        prior_record(fit, inference);
    }
    return true;
}

static void fit_bayes_life(Fit *fit, const Problem *stated, Effort effort)
{
    const Sample *sample = &stated->sample;
    if (sample_size(sample) == 0) {
        fit_not_identifiable(fit, (Remark){.code = "priors-alone"});
        return;
    }
    if (!problem_is_life(stated)) {
        bayes_fit_life_of_strength(fit, stated, effort);
        return;
    }
    const Problem problem = bayes_life_problem(stated);
    LifeModel life = life_model_new(&problem, problem.model.distribution, fit->arena);
    const size_t dimension = life.objective.dimension;
    if (dimension > INTEGRATOR_MOST_DIMENSIONS ||
        (double)sample->specimen_count * pow(NODES_PER_AXIS, (double)dimension) > MOST_TERMS) {
        const RemarkValue rows = remark_count("rows", sample->specimen_count);
        fit_not_identifiable(
            fit, (Remark){"too-large-to-integrate", {rows, remark_count("parameters", dimension)}});
        return;
    }

    LifeMaximum found;
    life_maximise(&found, &life, fit->arena);
    BayesLifeModel model;
    bayes_life_model_init(&model, &life, &found);
    if (sample_failures(sample) < failures_needed(&model)) {
        fit_too_few_failures(fit, sample_failures(sample), failures_needed(&model));
    } else if (!weighting_apply(&model.inference, fit, &problem.priors, effort) ||
               !summarise(fit, &model, effort)) {
        fit_not_identifiable(fit, found.reason.code != NULL ? found.reason
                                                            : (Remark){.code = "no-bounds"});
    }
}

const Estimator bayes_life_estimator = {
    .name = "bayes-life",
    .obstacle = obstacle,
    .fit = fit_bayes_life,
    .decider = &life_decider,
    .uses_priors = true,
    .assumes_line = true,
};
