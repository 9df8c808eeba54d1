/* Importance weights of 1 / likelihood take a specimen out of a posterior (Gelfand, Dey and Chang,
 * 1992). The grid gives moments far better than quantiles under such weights, so each estimate and
 * bound moves with the mean, sd and skewness (Cornish and Fisher). The priors keep the weights that
 * all the specimens gave them. docs/life.md gives the accuracy. */
#include "estimators/life/kept_posterior.h"

#include <math.h>

#include "estimators/core/quantiles.h"

enum {
    /* A posterior with fewer axes is integrated again in a few milliseconds. */
    LEAST_DIMENSION = 4,
};

/* Of the posterior's effective size that the weights must leave; below it, the answer lies near the
 * edge of the grid. More error is borne under priors, whose weighting makes a new fit dear. */
static const double LEAST_EFFICIENCY = 0.3;
static const double LEAST_EFFICIENCY_WITH_PRIORS = 0.05;

typedef enum {
    JUDGED_INDEX,
    JUDGED_LOG_MEAN,
    JUDGED_LOG_SCALE,
    JUDGED_COUNT,
} Judged;

typedef struct {
    double mean;
    double sd;
    double skewness;
} PosteriorShape;

typedef struct {
    KeptPosterior kept;
    LifePosterior posterior;
    const LifePosterior *cautious;
    double confidence;
    Distribution distribution;
    double least_efficiency;
    double *values[JUDGED_COUNT]; /* at each point; NULL until they are needed */
    PosteriorShape shapes[JUDGED_COUNT];
} KeptLifePosterior;

static PosteriorShape shape_of(const double *values, const double *weights, size_t count)
{
    double sums[4] = {0};
    const double origin = values[count / 2];
    for (size_t i = 0; i < count; i++) {
        double term = weights[i];
        for (size_t power = 0; power < COUNT_OF(sums) && weights[i] > 0; power++) {
            sums[power] += term;
            term *= values[i] - origin;
        }
    }
    const double mean = sums[1] / sums[0];
    const double variance = sums[2] / sums[0] - mean * mean;
    const double third = sums[3] / sums[0] - mean * (3 * variance + mean * mean);
    return (PosteriorShape){origin + mean, sqrt(variance), third / pow(variance, 1.5)};
}

static void tabulate(KeptLifePosterior *kept, const Problem *problem)
{
    const Posterior *grid = &kept->posterior.grid;
    const LifeProperty properties[] = {life_index(problem), life_mean_response(), life_log_scale()};
    for (Judged judged = 0; judged < JUDGED_COUNT; judged++) {
        LifeProperty property = properties[judged];
        property.precision = PRECISION_QUICK;
        double *values = ARENA_NEW(grid->arena, double, grid->point_count);
        for (size_t i = 0; i < grid->point_count; i++) {
            values[i] = grid->weights[i] > 0 ? property.of(&property, &kept->posterior.laws[i]) : 0;
        }
        kept->values[judged] = values;
        kept->shapes[judged] = shape_of(values, grid->weights, grid->point_count);
    }
}

/* NULL if they leave too little of the posterior. */
static const double *weights_without(const KeptLifePosterior *kept, const Problem *problem,
                                     size_t specimen, Arena *arena)
{
    Specimen one = problem->sample.specimens[specimen];
    one.count = 1;
    Problem alone = *problem;
    model_set_use_load(&alone.model, life_use_load(problem));
    alone.sample.specimens = &one;
    alone.sample.specimen_count = 1;
    LifeModel model = life_model_new(&alone, kept->distribution, arena);

    const Posterior *grid = &kept->posterior.grid;
    double *weights = ARENA_NEW(arena, double, grid->point_count);
    const double at_centre =
        life_log_likelihood(&model, &kept->posterior.laws[grid->point_count / 2]);
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < grid->point_count; i++) {
        if (grid->weights[i] > 0) {
            const double ratio =
                exp(at_centre - life_log_likelihood(&model, &kept->posterior.laws[i]));
            weights[i] = grid->weights[i] * ratio;
            sum += weights[i];
            squares += weights[i] * ratio;
        }
    }
    return sum * sum >= kept->least_efficiency * squares && isfinite(squares) ? weights : NULL;
}

