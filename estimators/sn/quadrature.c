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

/* Lays out nodes after the last, at exp s = growth, growth · factor, ... Their shares hold dx/ds
 * for now. They get their values if the integrand gives many at once. */
static inline void lay_nodes(Sum *sum, double growth, double factor, size_t count)
{
    const Integrand *integrand = sum->integrand;
    const double centre = integrand->centre;
    const double reach = REACH * integrand->width;
    double *x = &sum->nodes->x[sum->nodes->count];
    double *shares = &sum->nodes->shares[sum->nodes->count];
    const double square = factor * factor;
    const double fourth = square * square;
    const double powers[LANES] = {
        1,      factor,          square,          square * factor,
        fourth, fourth * factor, fourth * square, fourth * square * factor};
    for (size_t first = 0; first < count; first += LANES) {
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            const double rising = growth * powers[i];
            shares[first + i] = reach * (rising + 1 / rising) / 2;
            x[first + i] = centre + reach * (rising - 1 / rising) / 2;
        }
        growth *= fourth * fourth;
    }
    if (integrand->log_values != NULL) {
        integrand->log_values(&sum->log_values[sum->nodes->count], integrand, x, count);
    }
}

/* Takes in the next node that was laid out. False if it is negligible. */
static inline bool take_node(Sum *sum)
{
    const Integrand *integrand = sum->integrand;
    const size_t i = sum->nodes->count++;
    if (integrand->log_values == NULL) {
        sum->log_values[i] = integrand->log_value(integrand, sum->nodes->x[i]);
    }
    sum->peak =
        isnan(sum->log_values[i]) ? sum->log_values[i] : larger(sum->log_values[i], sum->peak);
    return sum->log_values[i] >= sum->peak - NEGLIGIBLE_FALL;
}

static inline void walk(Sum *sum, double growth, double factor, size_t most)
{
    bool goes_on = true;
    for (size_t done = 0; goes_on && done < most; done++) {
        if (done % LANES == 0) {
            lay_nodes(sum, done == 0 ? growth : growth * pow(factor, (double)done), factor, LANES);
        }
        goes_on = take_node(sum);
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
    double factor = exp(step);
    walk(&sum, 1, 1 / factor, MOST_FIRST_NODES + 1);
    const double first = exp(-(double)(nodes->count - 1) * step);
    walk(&sum, factor, factor, MOST_FIRST_NODES);
    if (!isfinite(sum.peak)) {
        nodes->count = 0;
        return sum.peak;
    }

    double total = weigh_from(&sum, 0);
    bool agrees = false;
    while (!agrees && 2 * nodes->count <= QUADRATURE_MOST_NODES) {
        const size_t count = nodes->count;
        const double peak = sum.peak;
        lay_nodes(&sum, first * sqrt(factor), factor, count - 1);
        for (size_t i = 1; i < count; i++) {
            take_node(&sum);
        }
        factor = sqrt(factor);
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
