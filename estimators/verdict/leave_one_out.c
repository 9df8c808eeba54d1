#include "estimators/verdict/leave_one_out.h"

#include <math.h>

enum {
    /* With fewer, what is left is too little to judge. */
    LEAST_SPECIMENS = 4,
    MOST_SPECIMENS = 50,
};

/* A range of slopes is judged at its worst, which is not the one that was fitted. */
static bool reweight(Fit *fit, const Decision *decision, size_t omitted, Arena *arena)
{
    const Judgement *judgement = &decision->judgement;
    KeptPosterior *kept = judgement->fit.kept;
    if (kept == NULL || omitted == judgement->problem.sample.specimen_count ||
        judgement->problem.model.slope.kind == SLOPE_RANGE) {
        return false;
    }
    *fit = fit_copy(&judgement->fit, arena);
    return kept->leave_out(fit, kept, &judgement->problem, omitted);
}

static Criteria criteria_without(const Decision *decision, size_t omitted)
{
    Arena *scratch = arena_new();
    Problem problem = decision_problem_to_rerun(decision);
    problem.sample = sample_without(&problem.sample, omitted, scratch);

    Fit fit;
    const Criteria criteria = reweight(&fit, decision, omitted, scratch)
                                  ? judgement_of_fit(&problem, &fit, scratch).criteria
                                  : decision_judge(&problem, EFFORT_BOUNDS, scratch).criteria;
    arena_free(scratch);
    return criteria;
}

Omissions check_leave_one_out(Checks *checks, const Decision *decision, Arena *arena)
{
    const Sample *sample = &decision->judgement.problem.sample;
    const size_t count = sample->specimen_count;
    if (decision->judgement.fit.status != FIT_OK || count == 0 ||
        isnan(decision->problem.target.risk) || sample_size(sample) < LEAST_SPECIMENS) {
        return (Omissions){0};
    }
    if (sample_failures(sample) == 0 || decision->estimator->decider->assumes_no_distribution) {
        return (Omissions){0}; /* a demonstration is sized to need every one of its survivors */
    }
    if (sample_size(sample) > MOST_SPECIMENS) {
        checks_skip(checks, "leave_one_out", MOST_SPECIMENS);
        return (Omissions){0};
    }

    const bool is_merged = decision->alternatives.count > 0 &&
                           decision->alternatives.items[0].role == ALTERNATIVE_ALLOWED;
    const Criteria of_all =
        is_merged ? criteria_without(decision, count) : decision->judgement.criteria;
    const Verdict with_all = criteria_verdict(&of_all);
    Omission *omissions = ARENA_NEW(arena, Omission, count);
    size_t changes = 0;
    size_t first_change = 0;
    for (size_t i = 0; i < count; i++) {
        omissions[i] = (Omission){i, criteria_without(decision, i)};
        if (criteria_verdict(&omissions[i].criteria) != with_all) {
            first_change = changes++ == 0 ? i : first_change;
        }
    }

    record_text(&checks->record, "leave_one_out.status", changes > 0 ? "failed" : "passed");
    checks_record(checks, "leave_one_out", "changes", (double)changes);
    if (changes > 0 && decision->look.may_judge) {
        const Verdict without = criteria_verdict(&omissions[first_change].criteria);
        const Remark finding = {
            "rests-on-one-specimen",
            {remark_count("specimen", first_change), remark_text("verdict", verdict_names[without]),
             remark_count("others", changes - 1)},
        };
        remarks_add(&checks->findings, arena, finding);
    }
    return (Omissions){omissions, count};
}
