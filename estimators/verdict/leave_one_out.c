#include "estimators/verdict/leave_one_out.h"

#include <math.h>

#include "estimators/core/merged_sample.h"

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

/* Run-outs often repeat one another, and leaving out any of them is then the same. */
static size_t first_alike(const Problem *problem, size_t row, Arena *arena)
{
    for (size_t earlier = 0; earlier < row; earlier++) {
        const Specimen both[] = {problem->sample.specimens[earlier],
                                 problem->sample.specimens[row]};
        const Sample pair = {.specimens = both, .specimen_count = COUNT_OF(both)};
        if (sample_merged(&pair, problem->model.stress_count, arena).specimen_count == 1) {
            return earlier;
        }
    }
    return row;
}

static const Omission *omit_each(const Decision *decision, Arena *arena)
{
    const Problem *problem = &decision->judgement.problem;
    const size_t count = problem->sample.specimen_count;
    Omission *omissions = ARENA_NEW(arena, Omission, count);
    size_t *alike = ARENA_NEW(arena, size_t, count);
    for (size_t i = 0; i < count; i++) {
        alike[i] = first_alike(problem, i, arena);
    }
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < count; i++) {
        if (alike[i] == i) {
            omissions[i].criteria = criteria_without(decision, i);
        }
    }
    for (size_t i = 0; i < count; i++) {
        omissions[i] = (Omission){i, omissions[alike[i]].criteria};
    }
    return omissions;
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
    const Omission *omissions = omit_each(decision, arena);
    size_t changes = 0;
    size_t first_change = 0;
    for (size_t i = 0; i < count; i++) {
        if (criteria_verdict(&omissions[i].criteria) != with_all) {
            first_change = changes++ == 0 ? i : first_change;
        }
    }

    record_text(&checks->record, "leave_one_out.status", changes > 0 ? "failed" : "passed");
    checks_record(checks, "leave_one_out", "changes", (double)changes);
    /* Under another allowed assumption the outcome may be open already. */
    const bool is_outcome = with_all == criteria_verdict(&decision->judgement.criteria);
    if (changes > 0 && is_outcome && decision->look.may_judge) {
        const Verdict without = criteria_verdict(&omissions[first_change].criteria);
        REMARKS_ADD(&checks->findings, arena, "rests-on-one-specimen",
                    remark_count("specimen", first_change),
                    remark_text("verdict", verdict_names[without]),
                    remark_count("others", changes - 1));
    }
    return (Omissions){omissions, count};
}
