/* The specimens, as they were run. */
#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/core/plotting_positions.h"
#include "generator/results/names.h"
#include "generator/results/sections.h"

enum {
    MOST_DEPARTURES = 50,
    MOST_PLOTTED = 500,
    TAIL_POINTS = 20,
};

/* For a run-out it is only a lower limit, and for an inspection an upper one. */
static double equivalent_strength_of(const Specimen *specimen, const Analysis *analysis)
{
    const Problem *problem = &analysis->problem;
    if (problem_is_life(problem) || problem->sample.kind != SAMPLE_CYCLES) {
        return NAN;
    }
    return damage_equivalent_strength(specimen, analysis->decision.slope, problem->target.cycles);
}

/* As `modes` spells it. */
static const char *listed_mode(const ListedSpecimen *listed, const Results *results)
{
    const bool is_counted = !listed->excluded && listed->specimen.outcome == OUTCOME_FAILURE;
    return is_counted && results->sample.mode_count > 0 ? results->mode_names[listed->specimen.mode]
                                                        : listed->mode;
}

static void put_specimen(json_t *object, const ListedSpecimen *listed, const Results *results,
                         const Analysis *analysis)
{
    const Specimen *specimen = &listed->specimen;
    put_text(object, "name", listed->name);
    put_text(object, "outcome", listed_outcome_name(listed));
    put_count(object, "count", specimen->count);
    put_text(object, "group", listed->group);
    put_text(object, "mode", listed_mode(listed, results));
    put_text(object, "note", listed->note);
    put_steps(object, specimen->steps, specimen->step_count, &analysis->problem.model);
    put_number(object, "cycles", specimen_total_cycles(specimen));
    put_number(object, "cycles_from", specimen->cycles_from);
    put_number(object, "equivalent_strength",
               listed->excluded ? (double)NAN : equivalent_strength_of(specimen, analysis));
}

static void put_totals(json_t *object, const ResultsSource *source)
{
    const Sample *sample = &source->campaign->problem.sample;
    put_text(object, "kind", sample_kind_names[sample->kind]);
    put_count(object, "specimens", sample_size(sample));
    put_count(object, "failures", sample_failures(sample));
    put_count(object, "runouts", sample_size(sample) - sample_failures(sample));
    put_count(object, "excluded", source->campaign->results.listed_count - source->names.count);
    put_number(object, "total_cycles", sample_total_cycles(sample));
    put_flag(object, "has_steps", sample_has_steps(sample));
    put_flag(object, "has_intervals", sample_has_intervals(sample));

    Remarks departures = source->analysis->departures;
    put_count(object, "departure_count", departures.count);
    departures.count = departures.count < MOST_DEPARTURES ? departures.count : MOST_DEPARTURES;
    append_remarks(put_array(object, "departures"), &departures, &source->names);
}

static void put_summary(json_t *results, const Sample *sample)
{
    if (sample->kind != SAMPLE_SUMMARY) {
        put_null(results, "summary");
        return;
    }
    json_t *object = put_object(results, "summary");
    put_count(object, "n", sample->summary.size);
    put_number(object, "mean", sample->summary.mean);
    put_number(object, "sd", sample->summary.sd);
    put_number(object, "cv", sample->summary.sd / sample->summary.mean);
}

static void put_probability_plot(json_t *results, const ResultsSource *source)
{
    json_t *points = put_array(results, "probability_plot");
    const Sample *sample = &source->campaign->problem.sample;
    const size_t count = sample->specimen_count;
    double *strengths = ARENA_NEW(source->arena, double, count);
    for (size_t i = 0; i < count; i++) {
        strengths[i] = equivalent_strength_of(&sample->specimens[i], source->analysis);
        if (isnan(strengths[i])) {
            return;
        }
    }

    /* Thinning spares both tails, which are what the plot is for. */
    const PlottingPosition *positions = plotting_positions(sample, strengths, source->arena);
    const size_t stride = count / MOST_PLOTTED + 1;
    for (size_t i = 0; i < count; i++) {
        const size_t specimen = positions[i].specimen;
        if (i % stride == 0 || i < TAIL_POINTS || i + TAIL_POINTS >= count) {
            json_t *point = append_object(points);
            put_text(point, "specimen", source->names.names[specimen]);
            put_number(point, "load", positions[i].value);
            put_number(point, "probability", positions[i].probability);
            put_flag(point, "runout", sample->specimens[specimen].outcome == OUTCOME_RUNOUT);
        }
    }
}

void put_tests(json_t *results, const ResultsSource *source)
{
    const Results *table = &source->campaign->results;
    put_totals(put_object(results, "tests"), source);
    put_summary(results, &source->campaign->problem.sample);

    json_t *specimens = put_array(results, "specimens");
    for (size_t i = 0; i < table->listed_count; i++) {
        put_specimen(append_object(specimens), &table->listed[i], table, source->analysis);
    }
    put_probability_plot(results, source);
}
