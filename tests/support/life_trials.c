#include "tests/support/life_trials.h"

#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/verdict/decision.h"

enum {
    PROFILE_STEPS = 3,
};

static const double RISK = 0.01;

typedef struct {
    Stress stress;
    double coefficient;
    double levels[PROFILE_STEPS];
} Factor;

static const Factor FACTORS[] = {
    {{"load", LAW_POWER, 100}, 4, {125, 150, 180}},
    {{"temperature", LAW_ARRHENIUS, 40}, 0.4, {60, 80, 100}},
    {{"humidity", LAW_LINEAR, 50}, 0.02, {60, 75, 90}},
    {{"voltage", LAW_POWER, 12}, 2, {14, 16, 18}},
};

static size_t factor_count(TrialLayout layout)
{
    static const size_t counts[] = {[TRIAL_THREE_LOADS] = 1,
                                    [TRIAL_LOAD_AND_HEAT] = 2,
                                    [TRIAL_FOUR_STRESSES] = 4,
                                    [TRIAL_LOAD_STEPS] = 1,
                                    [TRIAL_HEAT_STEPS] = 1};
    return counts[layout];
}

static const Factor *factors_of(TrialLayout layout)
{
    return &FACTORS[layout == TRIAL_HEAT_STEPS ? 1 : 0];
}

LifeLaw life_trial_truth(const LifeTrial *trial)
{
    LifeLaw law = {.distribution = trial->distribution,
                   .location = log(1e6),
                   .scale = trial->distribution == DISTRIBUTION_EXPONENTIAL ? 1 : 0.5};
    for (size_t j = 0; j < factor_count(trial->layout); j++) {
        law.coefficients[j] = factors_of(trial->layout)[j].coefficient;
    }
    return law;
}

/* Sets the step's stresses and gives its rate. With several factors, each bit of `choice` picks one
 * factor's lowest or highest level. */
static double set_condition(Step *step, TrialLayout layout, size_t choice)
{
    const size_t count = factor_count(layout);
    double log_rate = 0;
    for (size_t j = 0; j < count; j++) {
        const Factor *factor = &factors_of(layout)[j];
        step->stress[j] = factor->levels[count == 1 ? choice % 3 : 2 * ((choice >> j) & 1U)];
        log_rate += factor->coefficient * damage_covariate(&factor->stress, step->stress[j]);
    }
    step->load = count > 0 && layout != TRIAL_HEAT_STEPS ? step->stress[0] : (double)NAN;
    return exp(log_rate);
}

/* The first two steps each use up 40 % of the median life. */
static Specimen run_steps(const LifeTrial *trial, double life, double median, Arena *arena)
{
    Step *steps = ARENA_NEW(arena, Step, PROFILE_STEPS);
    double left = life;
    size_t count = 0;
    while (left > 0) {
        const double used = count + 1 < PROFILE_STEPS ? fmin(left, 0.4 * median) : left;
        steps[count].cycles = used / set_condition(&steps[count], trial->layout, count);
        left -= used;
        count++;
    }
    return (Specimen){steps, count, OUTCOME_FAILURE, .cycles_from = NAN, .count = 1};
}

static Specimen run_constant(const LifeTrial *trial, size_t index, double life, double stop,
                             Arena *arena)
{
    Step *step = ARENA_NEW(arena, Step, 1);
    const double cycles = life / set_condition(step, trial->layout, index);
    Specimen specimen = {step, 1, cycles < stop ? OUTCOME_FAILURE : OUTCOME_RUNOUT,
                         .cycles_from = NAN, .count = 1};
    step->cycles = fmin(cycles, stop);
    if (trial->inspections > 0 && cycles < stop) {
        const double period = stop / (double)trial->inspections;
        specimen.cycles_from = period * floor(cycles / period);
        step->cycles = period * (floor(cycles / period) + 1);
    }
    return specimen;
}

Problem life_trial_draw(const LifeTrial *trial, gsl_rng *random, Arena *arena)
{
    const LifeLaw truth = life_trial_truth(trial);
    Problem problem = problem_default(PROTOCOL_ACCELERATED_LIFE);
    problem.model.distribution = trial->distribution;
    problem.model.shape = trial->knows_shape ? 1 / truth.scale : (double)NAN;
    problem.model.stress_count = factor_count(trial->layout);
    for (size_t j = 0; j < problem.model.stress_count; j++) {
        problem.model.stresses[j] = factors_of(trial->layout)[j].stress;
    }
    problem.target.risk = RISK;
    problem.target.cycles = exp(life_law_quantile_response(&truth, RISK));

    Step mildest;
    const double stop = exp(life_law_quantile_response(&truth, trial->failing_share)) /
                        set_condition(&mildest, trial->layout, 0);
    const double median = exp(life_law_quantile_response(&truth, 0.5));
    Specimen *specimens = ARENA_NEW(arena, Specimen, trial->specimens);
    for (size_t i = 0; i < trial->specimens; i++) {
        const double life = exp(life_law_quantile_response(&truth, gsl_rng_uniform_pos(random)));
        specimens[i] = trial->layout >= TRIAL_LOAD_STEPS
                           ? run_steps(trial, life, median, arena)
                           : run_constant(trial, i, life, stop, arena);
    }
    problem.sample =
        (Sample){.kind = SAMPLE_CYCLES, .specimens = specimens, .specimen_count = trial->specimens};
    return problem;
}

TrialRates life_trial_rates(const LifeTrial *trial, size_t campaigns, unsigned long seed)
{
    const LifeLaw truth = life_trial_truth(trial);
    const double mean_life = exp(life_law_mean_response(&truth));
    const double share = 1 / (double)campaigns;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    Arena *arena = arena_new();

    TrialRates rates = {0};
    for (size_t i = 0; i < campaigns; i++) {
        const Problem problem = life_trial_draw(trial, random, arena);
        const Decision decision = decision_reach(&problem, EFFORT_BOUNDS, arena);
        const Fit *fit = &decision.judgement.fit;
        rates.estimated += fit->status == FIT_OK ? share : 0;
        rates.qualified += decision.verdict == VERDICT_QUALIFIED ? share : 0;
        rates.rejected += decision.verdict == VERDICT_NOT_QUALIFIED ? share : 0;
        rates.mean_life_misses += fit_parameter(fit, "mean_life").lower > mean_life ? share : 0;
        rates.scale_misses += fit_parameter(fit, "scale").upper < truth.scale ? share : 0;
        arena_reset(arena);
    }
    arena_free(arena);
    gsl_rng_free(random);
    return rates;
}
