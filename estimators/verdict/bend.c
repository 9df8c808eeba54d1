#include "estimators/verdict/bend.h"

#include <math.h>

#include "estimators/sn/estimators.h"
#include "estimators/sn/knee.h"
#include "estimators/strength/estimators.h"
#include "estimators/strength/pass_fail.h"

enum {
    LEAST_FAILURES = 2,
    /* So many settle the question, and more would only take longer. */
    MOST_SPECIMENS = 2000,
};

/* In log-likelihood, for the limit's two parameters. */
static const double CLEAR_GAIN = 3;

/* A staircase whose run-outs go on as a Locati is read up to the end of each first level. */
static void keep_first_levels(Sample *sample, Arena *arena)
{
    Specimen *specimens = sample_edit(sample, arena);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        Specimen *specimen = &specimens[i];
        size_t count = 1;
        while (count < specimen->step_count &&
               specimen->steps[count].load == specimen->steps[0].load) {
            count++;
        }
        if (count < specimen->step_count) {
            specimen->step_count = count;
            specimen->outcome = OUTCOME_RUNOUT;
            specimen->cycles_from = NAN;
        }
    }
}

/* Whether every part had met its fate by the target life, so that its outcome tells all. */
static bool outcomes_tell_all(const Problem *problem)
{
    const double runout = pass_fail_cycles(problem);
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        const Specimen *specimen = &problem->sample.specimens[i];
        const bool broke_later = specimen->outcome == OUTCOME_FAILURE &&
                                 specimen_total_cycles(specimen) > problem->target.cycles;
        if (broke_later || pass_fail_trial(specimen, runout) == TRIAL_UNKNOWN) {
            return false;
        }
    }
    return true;
}

const Estimator *bend_estimator(const Problem *problem, Arena *arena, Remarks *findings)
{
    const bool has_curve = sn_obstacle(problem).code == NULL;
    if (!has_curve && !(problem->protocol.type == PROTOCOL_STAIRCASE_LOCATI &&
                        problem->sample.kind == SAMPLE_CYCLES)) {
        return NULL;
    }
    Problem first = *problem;
    if (sample_has_steps(&problem->sample)) {
        keep_first_levels(&first.sample, arena);
    }
    const bool by_outcomes = !has_curve || outcomes_tell_all(problem);

    if (first.sample.specimen_count > MOST_SPECIMENS) {
        first.sample = sample_thinned(&first.sample, MOST_SPECIMENS, arena);
    }
    const SnField field = field_of(&first, arena);
    if (field.failures < LEAST_FAILURES || knee_estimator.obstacle(&first).code != NULL) {
        return NULL;
    }
    const double gain = knee_gain(&field, &problem->model.slope);
    if (!(gain > CLEAR_GAIN)) {
        return NULL;
    }

    const Estimator *estimator = by_outcomes && pass_fail_obstacle(problem).code == NULL
                                     ? &probit_estimator
                                     : &knee_estimator;
    const RemarkValue name = remark_text("estimator", estimator->name);
    REMARKS_ADD(findings, arena, "line-rejected", name, remark_number("gain", gain));
    return estimator;
}
