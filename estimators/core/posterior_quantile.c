/* A quantile is found along an axis on which the quantity changes steeply: on each line of the grid
 * the crossing is interpolated and its normal probability is exact. Across lines that probability
 * is smooth, so the trapezoid rule converges geometrically. */
#include <float.h>
#include <math.h>
#include <stdint.h>

#include "estimators/core/interpolation.h"
#include "estimators/core/lanes.h"
#include "estimators/core/posterior.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/core/span.h"

/* The points of one line that carry weight. */
typedef struct {
    size_t first; /* point */
    size_t count;
    const double *scores;
    double weight;
} Line;

typedef struct {
    Equation equation;
    const Posterior *posterior;
    const double *values;
    size_t stride; /* between neighbours on a line; 0 until the lines are gathered */
    Line *lines;
    size_t line_count;
    double slight_weight; /* on lighter lines a straight interpolation will do */
    double wanted_score;
} PosteriorQuantileEquation;

static inline double crossing_score(const PosteriorQuantileEquation *quantile, const Line *line,
                                    size_t cell, double level)
{
    const size_t stride = quantile->stride;
    const double *values = &quantile->values[line->first];
    const double spacing = line->scores[cell + 1] - line->scores[cell];
    const double unit = 1 / (values[(cell + 1) * stride] - values[cell * stride]);
    const double share = (level - values[cell * stride]) * unit;
    if (line->weight < quantile->slight_weight) {
        return line->scores[cell] + share * spacing;
    }

    /* Counting in knots from the stencil's start. */
    const size_t size = line->count < MAX_STENCIL ? line->count : MAX_STENCIL;
    const size_t start = stencil_start(cell, size, line->count);
    const Polynomial polynomial = polynomial_through_evenly(&values[start * stride], stride, size);
    const double from = (double)(int)(cell - start);
    const double straight = from + share;
    const double miss = polynomial_at(&polynomial, straight) - level;
    const double nearer = smaller(larger(straight - miss * unit, from), from + 1);
    const double nearer_miss = polynomial_at(&polynomial, nearer) - level;

    /* One secant step more. Where the polynomial swings out of the cell, it is not believed. */
    const double curved = nearer - nearer_miss * (nearer - straight) / (nearer_miss - miss);
    return line->scores[start] + (curved >= from && curved <= from + 1 ? curved : nearer) * spacing;
}

static inline double share_below(const PosteriorQuantileEquation *quantile, const Line *line,
                                 double level)
{
    const double *value = &quantile->values[line->first];
    /* A bit for each knot: a branch for each would be mispredicted on every line. */
    uint64_t below = 0;
    for (size_t knot = line->count; knot-- > 0;) {
        below = 2 * below + (value[knot * quantile->stride] <= level);
    }
    const uint64_t cells = ((UINT64_C(1) << line->count) - 1) / 2;
    double share = (double)(below & 1U);
    for (uint64_t crossed = (below ^ below >> 1U) & cells; crossed != 0; crossed &= crossed - 1) {
        const size_t cell = (size_t)__builtin_ctzll(crossed);
        const double beyond = normal_cdf(-crossing_score(quantile, line, cell, level));
        share += (below >> cell & 1U) != 0 ? -beyond : beyond;
    }
    return share;
}

/* In normal scores, where it is nearly straight. */
static double quantile_residual(const Equation *equation, double level)
{
    const PosteriorQuantileEquation *quantile = (const PosteriorQuantileEquation *)equation;
    double probability = 0;
    for (size_t i = 0; i < quantile->line_count; i++) {
        probability +=
            quantile->lines[i].weight * share_below(quantile, &quantile->lines[i], level);
    }
    return normal_quantile(clamp(probability, 1e-12, 1 - 1e-12)) - quantile->wanted_score;
}

/* The weights are symmetric, so a line is known once its first weighted knot is found. */
static Line line_from(const Posterior *posterior, size_t start, size_t stride, const double *scores,
                      const double *inward_sums)
{
    const size_t middle = posterior->knot_count / 2;
    size_t knot = 0;
    for (size_t i = 0; i < middle; i++) {
        knot += posterior->weights[start + i * stride] == 0;
    }
    const double weight = posterior->weights[start + middle * stride] * inward_sums[knot];
    return (Line){
        .first = start + knot * stride,
        .count = posterior->knot_count - 2 * knot,
        .scores = &scores[knot],
        .weight = weight,
    };
}

static void gather_lines(PosteriorQuantileEquation *quantile, size_t stride)
{
    const Posterior *posterior = quantile->posterior;
    const size_t knot_count = posterior->knot_count;
    double *scores = ARENA_NEW(posterior->arena, double, knot_count);
    /* Of the densities from a knot to its mirror image. */
    double inward_sums[POSTERIOR_MOST_KNOTS] = {0};
    for (size_t knot = knot_count; knot-- > 0;) {
        scores[knot] = posterior_knot_score(knot, knot_count);
        const double both_sides = 2 * exp(-0.5 * scores[knot] * scores[knot]);
        inward_sums[knot] = knot >= knot_count / 2 ? 1 : inward_sums[knot + 1] + both_sides;
    }

    Line *lines = ARENA_NEW(posterior->arena, Line, posterior->line_count);
    size_t count = 0;
    for (size_t block = 0; block < posterior->point_count; block += stride * knot_count) {
        for (size_t start = block; start < block + stride; start++) {
            if (posterior->weights[start + knot_count / 2 * stride] > 0) {
                lines[count++] = line_from(posterior, start, stride, scores, inward_sums);
            }
        }
    }
    quantile->stride = stride;
    quantile->lines = lines;
    quantile->line_count = count;
}

