/* Nodes march out from a guess until the density is negligible. Then every cell whose interpolation
 * is in doubt by more than Axis.tolerance is halved. */
#include "estimators/core/axis.h"

#include <math.h>
#include <string.h>

#include "estimators/core/interpolation.h"
#include "estimators/core/lanes.h"
#include "estimators/core/span.h"

enum {
    LEAST_NODES = 5,
    WALL_BISECTIONS = 12,
};

/* The density is followed until it has fallen by this many factors of e. */
static const double NEGLIGIBLE_FALL = 15;
/* In guessed standard deviations: four strides then reach that fall of a normal density. */
static const double FIRST_STRIDE = 1.1;
static const double STRIDE_GROWTH = 1.5;
/* Of the log density above a cell's chord: a normal density's, over 2.6 standard deviations. */
static const double MOST_BULGE = 0.85;
/* Landmarks move a quantile only where they are wrong, so they may be rougher than the density. */
static const double LANDMARK_LENIENCY = 3;

static void move_node(Axis *axis, size_t to, size_t from)
{
    axis->x[to] = axis->x[from];
    axis->log_density[to] = axis->log_density[from];
    axis->inner[to] = axis->inner[from];
}

/* False where there is no density, or no room. */
static bool add_node(Axis *axis, double x)
{
    size_t place = 0;
    for (size_t i = 0; i < axis->count; i++) {
        place += axis->x[i] < x;
    }
    if (axis->count == AXIS_MOST_NODES || (place < axis->count && axis->x[place] == x)) {
        return false;
    }
    const NodeValue value = axis->evaluate(axis, x);
    if (!isfinite(value.log_density)) {
        return false;
    }

    for (size_t i = axis->count++; i > place; i--) {
        move_node(axis, i, i - 1);
    }
    axis->x[place] = x;
    axis->log_density[place] = value.log_density;
    axis->inner[place] = value.inner;
    axis->peak = larger(value.log_density, axis->peak);
    return true;
}

static bool add_first_node(Axis *axis, Coordinate guess)
{
    double offset = 0;
    for (int i = 0; i < 16; i++) {
        if (add_node(axis, clamp(guess.start + offset, guess.low, guess.high))) {
            return true;
        }
        offset = offset > 0 ? -offset : guess.unit - 4 * offset;
    }
    return false;
}

/* Goes towards `limit` in growing strides, and closes in on a wall where the density ends. */
static void march(Axis *axis, double unit, double limit, bool is_upwards)
{
    double stride = FIRST_STRIDE * unit;
    int bisections = 0;
    while (bisections < WALL_BISECTIONS) {
        const size_t end = is_upwards ? axis->count - 1 : 0;
        const double room = fabs(limit - axis->x[end]);
        if (room == 0 || axis->log_density[end] < axis->peak - NEGLIGIBLE_FALL) {
            return;
        }

        const double next = axis->x[end] + (is_upwards ? stride : -stride);
        const bool reaches_limit = room < (bisections == 0 ? 1.3 : 1) * stride;
        const bool was_added = add_node(axis, reaches_limit ? limit : next);
        if (was_added && bisections == 0) {
            const bool is_climbing = axis->log_density[is_upwards ? end + 1 : 0] == axis->peak;
            stride *= is_climbing ? 2 * STRIDE_GROWTH : STRIDE_GROWTH;
        } else {
            stride = fmin(stride, room) / 2;
            bisections++;
        }
    }
}

/* of[k][i] is the divided difference through nodes i to i + k. Neighbouring cells share most. */
typedef struct {
    double of[LEAST_NODES][AXIS_MOST_NODES];
} Differences;

static void tabulate_differences(Differences *differences, const Axis *axis)
{
    memcpy(differences->of[0], axis->log_density, axis->count * sizeof(double));
    for (size_t order = 1; order < LEAST_NODES; order++) {
        const double *lower = differences->of[order - 1];
        for (size_t i = 0; i + order < axis->count; i++) {
            differences->of[order][i] =
                (lower[i + 1] - lower[i]) / (axis->x[i + order] - axis->x[i]);
        }
    }
}

/* The error at the middle of a cell of its cubic, for a fourth divided difference of 1. */
static double cubic_error_factor(const Axis *axis, size_t cell)
{
    const double middle = (axis->x[cell] + axis->x[cell + 1]) / 2;
    const double *x = &axis->x[stencil_start(cell, 4, axis->count)];
    return fabs((middle - x[0]) * (middle - x[1]) * (middle - x[2]) * (middle - x[3]));
}

/* In units of the inner axes' own spread. */
static double landmark_error(const Axis *axis, size_t cell, size_t start)
{
    double worst = 0;
    for (size_t landmark = 0; landmark < axis->landmark_count; landmark++) {
        double y[LEAST_NODES];
        for (size_t i = 0; i < LEAST_NODES; i++) {
            y[i] = axis->inner[start + i]->landmarks[landmark];
        }
        const size_t pair = landmark - landmark % 2;
        const double *left = &axis->inner[cell]->landmarks[pair];
        const double *right = &axis->inner[cell + 1]->landmarks[pair];
        const double spread = (left[1] - left[0] + right[1] - right[0]) / 4;
        const Polynomial quartic = polynomial_through(&axis->x[start], y, LEAST_NODES);
        const double error =
            fabs(quartic.differences[LEAST_NODES - 1]) * cubic_error_factor(axis, cell);
        worst = larger(error / spread, worst);
    }
    return worst * (1 / LANDMARK_LENIENCY);
}

