/* The one censored likelihood. A model turns each specimen into a response y that rises with its
 * cycles and follows location + scale · Z; the rest is the same for all models. */
#pragma once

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
 * the scale's own factor, and its derivatives in z and, for an interval, z_from. */
typedef struct {
    double value;
    double by_z;
    double by_z_z;
    double by_from;
    double by_from_from;
    double by_z_from;
} LikelihoodTerm;

LikelihoodTerm likelihood_term(Family family, Censoring censoring, double z, double z_from);

/* The same of a normal Z that lies above z (`side` 1) or below it (−1), for inner loops. */
static inline LikelihoodTerm likelihood_normal_tail(double z, double side)
{
    const NormalTail tail = normal_tail(side * z);
    const double bend = tail.hazard > 0 ? tail.hazard * (side * z - tail.hazard) : 0;
    return (LikelihoodTerm){
        .value = tail.log_survival, .by_z = -side * tail.hazard, .by_z_z = bend};
}

/* The same term's derivatives in the location and in ln scale, the scale's own factor included. */
typedef struct {
    double by_location;
    double by_scale;
    double by_location_location;
    double by_location_scale;
    double by_scale_scale;
} TermDerivatives;

TermDerivatives likelihood_derivatives(Family family, Censoring censoring, double z, double z_from,
                                       double scale);

/* The chance of so large a gain in log-likelihood from that many needless parameters. */
double likelihood_ratio_p_value(double gain, size_t degrees_of_freedom);
