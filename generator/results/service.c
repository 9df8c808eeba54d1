/* The service load as the verdict uses it, and the customers that it came from. */
#include <math.h>

#include <gsl/gsl_sort_double.h>

#include "estimators/core/plotting_positions.h"
#include "estimators/risk/service_load.h"
#include "estimators/service/customers.h"
#include "generator/results/sections.h"
#include "generator/support/paths.h"

enum {
    SPECTRUM_CLASSES = 32,
    LINE_POINTS = 33,
};

/* The fitted line is drawn between these normal scores. */
static const double LOWEST_SCORE = -3;
static const double HIGHEST_SCORE = 5;

/* In classes of equal width, each given at the largest amplitude that it holds. */
static void put_spectrum(json_t *rows, Spectrum spectrum)
{
    const SpectrumLevel *levels = spectrum.levels;
    const double width = levels[0].amplitude / SPECTRUM_CLASSES;
    double cumulative = 0;
    for (size_t i = 0; i < spectrum.count;) {
        const double amplitude = levels[i].amplitude;
        double cycles = 0;
        for (; i < spectrum.count && ceil(levels[i].amplitude / width) >= ceil(amplitude / width);
             i++) {
            cycles += levels[i].cycles;
        }
        cumulative += cycles;
        json_t *row = append_object(rows);
        put_number(row, "amplitude", amplitude);
        put_number(row, "cycles", cycles);
        put_number(row, "cumulative", cumulative);
    }
}

static void put_customer(json_t *object, const Customer *customer, double load,
                         const Service *service)
{
    put_text(object, "name", customer->name);
    put_number(object, "equivalent_load", load);
    put_number(object, "weight", customer_weight(customer, service));
    const MinerCurve curve = customers_curve(service);
    if (customer->spectrum.count > 0 && !isnan(curve.knee_cycles) && !isnan(load)) {
        put_number(object, "fatigue_limit", miner_fatigue_limit(customer->spectrum, curve));
    }
    if (customer->spectrum.count > 0) {
        put_number(object, "cycles", spectrum_cycles(customer->spectrum));
        put_number(object, "largest_amplitude", customer->spectrum.levels[0].amplitude);
        put_spectrum(put_array(object, "spectrum"), customer->spectrum);
    }
}

/* A customer who counts for several stands in the middle of their ranks. */
static void put_ranks(json_t *object, const double *loads, const Service *service, Arena *arena)
{
    const size_t count = service->customer_count;
    size_t *rising = ARENA_NEW(arena, size_t, count);
    gsl_sort_index(rising, loads, 1, count);
    const json_t *customers = json_at(object, "customers");
    double below = 0;
    for (size_t i = 0; i < count; i++) {
        const double weight = customer_weight(&service->customers[rising[i]], service);
        put_number(json_array_get(customers, rising[i]), "probability",
                   median_rank(below + (weight + 1) / 2, service->sample_size));
        below += weight;
    }
    put_count(object, "severest", rising[count - 1]);
}

static void put_fitted_line(json_t *rows, const Population *load)
{
    for (size_t i = 0; i < LINE_POINTS; i++) {
        const double score =
            LOWEST_SCORE + (HIGHEST_SCORE - LOWEST_SCORE) * (double)i / (LINE_POINTS - 1);
        json_t *row = append_object(rows);
        put_number(row, "probability", normal_cdf(score));
        put_number(row, "load", population_at_score(load, score));
    }
}

static void put_customers(json_t *object, const Problem *problem, Arena *arena)
{
    const Service *service = &problem->target.service;
    const size_t count = service->customer_count;
    const double *loads = customers_loads(problem, arena);
    put_text(object, "weighting", weighting_names[service->weighting]);
    put_number(object, "sample_size", count > 0 ? service->sample_size : (double)NAN);
    json_t *customers = put_array(object, "customers");
    for (size_t i = 0; i < count; i++) {
        put_customer(append_object(customers), &service->customers[i], loads[i], service);
    }
    if (count > 0 && !isnan(service->mean)) {
        const Population load = service_load_of(&problem->target).population;
        put_ranks(object, loads, service, arena);
        put_fitted_line(put_array(object, "quantiles"), &load);
    }
}

static void put_signals(json_t *service, const Campaign *campaign, const Problem *problem)
{
    const double slope = campaign->signal_count > 0 ? problem->target.service.slope : (double)NAN;
    put_number(service, "slope", slope);
    put_number(service, "counted_knee_cycles",
               customers_curve(&problem->target.service).knee_cycles);
    json_t *signals = put_array(service, "signals");
    for (size_t i = 0; i < campaign->signal_count; i++) {
        const LoadSignal *signal = &campaign->signals[i];
        const Spectrum spectrum = signal->count.spectrum;
        json_t *object = append_object(signals);
        put_count(object, "customer", signal->customer);
        put_text(object, "file", path_tail(signal->file));
        put_text(object, "column", signal->column);
        put_text(object, "sha256", signal->sha256);
        put_count(object, "points", signal->count.points);
        put_number(object, "lowest", signal->count.lowest);
        put_number(object, "highest", signal->count.highest);
        const double cycles = spectrum_cycles(spectrum);
        put_number(object, "cycles", signal->count.points > 0 ? round(2 * cycles) / 2 : cycles);
        put_number(object, "repeats", signal->repeats);
        put_number(object, "largest_amplitude", spectrum.levels[0].amplitude);
        put_number(object, "damage_cycles", spectrum_damage_cycles(spectrum, slope));
    }
}

/* On a life campaign F_n is the load at which lives are given. */
static double reference_load(const Problem *problem)
{
    const Stress *load = model_load_stress(&problem->model);
    return problem_is_life(problem) && load != NULL ? load->use
                                                    : service_reference_load(&problem->target);
}

static double exceedance(const Population *load, double value)
{
    return load->sd > 0 ? exp(population_log_survival(load, value)) : (double)NAN;
}

void put_service(json_t *results, const ResultsSource *source)
{
    const Problem *problem = &source->analysis->problem;
    const Target *target = &problem->target;
    const Population load = service_load_of(target).population;

    json_t *object = put_keys(results, &service_keys, source->campaign);
    put_text(object, "source", service_source_names[target->service.source]);
    put_text(object, "distribution", distribution_names[load.distribution]);
    put_number(object, "fn", reference_load(problem));
    put_number(object, "fn_sigmas", target->service.fn_sigmas);
    put_number(object, "fn_exceedance", exceedance(&load, reference_load(problem)));
    put_number(object, "severe_load", service_severe_load(target));
    put_number(object, "severe_exceedance", exceedance(&load, service_severe_load(target)));
    put_number(object, "mean", load.mean);
    put_number(object, "sd", load.sd);
    put_number(object, "cv", load.sd / load.mean);
    put_number(object, "location", load.location);
    put_number(object, "scale", load.scale);
    put_customers(object, problem, source->arena);
    put_signals(object, source->campaign, problem);
}
