/* Every size is tried on the same parts, so the chance rises with the size but for a little noise,
 * and can be bisected. A success run is the exception: its chance jumps at each size that allows
 * one failure more, and sinks in between. So the search stops at each of those sizes. */
#include "estimators/planning/sample_size.h"

#include <math.h>

#include "estimators/planning/demonstration.h"

enum {
    FIRST_SIZE = 4,
    /* Beyond so many failures, the jumps are lost in the noise. */
    MOST_JUMPS = 10,
};

typedef struct {
    SampleSize *found;
    const Simulation *simulation;
    double chance;
    Workforce *workforce;
    Arena *arena;
} SizeSearch;

static double good_share(const Simulation *simulation)
{
    const Problem *problem = &simulation->problem;
    size_t good = 0;
    for (size_t i = 0; i < simulation->truth_count; i++) {
        good += truth_reliability_index(&simulation->truths[i], problem) >
                required_index(problem->target.risk) + 1e-9;
    }
    return (double)good / (double)simulation->truth_count;
}

static void insert_trial(SampleSize *found, SizeTrial trial, Arena *arena)
{
    found->trials = ARENA_GROW(arena, SizeTrial, found->trials, found->trial_count);
    size_t place = found->trial_count++;
    for (; place > 0 && found->trials[place - 1].specimens > trial.specimens; place--) {
        found->trials[place] = found->trials[place - 1];
    }
    found->trials[place] = trial;
}

SizeTrial sample_size_try(const Simulation *simulation, size_t specimens, Workforce *workforce,
                          Arena *arena)
{
    Simulation sized = *simulation;
    sized.problem.protocol.looks = &specimens;
    sized.problem.protocol.look_count = 1;
    const SimulationOutcome outcome = simulation_run(&sized, workforce, arena);

    SizeTrial trial = {.specimens = specimens, .mean_cycles = outcome.cycles.mean};
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        trial.verdicts[verdict] = (double)outcome.verdicts[verdict] / (double)sized.runs;
    }
    return trial;
}

static bool is_enough(const SizeSearch *search, size_t specimens)
{
    const SizeTrial trial =
        sample_size_try(search->simulation, specimens, search->workforce, search->arena);
    insert_trial(search->found, trial, search->arena);
    return trial.verdicts[VERDICT_QUALIFIED] >= search->chance;
}

double sample_size_of_success_run(const Problem *problem, size_t failures)
{
    const Target *target = &problem->target;
    if (isnan(problem->protocol.runout) || service_load_of(target).population.sd > 0) {
        return NAN;
    }
    return success_run_specimens((double)failures, target->risk, target->confidence);
}

static size_t size_after(const SizeSearch *search, size_t too_few, size_t most)
{
    double size = fmin(too_few > 0 ? 2 * (double)too_few : FIRST_SIZE, (double)most);
    for (size_t failures = 0; failures <= MOST_JUMPS; failures++) {
        const double jump = sample_size_of_success_run(&search->simulation->problem, failures);
        size = jump > (double)too_few ? fmin(size, jump) : size;
    }
    return (size_t)size;
}

/* 0 if there is none. */
static size_t fewest_enough(const SizeSearch *search, size_t most)
{
    size_t too_few = 0;
    size_t enough = size_after(search, 0, most);
    while (!is_enough(search, enough)) {
        if (enough == most) {
            return 0;
        }
        too_few = enough;
        enough = size_after(search, too_few, most);
    }
    while (enough - too_few > 1) {
        const size_t middle = (too_few + enough) / 2;
        if (is_enough(search, middle)) {
            enough = middle;
        } else {
            too_few = middle;
        }
    }
    return enough;
}

SampleSize sample_size_find(const Simulation *simulation, const SampleSizeRequest *request,
                            Workforce *workforce, Arena *arena)
{
    SampleSize found = {.good_share = good_share(simulation)};
    if (found.good_share < request->chance) {
        return found;
    }
    const SizeSearch search = {&found, simulation, request->chance, workforce, arena};
    const size_t fewest = fewest_enough(&search, request->most_specimens);
    for (size_t i = 0; i < found.trial_count; i++) {
        if (found.trials[i].specimens == fewest) {
            found.chosen = &found.trials[i];
        }
    }
    return found;
}
