/* How often an S-N curve's bounds miss, for parts that follow that curve and are exactly at the
 * allowed risk. It prints the table in docs/sn-curves.md. The argument is the number of campaigns
 * of each kind. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <gsl/gsl_errno.h>
#include <gsl/gsl_sort_double.h>

#include "estimators/catalogue.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/planning/stream.h"
#include "estimators/risk/service_load.h"

enum {
    POPULATION = 200000, /* of parts, from which the true risk is counted */
    MOST_PARTS = 30,
};

static const double RUNOUT = 1e7;
static const double TENSILE_STRENGTH = 900;

/* Two standard normal scores. */
typedef struct {
    double life;
    double limit;
} Part;

typedef struct {
    const char *name;
    const char *estimator;
    double (*log_life)(double load, Part part);
    size_t parts;
    double cycles; /* of the target */
    Family family;
} Trial;

static double extreme_value(double score)
{
    return family_at_score(FAMILY_EXTREME_VALUE, score);
}

static double above_limit(double excess, double log_life)
{
    return excess > 0 ? log_life : HUGE_VAL;
}

static double basquin(double load, Part part)
{
    return log(1e6) - 8 * log(load / 380) + 0.4 * part.life;
}

static double weibull_basquin(double load, Part part)
{
    return basquin(load, (Part){extreme_value(part.life), 0});
}

static double stromeyer(double load, Part part)
{
    return above_limit(load - 290, 21 - 1.8 * log(load - 290) + 0.3 * part.life);
}

static double stussi(double load, Part part)
{
    const double odds = (load - 290) / fmax(TENSILE_STRENGTH - load, 0);
    return above_limit(load - 290, 10 - 1.5 * log(odds) + 0.3 * part.life);
}

static double bastenaire(double load, Part part)
{
    const double median = exp(17.5 - 0.004 * (load - 300)) / (load - 300) - 3e4;
    return above_limit(load - 300, log(fmax(median, 0)) + 0.2 * part.life);
}

static double castillo_canteli(double load, Part part)
{
    const double product = 1.6 + 0.7 * exp(extreme_value(part.life) / 3);
    return above_limit(load - 230, 8 + product / log(load / 230));
}

static double random_limit(double load, Part part)
{
    const double excess = load - exp(5.7 + 0.04 * part.limit);
    return above_limit(excess, 21 - 2 * log(excess) + 0.3 * part.life);
}

static double knee(double load, Part part)
{
    const double excess = load - 320 * exp(0.05 * part.limit);
    return above_limit(excess, log(1e6) - 6 * log(load / 320) + 0.3 * part.life);
}

static const Trial TRIALS[] = {
    {"Basquin, 6 parts", "sn-basquin", basquin, 6, 1e6, FAMILY_NORMAL},
    {"Basquin, 18 parts", "sn-basquin", basquin, 18, 1e6, FAMILY_NORMAL},
    {"Basquin, Weibull, 12 parts", "sn-basquin", weibull_basquin, 12, 1e6, FAMILY_EXTREME_VALUE},
    {"Stromeyer, 18 parts", "sn-stromeyer", stromeyer, 18, 1e6, FAMILY_NORMAL},
    {"Stüssi, 18 parts", "sn-stussi", stussi, 18, 1e6, FAMILY_NORMAL},
    {"Bastenaire, 24 parts", "sn-bastenaire", bastenaire, 24, 1e6, FAMILY_NORMAL},
    {"Castillo-Canteli, 30 parts", "sn-castillo-canteli", castillo_canteli, 30, 1e6, FAMILY_NORMAL},
    {"Random limit, 30 parts", "sn-random-limit", random_limit, 30, 1e6, FAMILY_NORMAL},
    {"Knee, 24 parts, target above the knee", "sn-knee", knee, 24, 2e5, FAMILY_NORMAL},
    {"Knee, 24 parts, target at the knee", "sn-knee", knee, 24, 1e6, FAMILY_NORMAL},
    {"Knee, 24 parts, target at the run-out", "sn-knee", knee, 24, 1e7, FAMILY_NORMAL},
};

typedef struct {
    Equation equation;
    const Trial *trial;
    Part part;
} StrengthEquation;

typedef struct {
    Equation equation;
    const double *strengths;
    Target target;
} LoadEquation;

/* Shares of the campaigns. */
typedef struct {
    double bounded;
    double passed;
    double refused;
} Rates;

static Part next_part(Stream *stream)
{
    const double life = normal_quantile(stream_uniform(stream));
    return (Part){life, normal_quantile(stream_uniform(stream))};
}

static double life_residual(const Equation *equation, double load)
{
    const StrengthEquation *of = (const StrengthEquation *)equation;
    return tanh(of->trial->log_life(load, of->part) - log(of->trial->cycles));
}

