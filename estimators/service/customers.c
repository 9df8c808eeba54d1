#include "estimators/service/customers.h"

#include <math.h>

#include <gsl/gsl_statistics_double.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/running_moments.h"
#include "estimators/risk/service_load.h"

enum {
    ENOUGH_CUSTOMERS = 30,
};

static const double REJECTION_LEVEL = 0.01;
static const double TOLERATED_RESIDUE_RISE = 0.01; /* of an equivalent load */
static const double TOLERATED_FN_RATIO = 1.1;

MinerCurve customers_curve(const Service *service)
{
    const double knee =
        isnan(service->knee_cycles) ? service->fitted_knee_cycles : service->knee_cycles;
    return (MinerCurve){service->miner, service->slope, knee, service->damage_sum};
}

double customer_weight(const Customer *customer, const Service *service)
{
    return service->weighting == WEIGHTING_EQUAL ? 1 : customer->weight;
}

static double load_of_spectrum(Spectrum spectrum, const Problem *problem)
{
    const double amplitude = miner_equivalent_amplitude(
        spectrum, customers_curve(&problem->target.service), problem->target.cycles);
    return problem->measure == MEASURE_RANGE ? 2 * amplitude : amplitude;
}

double customer_load(const Customer *customer, const Problem *problem)
{
    return customer->spectrum.count == 0 ? customer->stated_load
                                         : load_of_spectrum(customer->spectrum, problem);
}

void customers_scale_shares(Customer *customers, size_t count)
{
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        sum += customers[i].weight;
        squares += customers[i].weight * customers[i].weight;
    }
    for (size_t i = 0; i < count; i++) {
        customers[i].weight *= sum / squares;
    }
}

double *customers_loads(const Problem *problem, Arena *arena)
{
    const Service *service = &problem->target.service;
    double *loads = ARENA_NEW(arena, double, service->customer_count);
    for (size_t i = 0; i < service->customer_count; i++) {
        loads[i] = customer_load(&service->customers[i], problem);
    }
    return loads;
}

void customers_settle_use_load(Problem *problem)
{
    const Stress *load = model_load_stress(&problem->model);
    const double mean = problem->target.service.mean;
    if (problem_is_life(problem) && load != NULL && isnan(problem->target.fn) && !isnan(mean)) {
        problem->model.stresses[load - problem->model.stresses].use = mean;
    }
}

Problem customers_settle(const Problem *problem, double slope)
{
    Problem settled = *problem;
    Service *service = &settled.target.service;
    if (service->customer_count == 0) {
        return settled;
    }

    service->slope = slope;
    RunningMoments loads = {0};
    for (size_t i = 0; i < service->customer_count; i++) {
        const Customer *customer = &service->customers[i];
        running_moments_add(&loads, customer_load(customer, &settled),
                            customer_weight(customer, service));
    }
    service->mean = loads.mean;
    service->sd = service->customer_count > 1 ? running_moments_sample_sd(&loads) : 0;
    service->sample_size = loads.weight;
    customers_settle_use_load(&settled);
    return settled;
}

static void check_number(Remarks *findings, const Target *target, Arena *arena)
{
    const double size = target->service.sample_size;
    if (size >= ENOUGH_CUSTOMERS) {
        return;
    }
    const size_t count = (size_t)round(size);
    const double degrees = size - 1;
    const double sd_ratio = sqrt(degrees / chi_square_quantile(1 - target->confidence, degrees));
    REMARKS_ADD(findings, arena, "few-customers", remark_count("customers", count),
                remark_number("sd_upper", sd_ratio * target->service.sd));
}

/* The upper tail sets the risk, so it is what the fitted distribution must not understate. */
static void check_tail(Remarks *findings, const Problem *problem, Arena *arena)
{
    const Service *service = &problem->target.service;
    const double *loads = customers_loads(problem, arena);
    const size_t severest = gsl_stats_max_index(loads, 1, service->customer_count);
    const Population fitted = service_load_of(&problem->target).population;
    const double chance = -expm1(fmax(service->sample_size, (double)service->customer_count) *
                                 population_log_cdf(&fitted, loads[severest]));
    if (chance < REJECTION_LEVEL) {
        REMARKS_ADD(findings, arena, "customer-beyond-fit",
                    remark_text("customer", service->customers[severest].name),
                    remark_number("load", loads[severest]), remark_number("p_value", chance));
    }
}

static void check_stated_fn(Remarks *findings, const Target *target, Arena *arena)
{
    const double derived = service_severe_load(target);
    if (fabs(log(target->fn / derived)) > log(TOLERATED_FN_RATIO)) {
        REMARKS_ADD(findings, arena, "fn-differs-from-customers",
                    remark_number("stated", target->fn), remark_number("derived", derived));
    }
}

static void check_residues(Remarks *findings, const Problem *problem, Arena *arena)
{
    const Service *service = &problem->target.service;
    const char *name = NULL;
    double largest_rise = TOLERATED_RESIDUE_RISE;
    for (size_t i = 0; i < service->customer_count; i++) {
        const Customer *customer = &service->customers[i];
        if (customer->closed.count > 0) {
            const double rise =
                load_of_spectrum(customer->closed, problem) / customer_load(customer, problem) - 1;
            name = rise > largest_rise ? customer->name : name;
            largest_rise = fmax(largest_rise, rise);
        }
    }
    if (name != NULL) {
        REMARKS_ADD(findings, arena, "residue-left-open", remark_text("customer", name),
                    remark_number("rise", largest_rise));
    }
}

Remarks customers_findings(const Problem *problem, Arena *arena)
{
    Remarks findings = {0};
    if (problem->target.service.customer_count == 0) {
        return findings;
    }
    if (isnan(problem->target.service.mean)) {
        remarks_add(&findings, arena, (Remark){.code = "signals-await-slope"});
        return findings;
    }
    check_residues(&findings, problem, arena);
    if (problem->target.service.sd > 0) {
        check_tail(&findings, problem, arena);
        check_number(&findings, &problem->target, arena);
    }
    if (!problem_is_life(problem)) {
        check_stated_fn(&findings, &problem->target, arena);
    }
    return findings;
}
