/* Tests are chosen one by one, then each is exchanged for the best given the others until none
 * gains. That ends on a local optimum, which for one test is the global one up to its grid.
 * Fedorov, Theory of Optimal Experiments (1972). */
#include "estimators/planning/d_optimal.h"

#include <math.h>

#include "estimators/bayes/bayes_life_model.h"
#include "estimators/life/model.h"
#include "estimators/planning/line_search.h"

enum {
    DIGITS = 3,
    SWEEPS = 2,
    MOST_EXCHANGE_ROUNDS = 6,
};

/* The share of an average test's information that stands in while there is too little to have a
 * determinant at all. */
static const double SEED_INFORMATION = 1e-4;
static const double LEAST_GAIN = 1e-6;

/* The grid of a first scan has this many levels of each stress, by the number of stresses. */
static const size_t GRID_LEVELS[MAX_STRESSES + 1] = {1, 9, 9, 5, 3, 3, 3};

typedef struct {
    Knob knob;
    const Problem *problem;
    const ConditionsRequest *request;
    const Truth *truth;
    Unknowns unknowns;
    Matrix others; /* the information of everything but the test being chosen */
    Step test;
    size_t stress; /* that the knob turns */
} ConditionsSearch;

static void add_test(Matrix *sum, const ConditionsSearch *search, const Step *test, double weight)
{
    const Expectation expected = information_expected(search->truth, &search->unknowns, test, 1);
    information_add(sum, &expected.information, weight);
}

static Merit merit_of(const ConditionsSearch *search, const Step *test)
{
    Matrix sum = search->others;
    add_test(&sum, search, test, 1);
    return (Merit){0, -information_log_determinant(&sum, unknowns_count(&search->unknowns))};
}

static Merit merit_of_setting(Knob *knob, double setting)
{
    const ConditionsSearch *search = (const ConditionsSearch *)knob;
    Step test = search->test;
    test.stress[search->stress] = setting;
    return merit_of(search, &test);
}

static Knob knob_of(const ConditionsSearch *search, size_t stress)
{
    const bool is_logarithmic = search->problem->model.stresses[stress].law == LAW_POWER;
    return (Knob){merit_of_setting, search->request->ranges[stress], is_logarithmic, DIGITS};
}

static size_t grid_size(const ConditionsSearch *search)
{
    const size_t stress_count = search->problem->model.stress_count;
    return (size_t)lround(pow((double)GRID_LEVELS[stress_count], (double)stress_count));
}

static Step grid_test(const ConditionsSearch *search, size_t index)
{
    const size_t stress_count = search->problem->model.stress_count;
    const size_t levels = GRID_LEVELS[stress_count];
    Step test = {.load = NAN, .cycles = search->problem->protocol.runout};
    for (size_t j = 0; j < stress_count; j++, index /= levels) {
        const Knob knob = knob_of(search, j);
        test.stress[j] = knob_setting(&knob, (double)(index % levels) / (double)(levels - 1));
    }
    return test;
}

/* Leaves it in search->test. */
static Merit find_best_test(ConditionsSearch *search)
{
    Merit best = {0, HUGE_VAL};
    search->test = grid_test(search, 0);
    for (size_t i = 0; i < grid_size(search); i++) {
        const Step test = grid_test(search, i);
        const Merit merit = merit_of(search, &test);
        if (merit_is_better(merit, best)) {
            best = merit;
            search->test = test;
        }
    }
    const size_t stress_count = search->problem->model.stress_count;
    for (size_t turn = 0; turn < SWEEPS * stress_count; turn++) {
        search->stress = turn % stress_count;
        search->knob = knob_of(search, search->stress);
        const Setting setting = line_search(&search->knob);
        if (merit_is_better(setting.merit, best)) {
            best = setting.merit;
            search->test.stress[search->stress] = setting.value;
        }
    }
    return best;
}

static bool exchange_each(ConditionsSearch *search, Step *tests)
{
    bool has_gained = false;
    for (size_t i = 0; i < search->request->batch; i++) {
        add_test(&search->others, search, &tests[i], -1);
        if (find_best_test(search).loss < merit_of(search, &tests[i]).loss - LEAST_GAIN) {
            tests[i] = search->test;
            has_gained = true;
        }
        add_test(&search->others, search, &tests[i], 1);
    }
    return has_gained;
}

