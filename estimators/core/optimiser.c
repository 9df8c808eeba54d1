/* Newton's method with Marquardt's damping and an active set of limits (Nocedal and Wright, chapter
 * 3 and section 16.7). It stops within a millionth of a standard error of the maximum. */
#include "estimators/core/optimiser.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "estimators/core/span.h"

enum {
    MOST_ITERATIONS = 200,
    MOST_HALVINGS = 40,
};

/* Below this, rounding in the value can hide any further rise. */
static const double STALLED_DECREMENT = 1e-6;
/* In units. A step of 1e-3 standard errors balances rounding against truncation. */
static const double DIFFERENCE_STEP = 1e-3;
static const double LONGEST_DIFFERENCE_STEP = 0.03;
/* In the caller's units, so that one step does not leap into overflow. */
static const double LONGEST_STEP = 30;
/* In the caller's units: a standard error beyond it means that the data say nothing. */
static const double WIDEST_UNIT = 1e5;

typedef struct {
    Objective *objective;
    const Coordinate *coordinates;
    double point[MAX_PARAMETERS];
    double units[MAX_PARAMETERS];
    Curvature curvature;
} Search;

/* A Newton step in the parameters that are free to move. */
typedef struct {
    size_t moving[MAX_PARAMETERS];
    size_t moving_count;
    double change[MAX_PARAMETERS];
    Matrix factor;
    bool is_damped;
    double decrement;
} NewtonStep;

Coordinate coordinate_free(double start, double unit)
{
    return (Coordinate){start, unit, -HUGE_VAL, HUGE_VAL};
}

Coordinate coordinate_fixed(double value)
{
    return (Coordinate){value, 1, value, value};
}

static bool is_fixed(const Coordinate *coordinate)
{
    return coordinate->low == coordinate->high;
}

/* In units. A large sample's value is large, and so is its rounding; but its surface is also closer
 * to a parabola, so a longer step costs no accuracy. */
static double difference_step(const Search *search)
{
    const double rounding = DBL_EPSILON * fabs(search->curvature.value);
    return clamp(1e3 * sqrt(rounding), DIFFERENCE_STEP, LONGEST_DIFFERENCE_STEP);
}

/* The value with parameters i and j moved that many difference steps; j may be i. */
static double value_nearby(const Search *search, size_t i, size_t j, double direction)
{
    double point[MAX_PARAMETERS];
    memcpy(point, search->point, sizeof point);
    point[i] = search->point[i] + direction * difference_step(search) * search->units[i];
    point[j] = search->point[j] + direction * difference_step(search) * search->units[j];
    return search->objective->value(search->objective, point);
}

/* Also tunes the parameter's unit, until the difference step suits the curvature that it finds. */
static void differentiate_along(Search *search, size_t i)
{
    Curvature *curvature = &search->curvature;
    for (int attempt = 0;; attempt++) {
        const double step = difference_step(search) * search->units[i];
        const double above = value_nearby(search, i, i, 1);
        const double below = value_nearby(search, i, i, -1);
        const double second = (above - 2 * curvature->value + below) / (step * step);
        curvature->gradient[i] = (above - below) / (2 * step);
        curvature->hessian.at[i][i] = second;

        const double widest = 100 * search->coordinates[i].unit;
        const double suited =
            isfinite(second) ? fmin(1 / sqrt(fabs(second)), widest) : search->units[i] / 100;
        if (fabs(log(suited / search->units[i])) < 1.5 || attempt == 3) {
            return;
        }
        search->units[i] = suited;
    }
}

/* With each earlier parameter. All the steps down come before those up, as a model may keep work
 * for as long as its last parameter stays the same. */
static void differentiate_across(Search *search, size_t i)
{
    double below[MAX_PARAMETERS] = {0};
    for (size_t j = 0; j < i; j++) {
        below[j] = is_fixed(&search->coordinates[j]) ? 0 : value_nearby(search, i, j, -1);
    }

    Matrix *hessian = &search->curvature.hessian;
    const double step_i = difference_step(search) * search->units[i];
    for (size_t j = 0; j < i; j++) {
        if (is_fixed(&search->coordinates[j])) {
            continue;
        }
        const double step_j = difference_step(search) * search->units[j];
        const double diagonal =
            value_nearby(search, i, j, 1) - 2 * search->curvature.value + below[j];
        const double along =
            hessian->at[i][i] * step_i * step_i + hessian->at[j][j] * step_j * step_j;
        hessian->at[i][j] = (diagonal - along) / (2 * step_i * step_j);
        hessian->at[j][i] = hessian->at[i][j];
    }
}

static void differentiate(Search *search)
{
    for (size_t i = 0; i < search->objective->dimension; i++) {
        if (!is_fixed(&search->coordinates[i])) {
            differentiate_along(search, i);
            differentiate_across(search, i);
        }
    }
}

/* Moves there if the value is no lower. Analytic derivatives come with the value at little cost. */
static bool try_point(Search *search, const double *point, double lowest_value)
{
    Objective *objective = search->objective;
    Curvature trial = {0};
    if (objective->curvature != NULL) {
        objective->curvature(&trial, objective, point);
    } else {
        trial.value = objective->value(objective, point);
    }
    if (!isfinite(trial.value) || trial.value < lowest_value) {
        return false;
    }

    memcpy(search->point, point, sizeof search->point);
    search->curvature = trial;
    if (objective->curvature == NULL) {
        differentiate(search);
    }
    return true;
}

