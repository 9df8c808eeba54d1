#include "generator/diff/phase.h"

#include <string.h>

#include <glib.h>

#include "estimators/core/quantiles.h"
#include "generator/diff/fields.h"
#include "generator/results/names.h"
#include "generator/support/json.h"

static Step read_step(const Fields *fields, const json_t *stored, const Model *model)
{
    Step step = {
        .load = json_number_at(stored, "load") * fields->factors.load,
        .cycles = json_number_at(stored, "cycles") * fields->factors.life,
    };
    for (size_t i = 0; i < model->stress_count; i++) {
        const char *name = model->stresses[i].name;
        /* Its name may hold a dot. */
        const double stress = json_number_or_nan(json_object_get(stored, name));
        step.stress[i] = strcmp(name, "load") == 0 ? step.load : stress;
    }
    return step;
}

static bool is_usable(const Step *step, const Problem *problem)
{
    return (step->load > 0 || problem_is_life(problem)) &&
           (step->cycles >= 0 || problem->sample.kind == SAMPLE_PASS_FAIL);
}

static ListedSpecimen read_specimen(Fields *fields, const json_t *stored, const Problem *problem)
{
    static const char *const outcomes[] = {"failure", "runout", "excluded"};
    fields_choice(fields, stored, "outcome", outcomes, COUNT_OF(outcomes));
    const bool is_excluded = json_text_is(stored, "outcome", "excluded");
    const char *name = json_text_at(stored, "name");
    fields_require(fields, name != NULL, "specimens");

    const json_t *stored_steps = json_at(stored, "steps");
    const size_t step_count = MAX(json_array_size(stored_steps), 1);
    Step *steps = ARENA_NEW(fields->arena, Step, step_count);
    for (size_t i = 0; i < step_count; i++) {
        steps[i] = read_step(fields, json_array_get(stored_steps, i), &problem->model);
        fields_require(fields, is_excluded || is_usable(&steps[i], problem), "steps");
    }
    const Specimen specimen = {
        .steps = steps,
        .step_count = step_count,
        .outcome = json_text_is(stored, "outcome", "failure") ? OUTCOME_FAILURE : OUTCOME_RUNOUT,
        .cycles_from = json_number_at(stored, "cycles_from") * fields->factors.life,
        .count = fields_count(fields, json_at(stored, "count"), "count"),
    };
    return (ListedSpecimen){.name = name, .excluded = is_excluded, .specimen = specimen};
}

/* Its place among `modes`, or 0 where the results have none. */
static size_t mode_index(json_t *modes, const json_t *specimen)
{
    size_t index = 0;
    FOR_EACH_MEMBER (name, mode, modes) {
        if (json_text_is(specimen, "mode", name)) {
            return index;
        }
        index++;
    }
    return 0;
}

static void read_results(Phase *phase, Fields *fields)
{
    Sample *sample = &phase->problem.sample;
    sample->kind = fields_choice(fields, phase->results, "tests.kind", sample_kind_names,
                                 COUNT_OF(sample_kind_names));
    if (sample->kind == SAMPLE_SUMMARY) {
        sample->summary = (Summary){
            .size = fields_count(fields, json_at(phase->results, "summary.n"), "summary.n"),
            .mean = fields_positive(fields, phase->results, "summary.mean") * fields->factors.load,
            .sd = json_number_at(phase->results, "summary.sd") * fields->factors.load,
        };
        return;
    }

    const json_t *stored = json_at(phase->results, "specimens");
    fields_require(fields, json_is_array(stored), "specimens");
    json_t *modes = json_at(phase->results, "modes");
    sample->mode_count = json_object_size(modes);
    ListedSpecimen *specimens = ARENA_NEW(fields->arena, ListedSpecimen, json_array_size(stored));
    Specimen *used = ARENA_NEW(fields->arena, Specimen, json_array_size(stored));
    for (size_t i = 0; i < json_array_size(stored); i++) {
        specimens[i] = read_specimen(fields, json_array_get(stored, i), &phase->problem);
        specimens[i].specimen.mode = mode_index(modes, json_array_get(stored, i));
        if (!specimens[i].excluded) {
            used[sample->specimen_count++] = specimens[i].specimen;
        }
    }
    phase->specimens = specimens;
    phase->specimen_count = json_array_size(stored);
    sample->specimens = used;
}

bool phase_read(Phase *phase, json_t *results, UnitFactors factors, const char *name,
                Diagnostics *diagnostics)
{
    Fields fields = {.factors = factors, .arena = diagnostics->arena};
    *phase = (Phase){.results = results, .factors = factors};
    phase->problem = fields_problem(&fields, results);
    read_results(phase, &fields);
    if (fields.fault != NULL) {
        diagnostics_error(diagnostics, (Location){.file = name},
                          "the field '%s' of its results.json is missing or impossible; use the "
                          "file as qualify wrote it",
                          fields.fault);
    }
    return fields.fault == NULL;
}

double phase_reliability_index(const Phase *phase)
{
    const json_t *decision = json_at(phase->results, "decision");
    const double probability = json_number_at(decision, "criteria.failure_probability.estimate");
    if (probability > json_number_at(decision, "fit.failure_probability.estimate")) {
        return -normal_quantile(probability); /* the worst case of a slope range */
    }
    return json_number_at(decision, "fit.reliability_index.estimate");
}
