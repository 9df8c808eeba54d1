/* The reliability index has two independent errors: that of the tests, and that of the customers.
 * Its bounds are quantiles over both (generalised pivots: Weerahandi, 1993).
 *
 * The customers' pivots are those of a normal sample, put on the load's location and scale. Of the
 * tests nothing is used but the estimator's own bounds, so that any estimator serves: read at
 * several confidences, they are quantiles of the index under the fitted load. Each is read again
 * under a somewhat heavier load, and the one normal or lognormal strength that gives both indices
 * stands in for that quantile under every other load.
 *
 * For normal samples of 3 to 30 customers, the lower bound is within about 0.02 of the exact
 * quantile of the pivots from seven parts on, and within 0.08 for three. */
#include "estimators/risk/sampled_service.h"

#include <math.h>

#include "estimators/core/interpolation.h"
#include "estimators/core/posterior.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/core/span.h"
#include "estimators/risk/stress_strength.h"

enum {
    MOST_QUANTILES = 4,
    KNOTS = 19, /* on each axis: the tests, the load's location and its scale */
    AXES = 3,
};

/* In scales of the load: enough to stand clear of the bounds' rounding, and no further from the
 * fitted load than its errors reach. */
static const double HEAVIER_BY = 0.5;
/* Closer scores would say too little of the tails. It is the score of 80 %. */
static const double LEAST_OUTER_SCORE = 0.84;
static const double INNER_SHARE = 1.0 / 3;
/* The cubic through the quantiles goes on straight from this multiple of the outer score. */
static const double CURVED_REACH = 1.5;
/* A scale this many times another leaves that one no say. */
static const double WIDEST_RATIO = 100;
/* The integral holds an index between −8 and 40, so near those it no longer answers to the load. */
static const Span FREE_INDICES = {-7, 39};

/* A quantile of the index over the error of the tests. */
typedef struct {
    double score;
    double index;        /* under the fitted load */
    Population strength; /* that stands in for it */
    double own_index;    /* of that strength, under the fitted load */
} IndexQuantile;

typedef struct {
    const Fit *fit;
    const Problem *problem;
    Arena *scratch;
    ServiceLoad fitted;
    ServiceLoad heavier;
    IndexQuantile quantiles[MOST_QUANTILES];
    size_t quantile_count;
} Sampling;

bool service_is_sampled(const Service *service)
{
    return service->sample_size > 1 && !service->is_exact && service->sd > 0;
}

static ServiceLoad load_with(const ServiceLoad *load, double location, double scale)
{
    return (ServiceLoad){population_from_parameters(load->population.distribution, location, scale),
                         load->events};
}

/* With location and scale each at its own bound, which errs towards a milder load. */
double service_least_exceedance(const Target *target, double value)
{
    ServiceLoad load = service_load_of(target);
    if (service_is_sampled(&target->service)) {
        const Population *fitted = &load.population;
        const double size = target->service.sample_size;
        const double score = normal_quantile(target->confidence);
        const double side = value > population_at_score(fitted, 0) ? score : -score;
        const double scale = fitted->scale * sqrt((size - 1) / chi_square_at_score(side, size - 1));
        load = load_with(&load, fitted->location - score * scale / sqrt(size), scale);
    }
    return exp(service_load_log_exceedance(&load, value));
}

static Population strength_with(const ServiceLoad *load, double location, double scale)
{
    const bool is_logarithmic = distribution_is_logarithmic(load->population.distribution);
    return population_from_parameters(is_logarithmic ? DISTRIBUTION_LOGNORMAL : DISTRIBUTION_NORMAL,
                                      location, scale);
}

typedef struct {
    Equation equation;
    const ServiceLoad *load;
    double scale;
    double index;
} LocationEquation;

static double location_residual(const Equation *equation, double location)
{
    const LocationEquation *wanted = (const LocationEquation *)equation;
    const Population strength = strength_with(wanted->load, location, wanted->scale);
    return stress_strength_index(&strength, wanted->load, PRECISION_QUICK) - wanted->index;
}

/* The strength of this scale that has this index. */
static Population strength_of_index(const ServiceLoad *load, double scale, double index)
{
    const LocationEquation wanted = {{location_residual}, load, scale, index};
    const double spread = hypot(scale, load->population.scale);
    const double start = load->population.location + index * spread;
    const double reach = location_residual(&wanted.equation, start) < 0 ? 100 : -100;
    const double location =
        root_towards(&wanted.equation, start, spread, start + reach * spread, 1e-6 * spread);
    return strength_with(load, location, scale);
}

typedef struct {
    Equation equation;
    const Sampling *sampling;
    double index;
    double fall; /* of the index, under the heavier load */
} ScaleEquation;

/* It rises, as the more a strength scatters, the less the load matters. */
static double scale_residual(const Equation *equation, double log_scale)
{
    const ScaleEquation *wanted = (const ScaleEquation *)equation;
    const Sampling *sampling = wanted->sampling;
    const Population strength = strength_of_index(&sampling->fitted, exp(log_scale), wanted->index);
    return stress_strength_index(&strength, &sampling->heavier, PRECISION_QUICK) -
           (wanted->index - wanted->fall);
}

static Population stand_in(const Sampling *sampling, double index, double heavier_index)
{
    const ScaleEquation wanted = {{scale_residual},
                                  sampling,
                                  clamp(index, FREE_INDICES.low, FREE_INDICES.high),
                                  index - heavier_index};
    const double least = log(sampling->fitted.population.scale / WIDEST_RATIO);
    const double most = log(sampling->fitted.population.scale * WIDEST_RATIO);
    const bool is_held = wanted.fall == 0 && index > FREE_INDICES.high;

    /* The least scale gives the load the most say, which is the safe side. */
    double log_scale = least;
    if (!is_held && scale_residual(&wanted.equation, least) < 0) {
        log_scale = scale_residual(&wanted.equation, most) <= 0
                        ? most
                        : root_between(&wanted.equation, least, most, 1e-4);
    }
    return strength_of_index(&sampling->fitted, exp(log_scale), wanted.index);
}