static void choose_tests(Step *tests, ConditionsSearch *search)
{
    if (isinf(information_log_determinant(&search->others, unknowns_count(&search->unknowns)))) {
        for (size_t i = 0; i < grid_size(search); i++) {
            const Step test = grid_test(search, i);
            add_test(&search->others, search, &test, SEED_INFORMATION / (double)grid_size(search));
        }
    }
    for (size_t i = 0; i < search->request->batch; i++) {
        find_best_test(search);
        tests[i] = search->test;
        add_test(&search->others, search, &tests[i], 1);
    }
    int rounds = search->request->batch > 1 ? MOST_EXCHANGE_ROUNDS : 0;
    while (rounds > 0 && exchange_each(search, tests)) {
        rounds--;
    }
}

/* The curvature of the likelihood at its maximum, moved from the model's centred location to that
 * in service. False if the model fits other parameters than the plan's. */
static bool add_observed(Matrix *information, const ConditionsSearch *search,
                         const Sample *evidence, Arena *arena)
{
    Problem observed = bayes_life_problem(search->problem);
    observed.sample = *evidence;
    LifeModel model = life_model_new(&observed, search->truth->life.distribution, arena);
    const size_t size = unknowns_count(&search->unknowns);
    if (model.objective.dimension != size || model.fitted_count != search->unknowns.stress_count) {
        return false;
    }
    double point[MAX_PARAMETERS] = {0};
    life_model_point(point, &model, &search->truth->life);
    Curvature curvature;
    model.objective.curvature(&curvature, &model.objective, point);

    double shifts[MAX_PARAMETERS] = {0};
    for (size_t j = 0; j < model.fitted_count; j++) {
        shifts[1 + j] = -model.centres[j];
    }
    const Matrix *hessian = &curvature.hessian;
    for (size_t row = 0; row < size; row++) {
        for (size_t column = 0; column < size; column++) {
            information->at[row][column] -=
                hessian->at[row][column] + shifts[row] * hessian->at[0][column] +
                shifts[column] * (hessian->at[row][0] + shifts[row] * hessian->at[0][0]);
        }
    }
    return true;
}

/* Away from its maximum the curvature can be of either sign, so each past test counts for what it
 * was expected to tell: a failure as if it would have gone on to the run-out. */
static void add_expected(Matrix *information, const ConditionsSearch *search,
                         const Sample *evidence, Arena *arena)
{
    for (size_t i = 0; evidence->kind == SAMPLE_CYCLES && i < evidence->specimen_count; i++) {
        const Specimen *specimen = &evidence->specimens[i];
        Step *steps = ARENA_NEW(arena, Step, specimen->step_count);
        for (size_t k = 0; k < specimen->step_count; k++) {
            steps[k] = specimen->steps[k];
        }
        const double unused = search->problem->protocol.runout - specimen_total_cycles(specimen);
        if (specimen->outcome == OUTCOME_FAILURE) {
            steps[specimen->step_count - 1].cycles += unused < 0 ? 0 : unused;
        }
        const Expectation expected =
            information_expected(search->truth, &search->unknowns, steps, specimen->step_count);
        information_add(information, &expected.information, (double)specimen->count);
    }
}

static Unknowns unknowns_in(const Problem *problem, const ConditionsRequest *request,
                            const Sample *evidence)
{
    bool varies[MAX_STRESSES] = {false};
    for (size_t j = 0; j < problem->model.stress_count; j++) {
        const Span tested = span_of_stress(evidence, j);
        const Span range = request->ranges[j];
        varies[j] = fmin(tested.low, range.low) < fmax(tested.high, range.high);
    }
    return unknowns_of(problem, varies);
}

ConditionsPlan d_optimal_plan(const Problem *problem, const ConditionsRequest *request,
                              const Supposition *supposition, Arena *arena)
{
    const Sample *evidence = &supposition->evidence;
    ConditionsSearch search = {
        .problem = problem,
        .request = request,
        .truth = &supposition->truth,
        .unknowns = unknowns_in(problem, request, evidence),
    };
    const bool is_at_maximum = supposition->source != SUPPOSED_FROM_GUESS &&
                               problem_is_life(problem) && evidence->specimen_count > 0;
    if (!is_at_maximum || !add_observed(&search.others, &search, evidence, arena)) {
        add_expected(&search.others, &search, evidence, arena);
    }

    Step *tests = ARENA_NEW(arena, Step, request->batch);
    ConditionsPlan plan = {search.unknowns, tests, search.others, search.others};
    choose_tests(tests, &search);
    const size_t load = life_slope_index(&problem->model);
    for (size_t i = 0; i < request->batch; i++) {
        tests[i].load = load < MAX_STRESSES ? tests[i].stress[load] : (double)NAN;
        add_test(&plan.after, &search, &tests[i], 1);
    }
    return plan;
}
