#include "estimators/sn/surface.h"

#include <math.h>
#include <string.h>

static double parameter_of(const CurveProperty *property, const CurveLaw *law)
{
    return law->at[property->index];
}

CurveProperty property_parameter(size_t index)
{
    return (CurveProperty){.of = parameter_of, .index = index};
}

static double surface_property(const Surface *surface, const CurveProperty *property,
                               const double *point)
{
    const CurveLaw law = curve_law(surface->curve, surface->field, point);
    return property->of(property, &law);
}

static double property_at(const Estimand *estimand, const double *point)
{
    const SurfaceEstimand *wrapped = (const SurfaceEstimand *)estimand;
    return surface_property(wrapped->surface, wrapped->property, point);
}

SurfaceEstimand surface_estimand(const Surface *surface, const CurveProperty *property)
{
    return (SurfaceEstimand){{property_at}, surface, property};
}

static double log_likelihood_of(const CurveProperty *property, const CurveLaw *law)
{
    return law->curve->scatter->log_likelihood(law, property->field);
}

double surface_log_likelihood(const Surface *surface, const double *point)
{
    const CurveProperty property = {.of = log_likelihood_of, .field = surface->field};
    return surface_property(surface, &property, point);
}

/* A costly function, to second order in variables that follow cheaply from the point. The
 * differences of this stand-in then do the work of the chain rule. */
typedef struct {
    Estimand estimand;
    const Surface *surface;
    double log_cycles; /* of the parts whose variables they are; NAN for those of CurveLaw.at */
    Curvature curvature;
    double origin[CURVE_MOST_PARAMETERS];
} Expansion;

static void variables_at(double *variables, const Expansion *expansion, const double *point)
{
    const CurveLaw law = curve_law(expansion->surface->curve, expansion->surface->field, point);
    if (isnan(expansion->log_cycles)) {
        memcpy(variables, law.at, sizeof law.at);
        return;
    }
    const StrengthParts parts = law.curve->parts(&law, expansion->log_cycles);
    for (size_t k = 0; k < PART_COUNT; k++) {
        variables[2 * k] = parts.of[k].location;
        variables[2 * k + 1] = parts.of[k].scale;
    }
}

static double expansion_at(const Estimand *estimand, const double *point)
{
    const Expansion *expansion = (const Expansion *)estimand;
    const Curvature *curvature = &expansion->curvature;
    double moves[CURVE_MOST_PARAMETERS] = {0};
    variables_at(moves, expansion, point);
    double change = 0;
#pragma GCC unroll 5
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        moves[i] -= expansion->origin[i];
        double slope = curvature->gradient[i] + curvature->hessian.at[i][i] * moves[i] / 2;
        for (size_t j = 0; j < i; j++) {
            slope += curvature->hessian.at[i][j] * moves[j];
        }
        change += slope * moves[i];
    }
    return change;
}

static bool expand(Expansion *expansion, const CurveProperty *property, const double *point)
{
    const Surface *surface = expansion->surface;
    const CurveLaw law = curve_law(surface->curve, surface->field, point);
    if (property->of == log_likelihood_of && law.curve->scatter->curvature != NULL) {
        law.curve->scatter->curvature(&expansion->curvature, &law, surface->field);
        return true;
    }
    expansion->log_cycles = property->log_cycles;
    return property->in_parts != NULL && law.curve->parts != NULL &&
           property->in_parts(&expansion->curvature, property, &law);
}

void surface_differentiate(Curvature *curvature, const Estimand *estimand, const double *point)
{
    const SurfaceEstimand *wrapped = (const SurfaceEstimand *)estimand;
    const Surface *surface = wrapped->surface;
    const size_t dimension = surface->curve->dimension;
    Expansion expansion = {{expansion_at}, surface, .log_cycles = NAN};
    if (expand(&expansion, wrapped->property, point)) {
        variables_at(expansion.origin, &expansion, point);
        estimand_curvature(curvature, &expansion.estimand, surface->coordinates, dimension, point);
        curvature->value += expansion.curvature.value;
        if (!isnan(curvature->value)) {
            return;
        }
    }
    estimand_curvature(curvature, estimand, surface->coordinates, dimension, point);
}

void surface_curvature(Curvature *curvature, const Surface *surface, const double *point)
{
    const CurveProperty property = {.of = log_likelihood_of, .field = surface->field};
    const SurfaceEstimand wrapped = surface_estimand(surface, &property);
    surface_differentiate(curvature, &wrapped.estimand, point);
}

static double objective_value(Objective *objective, const double *point)
{
    return surface_log_likelihood(((const SurfaceLikelihood *)objective)->surface, point);
}

static void likelihood_curvature(Curvature *curvature, Objective *objective, const double *point)
{
    surface_curvature(curvature, ((const SurfaceLikelihood *)objective)->surface, point);
}

SurfaceLikelihood surface_likelihood(const Surface *surface)
{
    return (SurfaceLikelihood){{surface->curve->dimension, objective_value, likelihood_curvature},
                               surface};
}