static double moved(double value, double score, PosteriorShape from, PosteriorShape to)
{
    const double skew = (score * score - 1) * (to.skewness - from.skewness) / 6;
    return from.sd > 0 ? to.mean + to.sd * ((value - from.mean) / from.sd + skew) : value;
}

static Estimate moved_estimate(Estimate estimate, const KeptLifePosterior *kept, Judged judged,
                               const double *weights)
{
    const PosteriorShape from = kept->shapes[judged];
    const PosteriorShape to =
        shape_of(kept->values[judged], weights, kept->posterior.grid.point_count);
    const double score = normal_quantile(kept->confidence);
    return (Estimate){moved(estimate.estimate, 0, from, to), NAN,
                      moved(estimate.lower, score, from, to),
                      moved(estimate.upper, score, from, to)};
}

static bool fit_without(Fit *fit, KeptPosterior *base, const Problem *problem, size_t specimen)
{
    KeptLifePosterior *kept = (KeptLifePosterior *)base;
    if (kept->posterior.grid.dimension < LEAST_DIMENSION) {
        return false;
    }
#pragma omp critical(tabulate_kept)
    if (kept->values[JUDGED_INDEX] == NULL) {
        tabulate(kept, problem);
    }
    const double *weights = weights_without(kept, problem, specimen, fit->arena);
    if (weights == NULL) {
        return false;
    }

    fit->reliability_index = moved_estimate(fit->reliability_index, kept, JUDGED_INDEX, weights);
    static const char *const names[] = {
        [JUDGED_LOG_MEAN] = "mean_life", [JUDGED_LOG_SCALE] = "scale"};
    for (Judged judged = JUDGED_LOG_MEAN; judged < JUDGED_COUNT; judged++) {
        const Estimate logarithm = estimate_map(fit_parameter(fit, names[judged]), log);
        fit_replace_parameter(fit, names[judged],
                              estimate_map(moved_estimate(logarithm, kept, judged, weights), exp));
    }
    return true;
}

void life_keep_posterior(Fit *fit, const LifeInference *inference)
{
    if (inference->posterior != NULL) {
        KeptLifePosterior *kept = ARENA_NEW(fit->arena, KeptLifePosterior, 1);
        *kept = (KeptLifePosterior){.kept = {fit_without},
                                    .posterior = *inference->posterior,
                                    .cautious = inference->cautious,
                                    .confidence = inference->model->problem->target.confidence,
                                    .distribution = inference->law.distribution,
                                    .least_efficiency = inference->found != NULL
                                                            ? LEAST_EFFICIENCY
                                                            : LEAST_EFFICIENCY_WITH_PRIORS};
        fit->kept = &kept->kept;
    }
}

static double score_quantile(const LifePosterior *posterior, double life, double probability)
{
    Posterior grid = posterior->grid;
    grid.arena = arena_new();
    const double log_life = log(life);
    double *scores = ARENA_NEW(grid.arena, double, grid.point_count);
    for (size_t i = 0; i < grid.point_count; i++) {
        if (grid.weights[i] > 0) {
            scores[i] = (log_life - posterior->laws[i].location) / posterior->laws[i].scale;
        }
    }
    const double quantile = posterior_quantile(&grid, scores, probability);
    arena_free(grid.arena);
    return quantile;
}

double life_kept_score_bound(const Fit *fit, double life, Side side)
{
    const KeptLifePosterior *kept = (const KeptLifePosterior *)fit->kept;
    if (kept == NULL) {
        return NAN;
    }
    if (side == SIDE_LOWER) {
        return score_quantile(&kept->posterior, life, 1 - kept->confidence);
    }
    const double plain = score_quantile(&kept->posterior, life, kept->confidence);
    return kept->cautious != NULL
               ? fmax(plain, score_quantile(kept->cautious, life, kept->confidence))
               : plain;
}
