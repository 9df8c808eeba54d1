/* The priors as virtual results, fitted together with the real ones. It gives estimates from the
 * first test on, but no bounds: virtual results are not evidence. See virtual_results.c. */
#include "estimators/bayes/estimators.h"
#include "estimators/bayes/virtual_results.h"
#include "estimators/strength/estimators.h"

static Remark obstacle(const Problem *problem)
{
    if (!problem_has_priors(problem)) {
        return (Remark){.code = "needs-priors"};
    }
    if (problem->sample.kind != SAMPLE_CYCLES) {
        return strength_cycles_obstacle(problem);
    }
    VirtualValues values;
    const char *missing = virtual_values_from_priors(&values, problem);
    return missing == NULL ? (Remark){0}
                           : (Remark){"needs-every-prior", {remark_text("parameter", missing)}};
}

static void record_results(Fit *fit, const char *name, const Sample *results, const Model *model)
{
    static const char *const others[] = {"cycles", NULL};
    const char *const *columns = model_stress_columns(model, others, fit->arena);

    record_series(&fit->record, name, columns);
    for (size_t i = 0; i < results->specimen_count; i++) {
        const Step *step = results->specimens[i].steps;
        record_cells(&fit->record, step->stress, model->stress_count);
        RECORD_CELLS(&fit->record, step->cycles);
    }
}

/* Each parameter's prior value, and what the virtual results alone give for it. */
static void record_values(Fit *fit, const Problem *problem, const VirtualValues *values,
                          const Sample *results)
{
    Problem untested = *problem;
    untested.sample = (Sample){0};
    const Fit alone = virtual_results_fit(&untested, results, fit->arena);
    for (size_t i = 0; i < values->count; i++) {
        const char *name = values->names[i];
        record_number(&fit->record, arena_format(fit->arena, "values.%s.prior", name),
                      values->values[i]);
        record_number(&fit->record, arena_format(fit->arena, "values.%s.recovered", name),
                      fit_parameter(&alone, name).estimate);
    }
}

/* The virtual results of the current estimates, to take the place of the first ones. */
static void record_refreshed(Fit *fit, const Problem *problem, VirtualValues values,
                             const VirtualRange *range)
{
    for (size_t i = 0; i < values.count; i++) {
        values.values[i] = fit_parameter(fit, values.names[i]).estimate;
    }
    Sample refreshed;
    if (virtual_results_find(&refreshed, problem, &values, range, fit->arena)) {
        record_results(fit, "refreshed_results", &refreshed, &problem->model);
    }
}

static void fit_virtual_tests(Fit *fit, const Problem *problem, Effort effort)
{
    VirtualValues values;
    virtual_values_from_priors(&values, problem);
    const VirtualRange range = virtual_range_tested(problem, &values);
    Sample results;
    if (!virtual_results_find(&results, problem, &values, &range, fit->arena)) {
        fit_not_identifiable(fit, (Remark){.code = "no-virtual-results"});
        return;
    }
    const Fit joined = virtual_results_fit(problem, &results, fit->arena);
    if (joined.status != FIT_OK) {
        fit_not_identifiable(fit, joined.reason);
        return;
    }

    for (size_t i = 0; i < joined.parameter_count; i++) {
        fit_add_parameter(fit, joined.parameters[i].name,
                          estimate_of(joined.parameters[i].value.estimate));
    }
    fit->reliability_index = estimate_of(joined.reliability_index.estimate);
    if (effort < EFFORT_FULL) {
        return;
    }
    record_results(fit, "virtual_results", &results, &problem->model);
    record_values(fit, problem, &values, &results);
    if (problem->sample.specimen_count > 0) {
        record_refreshed(fit, problem, values, &range);
    }
}

const Estimator virtual_tests_estimator = {
    .name = "virtual-tests",
    .obstacle = obstacle,
    .fit = fit_virtual_tests,
    .uses_priors = true,
};
