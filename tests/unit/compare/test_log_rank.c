#include <stdio.h>

#include <gsl/gsl_randist.h>

#include "estimators/compare/log_rank.h"
#include "tests/support/testing.h"

enum {
    PARTS = 30,
    RUNS = 2000,
};

/* Weibull lives of shape 2. Each test is stopped at some time from half of `stop` up to it. */
static Problem life_test(double characteristic_life, double stop, gsl_rng *random, Arena *arena)
{
    Step *steps = ARENA_NEW(arena, Step, PARTS);
    Specimen *specimens = ARENA_NEW(arena, Specimen, PARTS);
    for (size_t i = 0; i < PARTS; i++) {
        const double life = gsl_ran_weibull(random, characteristic_life, 2);
        const double end = gsl_ran_flat(random, stop / 2, stop);
        steps[i] = (Step){.load = NAN, .cycles = fmin(life, end)};
        specimens[i] = (Specimen){.steps = &steps[i],
                                  .step_count = 1,
                                  .cycles_from = NAN,
                                  .count = 1,
                                  .outcome = life < end ? OUTCOME_FAILURE : OUTCOME_RUNOUT};
    }
    Problem problem = problem_default(PROTOCOL_LIFE_TEST);
    problem.sample =
        (Sample){.kind = SAMPLE_CYCLES, .specimens = specimens, .specimen_count = PARTS};
    return problem;
}

/* The earlier parts have a characteristic life of 1, and are stopped by 0.3. */
static double share_of_alarms(double later_life, double later_stop, Arena *arena)
{
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    double alarms = 0;
    for (int run = 0; run < RUNS; run++) {
        const Problem before = life_test(1, 0.3, random, arena);
        const Problem after = life_test(later_life, later_stop, random, arena);
        const ChangeTest test = log_rank_test(&before, &after, arena);
        alarms += test.p_value < 0.05 && test.after > test.statistic;
        arena_reset(arena);
    }
    gsl_rng_free(random);
    printf("life %g, stopped by %g: %.1f %% alarms\n", later_life, later_stop, 100 * alarms / RUNS);
    return alarms / RUNS;
}

static void equal_parts_raise_few_alarms_however_long_they_are_tested(void **state)
{
    assert_true(share_of_alarms(1, 0.3, *state) <= 0.025);
    assert_true(share_of_alarms(1, 2, *state) <= 0.025);
}

static void a_third_of_the_life_is_mostly_seen(void **state)
{
    assert_true(share_of_alarms(1.0 / 3, 0.3, *state) > 0.5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_parts_raise_few_alarms_however_long_they_are_tested),
        cmocka_unit_test(a_third_of_the_life_is_mostly_seen),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
