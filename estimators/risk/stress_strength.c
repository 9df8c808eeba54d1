/* P_f = E[P(C > R)] is integrated over the normal score of the narrower of strength R and load C,
 * by the trapezoid rule in logarithms. The other factor is a monotonic probability, which bounds
 * the integrand and so tells when to stop; the step is halved until the sum no longer changes.
 * sn/quadrature.c measures such a rule against GSL's. */
#include "estimators/risk/stress_strength.h"

#include <float.h>
#include <math.h>

#include "estimators/core/lanes.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/core/span.h"

static const double LOWEST_INDEX = -8;
static const double HIGHEST_INDEX = 40;

typedef struct {
    double negligible_fall;
    double agreement; /* of two successive sums; the later is far better than this */
    int most_halvings;
} SumAccuracy;

static const SumAccuracy accuracies[] = {
    [PRECISION_FULL] = {25, 1e-8, 14},
    [PRECISION_QUICK] = {11, 3e-2, 6},
};

typedef struct {
    const Population *strength;
    const ServiceLoad *load;
    bool is_over_strength;
    double negligible_fall;
    double peak; /* of the log integrand so far */
    double sum;  /* relative to the peak */
} Overlap;

static inline void family_at_scores(double *values, Family family)
{
    for (size_t i = 0; i < LANES && family != FAMILY_NORMAL; i++) {
        const bool is_by_hazard = family == FAMILY_EXTREME_VALUE;
        values[i] = is_by_hazard ? larger(-normal_log_survival(values[i]), DBL_MIN)
                                 : family_at_score(family, values[i]);
    }
    if (family == FAMILY_EXTREME_VALUE) {
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            values[i] = lane_log(values[i]);
        }
    }
}

/* To 1e-13. Below a cumulative hazard of 0.01, by its series, where the difference would cancel. */
static inline void extreme_value_log_cdfs(double *values)
{
#pragma omp simd
    for (size_t i = 0; i < LANES; i++) {
        const double hazard = lane_exp(values[i]);
        const double series =
            hazard * (-0.5 + hazard * (1.0 / 24 - hazard * hazard * (1.0 / 2880)));
        values[i] = hazard < 0.01 ? values[i] + series : lane_log(1 - lane_exp(-hazard));
    }
}

/* Turns normal scores of one population into standard values of the other. */
static inline void carry_over(double *values, const Population *from, const Population *to)
{
    const bool from_logarithm = distribution_is_logarithmic(from->distribution);
    const bool to_logarithm = distribution_is_logarithmic(to->distribution);
    family_at_scores(values, family_of(from->distribution));
#pragma omp simd
    for (size_t i = 0; i < LANES; i++) {
        values[i] = from->location + from->scale * values[i];
    }
    if (from_logarithm && !to_logarithm) {
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            values[i] = lane_exp(values[i]);
        }
    }
    if (to_logarithm && !from_logarithm) {
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            values[i] = values[i] > 0 ? lane_log(values[i]) : -HUGE_VAL;
        }
    }
#pragma omp simd
    for (size_t i = 0; i < LANES; i++) {
        values[i] = (values[i] - to->location) / to->scale;
    }
}

/* The chance of failing, where the wider of strength and load has this standard value. */
static inline double log_chance_at(const Overlap *overlap, double z)
{
    if (!overlap->is_over_strength) {
        return family_log_cdf(family_of(overlap->strength->distribution), z);
    }
    const ServiceLoad *load = overlap->load;
    const double log_survival = family_log_survival(family_of(load->population.distribution), z);
    return isnan(load->events) ? log_survival : service_load_log_exceedance_of(load, log_survival);
}

/* Adds the nodes first, first + stride, ..., leaving out the constant of the normal density. */
VECTORISED static void add_nodes(Overlap *overlap, double first, double stride)
{
    static const double places[LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    const Population *load = &overlap->load->population;
    const bool is_towards_failure = overlap->is_over_strength == (stride < 0);
    bool goes_on = true;
    for (int done = 0; goes_on; done += LANES) {
        double values[LANES];
        double terms[LANES];
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            values[i] = first + (done + places[i]) * stride;
            terms[i] = -HUGE_VAL;
        }
        carry_over(values, overlap->is_over_strength ? overlap->strength : load,
                   overlap->is_over_strength ? load : overlap->strength);

        const bool are_chances = !overlap->is_over_strength &&
                                 family_of(overlap->strength->distribution) == FAMILY_EXTREME_VALUE;
        if (are_chances) {
            extreme_value_log_cdfs(values);
        }

        double peak = overlap->peak;
        for (size_t i = 0; i < LANES && goes_on; i++) {
            const double score = first + (done + places[i]) * stride;
            terms[i] = -0.5 * score * score +
                       (are_chances ? values[i] : log_chance_at(overlap, values[i]));
            peak = larger(terms[i], peak);
            const double bound_on_rest = is_towards_failure ? -0.5 * score * score : terms[i];
            goes_on =
                bound_on_rest > peak - overlap->negligible_fall && fabs(score) <= HIGHEST_INDEX;
        }
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            terms[i] = lane_exp(terms[i] - peak);
        }
        overlap->sum *= peak > overlap->peak ? exp(overlap->peak - peak) : 1;
        overlap->sum += lanes_sum(terms);
        overlap->peak = peak;
    }
}

