#include "estimators/analysis/group_fits.h"

#include "estimators/catalogue.h"
#include "estimators/life/estimators.h"
#include "estimators/sn/estimators.h"
#include "estimators/strength/estimators.h"

enum {
    /* More are a blocking factor, for which the check of pooling is enough. */
    MOST_GROUPS = 12,
};

/* Counts and priors give no distribution that is the group's own. */
static const Estimator *main_estimator(const Problem *problem, const Estimator *deciding)
{
    if (problem->sample.kind == SAMPLE_PASS_FAIL) {
        return &probit_estimator;
    }
    const bool is_own = !deciding->uses_priors && !deciding->decider->assumes_no_distribution &&
                        deciding->obstacle(problem).code == NULL;
    return is_own ? deciding : campaign_model_estimator(problem);
}

/* The fits that a laboratory reports by batch, up to a NULL. */
static const Estimator *const reported[CAMPAIGN_KIND_COUNT][5] = {
    [CAMPAIGNS_STRENGTH] = {&basquin_estimator, &knee_estimator, &probit_estimator,
                            &dixon_mood_estimator},
    [CAMPAIGNS_LIFE] = {&life_weibull_estimator, &life_lognormal_estimator},
};

static GroupFits fit_group(const Problem *whole, size_t group, const Estimator *deciding,
                           Arena *arena)
{
    Problem problem = *whole;
    problem.sample = sample_of_group(&whole->sample, group, arena);
    const Estimator *main = main_estimator(&problem, deciding);
    Fit *fits = ARENA_NEW(arena, Fit, catalogue_count());
    Arena *scratch = arena_new();
    for (size_t i = 0; i < catalogue_count(); i++) {
        const Estimator *estimator = catalogue_at(i);
        fits[i].status = FIT_NOT_APPLICABLE;
        if (estimator == main || estimator == campaign_model_estimator(&problem) ||
            estimator_is_among(estimator, reported[problem_kind(&problem)])) {
            const Fit fit = estimator_run(estimator, &problem, EFFORT_FULL, scratch);
            fits[i] = fit_copy(&fit, arena);
            arena_reset(scratch);
        }
    }
    arena_free(scratch);
    return (GroupFits){sample_size(&problem.sample), sample_failures(&problem.sample), main, fits};
}

static GroupEvidence evidence_of(const Problem *problem, const Decision *decision)
{
    const bool has_knee = remarks_find(&decision->findings, "line-rejected") != NULL ||
                          decision->estimator == &knee_estimator;
    if (problem->sample.kind == SAMPLE_PASS_FAIL ||
        (protocol_is_staircase(problem->protocol.type) &&
         (has_knee || decision->estimator == &probit_estimator))) {
        return COMPARE_OUTCOMES;
    }
    return has_knee ? COMPARE_FAILURES : COMPARE_LIVES;
}

Groups groups_analyse(const Problem *problem, const Decision *decision, Arena *arena)
{
    const size_t count = problem->sample.group_count;
    if (count < 2 || count > MOST_GROUPS) {
        return (Groups){0};
    }
    GroupFits *items = ARENA_NEW(arena, GroupFits, count);
    for (size_t group = 0; group < count; group++) {
        items[group] = fit_group(problem, group, decision->estimator, arena);
    }
    return (Groups){items, count, groups_compare(problem, evidence_of(problem, decision), arena)};
}
