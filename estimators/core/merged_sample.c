#include "estimators/core/merged_sample.h"

#include <math.h>

enum {
    /* Beyond so many different run-outs, looking for an equal one no longer pays. */
    MOST_KINDS = 16,
};

static bool are_same(double one, double other)
{
    return one == other || (isnan(one) && isnan(other));
}

static bool are_equal(const Specimen *one, const Specimen *other, size_t stress_count)
{
    const Step *step = one->steps;
    bool is_equal = are_same(step->load, other->steps->load) &&
                    are_same(step->cycles, other->steps->cycles) && one->group == other->group;
    for (size_t j = 0; is_equal && j < stress_count; j++) {
        is_equal = are_same(step->stress[j], other->steps->stress[j]);
    }
    return is_equal;
}

Sample sample_merged(const Sample *sample, size_t stress_count, Arena *arena)
{
    Specimen *rows = ARENA_NEW(arena, Specimen, sample->specimen_count);
    Specimen *kinds[MOST_KINDS];
    size_t kind_count = 0;
    Sample merged = *sample;
    merged.specimens = rows;
    merged.specimen_count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        if (specimen->outcome == OUTCOME_RUNOUT && specimen->step_count == 1) {
            size_t kind = 0;
            while (kind < kind_count && !are_equal(kinds[kind], specimen, stress_count)) {
                kind++;
            }
            if (kind < kind_count) {
                kinds[kind]->count += specimen->count;
                continue;
            }
            if (kind_count < MOST_KINDS) {
                kinds[kind_count++] = &rows[merged.specimen_count];
            }
        }
        rows[merged.specimen_count++] = *specimen;
    }
    return merged;
}
