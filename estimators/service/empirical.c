/* The failure probability with no distribution: each customer is set against each specimen. */
#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/service/customers.h"
#include "estimators/service/estimators.h"
#include "estimators/service/pairs.h"
#include "estimators/strength/estimators.h"

static Remark obstacle(const Problem *problem)
{
    const Service *service = &problem->target.service;
    if (service->customer_count == 0) {
        return (Remark){.code = "needs-customers"};
    }
    if (!isnan(service->events)) {
        return (Remark){.code = "needs-one-load"};
    }
    return strength_cycles_obstacle(problem);
}

/* Strengths and loads must be taken at one slope. */
static double common_slope(const Problem *problem, Arena *arena)
{
    const Service *service = &problem->target.service;
    if (service->source == SERVICE_FROM_HISTORIES) {
        return service->slope;
    }
    if (problem->model.slope.kind != SLOPE_FITTED) {
        return problem->model.slope.value;
    }
    const Fit fit = estimator_run(&strength_mle_estimator, problem, EFFORT_ESTIMATES, arena);
    return fit_parameter(&fit, "slope").estimate;
}

/* The two ends of what a test says of a specimen's strength. */
typedef double StrengthEnd(const Specimen *specimen, double slope, double cycles);

static double highest_strength(const Specimen *specimen, double slope, double cycles)
{
    const bool has_failed = specimen->outcome == OUTCOME_FAILURE;
    return has_failed ? damage_equivalent_strength(specimen, slope, cycles) : HUGE_VAL;
}

static double lowest_strength(const Specimen *specimen, double slope, double cycles)
{
    const double strength = damage_equivalent_strength(specimen, slope, cycles);
    if (specimen->outcome == OUTCOME_RUNOUT) {
        return nextafter(strength, HUGE_VAL);
    }
    if (!specimen_is_interval(specimen)) {
        return strength;
    }
    const Step *last = specimen_last_step(specimen);
    const double unseen_damage =
        (last->cycles - specimen->cycles_from) / cycles * pow(last->load / strength, slope);
    return strength * pow(fmax(1 - unseen_damage, 0), 1 / slope);
}

static PairShare share_at(StrengthEnd *end, TalliedList loads, const Problem *problem, double slope,
                          Arena *arena)
{
    const Sample *sample = &problem->sample;
    const TalliedList strengths = {ARENA_NEW(arena, Tallied, sample->specimen_count),
                                   sample->specimen_count};
    for (size_t i = 0; i < strengths.count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        strengths.items[i] =
            (Tallied){end(specimen, slope, problem->target.cycles), (double)specimen->count};
    }
    return pairs_share(loads, strengths, problem->target.confidence, arena);
}

static TalliedList tallied_loads(const Problem *problem, Arena *arena)
{
    const Service *service = &problem->target.service;
    Tallied *items = ARENA_NEW(arena, Tallied, service->customer_count);
    for (size_t i = 0; i < service->customer_count; i++) {
        const Customer *customer = &service->customers[i];
        items[i] = (Tallied){customer_load(customer, problem), customer_weight(customer, service)};
    }
    return (TalliedList){items, service->customer_count};
}

static void record_workings(Record *record, const PairShare *worst, const PairShare *best)
{
    record_number(record, "resolution", 1 / worst->pairs);
    record_number(record, "workings.pairs", worst->pairs);
    record_number(record, "workings.failing_pairs", worst->failing);
    record_number(record, "workings.open_pairs", worst->failing - best->failing);
    record_number(record, "workings.independent_pairs", worst->independent_pairs);
    record_number(record, "workings.se", worst->se);
    record_number(record, "workings.square_term", worst->square_term);
    record_number(record, "workings.constant_term", worst->constant_term);
    record_number(record, "workings.edgeworth_lower", best->edgeworth_lower);
    record_number(record, "workings.edgeworth_upper", worst->edgeworth_upper);
    record_number(record, "workings.least_upper", worst->least_upper);
}

/* A pair that a run-out or an inspection leaves open counts against the part, except in the lower
 * bound. */
static void fit_empirical(Fit *fit, const Problem *problem, Effort effort)
{
    (void)effort;
    if (problem->sample.specimen_count == 0) {
        fit_too_few_failures(fit, 0, 1);
        return;
    }
    const double slope = common_slope(problem, fit->arena);
    if (isnan(slope)) {
        fit_not_identifiable(fit, (Remark){.code = "needs-stated-slope"});
        return;
    }

    const TalliedList loads = tallied_loads(problem, fit->arena);
    const PairShare worst = share_at(lowest_strength, loads, problem, slope, fit->arena);
    const PairShare best = share_at(highest_strength, loads, problem, slope, fit->arena);
    fit_set_failure_probability(fit, (Estimate){worst.share, NAN, best.lower, worst.upper});
    fit->bounds_method = "edgeworth";
    record_number(&fit->record, "workings.slope", slope);
    record_workings(&fit->record, &worst, &best);
}

const Estimator empirical_estimator = {
    .name = "empirical",
    .obstacle = obstacle,
    .fit = fit_empirical,
};
