#include "estimators/risk/overlap.h"

#include <math.h>

#include "estimators/core/span.h"
#include "estimators/risk/stress_strength.h"

enum {
    CURVE_POINTS = 81,
    SEARCH_POINTS = 400,
};

static const double CURVE_SCORE = 4;

static double point_in(Span span, size_t index, size_t count)
{
    return span.low + (span.high - span.low) * (double)index / (double)(count - 1);
}

static Span span_of(const Population *population)
{
    const double high = population_at_score(population, CURVE_SCORE);
    return (Span){fmax(population_at_score(population, -CURVE_SCORE), 0),
                  fmin(high, population->mean + 2 * CURVE_SCORE * population->sd)};
}

/* The largest of many loads lies in the upper tail of one. */
static Span service_span(const ServiceLoad *load)
{
    Span span = span_of(&load->population);
    if (load->events > 1) {
        const double log_tail = family_log_survival(FAMILY_NORMAL, CURVE_SCORE) - log(load->events);
        span.high = population_at_score(&load->population, -normal_score_of_log(log_tail));
    }
    return span;
}

static void record_density(Record *record, const char *name, const ServiceLoad *variable, Span span)
{
    RECORD_SERIES(record, name, "load", "density");
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        const double load = point_in(span, i, CURVE_POINTS);
        RECORD_CELLS(record, load, exp(service_load_log_density(variable, load)));
    }
}

/* Where the two densities cross, and around it while either is within a hundredfold of there. */
static void record_tail(Record *record, const Population *strength, const ServiceLoad *load)
{
    const Span between = {population_at_score(&load->population, 0),
                          population_at_score(strength, 0)};
    double crossing = NAN;
    double height = -HUGE_VAL;
    double lower_densities[SEARCH_POINTS];
    for (size_t i = 0; i < SEARCH_POINTS; i++) {
        const double at = point_in(between, i, SEARCH_POINTS);
        lower_densities[i] =
            fmin(service_load_log_density(load, at), population_log_density(strength, at));
        if (lower_densities[i] > height) {
            height = lower_densities[i];
            crossing = at;
        }
    }
    if (!(between.low < between.high) || exp(height) == 0) {
        return;
    }

    Span tail = {crossing, crossing};
    for (size_t i = 0; i < SEARCH_POINTS; i++) {
        if (lower_densities[i] > height - log(100)) {
            tail = span_including(tail, point_in(between, i, SEARCH_POINTS));
        }
    }
    RECORD_SERIES(record, "curves.tail", "load", "service", "strength");
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        const double at = point_in(tail, i, CURVE_POINTS);
        RECORD_CELLS(record, at, exp(service_load_log_density(load, at)),
                     exp(population_log_density(strength, at)));
    }
    record_number(record, "crossing_load", crossing);
}

/* A few parts cannot tell these tails apart, so the dossier shows all three. */
static void record_other_distributions(Record *record, const ServiceLoad *load, double mean,
                                       double sd)
{
    const CampaignTraits *kind = &campaign_traits[CAMPAIGNS_STRENGTH];
    for (size_t i = 0; i < kind->distribution_count; i++) {
        const Distribution other = kind->distributions[i];
        const Population strength = population_from_moments(other, mean, sd);
        const double index = stress_strength_index(&strength, load, PRECISION_FULL);
        const char *name =
            arena_format(record->arena, "by_distribution.%s", distribution_names[other]);
        record_number(record, name, normal_cdf(-index));
    }
}

void overlap_record(Record *record, const Problem *problem, double mean, double sd)
{
    const ServiceLoad load = service_load_of(&problem->target);
    const Population strength = population_from_moments(problem->model.distribution, mean, sd);
    const double index = stress_strength_index(&strength, &load, PRECISION_FULL);
    const bool are_normal = strength.distribution == DISTRIBUTION_NORMAL &&
                            load.population.distribution == DISTRIBUTION_NORMAL;

    record_text(record, "formula", are_normal && isnan(load.events) ? "normal" : "integral");
    record_number(record, "mean", mean);
    record_number(record, "sd", sd);
    record_number(record, "location", strength.location);
    record_number(record, "scale", strength.scale);
    record_number(record, "safety_factor", mean / service_reference_load(&problem->target));
    record_number(record, "margin", mean - load.population.mean);
    record_number(record, "margin_sd", hypot(sd, load.population.sd));
    record_number(record, "reliability_index", index);
    record_number(record, "failure_probability", normal_cdf(-index));
    record_other_distributions(record, &load, mean, sd);

    if (load.population.sd > 0) {
        record_density(record, "curves.service", &load, service_span(&load));
    }
    if (sd > 0) {
        record_density(record, "curves.strength", &(ServiceLoad){strength, NAN},
                       span_of(&strength));
    }
    if (sd > 0 && load.population.sd > 0) {
        record_tail(record, &strength, &load);
    }
}