static const double *sorted_strengths(const Trial *trial, Arena *arena)
{
    double *strengths = ARENA_NEW(arena, double, POPULATION);
    Stream stream = stream_of(0, 0);
    for (size_t i = 0; i < POPULATION; i++) {
        const StrengthEquation strength = {{life_residual}, trial, next_part(&stream)};
        strengths[i] = root_between(&strength.equation, 100, TENSILE_STRENGTH - 1, 1e-3);
    }
    gsl_sort(strengths, 1, POPULATION);
    return strengths;
}

static double risk_residual(const Equation *equation, double fn)
{
    LoadEquation of = *(const LoadEquation *)equation;
    of.target.fn = fn;
    const ServiceLoad load = service_load_of(&of.target);
    double risk = 0;
    for (size_t i = 0; i < POPULATION; i++) {
        risk += exp(service_load_log_exceedance(&load, of.strengths[i])) / POPULATION;
    }
    return log(risk / of.target.risk);
}

/* 5 % at a fixed load, or 1e-4 under the default customers. */
static Problem borderline_problem(const Trial *trial, const double *strengths, bool is_fixed)
{
    Problem problem = problem_default(PROTOCOL_CONSTANT_AMPLITUDE);
    problem.tensile_strength = TENSILE_STRENGTH;
    problem.model.curve_scatter = trial->family;
    Target *target = &problem.target;
    target->cycles = trial->cycles;
    target->risk = is_fixed ? 0.05 : 1e-4;
    if (is_fixed) {
        target->service.source = SERVICE_FIXED;
        target->fn = strengths[(size_t)(target->risk * POPULATION)];
    } else {
        const LoadEquation load = {{risk_residual}, strengths, *target};
        target->fn = root_between(&load.equation, 200, 800, 1e-3);
    }
    return problem;
}

static Sample tested(const Trial *trial, Stream stream, Arena *arena)
{
    static const double loads[] = {305, 325, 360, 420, 510, 600};
    Specimen *specimens = ARENA_NEW(arena, Specimen, MOST_PARTS);
    Step *steps = ARENA_NEW(arena, Step, MOST_PARTS);
    for (size_t i = 0; i < trial->parts; i++) {
        const double load = loads[i % COUNT_OF(loads)];
        const double cycles = fmin(exp(trial->log_life(load, next_part(&stream))), RUNOUT);
        const Outcome outcome = cycles < RUNOUT ? OUTCOME_FAILURE : OUTCOME_RUNOUT;
        steps[i] = (Step){load, cycles, {load}};
        specimens[i] = (Specimen){&steps[i], 1, outcome, .cycles_from = NAN, .count = 1};
    }
    return (Sample){.specimens = specimens, .specimen_count = trial->parts};
}

static Rates rates_of(const Trial *trial, Problem problem, size_t campaigns)
{
    Rates rates = {0};
    const double share = 1 / (double)campaigns;
    Arena *scratch = arena_new();
    for (size_t run = 0; run < campaigns; run++) {
        problem.sample = tested(trial, stream_of(1, run), scratch);
        const Fit fit =
            estimator_run(estimator_named(trial->estimator), &problem, EFFORT_BOUNDS, scratch);
        const Estimate risk = fit_failure_probability(&fit);
        rates.bounded += isnan(risk.upper) ? 0 : share;
        rates.passed += risk.upper <= problem.target.risk ? share : 0;
        rates.refused += risk.lower > problem.target.risk ? share : 0;
        arena_reset(scratch);
    }
    arena_free(scratch);
    return rates;
}

int main(int count, char **arguments)
{
    const size_t campaigns = count > 1 ? strtoul(arguments[1], NULL, 10) : 500;
    gsl_set_error_handler_off();
    puts("| Campaign | Has bounds | Fixed load: passed | refused | Customers: passed | refused |");
    puts("|---|--:|--:|--:|--:|--:|");
    for (size_t i = 0; i < COUNT_OF(TRIALS); i++) {
        const Trial *trial = &TRIALS[i];
        Arena *arena = arena_new();
        const double *strengths = sorted_strengths(trial, arena);
        const Rates fixed = rates_of(trial, borderline_problem(trial, strengths, true), campaigns);
        const Rates spread =
            rates_of(trial, borderline_problem(trial, strengths, false), campaigns);
        printf("| %s | %.0f | %.1f | %.1f | %.1f | %.1f |\n", trial->name, 100 * fixed.bounded,
               100 * fixed.passed, 100 * fixed.refused, 100 * spread.passed, 100 * spread.refused);
        fflush(stdout);
        arena_free(arena);
    }
    return 0;
}
