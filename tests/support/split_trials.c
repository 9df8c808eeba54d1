#include "tests/support/split_trials.h"

#include <math.h>

#include "estimators/verdict/decision.h"

static const double TARGET = 1000;

static double draw_life(const SplitTrial *trial, const TrialMode *mode, gsl_rng *random)
{
    const double share = trial->share > 0 ? trial->share : 1;
    const double rank = gsl_rng_uniform_pos(random) / share;
    if (mode->shape == 0 || rank >= 1) {
        return HUGE_VAL;
    }
    return TARGET * pow(log1p(-rank) / log1p(-mode->risk / share), 1 / mode->shape);
}

/* As in a table, a mode exists once it has been seen. */
static Sample draw_sample(const SplitTrial *trial, gsl_rng *random, Arena *arena)
{
    Specimen *specimens = ARENA_NEW(arena, Specimen, trial->specimens);
    Sample sample = {
        .kind = SAMPLE_CYCLES, .specimens = specimens, .specimen_count = trial->specimens};
    bool first_was_second = false;
    for (size_t i = 0; i < trial->specimens; i++) {
        const double first = draw_life(trial, &trial->modes[0], random);
        const double second = draw_life(trial, &trial->modes[1], random);
        Step *step = ARENA_NEW(arena, Step, 1);
        *step = (Step){.load = NAN, .cycles = fmin(fmin(first, second), trial->stop * TARGET)};
        specimens[i] = (Specimen){.steps = step, .step_count = 1, .cycles_from = NAN, .count = 1};
        if (step->cycles < trial->stop * TARGET) {
            first_was_second = sample.mode_count == 0 ? second < first : first_was_second;
            specimens[i].outcome = OUTCOME_FAILURE;
            specimens[i].mode = (second < first) == first_was_second ? 0 : 1;
            sample.mode_count += specimens[i].mode == sample.mode_count ? 1 : 0;
        }
    }
    return sample;
}

TrialRates split_trial_rates(const SplitTrial *trial, double slack, size_t campaigns,
                             unsigned long seed)
{
    Problem problem = problem_default(PROTOCOL_LIFE_TEST);
    problem.model.distribution = trial->assumed;
    problem.model.modes = trial->rule;
    problem.chosen_estimator = trial->share > 0 ? "life-limited" : NULL;
    problem.target.cycles = TARGET;
    problem.target.risk = slack * (1 - (1 - trial->modes[0].risk) * (1 - trial->modes[1].risk));

    const double share = 1 / (double)campaigns;
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    gsl_rng_set(random, seed);
    Arena *arena = arena_new();
    TrialRates rates = {0};
    for (size_t i = 0; i < campaigns; i++) {
        problem.sample = draw_sample(trial, random, arena);
        const Decision decision = decision_reach(&problem, EFFORT_BOUNDS, arena);
        rates.estimated += decision.judgement.fit.status == FIT_OK ? share : 0;
        rates.qualified += decision.verdict == VERDICT_QUALIFIED ? share : 0;
        rates.rejected += decision.verdict == VERDICT_NOT_QUALIFIED ? share : 0;
        arena_reset(arena);
    }
    arena_free(arena);
    gsl_rng_free(random);
    return rates;
}
