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

static double knot_spacing(const Posterior *posterior)
{
    return posterior_knot_score(posterior->knot_count / 2 + 1, posterior->knot_count);
}

enum {
    BATCH = 64,
};

/* Cells in which a line crosses the level. They are solved in batches, on vector instructions. */
typedef struct {
    double nearby[MAX_STENCIL][BATCH]; /* not on a line of slight weight */
    double size[BATCH];                /* of that stencil */
    double cell[BATCH];                /* in knots from its start */
    double left[BATCH];
    double right[BATCH];
    double score[BATCH];  /* at the stencil's start */
    double weight[BATCH]; /* of the line; negative where it rises through the level */
    size_t count;
} Crossings;

static inline void add_crossing(Crossings *crossings, const PosteriorQuantileEquation *quantile,
                                const Line *line, size_t cell, double weight, bool is_curved)
{
    const size_t stride = quantile->stride;
    const double *values = &quantile->values[line->first];
    const size_t size = line->count < MAX_STENCIL ? line->count : MAX_STENCIL;
    const size_t start = is_curved ? stencil_start(cell, size, line->count) : cell;
    const size_t i = crossings->count++;
    for (size_t k = 0; k < MAX_STENCIL && is_curved; k++) {
        crossings->nearby[k][i] = k < size ? values[(start + k) * stride] : 0;
    }
    crossings->size[i] = (int)size;
    crossings->cell[i] = (int)(cell - start);
    crossings->left[i] = values[cell * stride];
    crossings->right[i] = values[(cell + 1) * stride];
    crossings->score[i] = line->scores[start];
    crossings->weight[i] = weight;
}

/* In knots from the stencil's start. */
static inline double curved_crossing(const Crossings *crossings, size_t i, double level)
{
    const double from = crossings->cell[i];
    const double unit = 1 / (crossings->right[i] - crossings->left[i]);
    const double straight = from + (level - crossings->left[i]) * unit;
    double differences[MAX_STENCIL];
    even_differences(differences, &crossings->nearby[0][i], BATCH, crossings->size[i]);
    const double miss = even_polynomial_at(differences, straight) - level;
    const double nearer = smaller(larger(straight - miss * unit, from), from + 1);
    const double nearer_miss = even_polynomial_at(differences, nearer) - level;

    /* One secant step more. Where the polynomial swings out of the cell, it is not believed. */
    const double curved = nearer - nearer_miss * (nearer - straight) / (nearer_miss - miss);
    return smaller(larger(curved, from), from + 1) == curved ? curved : nearer;
}

/* Gives the probability that they add below the level, and empties the batch. */
VECTORISED static double solve_crossings(Crossings *crossings, double level, double spacing,
                                         bool are_curved)
{
    const size_t count = crossings->count;
    if (are_curved) {
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            crossings->score[i] += spacing * curved_crossing(crossings, i, level);
        }
    }
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double share =
            are_curved ? 0
                       : (level - crossings->left[i]) / (crossings->right[i] - crossings->left[i]);
        sum += crossings->weight[i] * normal_cdf(-(crossings->score[i] + spacing * share));
    }
    crossings->count = 0;
    return sum;
}

/* In normal scores, where it is nearly straight. */
static double quantile_residual(const Equation *equation, double level)
{
    const PosteriorQuantileEquation *quantile = (const PosteriorQuantileEquation *)equation;
    const double spacing = knot_spacing(quantile->posterior);
    Crossings batches[2]; /* straight, and curved */
    batches[0].count = batches[1].count = 0;
    double probability = 0;
    for (const Line *line = quantile->lines; line < quantile->lines + quantile->line_count;
         line++) {
        /* A bit for each knot: a branch for each would be mispredicted on every line. */
        const double *value = &quantile->values[line->first];
        uint64_t below = 0;
#pragma GCC unroll 2
        for (size_t knot = line->count; knot-- > 0;) {
            below = 2 * below + (value[knot * quantile->stride] <= level);
        }
        probability += line->weight * (int)(below & 1U);

        const bool is_curved = line->weight >= quantile->slight_weight;
        Crossings *batch = &batches[is_curved];
        const uint64_t cells = ((UINT64_C(1) << line->count) - 1) / 2;
        for (uint64_t crossed = (below ^ below >> 1U) & cells; crossed != 0;
             crossed &= crossed - 1) {
            const size_t cell = (size_t)__builtin_ctzll(crossed);
            add_crossing(batch, quantile, line, cell,
                         (below >> cell & 1U) != 0 ? -line->weight : line->weight, is_curved);
            if (batch->count == BATCH) {
                probability += solve_crossings(batch, level, spacing, is_curved);
            }
        }
    }
    probability += solve_crossings(&batches[0], level, spacing, false) +
                   solve_crossings(&batches[1], level, spacing, true);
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
