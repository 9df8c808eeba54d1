/* Any smooth function of a model's point, and its derivatives. */
#pragma once

#include "estimators/core/optimiser.h"

/* A function embeds this as its first member, and casts the pointer back. Give a positive quantity
 * as its logarithm, and a probability as its normal score. */
typedef struct Estimand Estimand;
struct Estimand {
    double (*at)(const Estimand *estimand, const double *point);
};

/* By central differences that stay inside the coordinates' limits: about seven digits of the
 * gradient. The value is NAN if one of them is not finite. */
void estimand_curvature(Curvature *curvature, const Estimand *estimand,
                        const Coordinate *coordinates, size_t dimension, const double *point);
