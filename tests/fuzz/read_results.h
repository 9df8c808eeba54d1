/* Reads a file as results under one of the protocols, and requires what estimators rely on. */
#pragma once

#include <math.h>

#include "generator/input/keys/layout.h"
#include "generator/results/table_reading.h"
#include "tests/fuzz/keyed_input.h"

static inline void require_sound(const Specimen *specimen, const Sample *sample, const Model *model)
{
    require(specimen->step_count >= 1 && specimen->step_count <= MAX_SPECIMEN_STEPS);
    require(specimen->count >= 1 &&
            (specimen->group == 0 || specimen->group < sample->group_count));
    for (size_t i = 0; i < specimen->step_count; i++) {
        const Step *step = &specimen->steps[i];
        require(sample->kind == SAMPLE_PASS_FAIL || (step->cycles > 0 && isfinite(step->cycles)));
        for (size_t j = 0; j < model->stress_count; j++) {
            require(isfinite(step->stress[j]));
            require(model->stresses[j].law != LAW_POWER || step->stress[j] > 0);
        }
    }
    const double from = specimen->cycles_from;
    require(isnan(from) || (from >= 0 && from < specimen_last_step(specimen)->cycles));
}

/* Keys that a campaign would refuse are dropped, so that the table is read all the same. */
static inline ResultsLayout layout_of(Bytes keys, Arena *arena)
{
    Diagnostics diagnostics = {.arena = arena};
    ResultsLayout layout = {0};
    const YamlNode *map = keys.length > 0 ? yaml_tree_parse(arena, keys, "c", &diagnostics) : NULL;
    if (map != NULL) {
        layout_read_results(&layout, field_root(map, arena, &diagnostics));
    }
    return diagnostics.error_count == 0 ? layout : (ResultsLayout){0};
}

/* `variant` picks the protocol. */
static inline void read_results(KeyedInput input, size_t variant)
{
    Arena *arena = arena_new();
    static const Step profile[] = {{.load = 13, .cycles = 1e5}, {.load = 11, .cycles = NAN}};
    Problem problem = problem_default((ProtocolType)(variant % PROTOCOL_TYPE_COUNT));
    problem.protocol.step = 1;
    problem.protocol.step_cycles = 3e5;
    if (problem.protocol.type == PROTOCOL_STEP_STRESS) {
        problem.protocol.steps = profile;
        problem.protocol.step_count = COUNT_OF(profile);
    }
    Model model = {
        .stresses = {{"load", LAW_POWER, 10}, {"temperature", LAW_ARRHENIUS, NAN}},
        .stress_count = problem_is_life(&problem) ? 2 : 1,
    };
    const ResultsRequest request = {
        .layout = layout_of(input.keys, arena),
        .protocol = &problem.protocol,
        .model = &model,
        .stresses_are_default = problem_is_life(&problem),
    };

    Diagnostics diagnostics = {.arena = arena};
    Remarks findings = {0};
    Results results;
    const bool is_read =
        results_from_file(&results, &findings, arena, input.content, "t", &request, &diagnostics);
    require(is_read == (diagnostics.error_count == 0));
    if (is_read) {
        for (size_t i = 0; i < results.sample.specimen_count; i++) {
            require_sound(&results.sample.specimens[i], &results.sample, &model);
        }
        json_t *reading = table_reading_json(&results);
        require(reading != NULL);
        json_decref(reading);
    }
    arena_free(arena);
}
