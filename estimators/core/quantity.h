/* Any smooth function of a model's point, and its derivatives. */
#pragma once

#include "estimators/core/optimiser.h"

/* A function embeds this as its first member, and casts the pointer back. Give a positive quantity
 * as its logarithm, and a probability as its normal score. */
typedef struct Quantity Quantity;
struct Quantity {
    double (*at)(const Quantity *quantity, const double *point);
};

/* By central differences that stay inside the coordinates' limits: about seven digits of the
 * gradient. The value is NAN if one of them is not finite. */
void quantity_curvature(Curvature *curvature, const Quantity *quantity,
                        const Coordinate *coordinates, size_t dimension, const double *point);
