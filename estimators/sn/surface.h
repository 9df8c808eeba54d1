/* The log-likelihood of a curve, and any other property of its law, as functions of the point. */
#pragma once

#include "estimators/core/estimand.h"
#include "estimators/sn/curve.h"

typedef struct {
    const Curve *curve;
    const SnField *field;
    Coordinate coordinates[MAX_PARAMETERS];
} Surface;

/* A smooth function of the law: a positive one as its logarithm, a probability as its score. */
typedef struct CurveProperty CurveProperty;
struct CurveProperty {
    double (*of)(const CurveProperty *property, const CurveLaw *law);
    /* NULL, or its value and derivatives in the curve's parts at `log_cycles`. False where it has
     * none, and differences must do. */
    bool (*in_parts)(Curvature *curvature, const CurveProperty *property, const CurveLaw *law);
    size_t index;
    double load;
    double log_cycles;
    double score;
    const SnField *field;
    const Target *target;
};

/* CurveLaw.at[index] */
CurveProperty property_parameter(size_t index);

typedef struct {
    Estimand estimand;
    const Surface *surface;
    const CurveProperty *property;
} SurfaceEstimand;

typedef struct {
    Objective objective;
    const Surface *surface;
} SurfaceLikelihood;

SurfaceEstimand surface_estimand(const Surface *surface, const CurveProperty *property);
/* Of a SurfaceEstimand. */
void surface_differentiate(Curvature *curvature, const Estimand *estimand, const double *point);

SurfaceLikelihood surface_likelihood(const Surface *surface);

/* Both are of ln cycles, without SnField.log_jacobian. */
double surface_log_likelihood(const Surface *surface, const double *point);
void surface_curvature(Curvature *curvature, const Surface *surface, const double *point);
