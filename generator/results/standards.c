/* The evaluations after the standards that the campaign names. */
#include <math.h>

#include "generator/results/sections.h"

/* The row of the survival table at the survival that the standard speaks of, or the requirement's.
 */
static void put_own_bound(json_t *object, StandardName name, const Analysis *analysis)
{
    const Target *target = &analysis->problem.target;
    double survival = standard_highest_survival(name);
    if (survival == 1) {
        survival = 1 - standard_demand(&analysis->problem).failing;
    }
    double load =
        survival == 1 - target->risk ? analysis->survival.margin * target->fn : (double)NAN;
    for (size_t row = 0; row < SURVIVAL_LEVEL_COUNT; row++) {
        if (fabs(survival_levels[row] - survival) < 1e-3) {
            survival = survival_levels[row];
            load = analysis->survival.rows[row].lower;
        }
    }
    json_t *bound = put_object_if(object, "own_bound", !isnan(load));
    put_number(bound, "survival", survival);
    put_number(bound, "load", load);
}

void put_standards(json_t *results, const ResultsSource *source)
{
    const Analysis *analysis = source->analysis;
    json_t *standards = put_object(results, "standards");
    for (StandardName name = STANDARD_NONE + 1; name < STANDARD_COUNT; name++) {
        if (!analysis->problem.standards[name]) {
            continue;
        }
        const StandardEvaluation *evaluation = &analysis->standards[name];
        json_t *object = put_object(standards, standard_names[name]);
        put_text(object, "status", evaluation->reason == NULL ? "ok" : "not-applicable");
        if (evaluation->reason != NULL) {
            put_text(object, "reason_code", evaluation->reason);
        }
        put_record(object, &evaluation->record);
        put_number(object, "load", evaluation->load);
        put_own_bound(object, name, analysis);
    }
}
