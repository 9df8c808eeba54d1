/* The decision rule, which `build`, `diff`, `plan` and `simulate` all run.
 *
 * `qualified` and `not-qualified` are both claims at the stated confidence. Each needs evidence,
 * must hold under every assumption that the campaign allows, and may not rest on a model that the
 * results reject. Anything else is `inconclusive`. */
#pragma once

#include "estimators/checks/checks.h"
#include "estimators/standards/standard.h"
#include "estimators/strength/assumption_tests.h"
#include "estimators/verdict/alternatives.h"
#include "estimators/verdict/choice.h"
#include "estimators/verdict/looks.h"

typedef struct {
    Verdict verdict;
    Remark cause;
    Problem problem; /* as it was given, but naming the estimator that took the usual one's place */
    const Estimator *estimator;
    const Estimator *usual_estimator; /* the same, unless the campaign chose another */
    /* The fit under the first distribution and the middle slope, with the criteria under all. */
    Judgement judgement;
    Alternatives alternatives;
    double slope; /* stated or fitted; NAN if there is none */
    Look look;
    bool interim;
    AssumptionTest slope_test;
    AssumptionTest cv_test;
    AssumptionTest shape_test;
    Checks checks; /* below EFFORT_FULL, only where the verdict needs them */
    /* Where decision.standard decides: its evaluation, and the verdict of the bounds alone. */
    StandardEvaluation standard;
    Verdict own_verdict;
    Remarks findings;
} Decision;

/* `effort` is at least EFFORT_BOUNDS. The verdict does not depend on it. */
Decision decision_reach(const Problem *problem, Effort effort, Arena *arena);

/* The same, where `first` is what decision_judge would give; NULL if that is not yet known. */
Decision decision_reach_from(const Problem *problem, const Judgement *first, Effort effort,
                             Arena *arena);

/* The problem to judge again with other results: at the same confidence whatever their number, and
 * under a slope range, at the slope that was worst for the failure probability. */
Problem decision_problem_to_rerun(const Decision *decision);
