/* Expected values are from scipy.stats and scipy.special 1.10, unless worked out in place. */
#include "tests/support/testing.h"

#include "estimators/core/lanes.h"
#include "estimators/core/likelihood.h"
#include "estimators/core/plotting_positions.h"
#include "estimators/core/population.h"
#include "estimators/core/quantiles.h"

static void tails_stay_accurate_past_underflow(void **state)
{
    (void)state;
    assert_close(family_log_survival(FAMILY_NORMAL, 10), -53.23128515051248, 1e-13);
    assert_close(family_log_cdf(FAMILY_NORMAL, -50), -1254.8313611394199, 1e-13);
    assert_close(family_log_survival(FAMILY_NORMAL, -10), -7.61985302416047e-24, 1e-12);
    assert_close(family_log_cdf(FAMILY_EXTREME_VALUE, -800), -800, 1e-15);
    assert_close(normal_score_of_log(-1254.8313611394199), -50, 1e-12);
    assert_true(isnan(normal_score_of_log(NAN)));
}

/* Against the C library in extended precision, between the tables' nodes and past both ends. */
static void the_normal_tables_give_twelve_digits(void **state)
{
    (void)state;
    for (int i = -12000; i < 35000; i++) {
        const double z = i * 0.001003;
        const long double beyond = erfcl(fabsl((long double)z) / sqrtl(2)) / 2;
        const long double log_survival = z < 0 ? log1pl(-beyond) : logl(beyond);
        assert_close(normal_log_survival(z), (double)log_survival, 1e-12);
        assert_close(normal_cdf(-z), (double)expl(log_survival), 1e-12);
        assert_close(normal_tail(z).hazard, exp(normal_log_density(z) - (double)log_survival),
                     1e-10);
    }
    for (int i = 1; i < 9973; i++) {
        const double z = normal_quantile(i / 9973.0);
        assert_close(erfc(-z * M_SQRT1_2) / 2, i / 9973.0, 1e-13);
    }
    assert_true(normal_quantile(0.5) == 0 && isnan(normal_quantile(NAN)));
    assert_true(normal_cdf(-HUGE_VAL) == 0 && normal_cdf(HUGE_VAL) == 1 && isnan(normal_cdf(NAN)));
    assert_true(normal_log_survival(-HUGE_VAL) == 0 && normal_log_survival(HUGE_VAL) == -HUGE_VAL);
}

static void the_vector_functions_match_the_library(void **state)
{
    (void)state;
    for (int i = -7000; i <= 7000; i++) {
        const double x = i * 0.1001;
        assert_close(lane_exp(x), exp(x), 5e-16);
        assert_close(lane_log(exp(x)), log(exp(x)), 5e-16);
        assert_close(lane_log(1 + x / 1000), log(1 + x / 1000), 5e-16);
    }
}

static void an_interval_in_either_tail_does_not_cancel(void **state)
{
    (void)state;
    const double expected = log(7.61985302416047e-24 - 1.9106595744986622e-28);
    assert_close(family_log_interval(FAMILY_NORMAL, 10, 11), expected, 1e-13);
    assert_close(family_log_interval(FAMILY_NORMAL, -11, -10), expected, 1e-13);
    assert_close(family_log_interval(FAMILY_NORMAL, -HUGE_VAL, 0), log(0.5), 1e-15);
}

static void moments_and_parameters_convert_both_ways(void **state)
{
    (void)state;
    /* A Rayleigh distribution of scale 1 has mean √π/2 and variance 1 − π/4. */
    const Population rayleigh =
        population_from_moments(DISTRIBUTION_WEIBULL, sqrt(M_PI) / 2, sqrt(1 - M_PI / 4));
    assert_within(rayleigh.location, 0, 1e-9);
    assert_close(rayleigh.scale, 0.5, 1e-9);

    static const double cvs[] = {1e-6, 1e-3, 0.08, 1, 30};
    for (size_t i = 0; i < COUNT_OF(cvs); i++) {
        for (Distribution each = DISTRIBUTION_NORMAL; each <= DISTRIBUTION_WEIBULL; each++) {
            const Population given = population_from_moments(each, 3e8, 3e8 * cvs[i]);
            const Population back = population_from_parameters(each, given.location, given.scale);
            assert_close(back.mean, given.mean, 1e-9);
            assert_close(back.sd, given.sd, 1e-7);
        }
    }
}

