#include "tests/support/testing.h"

#include "estimators/core/profile.h"
#include "estimators/core/root.h"

static const double Z_90 = 1.2815515655446004;

/* Its maximum is at (1, 1), where the covariance is [[0.5, 1], [1, 2.005]]. */
static double banana(Objective *objective, const double *point)
{
    (void)objective;
    return -pow(1 - point[0], 2) - 100 * pow(point[1] - point[0] * point[0], 2);
}

static double ridge(Objective *objective, const double *point)
{
    (void)objective;
    return -pow(point[0] + point[1], 2);
}

static double slope(Objective *objective, const double *point)
{
    (void)objective;
    return point[0];
}

static double tiny_beside_huge(Objective *objective, const double *point)
{
    (void)objective;
    return -pow((point[0] - 4e8) / 1e6, 2) / 2 - pow((point[1] - 3e-6) / 1e-8, 2) / 2;
}

static void follows_a_curved_valley_and_profiles_it(void **state)
{
    (void)state;
    Objective objective = {2, banana, NULL};
    const Coordinate coordinates[] = {coordinate_free(-1.2, 1), coordinate_free(1, 1)};
    Maximum maximum;
    optimiser_maximise(&maximum, &objective, coordinates);

    assert_int_equal(maximum.status, MAXIMUM_FOUND);
    assert_within(maximum.point[0], 1, 1e-5);
    assert_close(maximum.covariance.at[1][1], 2.005, 0.1);

    /* The profile in the first parameter is −(1 − x)². */
    const Profile profile = {.likelihood = &objective,
                             .coordinates = coordinates,
                             .maximum = &maximum,
                             .confidence = 0.9};
    const Estimate bounds = profile_coordinate(&profile, 0);
    assert_within(bounds.lower, 1 - Z_90 / M_SQRT2, 1e-4);
    assert_within(bounds.upper, 1 + Z_90 / M_SQRT2, 1e-4);
}

static void does_not_depend_on_units(void **state)
{
    (void)state;
    Objective objective = {2, tiny_beside_huge, NULL};
    Maximum maximum;
    optimiser_maximise(&maximum, &objective,
                       (Coordinate[]){coordinate_free(3e8, 1e7), coordinate_free(0, 1e-6)});
    assert_close(maximum.point[0], 4e8, 1e-8);
    assert_close(maximum.point[1], 3e-6, 1e-8);
    assert_close(sqrt(maximum.covariance.at[1][1]), 1e-8, 1e-5);
}

static void says_when_there_is_no_single_maximum(void **state)
{
    (void)state;
    Maximum maximum;
    optimiser_maximise(&maximum, &(Objective){2, ridge, NULL},
                       (Coordinate[]){coordinate_free(1, 1), coordinate_free(2, 1)});
    assert_int_equal(maximum.status, MAXIMUM_NONE);

    optimiser_maximise(&maximum, &(Objective){1, slope, NULL},
                       (Coordinate[]){coordinate_free(0, 1)});
    assert_int_equal(maximum.status, MAXIMUM_NONE);

    optimiser_maximise(&maximum, &(Objective){1, slope, NULL}, &(Coordinate){0, 1, -5, 5});
    assert_int_equal(maximum.status, MAXIMUM_ON_EDGE);
    assert_within(maximum.point[0], 5, 0);
}

static double steep_residual(const Equation *equation, double x)
{
    (void)equation;
    return exp(20 * x) - 2;
}

static void roots_are_found_or_said_to_be_absent(void **state)
{
    (void)state;
    const Equation steep = {steep_residual};
    assert_close(root_between(&steep, -30, 30, 1e-13), M_LN2 / 20, 1e-11);
    assert_close(root_towards(&steep, -100, 0.01, HUGE_VAL, 1e-13), M_LN2 / 20, 1e-11);
    assert_true(isnan(root_towards(&steep, 1, 1, 30, 1e-9)));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(follows_a_curved_valley_and_profiles_it),
        cmocka_unit_test(does_not_depend_on_units),
        cmocka_unit_test(says_when_there_is_no_single_maximum),
        cmocka_unit_test(roots_are_found_or_said_to_be_absent),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
