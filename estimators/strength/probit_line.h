/* The likelihood of pass/fail outcomes. On probability paper the share that fails is a straight
 * line in the load, and the log-likelihood is concave in that line's two coefficients, even where
 * the mean and sd have no finite estimate. */
#pragma once

#include "estimators/core/optimiser.h"
#include "estimators/core/population.h"
#include "estimators/core/problem.h"

/* The range of a line's steepness, which is about 1/cv. No part's scatter lies outside it. */
#define FLATTEST_PROBIT 1.0
#define STEEPEST_PROBIT 1e4

/* The standard value z is intercept + steepness · position. Also a direction between lines. */
typedef struct {
    double intercept;
    double steepness;
} ProbitLine;

typedef struct {
    double position; /* load/centre − 1, or for a logarithmic distribution ln(load/centre) */
    double failures;
    double runouts;
} ProbitLevel;

typedef struct {
    Distribution distribution;
    double known_cv; /* NAN if it is fitted */
    double centre;   /* a load among those tested */
    const ProbitLevel *levels;
    size_t level_count;
} ProbitModel;

/* Of a log-likelihood, at one line. */
typedef struct {
    double value;
    ProbitLine gradient;
    double
        information[3]; /* observed, as sums over the levels weighted by 1, position, position² */
} ProbitSums;

/* The levels are those of `trials`, by rising load. There must be one at least. */
ProbitModel probit_model_new(const Model *model, const Sample *trials, Arena *arena);

double probit_position(const ProbitModel *model, double load);
Population probit_population(const ProbitModel *model, ProbitLine line);

static inline ProbitLine probit_moved(ProbitLine line, ProbitLine direction, double distance)
{
    return (ProbitLine){line.intercept + distance * direction.intercept,
                        line.steepness + distance * direction.steepness};
}

static inline double probit_dot(ProbitLine one, ProbitLine other)
{
    return one.intercept * other.intercept + one.steepness * other.steepness;
}

/* The direction in which the mean rises and the scatter stays: the known cv, or the steepness. */
ProbitLine probit_towards_stronger(const ProbitModel *model);

/* A line through the middle of the levels, with the known cv if there is one. */
ProbitLine probit_first_guess(const ProbitModel *model);

double probit_log_likelihood(const ProbitModel *model, ProbitLine line);
ProbitSums probit_sums(const ProbitModel *model, ProbitLine line);

/* The information between two directions. */
double probit_information(const ProbitSums *sums, ProbitLine one, ProbitLine other);

/* Both move `line` until the log-likelihood, which they give, is within about `tolerance` of its
 * supremum: over all lines that the model allows, or over those in one direction. */
double probit_maximise(ProbitLine *line, const ProbitModel *model, double tolerance);
double probit_maximise_along(ProbitLine *line, const ProbitModel *model, ProbitLine direction,
                             double tolerance);
