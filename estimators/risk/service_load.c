#include "estimators/risk/service_load.h"

#include <math.h>

ServiceLoad service_load_of(const Target *target)
{
    const Service *service = &target->service;
    if (service->source == SERVICE_FIXED) {
        return (ServiceLoad){population_from_moments(DISTRIBUTION_NORMAL, target->fn, 0), NAN};
    }

    double mean = service->mean;
    double sd = service->sd;
    if (service->source == SERVICE_FROM_REFERENCE_LOAD) {
        mean = target->fn / (1 + service->fn_sigmas * service->cv);
        sd = service->cv * mean;
    }
    return (ServiceLoad){population_from_moments(service->distribution, mean, sd), service->events};
}

double service_load_log_density(const ServiceLoad *load, double value)
{
    const double log_density = population_log_density(&load->population, value);
    if (isnan(load->events)) {
        return log_density;
    }
    const double expected_above =
        load->events * exp(population_log_survival(&load->population, value));
    return log(load->events) + log_density - expected_above;
}

double service_load_log_exceedance(const ServiceLoad *load, double value)
{
    return service_load_log_exceedance_of(load, population_log_survival(&load->population, value));
}

double service_load_log_exceedance_of(const ServiceLoad *load, double log_survival)
{
    if (isnan(load->events)) {
        return log_survival;
    }
    /* 1 − exp(−λ S) is the extreme-value distribution at ln(λ S). */
    return family_log_cdf(FAMILY_EXTREME_VALUE, log(load->events) + log_survival);
}

double service_severe_load(const Target *target)
{
    const ServiceLoad load = service_load_of(target);
    return population_at_score(&load.population, target->service.fn_sigmas);
}

double service_reference_load(const Target *target)
{
    return isnan(target->fn) ? service_severe_load(target) : target->fn;
}
