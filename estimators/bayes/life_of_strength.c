/* Under Basquin's law a lognormal or Weibull life is a strength of the same distribution with a
 * constant cv. So this is the posterior of `bayes` for that strength, read as a law of life. */
#include "estimators/bayes/life_of_strength.h"

#include <math.h>

#include "estimators/bayes/bayes_life_model.h"
#include "estimators/bayes/bayes_model.h"
#include "estimators/bayes/weighting.h"
#include "estimators/life/estimates.h"

/* The inverse of life_law_strength. */
static LifeLaw law_of(const Population *strength, double slope, const Problem *problem)
{
    return (LifeLaw){
        .distribution = strength->distribution,
        .location = log(problem->target.cycles) +
                    slope * (strength->location - log(life_use_load(problem))),
        .scale = slope * strength->scale,
        .coefficients = {slope},
    };
}

static bool summarise(Fit *fit, const Problem *problem, BayesModel *model, const Posterior *grid,
                      Effort effort)
{
    LifeLaw *laws = ARENA_NEW(fit->arena, LifeLaw, grid->point_count);
    double mean = 0;
    double sd = 0;
    double mean_slope = 0;
    for (size_t i = 0; i < grid->point_count; i++) {
        if (grid->weights[i] > 0) {
            const double *point = &grid->points[i * grid->dimension];
            const Population strength = bayes_model_population(model, point);
            const double slope = bayes_model_slope(model, point);
            laws[i] = law_of(&strength, slope, problem);
            mean += grid->weights[i] * strength.mean;
            sd += grid->weights[i] * strength.sd;
            mean_slope += grid->weights[i] * slope;
        }
    }

    LifeModel life = life_model_new(problem, problem->model.distribution, fit->arena);
    const Population strength = population_from_moments(problem->model.distribution, mean, sd);
    const LifeInference inference = {
        .model = &life,
        .law = law_of(&strength, model->varies_slope ? mean_slope : model->usual_slope, problem),
        .posterior = &(LifePosterior){*grid, laws, "posterior"},
        .arena = fit->arena,
    };
    return life_report(fit, &inference, effort);
}

void bayes_fit_life_of_strength(Fit *fit, const Problem *stated, Effort effort)
{
    Problem problem = bayes_life_problem(stated);
    problem.model.distribution = distribution_types[stated->model.distribution]->under_power_law;
    problem.model.scatter = SCATTER_CONSTANT_CV;
    BayesModel model = bayes_model_new(&problem, &problem.sample, fit->arena);
    Inference inference = bayes_model_inference(&model, &problem.priors);
    const size_t needed = bayes_model_failures_needed(&model, &inference);
    if (sample_failures(&problem.sample) < needed) {
        fit_too_few_failures(fit, sample_failures(&problem.sample), needed);
        return;
    }

    Fit conflicts = fit_new(fit->arena); /* which `bayes` reports */
    Posterior grid;
    if (!weighting_apply(&inference, &conflicts, &problem.priors, EFFORT_BOUNDS) ||
        !inference_posterior(&grid, &inference, fit->arena) ||
        !summarise(fit, &problem, &model, &grid, effort)) {
        fit_not_identifiable(fit, (Remark){.code = "no-bounds"});
    }
}
