#include "estimators/planning/simulation.h"

#include <math.h>
#include <string.h>

#include <omp.h>

#include "estimators/risk/sampled_service.h"
#include "estimators/service/customers.h"
#include "estimators/verdict/decision.h"

enum {
    /* Enough batches to keep every thread busy to the end, and few enough to cost nothing. */
    BATCHES = 400,
};

typedef enum {
    BOUND_ABSENT,
    BOUND_HOLDS,
    BOUND_MISSES,
} BoundState;

/* Each list below has an item for each run, which only that run writes. */
typedef struct {
    ParameterOutcome *outcome;
    double *estimates;
    uint8_t *lower; /* BoundState */
    uint8_t *upper;
} EstimateColumn;

typedef struct {
    EstimateColumn *columns;
    size_t column_count;
    const char **reasons;
    uint8_t *statuses; /* FitStatus */
} FitLog;

typedef struct {
    const Simulation *simulation;
    double *cycles;
    size_t *specimens;
    size_t *failures;
    uint8_t *verdicts;
    const char **causes;
    FitLog *fits;
    EstimateColumn **columns; /* those of every fit */
    size_t column_count;
} Log;

bool simulation_has_verdicts(const Simulation *simulation)
{
    return !isnan(simulation->problem.target.risk);
}

double simulation_share_error(double share, size_t runs)
{
    return sqrt(share * (1 - share) / (double)runs);
}

static void name_parameters(EstimatorOutcome *outcome, const Simulation *simulation,
                            const Estimator *estimator, Arena *arena)
{
    const Truth *truth = &simulation->truths[0];
    Fit exact = fit_new(arena);
    truth_add_parameters(&exact, truth, &simulation->problem, estimator);
    fit_add_parameter(&exact, "reliability_index",
                      estimate_of(truth_reliability_index(truth, &simulation->problem)));

    outcome->parameter_count = exact.parameter_count;
    outcome->parameters = ARENA_NEW(arena, ParameterOutcome, exact.parameter_count);
    for (size_t i = 0; i < exact.parameter_count; i++) {
        outcome->parameters[i].name = exact.parameters[i].name;
        outcome->parameters[i].truth = exact.parameters[i].value.estimate;
    }
}

static FitLog fit_log_new(Log *log, const EstimatorOutcome *outcome, Arena *arena)
{
    const size_t runs = log->simulation->runs;
    const FitLog fits = {
        .columns = ARENA_NEW(arena, EstimateColumn, outcome->parameter_count),
        .column_count = outcome->parameter_count,
        .reasons = ARENA_NEW(arena, const char *, runs),
        .statuses = ARENA_NEW(arena, uint8_t, runs),
    };
    for (size_t i = 0; i < fits.column_count; i++) {
        fits.columns[i] =
            (EstimateColumn){&outcome->parameters[i], ARENA_NEW(arena, double, runs),
                             ARENA_NEW(arena, uint8_t, runs), ARENA_NEW(arena, uint8_t, runs)};
        ARENA_APPEND(arena, log->columns, log->column_count, &fits.columns[i]);
    }
    return fits;
}

static Log log_new(const Simulation *simulation, const SimulationOutcome *outcome, Arena *arena)
{
    const size_t runs = simulation->runs;
    Log log = {
        .simulation = simulation,
        .cycles = ARENA_NEW(arena, double, runs),
        .specimens = ARENA_NEW(arena, size_t, runs),
        .failures = ARENA_NEW(arena, size_t, runs),
        .verdicts = ARENA_NEW(arena, uint8_t, runs),
        .causes = ARENA_NEW(arena, const char *, runs),
        .fits = ARENA_NEW(arena, FitLog, simulation->estimator_count),
    };
    for (size_t i = 0; i < simulation->estimator_count; i++) {
        log.fits[i] = fit_log_new(&log, &outcome->estimators[i], arena);
    }
    return log;
}

/* `margin` is positive where the bound holds. */
static uint8_t bound_state(double margin)
{
    if (isnan(margin)) {
        return BOUND_ABSENT;
    }
    return margin >= 0 ? BOUND_HOLDS : BOUND_MISSES;
}

