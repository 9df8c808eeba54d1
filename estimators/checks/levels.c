#include "estimators/checks/levels.h"

#include <math.h>

#include "estimators/checks/strata.h"
#include "estimators/core/running_moments.h"
#include "estimators/core/span.h"
#include "estimators/life/maximum.h"

enum {
    MOST_LEVELS = 40,
};

typedef struct {
    const Step *step;
    Specimen *specimens;
    Observation *observations; /* of ln cycles */
    size_t count;
} TestedLevel;

typedef struct {
    TestedLevel items[MOST_LEVELS];
    size_t count;
} TestedLevels;

/* In rising order. NULL if there is no room for a new one. */
static TestedLevel *level_of(TestedLevels *levels, const Step *step, size_t stress_count)
{
    size_t place = 0;
    while (place < levels->count &&
           order_of_lists(levels->items[place].step->stress, step->stress, stress_count) < 0) {
        place++;
    }
    if (place < levels->count &&
        order_of_lists(levels->items[place].step->stress, step->stress, stress_count) == 0) {
        return &levels->items[place];
    }
    if (levels->count == MOST_LEVELS) {
        return NULL;
    }
    for (size_t i = levels->count++; i > place; i--) {
        levels->items[i] = levels->items[i - 1];
    }
    levels->items[place] = (TestedLevel){.step = step};
    return &levels->items[place];
}

static bool sort_into_levels(TestedLevels *levels, const Problem *problem, Arena *arena)
{
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        const Specimen *specimen = &problem->sample.specimens[i];
        TestedLevel *level = level_of(levels, specimen->steps, problem->model.stress_count);
        if (level == NULL) {
            return false;
        }
        const double log_cycles = log(specimen->steps[0].cycles);
        level->specimens = ARENA_GROW(arena, Specimen, level->specimens, level->count);
        level->observations = ARENA_GROW(arena, Observation, level->observations, level->count);
        level->specimens[level->count] = *specimen;
        level->observations[level->count++] =
            (Observation){censoring_of(specimen), log_cycles, log(specimen->cycles_from),
                          -log_cycles, (double)specimen->count};
    }
    return true;
}

static Stratum stratum_of(const TestedLevel *level)
{
    return (Stratum){level->observations, level->count};
}

/* Of the failures whose cycles are known. */
static Summary log_life_summary(const TestedLevel *level)
{
    RunningMoments lives = {0};
    for (size_t i = 0; i < level->count; i++) {
        const Observation *observation = &level->observations[i];
        if (observation->censoring == CENSORING_NONE) {
            running_moments_add(&lives, observation->response, observation->weight);
        }
    }
    const double mean = lives.weight > 0 ? lives.mean : (double)NAN;
    return (Summary){(size_t)lives.weight, mean, running_moments_sample_sd(&lives)};
}

static void record_levels(Checks *checks, const TestedLevels *levels, const Model *model)
{
    static const char *const figures[] = {"failures", "runouts", "log_mean",
                                          "log_sd",   "log_cv",  NULL};
    const char *const *columns = model_stress_columns(model, figures, checks->record.arena);

    record_series(&checks->record, "levels", columns);
    for (size_t i = 0; i < levels->count; i++) {
        const TestedLevel *level = &levels->items[i];
        const Sample sample = {.specimens = level->specimens, .specimen_count = level->count};
        const Summary summary = log_life_summary(level);
        record_cells(&checks->record, level->step->stress, model->stress_count);
        RECORD_CELLS(&checks->record, (double)sample_failures(&sample),
                     (double)(sample_size(&sample) - sample_failures(&sample)), summary.mean,
                     summary.sd, summary.sd / summary.mean);
    }
}

static void check_common_scale(Checks *checks, const TestedLevels *levels, Family family)
{
    Stratum strata[MOST_LEVELS];
    size_t count = 0;
    double separate = 0;
    for (size_t i = 0; i < levels->count; i++) {
        strata[count] = stratum_of(&levels->items[i]);
        if (stratum_failures(&strata[count]) >= LEAST_FAILURES_FOR_SCALE) {
            const double own = stratum_fit(family, &strata[count], NAN).log_likelihood;
            separate += isnan(own) ? 0 : own;
            count += isnan(own) ? 0 : 1;
        }
    }
    if (count < 2) {
        return;
    }
    const double gain = separate - strata_common_scale_log_likelihood(family, strata, count);
    const RatioTest test = {gain, count - 1, strata_scale_p_value(gain, count - 1, strata, count)};
    checks_conclude_ratio(checks, "common_scale", test, (Remark){.code = "scale-differs"});
}

/* A level with no failure has no location of its own, so both models leave it out. */
static void check_law(Checks *checks, const TestedLevels *levels, const Problem *problem,
                      Distribution distribution, Arena *arena)
{
    Problem kept = *problem;
    Specimen *specimens = ARENA_NEW(arena, Specimen, problem->sample.specimen_count);
    kept.sample = (Sample){.specimens = specimens};
    kept.model.slope = slope_fitted();
    kept.model.shape = NAN;

    Stratum strata[MOST_LEVELS];
    size_t count = 0;
    for (size_t i = 0; i < levels->count; i++) {
        const TestedLevel *level = &levels->items[i];
        strata[count] = stratum_of(level);
        if (stratum_failures(&strata[count]) > 0) {
            count++;
            for (size_t k = 0; k < level->count; k++) {
                specimens[kept.sample.specimen_count++] = level->specimens[k];
            }
        }
    }

    LifeModel model = life_model_new(&kept, distribution, arena);
    const double failures = (double)sample_failures(&kept.sample);
    if (count <= 1 + model.fitted_count || failures < (double)count + 2) {
        return;
    }
    LifeMaximum found;
    life_maximise(&found, &model, arena);
    const double gain =
        strata_common_scale_log_likelihood(model.family, strata, count) - found.maximum.value;
    if (found.reason.code == NULL) {
        const size_t degrees = count - 1 - model.fitted_count;
        const RatioTest test = {gain, degrees,
                                strata_location_p_value(gain, degrees, failures, count)};
        checks_conclude_ratio(checks, "acceleration_law", test,
                              (Remark){.code = "law-misses-levels"});
    }
}

void check_levels(Checks *checks, const Problem *problem, Arena *arena)
{
    TestedLevels levels = {0};
    if (sample_has_steps(&problem->sample) || !sort_into_levels(&levels, problem, arena) ||
        levels.count < 2 || levels.count == sample_size(&problem->sample)) {
        return;
    }
    const Distribution distribution =
        distribution_types[problem->model.distribution]->under_power_law;
    record_levels(checks, &levels, &problem->model);
    check_common_scale(checks, &levels, family_of(distribution));
    check_law(checks, &levels, problem, distribution, arena);
}
