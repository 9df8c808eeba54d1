#include "estimators/planning/scatter.h"

#include <math.h>

#include <gsl/gsl_statistics_double.h>

static const double scatter_probabilities[SCATTER_QUANTILE_COUNT] = {0.05, 0.25, 0.5, 0.75, 0.95};

static size_t keep_finite(double *values, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (isfinite(values[i])) {
            values[kept++] = values[i];
        }
    }
    return kept;
}

/* Interpolated between order statistics, as R does by default. Each selection leaves the larger
 * values behind it, so the next has less to search. */
static void find_quantiles(double *quantiles, double *values, size_t count)
{
    size_t first = 0;
    for (size_t i = 0; i < SCATTER_QUANTILE_COUNT; i++) {
        const double position = scatter_probabilities[i] * (double)(count - 1);
        const size_t below = (size_t)position;
        const double low = gsl_stats_select(values + first, 1, count - first, below - first);
        const double high =
            below + 1 < count ? gsl_stats_min(values + below + 1, 1, count - below - 1) : low;
        quantiles[i] = low + (position - (double)below) * (high - low);
        first = below;
    }
}

Scatter scatter_of(double *values, size_t count, double truth)
{
    Scatter scatter = {keep_finite(values, count), NAN, NAN, NAN, NAN, {NAN, NAN, NAN, NAN, NAN}};
    if (scatter.count == 0) {
        return scatter;
    }
    const double size = (double)scatter.count;
    double offsets = 0;
    for (size_t i = 0; i < scatter.count; i++) {
        offsets += values[i] - values[0];
    }
    scatter.mean = values[0] + offsets / size;

    double squares = 0;
    for (size_t i = 0; i < scatter.count; i++) {
        squares += (values[i] - scatter.mean) * (values[i] - scatter.mean);
    }
    scatter.sd = sqrt(squares / (size - 1));
    scatter.bias = scatter.mean - truth;
    scatter.rmse = sqrt(scatter.bias * scatter.bias + squares / size);
    find_quantiles(scatter.quantiles, values, scatter.count);
    return scatter;
}