static bool is_held(const Search *search, size_t i)
{
    const Coordinate *coordinate = &search->coordinates[i];
    const double gradient = search->curvature.gradient[i];
    return is_fixed(coordinate) || (search->point[i] <= coordinate->low && gradient <= 0) ||
           (search->point[i] >= coordinate->high && gradient >= 0);
}

/* Marquardt's damping: the diagonal is raised until the information is positive definite. */
static bool factor_information(NewtonStep *step, const Search *search)
{
    Matrix information;
    double damping = 0;
    while (damping < 1e12) {
        for (size_t row = 0; row < step->moving_count; row++) {
            const size_t i = step->moving[row];
            for (size_t column = 0; column < step->moving_count; column++) {
                information.at[row][column] =
                    -search->curvature.hessian.at[i][step->moving[column]];
            }
            const double unit = search->coordinates[i].unit;
            information.at[row][row] +=
                damping * fmax(fabs(information.at[row][row]), 1e-4 / (unit * unit));
        }
        if (matrix_cholesky(&step->factor, &information, step->moving_count)) {
            step->is_damped = damping > 0;
            return true;
        }
        damping = damping == 0 ? 1e-6 : damping * 8;
    }
    return false;
}

static bool plan_step(NewtonStep *step, const Search *search)
{
    double gradient[MAX_PARAMETERS] = {0};
    step->moving_count = 0;
    for (size_t i = 0; i < search->objective->dimension; i++) {
        if (!is_held(search, i)) {
            gradient[step->moving_count] = search->curvature.gradient[i];
            step->moving[step->moving_count++] = i;
        }
    }
    if (!factor_information(step, search)) {
        return false;
    }

    matrix_solve(step->change, &step->factor, gradient, step->moving_count);
    step->decrement = 0;
    for (size_t k = 0; k < step->moving_count; k++) {
        step->decrement += gradient[k] * step->change[k];
    }
    return isfinite(step->decrement);
}

static double clamp_to(const Coordinate *coordinate, double value)
{
    return clamp(value, coordinate->low, coordinate->high);
}

/* False once no fraction of the step rises. */
static bool take_step(Search *search, const NewtonStep *step)
{
    double fraction = 1;
    for (size_t k = 0; k < step->moving_count; k++) {
        const double longest = LONGEST_STEP * search->coordinates[step->moving[k]].unit;
        fraction = fmin(fraction, longest / fabs(step->change[k]));
    }

    const double higher = nextafter(search->curvature.value, HUGE_VAL);
    const int halvings = step->decrement < STALLED_DECREMENT ? 2 : MOST_HALVINGS;
    for (int i = 0; i < halvings; i++) {
        double point[MAX_PARAMETERS];
        memcpy(point, search->point, sizeof point);
        for (size_t k = 0; k < step->moving_count; k++) {
            const size_t j = step->moving[k];
            point[j] = clamp_to(&search->coordinates[j], point[j] + fraction * step->change[k]);
        }
        if (try_point(search, point, higher)) {
            return true;
        }
        fraction /= 2;
    }
    return false;
}

static MaximumStatus describe_maximum(Maximum *maximum, const Search *search,
                                      const NewtonStep *step)
{
    Matrix inverse;
    matrix_invert(&inverse, &step->factor, step->moving_count);
    for (size_t row = 0; row < step->moving_count; row++) {
        const size_t i = step->moving[row];
        if (sqrt(inverse.at[row][row]) > WIDEST_UNIT * search->coordinates[i].unit) {
            return MAXIMUM_NONE;
        }
        for (size_t column = 0; column < step->moving_count; column++) {
            maximum->covariance.at[i][step->moving[column]] = inverse.at[row][column];
        }
        /* The last step is too small to show in the value, but it is still right. */
        maximum->point[i] = clamp_to(&search->coordinates[i], search->point[i] + step->change[row]);
    }

    MaximumStatus status = MAXIMUM_FOUND;
    for (size_t i = 0; i < search->objective->dimension; i++) {
        maximum->on_edge[i] = is_held(search, i) && !is_fixed(&search->coordinates[i]);
        status = maximum->on_edge[i] ? MAXIMUM_ON_EDGE : status;
    }
    return status;
}

void optimiser_approach(Maximum *maximum, Objective *objective, const Coordinate *coordinates,
                        double decrement)
{
    *maximum = (Maximum){.status = MAXIMUM_NONE, .value = -HUGE_VAL};
    Search search = {.objective = objective, .coordinates = coordinates};
    for (size_t i = 0; i < objective->dimension; i++) {
        maximum->point[i] = clamp_to(&coordinates[i], coordinates[i].start);
        search.units[i] = coordinates[i].unit;
    }
    if (!try_point(&search, maximum->point, -HUGE_VAL)) {
        return;
    }

    NewtonStep step = {0};
    bool has_stopped = false;
    for (int i = 0; i < MOST_ITERATIONS && !has_stopped && plan_step(&step, &search); i++) {
        has_stopped = step.decrement < decrement || !take_step(&search, &step);
    }

    memcpy(maximum->point, search.point, sizeof search.point);
    maximum->value = search.curvature.value;
    if (has_stopped && !step.is_damped && step.decrement < fmax(decrement, STALLED_DECREMENT)) {
        maximum->status = describe_maximum(maximum, &search, &step);
    }
}

void optimiser_maximise(Maximum *maximum, Objective *objective, const Coordinate *coordinates)
{
    optimiser_approach(maximum, objective, coordinates, CONVERGED_DECREMENT);
}