static void log_fit(const FitLog *log, size_t run, const Fit *fit)
{
    log->statuses[run] = (uint8_t)fit->status;
    log->reasons[run] = fit->status == FIT_OK ? NULL : fit->reason.code;
    for (size_t i = 0; i < log->column_count; i++) {
        const EstimateColumn *column = &log->columns[i];
        const bool is_index = i + 1 == log->column_count && fit->status == FIT_OK;
        const Estimate value =
            is_index ? fit->reliability_index : fit_parameter(fit, column->outcome->name);
        column->estimates[run] = value.estimate;
        column->lower[run] = bound_state(column->outcome->truth - value.lower);
        column->upper[run] = bound_state(value.upper - column->outcome->truth);
    }
}

/* A campaign goes on to its next planned look for as long as it is inconclusive. */
static Decision test_until_verdict(Problem *problem, Rig *rig, Arena *arena)
{
    size_t look = 0;
    Decision decision;
    do {
        problem->sample = rig_test(rig, problem->protocol.looks[look++]);
        decision = decision_reach(problem, EFFORT_BOUNDS, arena);
    } while (decision.verdict == VERDICT_INCONCLUSIVE && look < problem->protocol.look_count);
    return decision;
}

static void run_judged(const Log *log, size_t run, Problem *problem, Rig *rig)
{
    const Simulation *simulation = log->simulation;
    const Decision decision = test_until_verdict(problem, rig, rig->arena);
    log->verdicts[run] = (uint8_t)decision.verdict;
    log->causes[run] = decision.cause.code;

    Problem settled = decision.judgement.problem;
    settled.target.confidence = problem->target.confidence;
    for (size_t i = 0; i < simulation->estimator_count; i++) {
        const Estimator *estimator = simulation->estimators[i];
        const bool is_fitted = estimator == decision.estimator && problem->protocol.look_count == 1;
        const Fit fit = is_fitted
                            ? decision.judgement.fit
                            : sampled_service_fit(estimator, &settled, EFFORT_BOUNDS, rig->arena);
        log_fit(&log->fits[i], run, &fit);
    }
}

static void run_unjudged(const Log *log, size_t run, Problem *problem, Rig *rig)
{
    const Simulation *simulation = log->simulation;
    problem->sample = rig_test(rig, protocol_planned_specimens(&problem->protocol));
    for (size_t i = 0; i < simulation->estimator_count; i++) {
        const Fit fit =
            estimator_run(simulation->estimators[i], problem, EFFORT_ESTIMATES, rig->arena);
        log_fit(&log->fits[i], run, &fit);
    }
}

static void sample_customers(Problem *problem, size_t count, Stream stream, Arena *arena)
{
    const Population loads = service_load_of(&problem->target).population;
    Customer *customers = ARENA_NEW(arena, Customer, count);
    for (size_t i = 0; i < count; i++) {
        customers[i].name = "simulated";
        customers[i].stated_load = population_quantile(&loads, stream_uniform(&stream));
    }
    Service *service = &problem->target.service;
    service->source = SERVICE_FROM_LOADS;
    service->customers = customers;
    service->customer_count = count;
    *problem = customers_settle(problem, problem->model.slope.value);
}

static void run_campaign(const Log *log, size_t run, Arena *arena)
{
    const Simulation *simulation = log->simulation;
    const Truth *truth = &simulation->truths[run % simulation->truth_count];
    Problem problem = simulation->problem;
    problem.needs_only_verdict = simulation->estimator_count == 0;
    memcpy(problem.model.stresses, simulation->truths[0].stresses, sizeof problem.model.stresses);
    if (simulation->customers > 0) {
        /* From a stream of their own, so that the parts are those of a study without them. */
        sample_customers(&problem, simulation->customers, stream_of(~simulation->seed, run), arena);
    }

    Rig rig = rig_new(&problem, truth, simulation->levels, stream_of(simulation->seed, run), arena);
    if (simulation_has_verdicts(simulation)) {
        run_judged(log, run, &problem, &rig);
    } else {
        run_unjudged(log, run, &problem, &rig);
    }
    log->cycles[run] = rig.cycles;
    log->specimens[run] = problem.sample.specimen_count;
    log->failures[run] = sample_failures(&problem.sample);
}

