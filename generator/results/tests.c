/* The specimens, as they were run. */
#include <math.h>

#include "estimators/core/plotting_positions.h"
#include "generator/results/names.h"
#include "generator/results/sections.h"
#include "generator/results/specimens.h"

enum {
    MOST_DEPARTURES = 50,
    MOST_PLOTTED = 500,
    TAIL_POINTS = 20,
};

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
    json_t *object = put_object_if(results, "summary", sample->kind == SAMPLE_SUMMARY);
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
        strengths[i] = specimen_equivalent_strength(&sample->specimens[i], source->analysis);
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
            put_text(point, "specimen", source->names.items[specimen]);
            put_number(point, "load", positions[i].value);
            put_number(point, "probability", positions[i].probability);
            put_flag(point, "runout", sample->specimens[specimen].outcome == OUTCOME_RUNOUT);
        }
    }
}

void put_tests(json_t *results, const ResultsSource *source)
{
    put_totals(put_object(results, "tests"), source);
    put_summary(results, &source->campaign->problem.sample);
    put_specimens(results, source);
    put_probability_plot(results, source);
}
