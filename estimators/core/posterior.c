#include "estimators/core/posterior.h"

#include <math.h>

#include "estimators/core/lanes.h"
#include "estimators/core/span.h"

/* Beyond it lies about a millionth of the probability on each side. */
static const double LAST_SCORE = 4.8;
/* Points farther from the centre hold about a millionth of the probability. */
static const double LAST_RADIUS = 5.5;

size_t posterior_usual_knots(size_t dimension)
{
    /* By dimension: fewer on each axis, so that the whole grid stays below 60,000 points up to
     * five. */
    static const size_t knots[MAX_PARAMETERS + 1] = {0, 41, 25, 19, 13, 9, 7, 5, 5};
    return knots[dimension];
}

double posterior_knot_score(size_t knot, size_t knot_count)
{
    /* Few knots cover less ground, as the trapezoid rule needs steps of at most about 1.3. */
    const double half_count = (double)(knot_count - 1) / 2;
    return ((double)knot - half_count) * smaller(LAST_SCORE / half_count, 1.3);
}

static void scores_of_point(double *scores, const Posterior *posterior, size_t point)
{
    size_t rest = point;
    for (size_t axis = 0; axis < posterior->dimension; axis++) {
        scores[axis] = posterior_knot_score(rest % posterior->knot_count, posterior->knot_count);
        rest /= posterior->knot_count;
    }
}

/* Gives the sum of those that are left. */
VECTORISED static double drop_far_weights(double *weights, size_t padded)
{
    const double least_weight = exp(-0.5 * LAST_RADIUS * LAST_RADIUS);
    double sums[LANES] = {0};
    for (size_t first = 0; first < padded; first += LANES) {
#pragma omp simd
        for (size_t i = 0; i < LANES; i++) {
            weights[first + i] = weights[first + i] < least_weight ? 0 : weights[first + i];
            sums[i] += weights[first + i];
        }
    }
    return lanes_sum(sums);
}

/* `products` may be `values`. */
VECTORISED static void multiply(double *products, const double *values, size_t count, double factor)
{
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        products[i] = values[i] * factor;
    }
}

Posterior posterior_new(size_t dimension, size_t knot_count, Arena *arena)
{
    Posterior posterior = {
        .arena = arena, .dimension = dimension, .knot_count = knot_count, .point_count = 1};
    for (size_t axis = 0; axis < dimension; axis++) {
        posterior.line_count = posterior.point_count;
        posterior.point_count *= knot_count;
    }
    posterior.points = ARENA_NEW(arena, double, posterior.point_count *dimension);
    posterior.weights = ARENA_NEW(arena, double, lanes_for(posterior.point_count));

    double densities[POSTERIOR_MOST_KNOTS];
    for (size_t knot = 0; knot < knot_count; knot++) {
        const double score = posterior_knot_score(knot, knot_count);
        densities[knot] = exp(-0.5 * score * score);
    }

    /* Each axis repeats the weights so far once for each of its knots. */
    double *weights = posterior.weights;
    weights[0] = 1;
    for (size_t filled = 1; filled < posterior.point_count; filled *= knot_count) {
        for (size_t knot = knot_count; knot-- > 0;) {
            multiply(&weights[knot * filled], weights, filled, densities[knot]);
        }
    }
    const double total = drop_far_weights(weights, lanes_for(posterior.point_count));
    multiply(weights, weights, posterior.point_count, 1 / total);
    return posterior;
}

bool posterior_normal(Posterior *posterior, size_t dimension, const double *mode,
                      const Matrix *covariance, Arena *arena)
{
    Matrix factor;
    if (!matrix_cholesky(&factor, covariance, dimension)) {
        return false;
    }

    *posterior = posterior_new(dimension, posterior_usual_knots(dimension), arena);
    for (size_t i = 0; i < posterior->point_count; i++) {
        double scores[MAX_PARAMETERS] = {0};
        scores_of_point(scores, posterior, i);
        double *point = &posterior->points[i * dimension];
        for (size_t row = 0; row < dimension; row++) {
            point[row] = mode[row];
            for (size_t column = 0; column <= row; column++) {
                point[row] += factor.at[row][column] * scores[column];
            }
        }
    }
    return true;
}

const double *posterior_coordinate(const Posterior *posterior, size_t axis, Arena *arena)
{
    double *values = ARENA_NEW(arena, double, posterior->point_count);
    for (size_t i = 0; i < posterior->point_count; i++) {
        values[i] = posterior->points[i * posterior->dimension + axis];
    }
    return values;
}

Estimate posterior_moments(const Posterior *posterior, const double *values,
                           double (*transform)(double))
{
    /* About the value at the centre, so that nothing cancels. */
    const double centre = values[posterior->point_count / 2];
    const double origin = transform != NULL ? transform(centre) : centre;
    double mean = 0;
    double squares = 0;
    for (size_t i = 0; i < posterior->point_count; i++) {
        const double weight = posterior->weights[i];
        if (weight > 0) {
            const double offset = (transform != NULL ? transform(values[i]) : values[i]) - origin;
            mean += weight * offset;
            squares += weight * offset * offset;
        }
    }
    return (Estimate){origin + mean, sqrt(squares - mean * mean), NAN, NAN};
}
