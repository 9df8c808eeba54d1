/* One simulated part: how long it lasts at any load, whether or not its truth is regular. */
#pragma once

#include "estimators/planning/stream.h"
#include "estimators/planning/truth.h"

typedef struct {
    const Truth *truth;
    double log_life;     /* at the use conditions, were the S-N line straight */
    double log_weakness; /* what a part of the weak sub-population loses of it; else 0 */
    double life_score;   /* standard normal, for Irregularities.life_scale */
} Part;

enum {
    REMEMBERED_RATES = 16,
};

/* The log rates at the loads last met, as a protocol keeps coming back to a few. Starts as zero. */
typedef struct {
    double loads[REMEMBERED_RATES];
    double log_rates[REMEMBERED_RATES];
} KnownRates;

/* A part of a regular truth takes one number from the stream. */
void part_draw(Part *part, const Truth *truth, Stream *stream);

/* The logarithm of its cycles to failure under the step's conditions; ∞ below its fatigue limit. */
double part_log_life(const Part *part, const Step *step, KnownRates *known);

/* The share of all parts that break within `cycles` at that load, other stresses being those of
 * use. On a strength campaign, `cycles` must be target.cycles. */
double part_failure_chance(const Truth *truth, double load, double cycles);
