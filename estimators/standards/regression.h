/* Least squares of lg N on lg S, on the failures alone, as the standards have it. */
#pragma once

#include "estimators/core/matrix.h"
#include "estimators/core/problem.h"
#include "estimators/core/span.h"

/* Of lg N: lives that agree so well have no scatter. */
#define LEAST_LIFE_SD 1e-9

typedef struct {
    double x; /* lg S */
    double y; /* lg N */
    double count;
    double level; /* the nominal load, or else the load */
} LifePoint;

typedef struct {
    const LifePoint *items;
    size_t count;
    double size; /* the sum of their counts */
    double mean_x;
    Span loads;
} LifePoints;

/* The code of the reason why the results are not lives at constant loads; NULL if they are. */
const char *life_points_obstacle(const Problem *problem);

/* The failures at loads above `floor`. */
LifePoints life_points_above(const Sample *sample, double floor, Arena *arena);

/* A line or a parabola, in powers of lg S less its mean. */
typedef struct {
    size_t size; /* 2 or 3 coefficients */
    double centre;
    double coefficients[MAX_PARAMETERS];
    Matrix inverse; /* of the normal equations */
    double sum_of_squares;
    double degrees;
    double sd;
} Regression;

/* The code of the reason why it has no fit with a scatter and a falling life; NULL if it has. */
const char *regression_fit(Regression *regression, const LifePoints *points, size_t size);

double regression_at(const Regression *regression, double x);
double regression_leverage(const Regression *regression, double x);

/* The coefficient of that power of lg S itself. */
double regression_coefficient(const Regression *regression, size_t power);

/* The load at which lg N, less `factor` · sd · √(`scatter_share` + leverage), is lg `cycles`. It is
 * at most the highest load, and for a parabola at least the lowest; NAN if there is none. */
double regression_load_at(const Regression *regression, const LifePoints *points, double cycles,
                          double factor, double scatter_share);