static double central_width(const Population *population)
{
    return population_at_score(population, 1) - population_at_score(population, -1);
}

static double log_failure_probability(const Population *strength, const ServiceLoad *load,
                                      const SumAccuracy *accuracy)
{
    Overlap overlap = {
        .strength = strength,
        .load = load,
        .is_over_strength =
            !isnan(load->events) || central_width(strength) < central_width(&load->population),
        .negligible_fall = accuracy->negligible_fall,
        .peak = -HUGE_VAL,
    };
    const double towards_failure = overlap.is_over_strength ? -1 : 1;

    double step = 1.4;
    add_nodes(&overlap, 0, towards_failure * step);
    add_nodes(&overlap, -towards_failure * step, -towards_failure * step);
    double log_integral = overlap.peak + log(overlap.sum * step);
    for (int i = 0; i < accuracy->most_halvings && isfinite(log_integral); i++) {
        add_nodes(&overlap, towards_failure * step / 2, towards_failure * step);
        add_nodes(&overlap, -towards_failure * step / 2, -towards_failure * step);
        step /= 2;

        const double coarser = log_integral;
        log_integral = overlap.peak + log(overlap.sum * step);
        if (fabs(log_integral - coarser) < accuracy->agreement) {
            break;
        }
    }
    return log_integral + family_log_density(FAMILY_NORMAL, 0);
}

static bool has_closed_form(const Population *strength, const ServiceLoad *load)
{
    return isnan(load->events) && strength->distribution == load->population.distribution &&
           family_of(strength->distribution) == FAMILY_NORMAL;
}

static double closed_index(const Population *strength, const Population *load)
{
    return (strength->location - load->location) /
           sqrt(strength->scale * strength->scale + load->scale * load->scale);
}

double index_of_log_probability(double log_probability)
{
    const double index = -normal_score_of_log(log_probability);
    return isnan(index) ? index : clamp(index, LOWEST_INDEX, HIGHEST_INDEX);
}

double stress_strength_index(const Population *strength, const ServiceLoad *load,
                             Precision precision)
{
    const Population *service = &load->population;
    /* A very wide strength has parameters even where its moments are beyond any double. */
    const bool is_unknown = isnan(strength->sd) && isnan(strength->scale);
    /* The integral passes over a term that is NAN, so it would take an unknown load for none. */
    if (isnan(service->location) || isnan(service->scale) || is_unknown) {
        return NAN;
    }
    if (isnan(strength->location)) {
        return LOWEST_INDEX; /* a mean strength of zero or less */
    }
    if (has_closed_form(strength, load)) {
        return closed_index(strength, service);
    }

    const double log_probability =
        service->sd == 0 ? population_log_cdf(strength, service->mean)
                         : log_failure_probability(strength, load, &accuracies[precision]);
    return index_of_log_probability(log_probability);
}

void stress_strength_indices(double *indices, const Population *strengths, const double *weights,
                             size_t count, const ServiceLoad *load)
{
    const Population service = load->population;
    const bool is_closed = has_closed_form(&strengths[count / 2], load);
    for (size_t i = 0; i < count; i++) {
        if (weights[i] > 0) {
            const double index = is_closed ? closed_index(&strengths[i], &service) : (double)NAN;
            indices[i] =
                isnan(index) ? stress_strength_index(&strengths[i], load, PRECISION_QUICK) : index;
        }
    }
}

double required_index(double risk)
{
    return -normal_quantile(risk);
}

typedef struct {
    Equation equation;
    Distribution distribution;
    double cv;
    ServiceLoad load;
    double index;
} MeanEquation;

static double mean_residual(const Equation *equation, double log_mean)
{
    const MeanEquation *wanted = (const MeanEquation *)equation;
    const double mean = exp(log_mean);
    const Population strength =
        population_from_moments(wanted->distribution, mean, wanted->cv * mean);
    return stress_strength_index(&strength, &wanted->load, PRECISION_FULL) - wanted->index;
}

double stress_strength_required_mean(Distribution distribution, double cv, const Target *target)
{
    const MeanEquation wanted = {
        {mean_residual}, distribution, cv, service_load_of(target), required_index(target->risk),
    };
    const double start = log(wanted.load.population.mean);
    const double reach = mean_residual(&wanted.equation, start) < 0 ? 25 : -25;
    return exp(root_towards(&wanted.equation, start, 0.5, start + reach, 1e-11));
}
