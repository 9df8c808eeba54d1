/* Failure modes as competing risks: each is fitted with the others' failures as run-outs, and a
 * part survives only if it survives every mode, which are taken as independent. */
#pragma once

#include "estimators/core/estimator.h"
#include "estimators/life/survival_function.h"

enum {
    /* A column with more holds remarks, not modes. */
    MOST_MODES = 20,
};

typedef struct {
    Problem problem; /* in which only this mode's failures are failures */
    /* The campaign's own model or, where that cannot be fitted, the success run, which assumes no
     * distribution and may have no result either. */
    const Estimator *estimator;
    Fit fit;
    bool is_modelled;
} ModeFit;

Problem mode_problem(const Problem *problem, size_t mode, Arena *arena);

/* One for each of Sample.mode_count, which must not exceed MOST_MODES. */
const ModeFit *modes_fit(const Problem *problem, Effort effort, Arena *arena);

/* The chance of failing in any of the modes but `left_out`, which may be `count` for none: its
 * estimate and upper bound. A mode that nothing bounds makes that bound 1. */
Estimate modes_probability(const ModeFit *modes, size_t count, size_t left_out);

typedef struct {
    SurvivalFunction function;
    const ModeFit *modes;
    const ModeFit *for_lower_bounds;
    size_t count;
    size_t left_out;
} ModesSurvival;

/* The product of the same modes, with no bounds. False unless each is a modelled life. */
bool modes_survival(ModesSurvival *survival, const ModeFit *modes, size_t count, size_t left_out,
                    Arena *arena);