/* A cubic follows a normal log density over any distance, but its integral needs cells across
 * which it bends little. Between two low nodes it may also hide the peak. */
static double bending_error(const Axis *axis, const Differences *differences, size_t cell)
{
    const size_t start = stencil_start(cell, 4, axis->count);
    const double middle = (axis->x[cell] + axis->x[cell + 1]) / 2;
    double cubic = 0;
    for (size_t order = 4; order-- > 0;) {
        cubic = differences->of[order][start] + (middle - axis->x[start + order]) * cubic;
    }
    const double bulge = cubic - (axis->log_density[cell] + axis->log_density[cell + 1]) / 2;
    const double squared = bulge * bulge * (1.0 / 9);
    return bulge > MOST_BULGE ? 1 : squared * squared;
}

/* How much halving the cell would matter: its error, weighed by the root of its share of the mass
 * so that the tails, where bounds lie, still count. */
static double cell_doubt(const Axis *axis, const Differences *differences, size_t cell,
                         double share)
{
    const double *log_density = axis->log_density;
    const size_t cubic = stencil_start(cell, 4, axis->count);
    const size_t first = cubic > 0 ? cubic - 1 : 0;
    const size_t last = cubic + LEAST_NODES <= axis->count ? cubic : cubic - 1;

    const bool is_beside_peak = larger(log_density[cell], log_density[cell + 1]) == axis->peak;
    const double weight = sqrt(smaller(share, 1));
    if (weight < axis->tolerance) {
        return 0;
    }

    /* A steep fall beside the highest node may hide a higher peak, however smooth it looks. */
    const double fall = fabs(log_density[cell] - log_density[cell + 1]);
    if (is_beside_peak && fall > 4) {
        return weight;
    }
    const double *fourth = differences->of[LEAST_NODES - 1];
    const double cubic_error =
        larger(fabs(fourth[first]), fabs(fourth[last])) * cubic_error_factor(axis, cell);
    const double error =
        cubic_error + bending_error(axis, differences, cell) + landmark_error(axis, cell, last);
    return weight * smaller(error, 1);
}

/* The width of a block as high as the peak with the same mass, roughly. */
static double mass_width(const Axis *axis, const double *heights)
{
    double width = 0;
    for (size_t i = 0; i < axis->count; i++) {
        const double before = axis->x[i > 0 ? i - 1 : i];
        const double after = axis->x[i + 1 < axis->count ? i + 1 : i];
        width += heights[i] * (after - before) / 2;
    }
    return width;
}

/* Nodes far below the peak only take up room, and spoil their neighbours' interpolation. */
static void drop_distant_nodes(Axis *axis)
{
    const double floor = axis->peak - NEGLIGIBLE_FALL;
    while (axis->count > LEAST_NODES && axis->log_density[axis->count - 1] < floor &&
           axis->log_density[axis->count - 2] < floor) {
        axis->count--;
    }
    size_t dropped = 0;
    while (axis->count - dropped > LEAST_NODES && axis->log_density[dropped] < floor &&
           axis->log_density[dropped + 1] < floor) {
        dropped++;
    }
    axis->count -= dropped;
    for (size_t i = 0; i < axis->count && dropped > 0; i++) {
        move_node(axis, i, i + dropped);
    }
}

/* The middles of the cells to halve next. */
VECTORISED static size_t doubtful_cells(double *middles, const Axis *axis)
{
    Differences differences;
    tabulate_differences(&differences, axis);
    double heights[AXIS_MOST_NODES];
    const size_t padded = lanes_for(axis->count);
#pragma omp simd
    for (size_t i = 0; i < padded; i++) {
        heights[i] = lane_exp(axis->log_density[i] - axis->peak);
    }
    const double width_of_mass = mass_width(axis, heights);

    size_t count = 0;
    for (size_t cell = 0; cell + 1 < axis->count; cell++) {
        const double width = axis->x[cell + 1] - axis->x[cell];
        const double share = larger(heights[cell], heights[cell + 1]) * width / width_of_mass;
        if (axis->count < LEAST_NODES ||
            cell_doubt(axis, &differences, cell, share) > axis->tolerance) {
            middles[count++] = (axis->x[cell] + axis->x[cell + 1]) / 2;
        }
    }
    return count;
}

AxisStatus axis_place_nodes(Axis *axis, Coordinate guess)
{
    axis->count = 0;
    axis->peak = -HUGE_VAL;
    if (!(guess.low < guess.high) || !add_first_node(axis, guess)) {
        return AXIS_EMPTY;
    }
    march(axis, guess.unit, guess.high, true);
    march(axis, guess.unit, guess.low, false);
    if (axis->count == 1) {
        return AXIS_EMPTY;
    }

    while (axis->count < AXIS_MOST_NODES) {
        drop_distant_nodes(axis);
        double middles[AXIS_MOST_NODES];
        const size_t doubtful_count = doubtful_cells(middles, axis);
        if (doubtful_count == 0) {
            return AXIS_RESOLVED;
        }
        const size_t count_before = axis->count;
        for (size_t i = 0; i < doubtful_count; i++) {
            add_node(axis, middles[i]);
        }
        if (axis->count == count_before) {
            break;
        }
    }
    return AXIS_UNRESOLVED;
}