VECTORISED static bool are_finite(const Posterior *posterior, const double *values)
{
    const double *weights = posterior->weights;
    const size_t count = posterior->point_count;
    size_t others = 0;
#pragma omp simd reduction(+ : others)
    for (size_t i = 0; i < count; i++) {
        const double size = fabs(values[i]);
        others += (weights[i] > 0 ? size : 0) <= DBL_MAX ? 0 : 1;
    }
    return others == 0;
}

static double knot_spacing(const Posterior *posterior)
{
    return posterior_knot_score(posterior->knot_count / 2 + 1, posterior->knot_count);
}

/* The change of the quantity for one unit of score along each axis. */
static void gradient_at(double *gradient, const Posterior *posterior, const double *values,
                        size_t point)
{
    const double spacing = knot_spacing(posterior);
    size_t stride = 1;
    for (size_t axis = 0; axis < posterior->dimension; axis++) {
        gradient[axis] = (values[point + stride] - values[point - stride]) / (2 * spacing);
        stride *= posterior->knot_count;
    }
}

static double length_of(const double *vector, size_t dimension)
{
    double length = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        length = hypot(length, vector[axis]);
    }
    return length;
}

/* The grid point nearest to where a quantity with this gradient reaches the score. Most of the
 * probability near the quantile lies around it. */
static size_t likeliest_point(const Posterior *posterior, const double *gradient, double score)
{
    const size_t middle = posterior->knot_count / 2;
    const double spacing = knot_spacing(posterior);
    const double reach = fmin(fabs(score), 2.5) / length_of(gradient, posterior->dimension);
    const double farthest = (double)middle - 1;

    size_t point = 0;
    for (size_t axis = posterior->dimension; axis-- > 0;) {
        const double knots = trunc(copysign(reach, score) * gradient[axis] / spacing);
        const double knot = (double)middle + clamp(knots, -farthest, farthest);
        point = point * posterior->knot_count + (size_t)knot;
    }
    return point;
}

/* An inner axis is preferred, as the quantity is straighter along it, so long as the knots of the
 * others can follow their steeper change. */
static size_t crossing_stride(const Posterior *posterior, const double *gradient)
{
    double largest = 0;
    for (size_t axis = 0; axis < posterior->dimension; axis++) {
        largest = fmax(largest, fabs(gradient[axis]));
    }
    const double steep_enough = largest * fmin(0.7 * knot_spacing(posterior), 1);

    size_t stride = 1;
    for (size_t axis = 0; fabs(gradient[axis]) < steep_enough; axis++) {
        stride *= posterior->knot_count;
    }
    return stride;
}

static double solve(PosteriorQuantileEquation *quantile, double probability)
{
    const Posterior *posterior = quantile->posterior;
    const double *values = quantile->values;
    quantile->slight_weight = 0.004 * fmin(probability, 1 - probability);
    quantile->wanted_score = normal_quantile(probability);

    const size_t centre = posterior->point_count / 2;
    double gradient[MAX_PARAMETERS] = {0};
    gradient_at(gradient, posterior, values, centre);
    double spread = length_of(gradient, posterior->dimension);
    size_t start = centre;
    if (spread > 0) {
        start = likeliest_point(posterior, gradient, quantile->wanted_score);
        gradient_at(gradient, posterior, values, start);
        spread = fmax(length_of(gradient, posterior->dimension), spread / 10);
    } else {
        spread = posterior_moments(posterior, values, NULL).se;
    }
    if (!(spread > 1e-14 * fabs(values[centre]))) {
        return values[centre];
    }
    const size_t stride = crossing_stride(posterior, gradient);
    if (stride != quantile->stride) {
        gather_lines(quantile, stride);
    }
    return root_nearly_straight(&quantile->equation, values[start], spread, 2e-3);
}

double posterior_quantile(const Posterior *posterior, const double *values, double probability)
{
    PosteriorQuantileEquation quantile = {{quantile_residual}, posterior, .values = values};
    return are_finite(posterior, values) ? solve(&quantile, probability) : (double)NAN;
}

Estimate posterior_bounds(const Posterior *posterior, const double *values, Estimate estimate,
                          double confidence)
{
    PosteriorQuantileEquation quantile = {{quantile_residual}, posterior, .values = values};
    const bool is_known = are_finite(posterior, values);
    estimate.lower = is_known ? solve(&quantile, 1 - confidence) : (double)NAN;
    estimate.upper = is_known ? solve(&quantile, confidence) : (double)NAN;
    return estimate;
}
