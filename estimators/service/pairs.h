/* The share of (load, strength) pairs in which the strength does not exceed the load: Mann and
 * Whitney's statistic, with bounds that assume no distribution. Annals of Mathematical Statistics
 * 18, 1947. The bounds are an Edgeworth expansion. */
#pragma once

#include "estimators/core/arena.h"

typedef struct {
    double value;
    double count; /* of identical ones */
} Tallied;

typedef struct {
    Tallied *items;
    size_t count;
} TalliedList;

typedef struct {
    double pairs;
    double failing;
    double share;
    double se;
    /* The studentised share T has P(T ≤ x) ≈ Φ(x) + φ(x) (square_term · x² + constant_term). */
    double square_term;
    double constant_term;
    double edgeworth_lower;
    double edgeworth_upper;
    double independent_pairs; /* the size of the smaller sample */
    double least_upper;       /* the bound if no pair failed */
    double lower;
    double upper;
} PairShare;

/* Sorts both lists, neither of which is empty. The bounds are one-sided. */
PairShare pairs_share(TalliedList loads, TalliedList strengths, double confidence, Arena *arena);
