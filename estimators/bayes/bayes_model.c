#include "estimators/bayes/bayes_model.h"

#include <math.h>

#include "estimators/strength/model.h"

enum {
    CENTRE,
    SCATTER,
};

/* Wide enough to change no bound, but they keep every posterior proper. */
static const double LEAST_OPEN_CV = 1e-6;
static const double MOST_OPEN_CV = 10;

double bayes_model_slope(BayesModel *model, const double *point)
{
    const double log_slope = point[model->density.dimension - 1];
    if (model->varies_slope && log_slope != model->last.log_slope) {
        model->last.log_slope = log_slope;
        model->last.slope = exp(log_slope);
    }
    return model->varies_slope ? model->last.slope : model->usual_slope;
}

static double mean_at(BayesModel *model, const double *point)
{
    if (!model->is_by_log_a) {
        return point[CENTRE];
    }
    return exp((point[CENTRE] - model->likelihood.log_cycles) / bayes_model_slope(model, point));
}

static Population population_with_mean(BayesModel *model, const double *point, double mean)
{
    const Distribution distribution = model->likelihood.distribution;
    if (model->scatter == SCATTER_BY_SD) {
        return population_from_moments(distribution, mean, exp(point[SCATTER]));
    }
    if (model->scatter == SCATTER_BY_CV && point[SCATTER] != model->last.log_cv) {
        model->last.log_cv = point[SCATTER];
        model->last.unit = population_from_moments(distribution, 1, exp(point[SCATTER]));
    }
    return population_scaled(&model->last.unit, mean);
}

Population bayes_model_population(BayesModel *model, const double *point)
{
    return population_with_mean(model, point, mean_at(model, point));
}

static double log_likelihood_at(Density *density, const double *point)
{
    BayesModel *model = (BayesModel *)density;
    const Population strength = bayes_model_population(model, point);
    return strength_log_likelihood(&model->likelihood, &strength, bayes_model_slope(model, point));
}

/* The factor that turns a cv into the scatter's parameter. */
static double scatter_unit(const BayesModel *model)
{
    return model->scatter == SCATTER_BY_CV ? 1 : model->likelihood.guess.mean;
}

static Coordinate centre_guess(BayesModel *model, const double *point)
{
    const double mean = model->likelihood.guess.mean;
    const double unit = fmin(population_with_mean(model, point, mean).sd, mean) /
                        sample_root_failures(&model->likelihood.sample);
    if (!model->is_by_log_a) {
        const double most =
            fmax(model->most_mean, HIGHEST_MEAN_OVER_TOP_STRENGTH * model->likelihood.top_strength);
        return (Coordinate){mean, unit, 1e-6 * mean, most};
    }
    const double slope = bayes_model_slope(model, point);
    const double log_a = model->likelihood.log_cycles + slope * log(mean);
    const double reach = slope * log(HIGHEST_MEAN_OVER_TOP_STRENGTH);
    return (Coordinate){log_a, slope * unit / mean, log_a - reach, log_a + reach};
}

static Coordinate scatter_guess(const BayesModel *model)
{
    const StrengthLikelihood *likelihood = &model->likelihood;
    const bool is_held = strength_likelihood_has_plateau(likelihood);
    const double unit = scatter_unit(model);
    return (Coordinate){
        log(unit * likelihood->guess.sd / likelihood->guess.mean),
        M_SQRT1_2 / sample_root_failures(&model->likelihood.sample),
        log(unit * (is_held ? LOWEST_HELD_CV : LEAST_OPEN_CV)),
        log(unit * (is_held ? HIGHEST_HELD_CV : MOST_OPEN_CV)),
    };
}

static Coordinate guess_axis(Density *density, size_t axis, const double *point)
{
    BayesModel *model = (BayesModel *)density;
    if (model->varies_slope && axis == density->dimension - 1) {
        return (Coordinate){log(model->usual_slope), 0.4, log(LOWEST_SLOPE), log(HIGHEST_SLOPE)};
    }
    strength_likelihood_set_slope(&model->likelihood, bayes_model_slope(model, point));
    return axis == CENTRE ? centre_guess(model, point) : scatter_guess(model);
}

