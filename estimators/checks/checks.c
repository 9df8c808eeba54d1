#include "estimators/checks/checks.h"

#include <math.h>
#include <string.h>

#include "estimators/checks/goodness_of_fit.h"
#include "estimators/checks/levels.h"
#include "estimators/life/estimators.h"

void checks_record(Checks *checks, const char *name, const char *field, double number)
{
    record_number(&checks->record, arena_format(checks->record.arena, "%s.%s", name, field),
                  number);
}

static void record_status(Checks *checks, const char *name, const char *status)
{
    record_text(&checks->record, arena_format(checks->record.arena, "%s.status", name), status);
}

void checks_conclude(Checks *checks, const char *name, double p_value, Remark finding)
{
    if (isnan(p_value)) {
        return;
    }
    const bool has_failed = p_value < CHECK_LEVEL;
    record_status(checks, name, has_failed ? "failed" : "passed");
    checks_record(checks, name, "p_value", p_value);
    if (has_failed) {
        finding.values[0] = remark_number("p_value", p_value);
        remarks_add(&checks->findings, checks->record.arena, finding);
    }
}

void checks_conclude_ratio(Checks *checks, const char *name, RatioTest test, Remark finding)
{
    if (!isnan(test.p_value)) {
        checks_record(checks, name, "statistic", 2 * fmax(test.gain, 0));
        checks_record(checks, name, "degrees_of_freedom", (double)test.degrees);
        checks_conclude(checks, name, test.p_value, finding);
    }
}

void checks_skip(Checks *checks, const char *name, size_t most_specimens)
{
    record_status(checks, name, "skipped");
    checks_record(checks, name, "most_specimens", (double)most_specimens);
}

/* The checks are of one distribution for all the failures. */
static bool takes_one_population(const Problem *problem)
{
    const char *chosen = problem->chosen_estimator;
    if (chosen == NULL) {
        return problem->model.modes == MODES_POOLED || problem->sample.mode_count < 2;
    }
    return strcmp(chosen, life_limited_estimator.name) != 0 &&
           strcmp(chosen, competing_modes_estimator.name) != 0;
}

Checks checks_run(const Problem *problem, Effort effort, Arena *arena)
{
    Checks checks = {.record = {.arena = arena}, .is_quick = effort < EFFORT_FULL};
    if (problem->sample.kind != SAMPLE_CYCLES || !takes_one_population(problem)) {
        return checks;
    }

    Arena *scratch = arena_new();
    check_levels(&checks, problem, scratch);
    arena_free(scratch); /* a reset would keep its blocks, beside those of the fit to come */
    scratch = arena_new();
    Residuals residuals;
    if (residuals_find(&residuals, problem, scratch)) {
        check_goodness_of_fit(&checks, problem, &residuals, scratch);
        check_pooling(&checks, problem, &residuals, scratch);
    }
    arena_free(scratch);
    return checks;
}
