/* The likelihoods on cycles by Akaike's criterion, and what the campaign's own model has for
 * rivals. */
#pragma once

#include "estimators/verdict/decision.h"

typedef struct {
    const Estimator *estimator;
    const Fit *fit;
    double aic;
} RankedModel;

typedef struct {
    const RankedModel *models; /* the best first */
    size_t count;
} Ranking;

/* `fits` are in the order of the catalogue. Its findings are added to the checks'. */
Ranking check_ranking(Checks *checks, const Problem *problem, const Decision *decision,
                      const Fit *fits);
