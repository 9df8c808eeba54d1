/* The trapezoid rule in s, where x = centre + reach · sinh s: even near the centre, and wider and
 * wider beyond, so that a cliff and a long tail cost few nodes. Each halving of the step doubles
 * the correct digits (Takahasi and Mori, 1974). On a stress-strength integral it needs 45 values
 * for twelve digits, where GSL's qagi takes 390. */
#include "estimators/sn/quadrature.h"

#include <math.h>
#include <stdbool.h>

enum {
    MOST_FIRST_NODES = 60, /* on each side */
};

static const double REACH = 6;            /* in widths */
static const double FIRST_STEP = 0.17;    /* so that the central nodes lie a width apart */
static const double NEGLIGIBLE_FALL = 23; /* in logarithms: a ten-billionth of the peak */
static const double AGREEMENT = 1e-5;     /* of two sums; the finer then has twice the digits */

typedef struct {
    Quadrature *nodes;
    const Integrand *integrand;
    double log_values[QUADRATURE_MOST_NODES + LANES];
    double peak;
} Sum;

/* Adds up to `count` nodes, at exp s = growth, growth · factor, ... Their shares hold dx/ds for
 * now. A walk ends with its first node that is negligible. */
static inline void add_nodes(Sum *sum, double growth, double factor, size_t count, bool is_walk)
{
    const Integrand *integrand = sum->integrand;
    Quadrature *nodes = sum->nodes;
    for (size_t done = 0; done < count; done += LANES) {
        double *x = &nodes->x[nodes->count];
        double *shares = &nodes->shares[nodes->count];
        double *values = &sum->log_values[nodes->count];
        for (size_t i = 0; i < LANES; i++) {
            values[i] = growth;
            growth *= factor;
        }
        const double centre = integrand->centre;
        const double reach = REACH * integrand->width;
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            shares[i] = reach * (values[i] + 1 / values[i]) / 2;
            x[i] = values[i] = centre + reach * (values[i] - 1 / values[i]) / 2;
        }
        if (integrand->log_values != NULL) {
            integrand->log_values(integrand, values);
        }
        for (size_t i = 0; i < LANES && done + i < count; i++) {
            values[i] =
                integrand->log_values != NULL ? values[i] : integrand->log_value(integrand, x[i]);
            nodes->count++;
            sum->peak = isnan(values[i]) ? values[i] : larger(values[i], sum->peak);
            if (is_walk && !(values[i] >= sum->peak - NEGLIGIBLE_FALL)) {
                return;
            }
        }
    }
}

/* Turns the shares from that node on into terms, relative to the peak, and gives their sum. */
static inline double weigh_from(Sum *sum, size_t first)
{
    Quadrature *nodes = sum->nodes;
    const double peak = sum->peak;
    const size_t count = nodes->count;
    double sums[LANES] = {0};
    for (size_t start = first; start < count; start += LANES) {
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            const double term =
                nodes->shares[start + i] * lane_exp(sum->log_values[start + i] - peak);
            nodes->shares[start + i] = start + i < count ? term : 0;
            sums[i] += nodes->shares[start + i];
        }
    }
    return lanes_sum(sums);
}

static void scale_shares(Quadrature *nodes, size_t count, double factor)
{
    for (size_t i = 0; i < count; i++) {
        nodes->shares[i] *= factor;
    }
}

VECTORISED double quadrature_run(Quadrature *nodes, const Integrand *integrand)
{
    Sum sum;
    sum.nodes = nodes;
    sum.integrand = integrand;
    sum.peak = -HUGE_VAL;
    nodes->count = 0;
    double step = FIRST_STEP;
    const double factor = exp(step);
    add_nodes(&sum, 1, 1 / factor, MOST_FIRST_NODES + 1, true);
    const double first = -(double)(nodes->count - 1) * step;
    add_nodes(&sum, factor, factor, MOST_FIRST_NODES, true);
    if (!isfinite(sum.peak)) {
        nodes->count = 0;
        return sum.peak;
    }

    double total = weigh_from(&sum, 0);
    bool agrees = false;
    while (!agrees && 2 * nodes->count <= QUADRATURE_MOST_NODES) {
        const size_t count = nodes->count;
        const double peak = sum.peak;
        add_nodes(&sum, exp(first + step / 2), exp(step), count - 1, false);
        const double shrinkage = sum.peak == peak ? 1 : exp(peak - sum.peak);
        scale_shares(nodes, count, shrinkage);
        const double coarser = total * shrinkage;
        total = coarser + weigh_from(&sum, count);
        step /= 2;
        agrees = !(fabs(total - 2 * coarser) >= AGREEMENT * total);
    }
    scale_shares(nodes, nodes->count, 1 / total);
    return sum.peak + log(total * step);
}
