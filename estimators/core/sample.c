#include "estimators/core/sample.h"

#include <math.h>
#include <string.h>

size_t sample_size(const Sample *sample)
{
    size_t size = sample->kind == SAMPLE_SUMMARY ? sample->summary.size : 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        size += sample->specimens[i].count;
    }
    return size;
}

size_t sample_failures(const Sample *sample)
{
    size_t failures = sample->kind == SAMPLE_SUMMARY ? sample->summary.size : 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        failures += (specimen->outcome == OUTCOME_FAILURE) * specimen->count;
    }
    return failures;
}

double sample_root_failures(const Sample *sample)
{
    return sqrt(fmax((double)sample_failures(sample), 1));
}

double sample_total_cycles(const Sample *sample)
{
    double total = sample->kind == SAMPLE_CYCLES ? 0 : (double)NAN;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        total += (double)specimen->count * specimen_total_cycles(specimen);
    }
    return total;
}

bool sample_has_steps(const Sample *sample)
{
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (sample->specimens[i].step_count > 1) {
            return true;
        }
    }
    return false;
}

bool sample_has_intervals(const Sample *sample)
{
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (specimen_is_interval(&sample->specimens[i])) {
            return true;
        }
    }
    return false;
}

double sample_longest(const Sample *sample, bool only_runouts)
{
    double longest = NAN;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (!only_runouts || sample->specimens[i].outcome == OUTCOME_RUNOUT) {
            longest = fmax(longest, specimen_total_cycles(&sample->specimens[i]));
        }
    }
    return longest;
}

Specimen *sample_edit(Sample *sample, Arena *arena)
{
    Specimen *specimens = ARENA_NEW(arena, Specimen, sample->specimen_count + 1);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        specimens[i] = sample->specimens[i];
    }
    sample->specimens = specimens;
    return specimens;
}

Sample sample_of_failures(const Sample *sample, Arena *arena)
{
    Sample failures = *sample;
    Specimen *kept = sample_edit(&failures, arena);
    failures.specimen_count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (kept[i].outcome == OUTCOME_FAILURE) {
            kept[failures.specimen_count++] = kept[i];
        }
    }
    return failures;
}

Sample sample_thinned(const Sample *sample, size_t count, Arena *arena)
{
    Specimen *kept = ARENA_NEW(arena, Specimen, count);
    for (size_t i = 0; i < count; i++) {
        kept[i] = sample->specimens[i * sample->specimen_count / count];
    }

    Sample thinned = *sample;
    thinned.specimens = kept;
    thinned.specimen_count = count;
    return thinned;
}

Sample sample_of_group(const Sample *sample, size_t group, Arena *arena)
{
    Specimen *members = ARENA_NEW(arena, Specimen, sample->specimen_count);
    Sample part = *sample;
    part.specimens = members;
    part.specimen_count = 0;
    part.group_count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (sample->specimens[i].group == group) {
            members[part.specimen_count] = sample->specimens[i];
            members[part.specimen_count++].group = 0;
        }
    }
    return part;
}

Sample sample_without(const Sample *sample, size_t row, Arena *arena)
{
    Specimen *kept = ARENA_NEW(arena, Specimen, sample->specimen_count);
    Sample rest = *sample;
    rest.specimens = kept;
    rest.specimen_count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        Specimen *specimen = &kept[rest.specimen_count];
        *specimen = sample->specimens[i];
        specimen->count -= i == row ? 1 : 0;
        rest.specimen_count += specimen->count > 0 ? 1 : 0;
    }
    return rest;
}

Sample sample_joined(const Sample *first, const Sample *second, Arena *arena)
{
    const size_t count = first->specimen_count + second->specimen_count;
    Specimen *specimens = ARENA_NEW(arena, Specimen, count);
    for (size_t i = 0; i < count; i++) {
        const bool is_first = i < first->specimen_count;
        specimens[i] =
            is_first ? first->specimens[i] : second->specimens[i - first->specimen_count];
    }
    return (Sample){.specimens = specimens, .specimen_count = count};
}

Specimen specimen_failed_in(const Step *step)
{
    return (Specimen){step, 1, OUTCOME_FAILURE, .cycles_from = NAN, .count = 1};
}

const Step *specimen_last_step(const Specimen *specimen)
{
    return &specimen->steps[specimen->step_count - 1];
}

double specimen_total_cycles(const Specimen *specimen)
{
    double total = 0;
    for (size_t i = 0; i < specimen->step_count; i++) {
        total += specimen->steps[i].cycles;
    }
    return total;
}

bool specimen_is_interval(const Specimen *specimen)
{
    return specimen->outcome == OUTCOME_FAILURE && !isnan(specimen->cycles_from);
}

void specimen_end_at(Specimen *specimen, double cycles, Arena *arena)
{
    Step *steps = ARENA_NEW(arena, Step, specimen->step_count);
    memcpy(steps, specimen->steps, specimen->step_count * sizeof(Step));
    steps[specimen->step_count - 1].cycles = cycles;
    specimen->steps = steps;
    specimen->step_count -= cycles > 0 ? 0 : 1;
    specimen->cycles_from = NAN;
}
