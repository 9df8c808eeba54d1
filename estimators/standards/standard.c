#include "estimators/standards/standard.h"

#include <math.h>

#include "estimators/strength/estimators.h"

typedef struct {
    void (*evaluate)(StandardEvaluation *evaluation, const Problem *problem);
    double highest_survival;
} Standard;

static const Standard standards[STANDARD_COUNT] = {
    [STANDARD_ISO_12107] = {iso_12107_evaluate, 1},
    [STANDARD_DIN_50100] = {din_50100_evaluate, 1},
    [STANDARD_ASTM_E739] = {astm_e739_evaluate, 0.5},
    [STANDARD_EN_1990] = {en_1990_evaluate, 0.95},
    [STANDARD_MEAN_LESS_TWO_SD] = {mean_less_two_sd_evaluate, 0.9773},
};

StandardEvaluation standard_evaluate(StandardName name, const Problem *problem, Arena *arena)
{
    StandardEvaluation evaluation = {.record = {.arena = arena}, .load = NAN};
    evaluation.reason = strength_campaign_obstacle(problem).code;
    if (evaluation.reason == NULL && problem->sample.kind == SAMPLE_SUMMARY) {
        evaluation.reason = "needs-specimens";
    }
    if (evaluation.reason == NULL) {
        standards[name].evaluate(&evaluation, problem);
    }
    if (!isnan(evaluation.load)) {
        evaluation.why_no_load = NULL;
    } else if (evaluation.reason != NULL || evaluation.why_no_load == NULL) {
        evaluation.why_no_load =
            evaluation.reason != NULL ? evaluation.reason : "no-load-at-target";
    }
    return evaluation;
}

double standard_highest_survival(StandardName name)
{
    return standards[name].highest_survival;
}

StandardDemand standard_demand(const Problem *problem)
{
    const Target *target = &problem->target;
    if (target->service.source == SERVICE_FIXED && !isnan(target->risk)) {
        return (StandardDemand){target->risk, target->confidence};
    }
    return (StandardDemand){0.1, target->confidence_is_default ? 0.95 : target->confidence};
}

void standard_conclude_part(Record *record, const char *part, const char *reason)
{
    record_text(record, arena_format(record->arena, "%s.status", part),
                reason == NULL ? "ok" : "not-applicable");
    if (reason != NULL) {
        record_text(record, arena_format(record->arena, "%s.reason_code", part), reason);
    }
}
