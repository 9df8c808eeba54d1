/* Confidence bounds from pass/fail outcomes alone. They need no finite estimate. */
#pragma once

#include "estimators/core/profile.h"
#include "estimators/strength/probit_test.h"

/* Anything that does not fall when the strength's location rises. */
typedef struct StrengthProperty StrengthProperty;
struct StrengthProperty {
    double (*of)(const StrengthProperty *property, const Population *strength);
    const Target *target;
    double probability;
    bool is_central;   /* the mean or the median */
    bool is_unbounded; /* when the scatter is */
};

StrengthProperty strength_quantile(double probability);

typedef struct {
    ProbitDesign design;
    double confidence;
    ProbitLine summit;
    double highest; /* log-likelihood, or its supremum */
} ProbitInference;

typedef struct {
    double value; /* NAN where the outcomes set none */
    double root;  /* the critical likelihood root at which it was found */
} ProbitBound;

/* `trials` has one specimen at least. */
ProbitInference probit_inference_new(const Problem *problem, const Sample *trials, Arena *arena);

ProbitBound probit_bound(const ProbitInference *inference, const StrengthProperty *property,
                         Side side);
