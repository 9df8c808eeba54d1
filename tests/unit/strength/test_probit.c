#include <string.h>

#include "estimators/core/quantiles.h"
#include "estimators/strength/estimators.h"
#include "tests/unit/planning/parts.h"

static Specimen trial(Arena *arena, double load, Outcome outcome, size_t count)
{
    Step *step = ARENA_NEW(arena, Step, 1);
    *step = (Step){load, NAN, {load}};
    return (Specimen){step, 1, outcome, .cycles_from = NAN, .count = count};
}

/* Against a fixed load. */
static Problem pass_fail(ProtocolType type, const Specimen *trials, size_t count, double load)
{
    Problem problem = problem_default(type);
    problem.sample = (Sample){.kind = SAMPLE_PASS_FAIL, trials, count};
    problem.target.service.source = SERVICE_FIXED;
    problem.target.fn = load;
    problem.target.risk = 0.1;
    return problem;
}

/* "xo" is a failure at 100, then a run-out at 95. */
static Problem staircase(Arena *arena, const char *outcomes, double load)
{
    Specimen *trials = ARENA_NEW(arena, Specimen, strlen(outcomes));
    double level = 100;
    for (size_t i = 0; outcomes[i] != '\0'; i++) {
        trials[i] = trial(arena, level, outcomes[i] == 'x' ? OUTCOME_FAILURE : OUTCOME_RUNOUT, 1);
        level += outcomes[i] == 'x' ? -5 : 5;
    }
    return pass_fail(PROTOCOL_STAIRCASE, trials, strlen(outcomes), load);
}

/* The bootstrap's level is right to a tenth, which moves these bounds by less than that. */
static void one_level_gives_the_binomial_bounds(void **state)
{
    const Specimen trials[] = {trial(*state, 100, OUTCOME_RUNOUT, 22),
                               trial(*state, 100, OUTCOME_FAILURE, 3)};
    const Problem survivors = pass_fail(PROTOCOL_CONSTANT_AMPLITUDE, trials, 1, 100);
    const Fit none = estimator_run(&probit_estimator, &survivors, EFFORT_BOUNDS, *state);
    assert_int_equal(none.status, FIT_NOT_IDENTIFIABLE);
    assert_true(fit_has_bounds(&none));
    assert_close(fit_failure_probability(&none).upper, 1 - pow(0.1, 1.0 / 22), 0.08);

    /* Clopper and Pearson's, by SciPy. */
    const Problem mixed = pass_fail(PROTOCOL_CONSTANT_AMPLITUDE, trials, 2, 100);
    const Fit some = estimator_run(&probit_estimator, &mixed, EFFORT_BOUNDS, *state);
    assert_close(fit_failure_probability(&some).upper, 0.24802, 0.08);
    assert_close(fit_failure_probability(&some).lower, 0.04492, 0.08);
}

static void run_outs_alone_bound_the_mean_at_a_known_cv(void **state)
{
    const Specimen survivors = trial(*state, 100, OUTCOME_RUNOUT, 5);
    Problem problem = pass_fail(PROTOCOL_CONSTANT_AMPLITUDE, &survivors, 1, 80);
    problem.model.cv = 0.08;
    const Fit fit = estimator_run(&probit_estimator, &problem, EFFORT_FULL, *state);
    const Estimate mean = fit_parameter(&fit, "mean");
    assert_close(mean.lower, 100 / (1 - 0.08 * normal_quantile(pow(0.1, 0.2))), 0.004);
    assert_true(isnan(mean.estimate) && isnan(mean.upper));
}

static void a_staircase_without_overlap_has_bounds_and_no_estimate(void **state)
{
    const Problem problem = staircase(*state, "xoxoxoxoxoxoxoxo", 60);
    const Fit fit = estimator_run(&probit_estimator, &problem, EFFORT_FULL, *state);
    const Estimate mean = fit_parameter(&fit, "mean");
    assert_string_equal(fit.reason.code, "no-overlap");
    assert_true(isnan(mean.estimate) && isnan(fit.reliability_index.estimate));
    assert_within(mean.lower, 95, 1);
    assert_within(mean.upper, 100, 1);
    assert_true(fit.reliability_index.lower > 4);
}

static void half_the_parts_fail_at_the_bound_on_the_mean(void **state)
{
    Problem problem = staircase(*state, "xooxooxxxoxxoooxxoxo", 60);
    const Fit first = estimator_run(&probit_estimator, &problem, EFFORT_FULL, *state);
    problem.target.fn = fit_parameter(&first, "mean").lower;
    const Fit second = estimator_run(&probit_estimator, &problem, EFFORT_BOUNDS, *state);
    assert_within(second.reliability_index.lower, 0, 0.02);
}

static void assert_contains(Estimate estimate)
{
    assert_false(estimate.lower > estimate.estimate || estimate.upper < estimate.estimate);
}

static void bounds_contain_their_estimates(void **state)
{
    Stream stream = stream_of(1, 0);
    for (unsigned run = 0; run < 12; run++) {
        char outcomes[16] = {0};
        for (size_t i = 0; i < 15; i++) {
            outcomes[i] = stream_uniform(&stream) < 0.5 ? 'x' : 'o';
        }
        Problem problem = staircase(*state, outcomes, 70);
        problem.model.distribution = (Distribution)(run % 3);
        const Fit fit = estimator_run(&probit_estimator, &problem, EFFORT_FULL, *state);
        assert_true(isfinite(fit.reliability_index.lower));
        assert_contains(fit.reliability_index);
        for (size_t i = 0; i < fit.parameter_count; i++) {
            assert_contains(fit.parameters[i].value);
        }
    }
}

/* At the nominal root, 30 % of these would pass. */
static void fine_steps_pass_a_tenth_of_borderline_parts(void **state)
{
    Problem problem = problem_default(PROTOCOL_STAIRCASE);
    problem.target.fn = 100;
    problem.target.risk = 1e-4;
    const Truth truth = strength_truth(&problem, NAN, problem.target.risk);
    problem.protocol.start = truth.strength.mean;
    problem.protocol.step = truth.strength.sd / 2;
    size_t passes = 0;
    for (size_t run = 0; run < 200; run++) {
        problem.sample = simulated(&problem, &truth, (Levels){0}, stream_of(2, run), 15, *state);
        const Fit fit = estimator_run(&probit_estimator, &problem, EFFORT_BOUNDS, *state);
        passes += fit_failure_probability(&fit).upper <= problem.target.risk ? 1 : 0;
    }
    assert_in_range(passes, 8, 30);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_level_gives_the_binomial_bounds),
        cmocka_unit_test(run_outs_alone_bound_the_mean_at_a_known_cv),
        cmocka_unit_test(a_staircase_without_overlap_has_bounds_and_no_estimate),
        cmocka_unit_test(half_the_parts_fail_at_the_bound_on_the_mean),
        cmocka_unit_test(bounds_contain_their_estimates),
        cmocka_unit_test(fine_steps_pass_a_tenth_of_borderline_parts),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
