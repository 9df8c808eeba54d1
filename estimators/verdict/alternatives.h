/* The criteria under other assumptions than the campaign's first. A verdict is a claim under all
 * that the campaign allows: a pass must hold under each, and so must a refusal. */
#pragma once

#include "estimators/verdict/judgement.h"

typedef enum {
    ALTERNATIVE_ALLOWED,    /* by the campaign, or by results that cannot fix the slope */
    ALTERNATIVE_CONFIRMING, /* the results reject the campaign's model, so this must agree */
    ALTERNATIVE_TRIED,      /* for the reader only */
    ALTERNATIVE_ROLE_COUNT,
} AlternativeRole;

typedef struct {
    RemarkValue assumption; /* its name, such as "distribution", and the value taken */
    AlternativeRole role;
    const Estimator *estimator;
    Criteria criteria;
} Alternative;

typedef struct {
    Alternative *items;
    size_t count;
} Alternatives;

extern const char *const alternative_role_names[ALTERNATIVE_ROLE_COUNT];

/* The criteria under all the slopes and distributions that are allowed, given the judgement under
 * the first. Each is added to `list`, unless that is NULL. */
Criteria alternatives_judge_allowed(Alternatives *list, const Problem *problem,
                                    const Judgement *first, Arena *arena);

/* Judges a varied problem under all that it allows, adds it to the list, and gives its verdict. */
Verdict alternatives_try(Alternatives *list, AlternativeRole role, RemarkValue assumption,
                         const Problem *varied, Arena *arena);

/* Whether the part passes under one allowed assumption and is refused under another, which no
 * further specimen would settle. */
bool alternatives_conflict(const Alternatives *list);

/* The problem under that one distribution, decided by the estimator that goes with it. */
Problem problem_with_distribution(const Problem *problem, Distribution distribution);

/* Whether the slope is fitted, and the results cannot rule out one end of its range. */
bool slope_is_unfixed(const Judgement *judgement, Arena *arena);
