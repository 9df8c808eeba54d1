/* Miner's rule against an S-N curve with a knee (Haibach, Betriebsfestigkeit, 3.2).
 *
 * A spectrum's equivalent amplitude is the strength of the part that it just uses up: the curve is
 * moved up or down, with its knee at the same number of cycles, until the damage is the allowed
 * sum, and is then read at the target's cycles. So each part is judged against its own fatigue
 * limit. */
#pragma once

#include "estimators/core/problem.h"
#include "estimators/service/spectrum.h"

typedef struct {
    MinerRule rule;
    double slope;
    double knee_cycles; /* NAN for a straight line, which only the elementary rule can take */
    double damage_sum;  /* at which a part fails */
} MinerCurve;

/* The least fatigue limit that bears the spectrum. The curve has a knee. */
double miner_fatigue_limit(Spectrum spectrum, MinerCurve curve);

/* NAN while the slope, or a knee that the rule needs, is unknown. */
double miner_equivalent_amplitude(Spectrum spectrum, MinerCurve curve, double cycles);