static ScatterParameter scatter_parameter(const Problem *problem,
                                          const StrengthLikelihood *likelihood)
{
    if (priors_have(&problem->priors, PRIOR_SD)) {
        return SCATTER_BY_SD;
    }
    if (priors_have(&problem->priors, PRIOR_CV)) {
        return SCATTER_BY_CV;
    }
    if (!isnan(problem->model.cv)) {
        return SCATTER_KNOWN;
    }
    return strength_likelihood_has_plateau(likelihood) ? SCATTER_BY_CV : SCATTER_BY_SD;
}

BayesModel bayes_model_new(const Problem *problem, const Sample *sample, Arena *arena)
{
    const Priors *priors = &problem->priors;
    const Prior *mean = &priors->of[PRIOR_MEAN];
    BayesModel model = {
        .likelihood = strength_likelihood_new(problem, sample, arena),
        .is_by_log_a = priors_have(priors, PRIOR_LOG_A),
        .last = {.log_slope = NAN, .log_cv = NAN},
        .usual_slope = problem->model.slope.value,
        .most_mean = priors_have(priors, PRIOR_MEAN) ? mean->mean + 6 * mean->sd : 0,
    };
    model.scatter = scatter_parameter(problem, &model.likelihood);
    if (model.scatter == SCATTER_KNOWN) {
        model.last.unit =
            population_from_moments(problem->model.distribution, 1, problem->model.cv);
    }

    const bool slope_matters = sample->kind == SAMPLE_CYCLES || model.is_by_log_a;
    if (priors_have(priors, PRIOR_SLOPE)) {
        model.usual_slope = priors->of[PRIOR_SLOPE].mean;
        model.varies_slope = slope_matters;
    } else if (problem->model.slope.kind == SLOPE_FITTED) {
        model.usual_slope = USUAL_SLOPE;
        model.varies_slope = slope_matters;
    }

    const size_t dimension =
        (model.scatter == SCATTER_KNOWN ? 1U : 2U) + (model.varies_slope ? 1U : 0U);
    model.density = (Density){dimension, log_likelihood_at, .axis = guess_axis};
    return model;
}

Inference bayes_model_inference(BayesModel *model, const Priors *priors)
{
    Inference inference = {.likelihood = &model->density};
    strength_likelihood_set_slope(&model->likelihood, model->usual_slope);

    if (model->scatter != SCATTER_KNOWN) {
        const PriorName name = model->scatter == SCATTER_BY_CV ? PRIOR_CV : PRIOR_SD;
        const double unit = scatter_unit(model);
        inference.start[SCATTER] = scatter_guess(model).start;
        inference.unknowns[SCATTER] =
            unknown_new(priors, name, LINK_EXPONENTIAL, log(unit * LOWEST_HELD_CV),
                        log(unit * HIGHEST_HELD_CV));
    }
    if (model->varies_slope) {
        const size_t last = model->density.dimension - 1;
        inference.start[last] = log(model->usual_slope);
        inference.unknowns[last] = unknown_new(priors, PRIOR_SLOPE, LINK_EXPONENTIAL,
                                               log(LOWEST_SLOPE), log(HIGHEST_SLOPE));
    }

    Coordinate centre = centre_guess(model, inference.start);
    if (model->is_by_log_a && model->varies_slope) {
        const double reach = 4 * model->usual_slope * fabs(log(model->likelihood.guess.mean));
        centre.low -= reach;
        centre.high += reach;
    }
    inference.start[CENTRE] = centre.start;
    inference.unknowns[CENTRE] = unknown_new(priors, model->is_by_log_a ? PRIOR_LOG_A : PRIOR_MEAN,
                                             LINK_IDENTITY, centre.low, centre.high);
    return inference;
}

/* What has no prior must come from the failures; a scatter's posterior mean takes three. */
size_t bayes_model_failures_needed(const BayesModel *model, const Inference *inference)
{
    size_t needed = unknown_has_prior(&inference->unknowns[0]) ? 0 : 1;
    if (model->scatter != SCATTER_KNOWN && !unknown_has_prior(&inference->unknowns[1])) {
        needed = 3;
    }
    const Unknown *last = &inference->unknowns[model->density.dimension - 1];
    return needed + (model->varies_slope && !unknown_has_prior(last) ? 1 : 0);
}
