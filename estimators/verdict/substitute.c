#include "estimators/verdict/substitute.h"

#include <math.h>

#include "estimators/life/estimators.h"
#include "estimators/verdict/alternatives.h"
#include "estimators/verdict/bend.h"
#include "estimators/verdict/choice.h"
#include "estimators/verdict/evidence.h"

enum {
    /* With fewer failures among many survivors, a fit's bounds are so cautious that a success run
     * beside it adds little to the pass rate of a borderline part. */
    FAILURES_FOR_A_FIT = 7,
};

/* A test that runs this much past the target life was still meant to stop there. */
static const double OVERRUN = 1.1;

static bool stopped_at_target(const Tally *tally)
{
    double at_target = 0;
    for (size_t i = 0; i < tally->sample->specimen_count; i++) {
        const Specimen *specimen = &tally->sample->specimens[i];
        const Ordeal *ordeal = &tally->ordeals[i];
        if (specimen->outcome == OUTCOME_RUNOUT && ordeal->fate == FATE_SURVIVED &&
            ordeal->log_most <= log(OVERRUN)) {
            at_target += (double)specimen->count;
        }
    }
    return 2 * at_target > (double)sample_size(tally->sample) - tally->counts[FATE_FAILED];
}

/* A success run gives no mean or scatter, so it leaves a fit in place that must judge those. */
static bool is_success_run(const Problem *problem, Arena *arena)
{
    const size_t failures = sample_failures(&problem->sample);
    const bool has_exact_fit =
        failures == 0 && (!isnan(model_known_shape(&problem->model)) || !isnan(problem->model.cv));
    const Estimator *usual = decision_usual_estimator(problem);
    const bool can_fit = usual->obstacle(problem).code == NULL;
    if (success_run_estimator.obstacle(problem).code != NULL || (has_exact_fit && can_fit)) {
        return false;
    }
    const Acceleration acceleration = acceleration_stated(&problem->model);
    const Tally tally = tally_at_target(problem, &acceleration, arena);
    if (tally.counts[FATE_SURVIVED] + tally.counts[FATE_FAILED] == 0) {
        return false;
    }
    if (stopped_at_target(&tally) && !isnan(problem->target.risk) &&
        !target_limits_mean_or_sd(&problem->target)) {
        return true;
    }
    if (failures >= FAILURES_FOR_A_FIT) {
        return false;
    }

    const bool counts_pass =
        tally_share(&tally, problem->target.confidence).upper <= problem->target.risk &&
        !target_limits_mean_or_sd(&problem->target);
    const Judgement fitted =
        decision_judge(problem, counts_pass ? EFFORT_BOUNDS : EFFORT_ESTIMATES, arena);
    if (evidence_lacking(&fitted, arena).code != NULL) {
        return true;
    }
    if (!counts_pass) {
        return false;
    }
    const Criteria criteria = alternatives_judge_allowed(NULL, problem, &fitted, arena);
    return criteria_verdict(&criteria) != VERDICT_QUALIFIED;
}

const Estimator *substitute_estimator(const Problem *problem, Remarks *findings, Arena *arena)
{
    Problem unchosen = *problem;
    unchosen.chosen_estimator = NULL;
    if (is_success_run(&unchosen, arena)) {
        return &success_run_estimator;
    }
    const bool is_by_line = decision_usual_estimator(&unchosen)->assumes_line;
    return is_by_line ? bend_estimator(&unchosen, arena, findings) : NULL;
}
