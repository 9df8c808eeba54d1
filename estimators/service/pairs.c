/* With g and h the centred shares of failing pairs of each of m loads and n strengths, and I the
 * indicator of a failing pair:
 *
 *     se² = E g²/m + E h²/n,  A = (E g³/m² + E h³/n²)/se³,  B = E ghI/(m n se³),
 *     P(T ≤ x) ≈ Φ(x) + φ(x) (A (2x² + 1)/6 + B (x² + 1)).
 *
 * The expansion is inverted through the cubic that agrees with it to this order and always rises.
 */
#include "estimators/service/pairs.h"

#include <math.h>
#include <stdlib.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/span.h"

/* Means over one sample, of its centred shares. */
typedef struct {
    double square;
    double cube;
} PairMoments;

static int by_value(const void *first, const void *second)
{
    const double one = ((const Tallied *)first)->value;
    const double other = ((const Tallied *)second)->value;
    return (one > other) - (one < other);
}

static double size_of(TalliedList list)
{
    double size = 0;
    for (size_t i = 0; i < list.count; i++) {
        size += list.items[i].count;
    }
    return size;
}

/* For each load, the sum of count · weight over the strengths that it breaks. No weights are 1. */
static double *sum_over_broken(TalliedList loads, TalliedList strengths, const double *weights,
                               Arena *arena)
{
    double *sums = ARENA_NEW(arena, double, loads.count);
    double sum = 0;
    size_t next = 0;
    for (size_t i = 0; i < loads.count; i++) {
        for (; next < strengths.count && strengths.items[next].value <= loads.items[i].value;
             next++) {
            sum += strengths.items[next].count * (weights == NULL ? 1 : weights[next]);
        }
        sums[i] = sum;
    }
    return sums;
}

/* For each strength, the number of loads that break it. */
static double *count_breaking(TalliedList loads, TalliedList strengths, Arena *arena)
{
    double *counts = ARENA_NEW(arena, double, strengths.count);
    double left = size_of(loads);
    size_t next = 0;
    for (size_t i = 0; i < strengths.count; i++) {
        for (; next < loads.count && loads.items[next].value < strengths.items[i].value; next++) {
            left -= loads.items[next].count;
        }
        counts[i] = left;
    }
    return counts;
}

/* Turns each item's number of failing pairs into its centred share. */
static PairMoments centre(double *failing, TalliedList list, const PairShare *pairs)
{
    const double size = size_of(list);
    PairMoments moments = {0};
    for (size_t i = 0; i < list.count; i++) {
        failing[i] = (failing[i] * size - pairs->failing) / pairs->pairs;
        const double square = list.items[i].count / size * failing[i] * failing[i];
        moments.square += square;
        moments.cube += square * failing[i];
    }
    return moments;
}

static void expand(PairShare *pairs, TalliedList loads, TalliedList strengths, Arena *arena)
{
    const double load_count = size_of(loads);
    const double strength_count = size_of(strengths);
    double *of_loads = sum_over_broken(loads, strengths, NULL, arena);
    double *of_strengths = count_breaking(loads, strengths, arena);
    pairs->pairs = load_count * strength_count;
    pairs->independent_pairs = fmin(load_count, strength_count);
    for (size_t i = 0; i < loads.count; i++) {
        pairs->failing += loads.items[i].count * of_loads[i];
    }
    pairs->share = pairs->failing / pairs->pairs;

    const PairMoments load = centre(of_loads, loads, pairs);
    const PairMoments strength = centre(of_strengths, strengths, pairs);
    pairs->se = sqrt(load.square / load_count + strength.square / strength_count);
    if (pairs->se == 0) {
        return;
    }

    const double *broken = sum_over_broken(loads, strengths, of_strengths, arena);
    double product = 0;
    for (size_t i = 0; i < loads.count; i++) {
        product += loads.items[i].count * of_loads[i] * broken[i] / pairs->pairs;
    }
    const double cubed_se = pairs->se * pairs->se * pairs->se;
    const double skewness = (load.cube / (load_count * load_count) +
                             strength.cube / (strength_count * strength_count)) /
                            cubed_se;
    const double coupling = product / pairs->pairs / cubed_se;
    pairs->square_term = skewness / 3 + coupling;
    pairs->constant_term = skewness / 6 + coupling;
}

/* The share at which the studentised statistic would have this normal score. */
static double share_at_score(const PairShare *pairs, double score)
{
    const double shifted = score - pairs->constant_term;
    const double root = cbrt(1 + 3 * pairs->square_term * shifted);
    const double statistic = 3 * shifted / (root * root + root + 1);
    return clamp(pairs->share - pairs->se * statistic, 0, 1);
}

PairShare pairs_share(TalliedList loads, TalliedList strengths, double confidence, Arena *arena)
{
    qsort(loads.items, loads.count, sizeof *loads.items, by_value);
    qsort(strengths.items, strengths.count, sizeof *strengths.items, by_value);
    PairShare pairs = {0};
    expand(&pairs, loads, strengths, arena);

    const double score = normal_quantile(confidence);
    pairs.edgeworth_lower = fmin(share_at_score(&pairs, score), pairs.share);
    pairs.edgeworth_upper = fmax(share_at_score(&pairs, -score), pairs.share);

    /* A share this large of weak parts, or of harsh customers, may be missing from the smaller
     * sample altogether. No expansion can see that, so no bound may be tighter. */
    pairs.least_upper = -expm1(log1p(-confidence) / pairs.independent_pairs);
    pairs.lower = fmin(pairs.edgeworth_lower, 1 - pairs.least_upper);
    pairs.upper = fmax(pairs.edgeworth_upper, pairs.least_upper);
    return pairs;
}