static double share_holding(const uint8_t *states, size_t runs)
{
    size_t counts[BOUND_MISSES + 1] = {0};
    for (size_t run = 0; run < runs; run++) {
        counts[states[run]]++;
    }
    return (double)counts[BOUND_HOLDS] / (double)(runs - counts[BOUND_ABSENT]);
}

static void sum_up_column(const EstimateColumn *column, size_t runs)
{
    ParameterOutcome *outcome = column->outcome;
    outcome->scatter = scatter_of(column->estimates, runs, outcome->truth);
    outcome->lower_holds = share_holding(column->lower, runs);
    outcome->upper_holds = share_holding(column->upper, runs);
}

static void run_all(const Log *log, Workforce *workforce)
{
    const size_t runs = log->simulation->runs;
    const size_t batch = 1 + runs / BATCHES;
    size_t done = 0;
#pragma omp parallel num_threads((int)(workforce->jobs < BATCHES ? workforce->jobs : BATCHES))
    {
        Arena *arena = arena_new();
#pragma omp for schedule(dynamic)
        for (size_t first = 0; first < runs; first += batch) {
            const size_t end = first + batch < runs ? first + batch : runs;
            for (size_t run = first; run < end; run++) {
                arena_reset(arena);
                run_campaign(log, run, arena);
            }
            size_t done_now = 0;
#pragma omp atomic capture
            done_now = done += end - first;
            if (workforce->report != NULL && omp_get_thread_num() == 0) {
                workforce->report(workforce, done_now);
            }
        }
        arena_free(arena);

#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < log->column_count; i++) {
            sum_up_column(log->columns[i], runs);
        }
    }
}

static CodeCounts count_codes(const char *const *codes, size_t runs, Arena *arena)
{
    CodeCounts counts = {0};
    for (size_t run = 0; run < runs; run++) {
        if (codes[run] == NULL) {
            continue;
        }
        size_t place = 0;
        while (place < counts.count && strcmp(counts.items[place].code, codes[run]) != 0) {
            place++;
        }
        if (place == counts.count) {
            ARENA_APPEND(arena, counts.items, counts.count, (CodeCount){codes[run], 0});
        }
        counts.items[place].count++;
    }
    return counts;
}

static void sum_up(SimulationOutcome *outcome, const Log *log, Arena *arena)
{
    const size_t runs = log->simulation->runs;
    for (size_t run = 0; run < runs; run++) {
        outcome->mean_specimens += (double)log->specimens[run];
        outcome->mean_failures += (double)log->failures[run];
        outcome->verdicts[log->verdicts[run]] += log->causes[run] != NULL;
    }
    outcome->mean_specimens /= (double)runs;
    outcome->mean_failures /= (double)runs;
    outcome->cycles = scatter_of(log->cycles, runs, NAN);
    outcome->causes = count_codes(log->causes, runs, arena);

    for (size_t i = 0; i < log->simulation->estimator_count; i++) {
        EstimatorOutcome *estimator = &outcome->estimators[i];
        estimator->reasons = count_codes(log->fits[i].reasons, runs, arena);
        for (size_t run = 0; run < runs; run++) {
            estimator->failed_fits += log->fits[i].statuses[run] != FIT_OK;
            estimator->not_applicable += log->fits[i].statuses[run] == FIT_NOT_APPLICABLE;
        }
    }
}

SimulationOutcome simulation_run(const Simulation *simulation, Workforce *workforce, Arena *arena)
{
    SimulationOutcome outcome = {
        .estimators = ARENA_NEW(arena, EstimatorOutcome, simulation->estimator_count),
    };
    for (size_t i = 0; i < simulation->estimator_count; i++) {
        name_parameters(&outcome.estimators[i], simulation, simulation->estimators[i], arena);
    }

    Arena *scratch = arena_new();
    const Log log = log_new(simulation, &outcome, scratch);
    run_all(&log, workforce);
    sum_up(&outcome, &log, arena);
    arena_free(scratch);
    return outcome;
}