static void chi_square_quantiles_match_the_tables(void **state)
{
    (void)state;
    assert_close(chi_square_quantile(0.1, 6), 2.2041306564986423, 1e-10);
    assert_close(chi_square_quantile(0.9, 6), 10.644640675668422, 1e-10);
    assert_close(chi_square_quantile(1e-6, 2), -2 * log1p(-1e-6), 1e-9);
    assert_close(chi_square_at_score(4.8, 2), -2 * family_log_survival(FAMILY_NORMAL, 4.8), 1e-9);
    assert_close(chi_square_quantile(0.5, 199999), 199999 - 2.0 / 3, 1e-9);
}

static void check_derivatives(Family family, Censoring censoring)
{
    const double z = 0.7;
    const double from = -0.4;
    const double step = 1e-6;
    const LikelihoodTerm term = likelihood_term(family, censoring, z, from);
    const LikelihoodTerm up = likelihood_term(family, censoring, z + step, from);
    const LikelihoodTerm later = likelihood_term(family, censoring, z, from + step);

    assert_within(term.by_z, (up.value - term.value) / step, 1e-5);
    assert_within(term.by_z_z, (up.by_z - term.by_z) / step, 1e-5);
    assert_within(term.by_from, (later.value - term.value) / step, 1e-5);
    assert_within(term.by_from_from, (later.by_from - term.by_from) / step, 1e-5);
    assert_within(term.by_z_from, (later.by_z - term.by_z) / step, 1e-5);
}

static void analytic_derivatives_match_differences(void **state)
{
    (void)state;
    for (Censoring censoring = CENSORING_NONE; censoring <= CENSORING_INTERVAL; censoring++) {
        for (Family family = 0; family < FAMILY_COUNT; family++) {
            check_derivatives(family, censoring);
        }
    }
}

/* Holds a new table to its own density, by the midpoint rule. */
static void every_distribution_agrees_with_its_density(void **state)
{
    (void)state;
    const double scale = 0.3;
    const double step = 1e-3;
    for (Distribution each = 0; each < DISTRIBUTION_COUNT; each++) {
        const DistributionType *type = distribution_types[each];
        const FamilyType *family = family_types[type->family];
        const double from = family->quantile(0.2);
        double beyond = 0;
        double excess = 0;
        for (int i = 0; i < 60000; i++) {
            const double z = from + (i + 0.5) * step;
            const double mass = step * exp(family->log_density(z));
            beyond += mass;
            excess += mass * (type->is_logarithmic ? exp(2 + scale * z) - exp(2 + scale * from)
                                                   : scale * (z - from));
        }
        assert_non_null(distribution_names[each]);
        assert_close(beyond, 0.8, 1e-6);
        assert_close(family->log_survival(from), log(0.8), 1e-12);
        assert_close(family->log_cdf(from), log(0.2), 1e-12);
        assert_close(family->score_at(from), normal_quantile(0.2), 1e-12);
        assert_close(family->score_at(family->at_score(-12)), -12, 1e-12);
        assert_close(type->mean_residual(2, scale, from), excess / beyond, 1e-6);
        assert_int_equal(family_of(type->under_power_law), type->family);
    }
}

/* Failure, run-out, failure, failure: Johnson's ranks are 1, 1 + 4/3 and 1 + 8/3. */
static void a_runout_spreads_the_later_ranks(void **state)
{
    const Specimen specimens[] = {
        {.outcome = OUTCOME_FAILURE, .count = 1},
        {.outcome = OUTCOME_FAILURE, .count = 1},
        {.outcome = OUTCOME_RUNOUT, .count = 1},
        {.outcome = OUTCOME_FAILURE, .count = 1},
    };
    const Sample sample = {.specimens = specimens, .specimen_count = 4};
    const PlottingPosition *positions =
        plotting_positions(&sample, (double[]){40, 10, 20, 30}, *state);

    assert_int_equal(positions[0].specimen, 1);
    assert_close(positions[0].probability, 0.7 / 4.4, 1e-12);
    assert_close(positions[2].probability, (0.7 + 4.0 / 3) / 4.4, 1e-12);
    assert_close(positions[3].probability, (0.7 + 8.0 / 3) / 4.4, 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tails_stay_accurate_past_underflow),
        cmocka_unit_test(the_normal_tables_give_twelve_digits),
        cmocka_unit_test(the_vector_functions_match_the_library),
        cmocka_unit_test(an_interval_in_either_tail_does_not_cancel),
        cmocka_unit_test(moments_and_parameters_convert_both_ways),
        cmocka_unit_test(chi_square_quantiles_match_the_tables),
        cmocka_unit_test(analytic_derivatives_match_differences),
        cmocka_unit_test(every_distribution_agrees_with_its_density),
        cmocka_unit_test(a_runout_spreads_the_later_ranks),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
