#include "estimators/bayes/virtual_results.h"

#include <math.h>
#include <string.h>

#include "estimators/bayes/bayes_life_model.h"
#include "estimators/life/estimators.h"

enum {
    MOST_ITERATIONS = 30,
    MOST_HALVINGS = 12,
};

/* In ln cycles, as a share of their spread. */
static const double DIFFERENCE_STEP = 1e-3;
static const double TOLERANCE = 1e-6;

typedef struct {
    Problem problem; /* with no results of its own */
    const VirtualValues *values;
    Step *steps;
    Sample results;
    double spread; /* of ln cycles */
    Arena *scratch;
} ResultsSearch;

Fit virtual_results_fit(const Problem *problem, const Sample *results, Arena *arena)
{
    Problem joined = bayes_life_problem(problem);
    joined.sample = sample_joined(&problem->sample, results, arena);
    const Estimator *estimator = campaign_model_estimator(problem);
    return estimator_run(estimator, &joined, EFFORT_ESTIMATES, arena);
}

/* NAN if it is not among them. */
static double value_of(const VirtualValues *values, const char *name)
{
    for (size_t i = 0; i < values->count; i++) {
        if (strcmp(values->names[i], name) == 0) {
            return values->values[i];
        }
    }
    return NAN;
}

static double coefficient_of(const ResultsSearch *search, size_t stress)
{
    const Model *model = &search->problem.model;
    const double given = value_of(search->values, life_coefficient_name(model, stress));
    return isnan(given) ? model->slope.value : given;
}

/* fmax takes whichever of its two values is given. */
static double spread_of_log_life(const ResultsSearch *search)
{
    const VirtualValues *values = search->values;
    if (!problem_is_life(&search->problem)) {
        const double cv =
            fmax(value_of(values, "cv"), value_of(values, "sd") / value_of(values, "mean"));
        return coefficient_of(search, 0) * (isnan(cv) ? search->problem.model.cv : cv);
    }
    const double scale = fmax(value_of(values, "scale"), 1 / value_of(values, "shape"));
    return isnan(scale) ? 1 : scale;
}

static double typical_log_life(const ResultsSearch *search, const Step *step)
{
    const Problem *problem = &search->problem;
    const VirtualValues *values = search->values;
    if (!problem_is_life(problem)) {
        const double log_ratio = log(value_of(values, "mean") / step->load);
        return log(problem->target.cycles) + coefficient_of(search, 0) * log_ratio;
    }

    double log_life = value_of(values, "location");
    for (size_t j = 0; j < problem->model.stress_count; j++) {
        log_life -= damage_log_factor(&problem->model.stresses[j], coefficient_of(search, j),
                                      step->stress[j]);
    }
    return log_life;
}

/* Each coefficient gets one result with its stress raised. The one or two others stay at the mild
 * end, where two of them set the scatter. */
static void lay_out(ResultsSearch *search, double *log_lives, const VirtualRange *range,
                    Arena *arena)
{
    const VirtualValues *values = search->values;
    const Model *model = &search->problem.model;
    const size_t mild_count = values->count - values->stress_count;
    Specimen *specimens = ARENA_NEW(arena, Specimen, values->count);
    search->steps = ARENA_NEW(arena, Step, values->count);
    search->results = (Sample){.specimens = specimens, .specimen_count = values->count};

    for (size_t i = 0; i < values->count; i++) {
        Step *step = &search->steps[i];
        *step = range->mild;
        if (i >= mild_count) {
            const size_t raised = values->stresses[i - mild_count];
            step->stress[raised] = range->harsh.stress[raised];
        }
        const size_t load = life_slope_index(model);
        step->load = load < model->stress_count ? step->stress[load] : (double)NAN;
        specimens[i] = specimen_failed_in(step);
        log_lives[i] = typical_log_life(search, step);
    }
    if (mild_count == 2) {
        const double distance = search->spread * sqrt((double)values->count / 2);
        log_lives[0] -= distance;
        log_lives[1] += distance;
    }
}

/* How far the fit of these lives is from each value, relatively; their length is returned. */
static double find_misses(double *misses, ResultsSearch *search, const double *log_lives)
{
    const VirtualValues *values = search->values;
    for (size_t i = 0; i < values->count; i++) {
        search->steps[i].cycles = exp(log_lives[i]);
    }
    arena_reset(search->scratch);
    const Fit fit = virtual_results_fit(&search->problem, &search->results, search->scratch);

    double squares = 0;
    for (size_t i = 0; i < values->count; i++) {
        const double wanted = values->values[i];
        misses[i] = (fit_parameter(&fit, values->names[i]).estimate - wanted) /
                    (wanted != 0 ? fabs(wanted) : 1);
        squares += misses[i] * misses[i];
    }
    return sqrt(squares);
}

static bool newton_step(double *change, ResultsSearch *search, const double *log_lives,
                        const double *misses)
{
    const size_t count = search->values->count;
    const double step = DIFFERENCE_STEP * search->spread;
    Matrix slopes = {0}; /* of each miss, a row for each life */
    for (size_t life = 0; life < count; life++) {
        double moved[MAX_PARAMETERS];
        memcpy(moved, log_lives, sizeof moved);
        moved[life] += step;
        find_misses(slopes.at[life], search, moved);
        for (size_t i = 0; i < count; i++) {
            slopes.at[life][i] = (slopes.at[life][i] - misses[i]) / step;
        }
    }

    Matrix normal = {0};
    double descent[MAX_PARAMETERS] = {0};
    for (size_t row = 0; row < count; row++) {
        for (size_t i = 0; i < count; i++) {
            descent[row] -= slopes.at[row][i] * misses[i];
            for (size_t column = 0; column < count; column++) {
                normal.at[row][column] += slopes.at[row][i] * slopes.at[column][i];
            }
        }
    }
    Matrix factor;
    if (!matrix_cholesky(&factor, &normal, count)) {
        return false;
    }
    matrix_solve(change, &factor, descent, count);
    return true;
}

/* Halves the change until it helps. */
static bool improve(ResultsSearch *search, double *log_lives, const double *change, double miss)
{
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        double tried[MAX_PARAMETERS] = {0};
        double misses[MAX_PARAMETERS];
        for (size_t i = 0; i < search->values->count; i++) {
            tried[i] = log_lives[i] + ldexp(change[i], -halvings);
        }
        if (find_misses(misses, search, tried) < miss) {
            memcpy(log_lives, tried, sizeof tried);
            return true;
        }
    }
    return false;
}

static bool solve(ResultsSearch *search, double *log_lives)
{
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        double misses[MAX_PARAMETERS] = {0};
        double change[MAX_PARAMETERS] = {0};
        const double miss = find_misses(misses, search, log_lives);
        if (miss < TOLERANCE) {
            return true;
        }
        if (!newton_step(change, search, log_lives, misses) ||
            !improve(search, log_lives, change, miss)) {
            return false;
        }
    }
    return false;
}

bool virtual_results_find(Sample *results, const Problem *problem, const VirtualValues *values,
                          const VirtualRange *range, Arena *arena)
{
    ResultsSearch search = {.problem = *problem, .values = values, .scratch = arena_new()};
    search.problem.sample = (Sample){0};
    search.spread = spread_of_log_life(&search);

    double log_lives[MAX_PARAMETERS] = {0};
    lay_out(&search, log_lives, range, arena);
    const bool is_found = solve(&search, log_lives);
    arena_free(search.scratch);
    *results = search.results;
    return is_found;
}
