/* The one censored likelihood. A model turns each specimen into a response y that rises with its
 * cycles and follows location + scale · Z; the rest is the same for all models. */
#pragma once

#include <math.h>

#include "estimators/core/problem.h"

typedef enum {
    CENSORING_NONE,     /* failed at `response` */
    CENSORING_RIGHT,    /* survived it */
    CENSORING_LEFT,     /* failed before it */
    CENSORING_INTERVAL, /* failed between `response_from` and it */
} Censoring;

typedef struct {
    Censoring censoring;
    double response;
    double response_from;
    /* ln(dy/dn), which makes a failure's density that of its cycles. Without it a fitted slope is
     * badly biased, and the likelihoods of different models cannot be compared. */
    double log_jacobian;
    double weight;
} Observation;

Censoring censoring_of(const Specimen *specimen);

double likelihood_log(Family family, const Observation *observations, size_t count, double location,
                      double scale);

/* One observation's log density or log probability in standard units, without the Jacobian and
 * the scale's own factor. */
ALWAYS_INLINE double likelihood_log_term(Family family, Censoring censoring, double z,
                                         double z_from)
{
    switch (censoring) {
    case CENSORING_NONE:
        return family_log_density(family, z);
    case CENSORING_RIGHT:
        return family_log_survival(family, z);
    case CENSORING_LEFT:
        return family_log_cdf(family, z);
    case CENSORING_INTERVAL:
        return family_log_interval(family, z_from, z);
    }
    return NAN;
}

/* That value, and its derivatives in z and, for an interval, z_from. */
typedef struct {
    double value;
    double by_z;
    double by_z_z;
    double by_from;
    double by_from_from;
    double by_z_from;
} LikelihoodTerm;

LikelihoodTerm likelihood_any_term(Family family, Censoring censoring, double z, double z_from);

/* The same, with the commonest cases inline. */
ALWAYS_INLINE LikelihoodTerm likelihood_term(Family family, Censoring censoring, double z,
                                             double z_from)
{
    if (family != FAMILY_NORMAL || censoring == CENSORING_INTERVAL) {
        return likelihood_any_term(family, censoring, z, z_from);
    }
    if (censoring == CENSORING_NONE) {
        return (LikelihoodTerm){.value = normal_log_density(z), .by_z = -z, .by_z_z = -1};
    }
    const double side = censoring == CENSORING_RIGHT ? 1 : -1;
    const NormalTail tail = normal_tail(side * z);
    const double bend = tail.hazard > 0 ? tail.hazard * (side * z - tail.hazard) : 0;
    return (LikelihoodTerm){
        .value = tail.log_survival, .by_z = -side * tail.hazard, .by_z_z = bend};
}

/* The same term's derivatives in the location and in ln scale, the scale's own factor included. */
typedef struct {
    double value; /* as in LikelihoodTerm */
    double by_location;
    double by_scale;
    double by_location_location;
    double by_location_scale;
    double by_scale_scale;
} TermDerivatives;

ALWAYS_INLINE TermDerivatives likelihood_derivatives(Family family, Censoring censoring, double z,
                                                     double z_from, double scale)
{
    const LikelihoodTerm term = likelihood_term(family, censoring, z, z_from);
    const double by_shift = term.by_z + term.by_from;
    const double by_stretch = z * term.by_z + z_from * term.by_from;
    const double stretch_of_z = z * term.by_z_z + z_from * term.by_z_from;
    const double stretch_of_from = z * term.by_z_from + z_from * term.by_from_from;
    const double precision = 1 / scale;
    return (TermDerivatives){
        .value = term.value,
        .by_location = -by_shift * precision,
        .by_scale = censoring == CENSORING_NONE ? -by_stretch - 1 : -by_stretch,
        .by_location_location =
            (term.by_z_z + 2 * term.by_z_from + term.by_from_from) * precision * precision,
        .by_location_scale = (by_shift + stretch_of_z + stretch_of_from) * precision,
        .by_scale_scale = by_stretch + z * stretch_of_z + z_from * stretch_of_from,
    };
}

/* The chance of so large a gain in log-likelihood from that many needless parameters. */
double likelihood_ratio_p_value(double gain, size_t degrees_of_freedom);
