/* Densities whose quantiles are known in closed form. */
#include "tests/support/testing.h"

#include <gsl/gsl_cdf.h>

#include "estimators/core/integrator.h"

static Coordinate poor_guess(Density *density, size_t axis, const double *point)
{
    (void)density;
    (void)axis;
    (void)point;
    return coordinate_free(0, 1);
}

static Coordinate unit_interval(Density *density, size_t axis, const double *point)
{
    return (Coordinate){poor_guess(density, axis, point).start, 0.2, 0, 1};
}

static double needle(Density *density, const double *point)
{
    (void)density;
    return -pow((point[0] - 12345.678) / 1e-4, 2) / 2;
}

/* Of the mean and ln sd of three normal values with mean 0 and sd 1. */
static double three_values(Density *density, const double *point)
{
    (void)density;
    return -3 * point[1] - (2 + 3 * point[0] * point[0]) / (2 * exp(2 * point[1]));
}

/* The last axis is standard normal, and each other one follows the next within 0.05. */
static double chain(Density *density, const double *point)
{
    double sum = -pow(point[density->dimension - 1], 2) / 2;
    for (size_t i = 0; i + 1 < density->dimension; i++) {
        sum -= pow((point[i] - point[i + 1]) / 0.05, 2) / 2;
    }
    return sum;
}

static double level(Density *density, const double *point)
{
    (void)density;
    return 0 * point[0];
}

static double quantile_of(Density density, size_t axis, double probability, Arena *arena)
{
    Integral integral;
    assert_true(integrator_run(&integral, &density, arena));
    const double *values = posterior_coordinate(&integral.posterior, axis, arena);
    return posterior_quantile(&integral.posterior, values, probability);
}

static void finds_a_needle_far_from_the_guess(void **state)
{
    const double found = quantile_of((Density){1, needle, .axis = poor_guess}, 0, 0.9, *state);
    assert_within(found, 12345.678 + 1e-4 * gsl_cdf_ugaussian_Pinv(0.9), 1e-7);
}

static void gives_students_and_chi_square_quantiles(void **state)
{
    const Density density = {2, three_values, .axis = poor_guess};
    static const double probabilities[] = {0.001, 0.1, 0.5, 0.9, 0.999};
    for (size_t i = 0; i < COUNT_OF(probabilities); i++) {
        const double probability = probabilities[i];
        const double mean = gsl_cdf_tdist_Pinv(probability, 2) / sqrt(3);
        const double log_sd = log(2 / gsl_cdf_chisq_Qinv(probability, 2)) / 2;
        assert_within(quantile_of(density, 0, probability, *state), mean,
                      1e-3 * (1 + 3 * fabs(mean)));
        assert_within(quantile_of(density, 1, probability, *state), log_sd, 2e-3);
    }
}

static void strong_correlation_costs_no_accuracy(void **state)
{
    for (size_t dimension = 2; dimension <= 4; dimension++) {
        const double sd = sqrt(1 + (double)(dimension - 1) * 0.05 * 0.05);
        const double found =
            quantile_of((Density){dimension, chain, .axis = poor_guess}, 0, 0.1, *state);
        assert_within(found, sd * gsl_cdf_ugaussian_Pinv(0.1), 3e-3);
    }
}

static double off_centre(Density *density, const double *point)
{
    (void)density;
    return -pow((point[0] - 0.55) / 0.05, 2) / 2;
}

static void a_peak_midway_between_two_nodes_is_resolved(void **state)
{
    const double found = quantile_of((Density){1, off_centre, .axis = poor_guess}, 0, 0.9, *state);
    assert_within(found, 0.55 + 0.05 * gsl_cdf_ugaussian_Pinv(0.9), 1e-5);
}

static void a_flat_density_needs_limits(void **state)
{
    assert_within(quantile_of((Density){1, level, .axis = unit_interval}, 0, 0.3, *state), 0.3,
                  1e-4);

    Integral integral;
    assert_false(integrator_run(&integral, &(Density){1, level, .axis = poor_guess}, *state));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_a_needle_far_from_the_guess),
        cmocka_unit_test(gives_students_and_chi_square_quantiles),
        cmocka_unit_test(strong_correlation_costs_no_accuracy),
        cmocka_unit_test(a_peak_midway_between_two_nodes_is_resolved),
        cmocka_unit_test(a_flat_density_needs_limits),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
