/* The rules of a verdict that differ between the two questions that a campaign may ask: how strong
 * the part is (question_of_strength.c), or how long it lasts (question_of_life.c). */
#pragma once

#include "estimators/core/population.h"
#include "estimators/verdict/decision.h"

typedef struct {
    /* The estimator that follows from the campaign, whatever `chosen_estimator` says. */
    const Estimator *(*usual_estimator)(const Problem *problem);
    /* Whether the estimator converts the results with the stated slope. */
    bool (*uses_slope)(const Problem *problem, const Estimator *estimator);
    /* Sets the decision's tests of whatever its estimator takes as known. */
    void (*test_assumptions)(Decision *decision, Arena *arena);
    /* Whether the scatter comes from the results, and is not taken as known. */
    bool (*fits_scatter)(const Judgement *judgement);
    /* A part that just meets the risk, at the fitted scatter: its strength in F_n, or its life in
     * target lives. */
    Population (*borderline_part)(const Judgement *judgement);
    /* How far a level lies from the mean strength, or from service, as the logarithm of a ratio. */
    double (*remoteness)(const Judgement *judgement, const Step *level);
    /* Whether two fits differ by more than any two sound methods do. */
    bool (*disagree_grossly)(const Problem *problem, const Fit *one, const Fit *other);
} Question;

extern const Question question_of_strength;
extern const Question question_of_life;

static inline bool estimates_are_apart(Estimate one, Estimate other)
{
    return one.lower > other.upper || other.lower > one.upper;
}

static inline const Question *question_of(const Problem *problem)
{
    return problem_is_life(problem) ? &question_of_life : &question_of_strength;
}
