#include "estimators/compare/two_samples.h"

#include <math.h>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>

const char *const change_test_names[CHANGE_TEST_COUNT] = {
    [CHANGE_TEST_NONE] = "none",
    [CHANGE_TEST_WELCH] = "welch",
    [CHANGE_TEST_F] = "f",
    [CHANGE_TEST_LIKELIHOOD_RATIO] = "likelihood-ratio",
    [CHANGE_TEST_LOG_RANK] = "log-rank",
};

ChangeTest change_test_none(void)
{
    return (ChangeTest){CHANGE_TEST_NONE, NAN, NAN, NAN, NAN, NAN, NAN};
}

static bool shows_scatter(Summary sample)
{
    return sample.size >= 2 && sample.sd > 0 && isfinite(sample.sd) && isfinite(sample.mean);
}

static double degrees_of(Summary sample)
{
    return (double)(sample.size - 1);
}

static ChangeTest checked(ChangeTest test)
{
    return isfinite(test.p_value) ? test : change_test_none();
}

ChangeTest welch_test(Summary before, Summary after)
{
    if (!shows_scatter(before) || !shows_scatter(after)) {
        return change_test_none();
    }
    const double error_before = before.sd / sqrt((double)before.size);
    const double error_after = after.sd / sqrt((double)after.size);
    const double error = hypot(error_before, error_after);
    const double statistic = (after.mean - before.mean) / error;
    const double degrees = 1 / (gsl_pow_4(error_before / error) / degrees_of(before) +
                                gsl_pow_4(error_after / error) / degrees_of(after));
    return checked((ChangeTest){
        .method = CHANGE_TEST_WELCH,
        .before = before.mean,
        .after = after.mean,
        .statistic = statistic,
        .degrees = degrees,
        .denominator_degrees = NAN,
        .p_value = 2 * gsl_cdf_tdist_Q(fabs(statistic), degrees),
    });
}

ChangeTest variance_ratio_test(Summary before, Summary after)
{
    if (!shows_scatter(before) || !shows_scatter(after)) {
        return change_test_none();
    }
    const double ratio = gsl_pow_2(after.sd / before.sd);
    const double below = gsl_cdf_fdist_P(ratio, degrees_of(after), degrees_of(before));
    const double above = gsl_cdf_fdist_Q(ratio, degrees_of(after), degrees_of(before));
    return checked((ChangeTest){
        .method = CHANGE_TEST_F,
        .before = before.sd,
        .after = after.sd,
        .statistic = ratio,
        .degrees = degrees_of(after),
        .denominator_degrees = degrees_of(before),
        .p_value = 2 * fmin(below, above),
    });
}
