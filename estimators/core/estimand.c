#include "estimators/core/estimand.h"

#include <math.h>
#include <string.h>

#include "estimators/core/span.h"

/* In the coordinates' units, which do not shrink as the sample grows: a step of a fraction of a
 * standard error would drown in the rounding of a long sum. */
static const double DIFFERENCE_STEP = 3e-4;

typedef struct {
    const Estimand *estimand;
    size_t dimension;
    double centre[MAX_PARAMETERS];
    double steps[MAX_PARAMETERS];
} Stencil;

/* With coordinates i and j moved one step that way; j may be i. */
static double value_nearby(const Stencil *stencil, size_t i, size_t j, double direction)
{
    double point[MAX_PARAMETERS];
    memcpy(point, stencil->centre, sizeof point);
    point[i] = stencil->centre[i] + direction * stencil->steps[i];
    point[j] = stencil->centre[j] + direction * stencil->steps[j];
    return stencil->estimand->at(stencil->estimand, point);
}

static void differentiate(Curvature *curvature, const Stencil *stencil, double middle)
{
    const double *steps = stencil->steps;
    double bends[MAX_PARAMETERS];
    for (size_t i = 0; i < stencil->dimension; i++) {
        const double above = value_nearby(stencil, i, i, 1);
        const double below = value_nearby(stencil, i, i, -1);
        bends[i] = above - 2 * middle + below;
        curvature->gradient[i] = (above - below) / (2 * steps[i]);
        curvature->hessian.at[i][i] = bends[i] / (steps[i] * steps[i]);
        for (size_t j = 0; j < i; j++) {
            const double bend =
                value_nearby(stencil, i, j, 1) - 2 * middle + value_nearby(stencil, i, j, -1);
            curvature->hessian.at[i][j] = (bend - bends[i] - bends[j]) / (2 * steps[i] * steps[j]);
            curvature->hessian.at[j][i] = curvature->hessian.at[i][j];
        }
    }
}

void estimand_curvature(Curvature *curvature, const Estimand *estimand,
                        const Coordinate *coordinates, size_t dimension, const double *point)
{
    Stencil stencil = {.estimand = estimand, .dimension = dimension};
    bool is_shifted = false;
    for (size_t i = 0; i < dimension; i++) {
        const Coordinate *coordinate = &coordinates[i];
        const double step = DIFFERENCE_STEP * coordinate->unit;
        stencil.steps[i] = step;
        stencil.centre[i] = clamp(point[i], coordinate->low + step, coordinate->high - step);
        is_shifted = is_shifted || stencil.centre[i] != point[i];
    }

    *curvature = (Curvature){.value = estimand->at(estimand, point)};
    differentiate(curvature, &stencil,
                  is_shifted ? estimand->at(estimand, stencil.centre) : curvature->value);
    for (size_t i = 0; i < dimension; i++) {
        for (size_t j = 0; j < dimension; j++) {
            curvature->gradient[i] += curvature->hessian.at[i][j] * (point[j] - stencil.centre[j]);
        }
        if (!isfinite(curvature->gradient[i])) {
            curvature->value = NAN;
        }
    }
}
