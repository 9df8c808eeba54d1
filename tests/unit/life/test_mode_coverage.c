/* Seeded, and a short run of `make study-modes`. */
#include "tests/support/testing.h"

#include "tests/support/split_trials.h"

static void a_borderline_part_with_two_modes_seldom_passes_unless_they_are_pooled(void **state)
{
    (void)state;
    SplitTrial trial = {
        "", 40, 99, {{1.5, 0.01}, {5, 1e-5}}, 0, DISTRIBUTION_WEIBULL, MODES_COMPETING};
    const TrialRates rates = split_trial_rates(&trial, 1, 200, 1);
    assert_true(rates.qualified <= 0.12 && rates.rejected <= 0.12);
    assert_true(split_trial_rates(&trial, 5, 40, 1).qualified > 0.4);
    trial.rule = MODES_POOLED;
    assert_true(split_trial_rates(&trial, 1, 40, 1).qualified > 0.4);
}

static void a_borderline_limited_population_seldom_passes(void **state)
{
    (void)state;
    const SplitTrial trial = {"", 40, 20, {{2, 0.01}}, 0.3, DISTRIBUTION_WEIBULL, MODES_POOLED};
    assert_true(split_trial_rates(&trial, 1, 600, 1).qualified <= 0.12);
    assert_true(split_trial_rates(&trial, 5, 50, 1).qualified > 0.4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_borderline_part_with_two_modes_seldom_passes_unless_they_are_pooled),
        cmocka_unit_test(a_borderline_limited_population_seldom_passes),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
