#include "estimators/strength/pass_fail.h"

#include <math.h>

#include <gsl/gsl_sort_double.h>

#include "estimators/strength/estimators.h"

/* A rig stopped by hand may miss the run-out by a few cycles. */
static const double RUNOUT_TOLERANCE = 1e-3;

double pass_fail_cycles(const Problem *problem)
{
    if (!isnan(problem->protocol.runout)) {
        return problem->protocol.runout;
    }
    return fmin(sample_longest(&problem->sample, true), problem->target.cycles);
}

Trial pass_fail_trial(const Specimen *specimen, double runout)
{
    const Step *steps = specimen->steps;
    if (isnan(steps[0].cycles)) {
        return specimen->outcome == OUTCOME_FAILURE ? TRIAL_FAILED : TRIAL_SURVIVED;
    }

    double cycles = 0;
    size_t count = 0;
    while (count < specimen->step_count && steps[count].load == steps[0].load) {
        cycles += steps[count++].cycles;
    }
    const bool broke_here = specimen->outcome == OUTCOME_FAILURE && count == specimen->step_count;
    if (broke_here && cycles <= runout) {
        return TRIAL_FAILED;
    }
    if (broke_here && specimen_is_interval(specimen)) {
        cycles += specimen->cycles_from - steps[count - 1].cycles;
    }
    return cycles >= runout * (1 - RUNOUT_TOLERANCE) ? TRIAL_SURVIVED : TRIAL_UNKNOWN;
}

Sample pass_fail_sample(const Problem *problem, Arena *arena)
{
    const Sample *sample = &problem->sample;
    Specimen *trials = ARENA_NEW(arena, Specimen, sample->specimen_count);
    const double runout = pass_fail_cycles(problem);
    size_t count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        const Trial trial = pass_fail_trial(specimen, runout);
        if (trial != TRIAL_UNKNOWN) {
            trials[count] = *specimen;
            trials[count].step_count = 1;
            trials[count].cycles_from = NAN;
            trials[count++].outcome = trial == TRIAL_FAILED ? OUTCOME_FAILURE : OUTCOME_RUNOUT;
        }
    }
    return (Sample){.kind = SAMPLE_PASS_FAIL, .specimens = trials, .specimen_count = count};
}

Remark pass_fail_obstacle(const Problem *problem)
{
    const ProtocolType type = problem->protocol.type;
    const bool has_runouts = sample_failures(&problem->sample) < sample_size(&problem->sample);
    const bool has_trials =
        protocol_is_staircase(type) || problem->sample.kind == SAMPLE_PASS_FAIL ||
        (type == PROTOCOL_CONSTANT_AMPLITUDE && (!isnan(problem->protocol.runout) || has_runouts));
    if (problem_is_life(problem) || problem->sample.kind == SAMPLE_SUMMARY) {
        return strength_cycles_obstacle(problem);
    }
    return (Remark){.code = has_trials ? NULL : "needs-pass-fail"};
}

TrialLevels pass_fail_levels(const Sample *trials, Arena *arena)
{
    double *loads = ARENA_NEW(arena, double, trials->specimen_count);
    for (size_t i = 0; i < trials->specimen_count; i++) {
        loads[i] = trials->specimens[i].steps[0].load;
    }
    size_t *order = ARENA_NEW(arena, size_t, trials->specimen_count);
    gsl_sort_index(order, loads, 1, trials->specimen_count);

    TrialLevel *levels = ARENA_NEW(arena, TrialLevel, trials->specimen_count);
    size_t count = 0;
    for (size_t i = 0; i < trials->specimen_count; i++) {
        const Specimen *trial = &trials->specimens[order[i]];
        if (i == 0 || loads[order[i]] != loads[order[i - 1]]) {
            levels[count++].load = loads[order[i]];
        }
        TrialLevel *level = &levels[count - 1];
        *(trial->outcome == OUTCOME_FAILURE ? &level->failures : &level->runouts) +=
            (double)trial->count;
    }
    return (TrialLevels){levels, count};
}

void pass_fail_record_levels(Fit *fit, const Sample *trials)
{
    const TrialLevels levels = pass_fail_levels(trials, fit->arena);
    RECORD_SERIES(&fit->record, "workings.levels", "load", "failures", "runouts");
    for (size_t i = 0; i < levels.count; i++) {
        RECORD_CELLS(&fit->record, levels.items[i].load, levels.items[i].failures,
                     levels.items[i].runouts);
    }
}
