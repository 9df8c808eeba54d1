#include "estimators/compare/stresses.h"

#include <math.h>
#include <string.h>

size_t stress_place(const Model *model, const char *name)
{
    for (size_t i = 0; i < model->stress_count; i++) {
        if (strcmp(model->stresses[i].name, name) == 0) {
            return i;
        }
    }
    return MAX_STRESSES;
}

/* The level of every step, or NAN if there are several. MAX_STRESSES stands for the load. */
static double common_level(const Sample *sample, size_t place)
{
    double level = NAN;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        for (size_t k = 0; k < sample->specimens[i].step_count; k++) {
            const Step *step = &sample->specimens[i].steps[k];
            const double value = place == MAX_STRESSES ? step->load : step->stress[place];
            if (i + k > 0 && value != level) {
                return NAN;
            }
            level = value;
        }
    }
    return level;
}

/* A stress that `model` lacks was at its use value throughout. */
static Sample with_columns(const Sample *sample, const Model *model, const Model *wider,
                           Arena *arena)
{
    Sample widened = *sample;
    Specimen *specimens = sample_edit(&widened, arena);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        Step *steps = ARENA_NEW(arena, Step, specimen->step_count);
        for (size_t k = 0; k < specimen->step_count; k++) {
            steps[k] = specimen->steps[k];
            for (size_t j = 0; j < wider->stress_count; j++) {
                const size_t place = stress_place(model, wider->stresses[j].name);
                steps[k].stress[j] = place < MAX_STRESSES ? specimen->steps[k].stress[place]
                                                          : wider->stresses[j].use;
            }
        }
        specimens[i].steps = steps;
    }
    return widened;
}

Problem problem_with_stresses_of(const Problem *problem, const Problem *other, bool is_same_series,
                                 Arena *arena)
{
    Problem wider = *problem;
    wider.model.stress_count = other->model.stress_count;
    size_t kept_count = 0;
    for (size_t j = 0; j < other->model.stress_count; j++) {
        Stress stress = other->model.stresses[j];
        const size_t place = stress_place(&problem->model, stress.name);
        if (place < MAX_STRESSES) {
            stress = problem->model.stresses[place];
            kept_count++;
        } else if (strcmp(stress.name, "load") == 0) {
            stress.use = common_level(&problem->sample, MAX_STRESSES);
        } else {
            stress.use = is_same_series ? common_level(&other->sample, j) : (double)NAN;
        }
        if (isnan(stress.use)) {
            return *problem;
        }
        wider.model.stresses[j] = stress;
    }
    if (kept_count < problem->model.stress_count) {
        return *problem;
    }
    wider.sample = with_columns(&problem->sample, &problem->model, &wider.model, arena);
    return wider;
}