static void add_quantile(Sampling *sampling, double score, double index, double heavier_index)
{
    if (!isfinite(index) || !isfinite(heavier_index)) {
        return;
    }
    const Population strength = stand_in(sampling, index, heavier_index);
    const double own_index = stress_strength_index(&strength, &sampling->fitted, PRECISION_QUICK);
    if (isfinite(strength.location) && isfinite(own_index)) {
        sampling->quantiles[sampling->quantile_count++] =
            (IndexQuantile){score, index, strength, own_index};
    }
}

static Estimate index_under(const Sampling *sampling, const ServiceLoad *load, double score)
{
    Problem varied = *sampling->problem;
    varied.target.service.mean = load->population.mean;
    varied.target.service.sd = load->population.sd;
    varied.target.confidence = normal_cdf(score);
    arena_reset(sampling->scratch);
    return estimator_index_again(sampling->fit, &varied, EFFORT_BOUNDS, sampling->scratch);
}

static void add_quantiles(Sampling *sampling, double score, Estimate index)
{
    const Estimate heavier = index_under(sampling, &sampling->heavier, score);
    add_quantile(sampling, -score, index.lower, heavier.lower);
    add_quantile(sampling, score, index.upper, heavier.upper);
}

/* The index under this load, at each knot of the tests' error. */
static void fill_line(double *indices, const Sampling *sampling, const ServiceLoad *load)
{
    double scores[MOST_QUANTILES] = {0};
    double values[MOST_QUANTILES] = {0};
    for (size_t i = 0; i < sampling->quantile_count; i++) {
        const IndexQuantile *quantile = &sampling->quantiles[i];
        scores[i] = quantile->score;
        values[i] = quantile->index - quantile->own_index +
                    stress_strength_index(&quantile->strength, load, PRECISION_QUICK);
    }
    const Polynomial curve = polynomial_through(scores, values, sampling->quantile_count);
    const double reach = CURVED_REACH * fabs(scores[0]);
    const double step = 1e-3;
    for (size_t knot = 0; knot < KNOTS; knot++) {
        const double score = posterior_knot_score(knot, KNOTS);
        const double inside = clamp(score, -reach, reach);
        const double value = polynomial_at(&curve, inside);
        const double slope = (polynomial_at(&curve, inside + step) - value) / step;
        indices[knot] = value + (score - inside) * fmax(slope, 0);
    }
}

static Estimate joint_bounds(const Sampling *sampling, Estimate index)
{
    const Population *fitted = &sampling->fitted.population;
    const double size = sampling->problem->target.service.sample_size;
    const Posterior grid = posterior_new(AXES, KNOTS, sampling->scratch);
    double *indices = ARENA_NEW(sampling->scratch, double, grid.point_count);
    for (size_t i = 0; i < KNOTS; i++) {
        const double squares = chi_square_at_score(posterior_knot_score(i, KNOTS), size - 1);
        const double scale = fitted->scale * fmin(sqrt((size - 1) / squares), WIDEST_RATIO);
        for (size_t j = 0; j < KNOTS; j++) {
            const double error = posterior_knot_score(j, KNOTS) * scale / sqrt(size);
            const ServiceLoad load = load_with(&sampling->fitted, fitted->location - error, scale);
            fill_line(&indices[(i * KNOTS + j) * KNOTS], sampling, &load);
        }
    }
    return posterior_bounds(&grid, indices, index, sampling->problem->target.confidence);
}

static Estimate widened_index(const Fit *fit, const Problem *problem, Estimate exact)
{
    Sampling sampling = {fit, problem, arena_new(), .fitted = service_load_of(&problem->target)};
    const Population *load = &sampling.fitted.population;
    sampling.heavier =
        load_with(&sampling.fitted, load->location + HEAVIER_BY * load->scale, load->scale);

    const double asked = normal_quantile(problem->target.confidence);
    const double outer = fmax(asked, LEAST_OUTER_SCORE);
    const double inner = INNER_SHARE * outer;
    add_quantiles(&sampling, outer,
                  outer == asked ? exact : index_under(&sampling, &sampling.fitted, outer));
    add_quantiles(&sampling, inner, index_under(&sampling, &sampling.fitted, inner));

    Estimate joint = estimate_of(NAN);
    if (sampling.quantile_count >= 2) {
        joint = joint_bounds(&sampling, exact);
    }
    arena_free(sampling.scratch);

    /* A bound that the estimator does not give stays open, and no bound gains by the customers. */
    exact.lower = isfinite(exact.lower) && !(joint.lower > exact.lower) ? joint.lower : exact.lower;
    exact.upper = isfinite(exact.upper) && !(joint.upper < exact.upper) ? joint.upper : exact.upper;
    exact.se = NAN;
    return exact;
}

Fit sampled_service_fit(const Estimator *estimator, const Problem *problem, Effort effort,
                        Arena *arena)
{
    Fit fit = estimator_run(estimator, problem, effort, arena);
    const Estimate exact = fit.reliability_index;
    if (estimator->decider != NULL && service_is_sampled(&problem->target.service) &&
        (isfinite(exact.lower) || isfinite(exact.upper))) {
        fit.reliability_index = widened_index(&fit, problem, exact);
        record_number(&fit.record, "exact_service.lower", exact.lower);
        record_number(&fit.record, "exact_service.upper", exact.upper);
    }
    return fit;
}
