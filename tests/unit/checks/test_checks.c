#include "tests/support/testing.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#include "estimators/checks/anderson_darling.h"
#include "estimators/checks/strata.h"

static Observation failure_at(double response)
{
    return (Observation){.censoring = CENSORING_NONE, .response = response, .weight = 1};
}

static void the_statistic_of_a_complete_sample_is_the_usual_one(void **state)
{
    (void)state;
    const double z[] = {-1.3, -0.2, 0.1, 0.9, 2.4};
    Observation sample[5];
    double usual = -5;
    for (size_t i = 0; i < 5; i++) {
        sample[4 - i] = failure_at(z[i]);
        usual -= (2 * (double)i + 1) / 5 *
                 (log(gsl_cdf_ugaussian_P(z[i])) + log(gsl_cdf_ugaussian_Q(z[4 - i])));
    }
    assert_close(anderson_darling_statistic(FAMILY_NORMAL, sample, 5), usual, 1e-12);
}

/* Failure at u = 1/4 and run-out at u = 1/2:
 * 2 (∫ u/(1 − u) du over (0, 1/4) + ∫ (1/2 − u)²/(u (1 − u)) du over (1/4, 1/2)). */
static void the_statistic_stops_at_the_last_runout(void **state)
{
    (void)state;
    Observation sample[] = {failure_at(gsl_cdf_ugaussian_Pinv(0.25)), failure_at(0)};
    sample[1].censoring = CENSORING_RIGHT;
    const double by_hand = 2 * (log(4.0 / 3) - 0.25 + log(3) / 4 - 0.25);
    assert_close(anderson_darling_statistic(FAMILY_NORMAL, sample, 2), by_hand, 1e-12);
}

/* With a third of the specimens stopped. Of 200 samples, 20 ± 4 should fall below 0.1. */
static void the_bootstrap_keeps_its_level_under_censoring(void **state)
{
    enum {
        SIZE = 20,
        SAMPLES = 200
    };
    gsl_rng *generator = gsl_rng_alloc(gsl_rng_mt19937);
    size_t low_p_values = 0;
    for (size_t run = 0; run < SAMPLES; run++) {
        Observation observations[SIZE];
        double limits[SIZE];
        for (size_t i = 0; i < SIZE; i++) {
            const double z = gsl_ran_ugaussian(generator);
            limits[i] = 0.43;
            observations[i] = failure_at(fmin(z, limits[i]));
            observations[i].censoring = z < limits[i] ? CENSORING_NONE : CENSORING_RIGHT;
        }
        const Residuals residuals = {NULL, FAMILY_NORMAL, 2, observations, limits, SIZE};
        low_p_values += anderson_darling_test(&residuals, false, *state).p_value <= 0.1 ? 1 : 0;
    }
    gsl_rng_free(generator);
    assert_in_range(low_p_values, 9, 32);
}

/* Three strata of four normal values. Of 2,000 samples, 20 ± 4.5 should fall below 0.01; without
 * the corrections, about 100 would. */
static void ratio_tests_keep_their_level_in_small_samples(void **state)
{
    (void)state;
    gsl_rng *generator = gsl_rng_alloc(gsl_rng_mt19937);
    size_t scales_differ = 0;
    size_t locations_differ = 0;
    for (size_t run = 0; run < 2000; run++) {
        Observation all[12];
        for (size_t i = 0; i < COUNT_OF(all); i++) {
            all[i] = failure_at(gsl_ran_ugaussian(generator));
        }
        const Stratum strata[] = {{&all[0], 4}, {&all[4], 4}, {&all[8], 4}};
        const double pooled = stratum_fit(FAMILY_NORMAL, &(Stratum){all, 12}, NAN).log_likelihood;
        const double common = strata_common_scale_log_likelihood(FAMILY_NORMAL, strata, 3);
        double separate = 0;
        for (size_t i = 0; i < COUNT_OF(strata); i++) {
            separate += stratum_fit(FAMILY_NORMAL, &strata[i], NAN).log_likelihood;
        }
        scales_differ += strata_scale_p_value(separate - common, 2, strata, 3) < 0.01 ? 1 : 0;
        locations_differ += strata_location_p_value(common - pooled, 2, 12, 3) < 0.01 ? 1 : 0;
    }
    gsl_rng_free(generator);
    assert_in_range(scales_differ, 7, 34);
    assert_in_range(locations_differ, 7, 34);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_statistic_of_a_complete_sample_is_the_usual_one),
        cmocka_unit_test(the_statistic_stops_at_the_last_runout),
        cmocka_unit_test(the_bootstrap_keeps_its_level_under_censoring),
        cmocka_unit_test(ratio_tests_keep_their_level_in_small_samples),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
