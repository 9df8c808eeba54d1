#include "estimators/core/normal_tail.h"

#include <math.h>

#include <gsl/gsl_cdf.h>

#include "estimators/core/arena.h"
#include "estimators/core/span.h"

enum {
    QUANTILE_NODES = 1024,    /* between probabilities of 0 and 1, of which half are tabulated */
    FIRST_QUANTILE_NODE = 20, /* from which the series gives fourteen digits */
};

/* Beyond it the tail is less than the smallest double. */
static const double UNDERFLOW_SCORE = 38.6;

static TailSeries quantile_series[QUANTILE_NODES / 2 + 1];

TailSeries normal_cdf_series[2 * TAIL_REACH * TAIL_NODES_PER_SCORE + 1];
TailSeries normal_log_tail_series[(TAIL_REACH + LOG_TAIL_REACH) * TAIL_NODES_PER_SCORE + 1];

/* From φ′ = −z φ. */
static TailSeries cdf_series_at(double z)
{
    TailSeries series = {{0.5 * erfc(-z * M_SQRT1_2), exp(normal_log_density(z))}};
    for (size_t k = 1; k + 1 < TAIL_TERMS; k++) {
        const double order = (double)k;
        const double rise = z * order * series.of[k] + (order - 1) * series.of[k - 1];
        series.of[k + 1] = -rise / (order * (order + 1));
    }
    return series;
}

/* From h′ = h (h − z), where h is the hazard. */
static TailSeries log_tail_series_at(double z)
{
    const double beyond = 0.5 * erfc(fabs(z) * M_SQRT1_2);
    TailSeries series = {{z < 0 ? log1p(-beyond) : log(beyond)}};
    double hazard[TAIL_TERMS] = {exp(normal_log_density(z) - series.of[0])};
    for (size_t k = 0; k + 1 < TAIL_TERMS; k++) {
        double rise = -z * hazard[k] - (k > 0 ? hazard[k - 1] : 0);
        for (size_t j = 0; j <= k; j++) {
            rise += hazard[j] * hazard[k - j];
        }
        hazard[k + 1] = rise / (double)(k + 1);
        series.of[k + 1] = -hazard[k] / (double)(k + 1);
    }
    return series;
}

/* With u = φ(z), z′ = 1/u and u′ = −z. */
static TailSeries quantile_series_at(double probability)
{
    TailSeries series = {{gsl_cdf_ugaussian_Pinv(probability)}};
    double density[TAIL_TERMS] = {exp(normal_log_density(series.of[0]))};
    for (size_t k = 0; k + 1 < TAIL_TERMS; k++) {
        double rest = k == 0 ? 1 : 0;
        for (size_t j = 1; j <= k; j++) {
            rest -= (double)j * series.of[j] * density[k + 1 - j];
        }
        series.of[k + 1] = rest / ((double)(k + 1) * density[0]);
        density[k + 1] = -series.of[k] / (double)(k + 1);
    }
    return series;
}

__attribute__((constructor)) static void fill_tables(void)
{
    for (size_t node = 0; node < COUNT_OF(normal_log_tail_series); node++) {
        const double z = (double)node / TAIL_NODES_PER_SCORE - TAIL_REACH;
        normal_log_tail_series[node] = log_tail_series_at(z);
        if (node < COUNT_OF(normal_cdf_series)) {
            normal_cdf_series[node] = cdf_series_at(z);
        }
    }
    for (size_t node = FIRST_QUANTILE_NODE; node < COUNT_OF(quantile_series); node++) {
        quantile_series[node] = quantile_series_at((double)node / QUANTILE_NODES);
    }
}

double normal_quantile(double probability)
{
    const double tail = smaller(probability, 1 - probability);
    if (!(tail * QUANTILE_NODES > FIRST_QUANTILE_NODE)) {
        return gsl_cdf_ugaussian_Pinv(probability);
    }
    const int node = (int)(tail * QUANTILE_NODES + 0.5);
    const double z = tail_sum(quantile_series[node].of, tail - (double)node / QUANTILE_NODES);
    return copysign(z, probability - 0.5);
}

NormalTail normal_far_tail(double z)
{
    if (z < -UNDERFLOW_SCORE) {
        return (NormalTail){0, 0};
    }
    if (z < 0) {
        const NormalTail mirrored = normal_tail(-z);
        const double below = exp(mirrored.log_survival);
        return (NormalTail){-below * (1 + below / 2), below * mirrored.hazard};
    }
    /* From 30 on, six terms of Mills's ratio give twelve digits. */
    const double u = 1 / (z * z);
    const double hazard = z / (1 + u * (-1 + u * (3 + u * (-15 + u * (105 - u * 945)))));
    return (NormalTail){normal_log_density(z) - log(hazard), hazard};
}

double normal_far_cdf(double z)
{
    return z > 0 ? 1 - normal_far_cdf(-z) : exp(normal_log_survival(-z));
}
