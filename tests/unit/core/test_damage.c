#include "tests/support/testing.h"

#include "estimators/core/damage.h"

static Specimen failure_after(const Step *steps, size_t count)
{
    return (Specimen){steps, count, OUTCOME_FAILURE, .cycles_from = NAN, .count = 1};
}

/* At slope 2: (1e6 × 3² + 1e6 × 4²) / 1e6 = 5². */
static void equivalent_strength_by_hand(void **state)
{
    (void)state;
    const Specimen specimen = failure_after((Step[]){{3, 1e6, {3}}, {4, 1e6, {4}}}, 2);
    assert_close(damage_equivalent_strength(&specimen, 2, 1e6), 5, 1e-14);
}

static void a_slope_of_100_on_pascals_does_not_overflow(void **state)
{
    (void)state;
    const Specimen specimen = failure_after((Step[]){{4e8, 1e6, {4e8}}, {1e3, 1e6, {1e3}}}, 2);
    assert_close(damage_equivalent_strength(&specimen, 100, 1e6), 4e8, 1e-12);
}

/* 0.7 eV from 25 to 125 °C is exp(0.7 / k × (1/298.15 − 1/398.15)) = 937.3. */
static void arrhenius_acceleration_by_hand(void **state)
{
    (void)state;
    const Stress temperature = {"temperature", LAW_ARRHENIUS, 25};
    assert_close(exp(0.7 * damage_covariate(&temperature, 125)), 937.3, 1e-4);
}

/* With a linear law and coefficient ln 3, the two steps do damage 100 and 300. */
static void derivatives_are_the_moments_of_the_covariates(void **state)
{
    Specimen specimen = failure_after((Step[]){{NAN, 100, {0}}, {NAN, 100, {1}}}, 2);
    specimen.cycles_from = 0;
    const Sample sample = {.specimens = &specimen, .specimen_count = 1};
    const StressHistory *history =
        damage_histories(&sample, &(Stress){"x", LAW_LINEAR, 0}, 1, *state);
    const double coefficient = log(3);

    ExposureDerivatives derivatives;
    damage_derivatives(&derivatives, history, &coefficient, UNTIL_END);
    assert_close(damage_log_exposure(history, &coefficient, UNTIL_END), log(400), 1e-14);
    assert_close(damage_log_exposure(history, &coefficient, UNTIL_LAST_SEEN_WHOLE), log(100),
                 1e-14);
    assert_close(derivatives.gradient[0], 0.75, 1e-14);
    assert_close(derivatives.hessian[0][0], 0.75 * 0.25, 1e-13);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equivalent_strength_by_hand),
        cmocka_unit_test(a_slope_of_100_on_pascals_does_not_overflow),
        cmocka_unit_test(arrhenius_acceleration_by_hand),
        cmocka_unit_test(derivatives_are_the_moments_of_the_covariates),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
