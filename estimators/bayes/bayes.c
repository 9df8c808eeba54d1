/* The posterior of the strength under the campaign's priors. Estimates are posterior means.
 * docs/priors.md sets it out; it is as accurate as core/integrator.c. */

#include "estimators/bayes/bayes_model.h"
#include "estimators/bayes/estimators.h"
#include "estimators/bayes/prior_record.h"
#include "estimators/bayes/weighting.h"
#include "estimators/strength/estimates.h"
#include "estimators/strength/estimators.h"
#include "estimators/strength/pass_fail.h"

static Remark obstacle(const Problem *problem)
{
    static const PriorName usable[] = {PRIOR_MEAN, PRIOR_LOG_A, PRIOR_SD, PRIOR_CV, PRIOR_SLOPE};
    for (size_t i = 0; i < COUNT_OF(usable); i++) {
        if (priors_have(&problem->priors, usable[i])) {
            return strength_campaign_obstacle(problem);
        }
    }
    return (Remark){.code = problem_is_life(problem) ? "needs-strength-campaign" : "needs-priors"};
}

static StrengthEstimates posterior_means(Fit *fit, const Problem *problem,
                                         const StrengthPosterior *posterior)
{
    Arena *arena = fit->arena;
    const Posterior *grid = &posterior->grid;
    double *means = ARENA_NEW(arena, double, grid->point_count);
    double *sds = ARENA_NEW(arena, double, grid->point_count);
    double *cvs = ARENA_NEW(arena, double, grid->point_count);
    for (size_t i = 0; i < grid->point_count; i++) {
        means[i] = posterior->populations[i].mean;
        sds[i] = posterior->populations[i].sd;
        cvs[i] = sds[i] / means[i];
    }

    const Estimate mean = posterior_moments(grid, means, NULL);
    const Estimate sd = posterior_moments(grid, sds, NULL);
    const Population strength =
        population_from_moments(problem->model.distribution, mean.estimate, sd.estimate);
    strength_keep_index(fit, &strength, posterior);
    return (StrengthEstimates){mean, sd, posterior_moments(grid, cvs, NULL),
                               strength_estimates_at(problem, &strength).index};
}

static double failure_probability_of(double index)
{
    return normal_cdf(-index);
}

static void report_other_parameters(Fit *fit, const Problem *problem, const BayesModel *model,
                                    const Inference *inference, const Posterior *grid)
{
    const double confidence = problem->target.confidence;
    if (model->varies_slope) {
        fit_add_parameter(
            fit, "slope",
            inference_estimate(inference, grid, grid->dimension - 1, confidence, fit->arena));
    } else if (model->likelihood.sample.kind == SAMPLE_CYCLES) {
        fit_add_parameter(fit, "slope", estimate_of(model->usual_slope));
    }
    if (model->is_by_log_a) {
        fit_add_parameter(fit, "log_a",
                          inference_estimate(inference, grid, 0, confidence, fit->arena));
    }
}

static bool summarise(Fit *fit, const Problem *problem, BayesModel *model,
                      const Inference *inference, Effort effort)
{
    StrengthPosterior posterior;
    if (!inference_posterior(&posterior.grid, inference, fit->arena)) {
        return false;
    }
    const Posterior *grid = &posterior.grid;
    Population *populations = ARENA_NEW(fit->arena, Population, grid->point_count);
    for (size_t i = 0; i < grid->point_count; i++) {
        if (grid->weights[i] > 0) {
            populations[i] = bayes_model_population(model, &grid->points[i * grid->dimension]);
        }
    }
    posterior.populations = populations;

    StrengthEstimates estimates = posterior_means(fit, problem, &posterior);
    if (effort >= EFFORT_BOUNDS && !strength_bound(&estimates, fit, problem, &posterior, effort)) {
        return false;
    }
    strength_report(fit, &estimates);
    report_other_parameters(fit, problem, model, inference, grid);
    fit->bounds_method = "posterior";

    if (effort >= EFFORT_FULL) {
        const double *indices = strength_indices(problem, &posterior, fit->arena);
        record_number(&fit->record, "failure_probability.posterior_mean",
                      posterior_moments(grid, indices, failure_probability_of).estimate);
        prior_record(fit, inference);
    }
    return true;
}

static void fit_bayes(Fit *fit, const Problem *problem, Effort effort)
{
    const Sample *sample = &problem->sample;
    if (sample_size(sample) == 0) {
        fit_not_identifiable(fit, (Remark){.code = "priors-alone"});
        return;
    }
    BayesModel model = bayes_model_new(problem, sample, fit->arena);
    Inference inference = bayes_model_inference(&model, &problem->priors);
    const size_t needed = bayes_model_failures_needed(&model, &inference);
    if (sample_failures(sample) < needed) {
        fit_too_few_failures(fit, sample_failures(sample), needed);
        return;
    }

    if (sample->kind == SAMPLE_PASS_FAIL) {
        record_number(&fit->record, "runout", pass_fail_cycles(problem));
    }
    if (model.is_by_log_a && model.varies_slope) {
        remarks_add(&fit->findings, fit->arena, (Remark){.code = "prior-depends-on-unit"});
    }
    if (!weighting_apply(&inference, fit, &problem->priors, effort) ||
        !summarise(fit, problem, &model, &inference, effort)) {
        fit_not_identifiable(fit, (Remark){.code = "no-bounds"});
    }
}

const Estimator bayes_estimator = {
    .name = "bayes",
    .obstacle = obstacle,
    .fit = fit_bayes,
    .decider = &strength_decider,
    .uses_priors = true,
    .assumes_line = true,
};
