#include "estimators/sn/surface.h"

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

static void surface_property_curvature(Curvature *curvature, const Surface *surface,
                                       const CurveProperty *property, const double *point)
{
    const SurfaceEstimand wrapped = surface_estimand(surface, property);
    estimand_curvature(curvature, &wrapped.estimand, surface->coordinates,
                       surface->curve->dimension, point);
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

/* The chain rule, from derivatives in the law's parameters to those in the point. */
static void carry_to_point(Curvature *curvature, const Curvature *in_law, const Surface *surface,
                           const double *point)
{
    const size_t dimension = surface->curve->dimension;
    Curvature parameters[CURVE_MOST_PARAMETERS];
    for (size_t k = 0; k < dimension; k++) {
        const CurveProperty parameter = property_parameter(k);
        surface_property_curvature(&parameters[k], surface, &parameter, point);
    }

    *curvature = (Curvature){.value = in_law->value};
    for (size_t k = 0; k < dimension; k++) {
        for (size_t i = 0; i < dimension; i++) {
            double pull = 0; /* of coordinate i on the derivative in parameter k */
            for (size_t other = 0; other < dimension; other++) {
                pull += in_law->hessian.at[k][other] * parameters[other].gradient[i];
            }
            curvature->gradient[i] += in_law->gradient[k] * parameters[k].gradient[i];
            for (size_t j = 0; j < dimension; j++) {
                curvature->hessian.at[i][j] += pull * parameters[k].gradient[j] +
                                               in_law->gradient[k] * parameters[k].hessian.at[i][j];
            }
        }
    }
}

void surface_curvature(Curvature *curvature, const Surface *surface, const double *point)
{
    const CurveScatter *scatter = surface->curve->scatter;
    if (scatter->curvature == NULL) {
        const CurveProperty property = {.of = log_likelihood_of, .field = surface->field};
        surface_property_curvature(curvature, surface, &property, point);
        return;
    }
    const CurveLaw law = curve_law(surface->curve, surface->field, point);
    Curvature in_law;
    scatter->curvature(&in_law, &law, surface->field);
    carry_to_point(curvature, &in_law, surface, point);
}

static double likelihood_value(Objective *objective, const double *point)
{
    return surface_log_likelihood(((const SurfaceLikelihood *)objective)->surface, point);
}

static void likelihood_curvature(Curvature *curvature, Objective *objective, const double *point)
{
    surface_curvature(curvature, ((const SurfaceLikelihood *)objective)->surface, point);
}

SurfaceLikelihood surface_likelihood(const Surface *surface)
{
    return (SurfaceLikelihood){{surface->curve->dimension, likelihood_value, likelihood_curvature},
                               surface};
}
