/* A number that is unknown must never come out as a small risk. */
#include "estimators/life/inference.h"
#include "estimators/risk/stress_strength.h"
#include "tests/support/testing.h"

static void an_unknown_service_scatter_gives_no_index(void **state)
{
    (void)state;
    for (Distribution of_load = DISTRIBUTION_NORMAL; of_load <= DISTRIBUTION_WEIBULL; of_load++) {
        const ServiceLoad load = {population_from_moments(of_load, 90, NAN), NAN};
        for (Distribution of_part = DISTRIBUTION_NORMAL; of_part <= DISTRIBUTION_WEIBULL;
             of_part++) {
            const Population strength = population_from_moments(of_part, 100, 8);
            assert_true(isnan(stress_strength_index(&strength, &load, PRECISION_FULL)));
        }
    }
}

/* As at a posterior's point with a slope near zero. The load's scatter then counts for nothing. */
static void a_strength_too_wide_for_its_moments_has_an_index(void **state)
{
    (void)state;
    const ServiceLoad load = {population_from_moments(DISTRIBUTION_NORMAL, 1, 0.1), NAN};
    const Population strength = population_from_parameters(DISTRIBUTION_LOGNORMAL, -2000, 40);
    const Population wide = population_from_parameters(DISTRIBUTION_WEIBULL, -4583, 621);
    assert_true(isnan(strength.sd) && isnan(wide.sd));
    assert_true(stress_strength_index(&strength, &load, PRECISION_FULL) < -5);
    assert_true(stress_strength_index(&wide, &load, PRECISION_FULL) < -5);
}

static void an_unknown_target_life_gives_no_index(void **state)
{
    (void)state;
    Problem problem = problem_default(PROTOCOL_LIFE_TEST);
    const LifeLaw law = {.distribution = DISTRIBUTION_LOGNORMAL, .location = 10, .scale = 0.5};
    assert_true(isnan(life_law_index(&law, &problem, PRECISION_FULL)));

    problem.target.cycles = exp(9);
    assert_close(life_law_index(&law, &problem, PRECISION_FULL), 2, 1e-12);
}

/* The location is normal about `middle`, with an sd of 1. */
static LifePosterior posterior_about(double middle, Arena *arena)
{
    const Posterior grid = posterior_new(1, posterior_usual_knots(1), arena);
    LifeLaw *laws = ARENA_NEW(arena, LifeLaw, grid.point_count);
    for (size_t i = 0; i < grid.point_count; i++) {
        laws[i].location = middle + posterior_knot_score(i, grid.knot_count);
    }
    return (LifePosterior){grid, laws, "posterior"};
}

static double lower_bound_with_caution(double cautious_middle, Arena *arena)
{
    const Problem problem = problem_default(PROTOCOL_LIFE_TEST);
    const LifePosterior plain = posterior_about(10, arena);
    const LifePosterior cautious = posterior_about(cautious_middle, arena);
    const LifeInference inference = {
        .model = &(LifeModel){.problem = &problem},
        .posterior = &plain,
        .cautious = &cautious,
        .scratch = arena_new(),
    };
    const double lower = life_infer(&inference, life_location(), DETAIL_BOUNDS).lower;
    arena_free(inference.scratch);
    return lower;
}

static void an_unknown_cautious_bound_does_not_leave_the_bolder_one(void **state)
{
    const double normal_at_90 = 1.2815516;
    assert_within(lower_bound_with_caution(9, *state), 9 - normal_at_90, 1e-3);
    assert_within(lower_bound_with_caution(11, *state), 10 - normal_at_90, 1e-3);
    assert_true(isnan(lower_bound_with_caution(NAN, *state)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unknown_service_scatter_gives_no_index),
        cmocka_unit_test(a_strength_too_wide_for_its_moments_has_an_index),
        cmocka_unit_test(an_unknown_target_life_gives_no_index),
        cmocka_unit_test(an_unknown_cautious_bound_does_not_leave_the_bolder_one),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
