#include "estimators/service/miner.h"

#include <math.h>

#include "estimators/core/root.h"

/* On a part with this fatigue limit. */
static double haibach_damage(Spectrum spectrum, MinerCurve curve, double fatigue_limit)
{
    const double lower_slope = fmax(2 * curve.slope - 1, curve.slope);
    double cycles = 0;
    for (size_t i = 0; i < spectrum.count; i++) {
        const double ratio = spectrum.levels[i].amplitude / fatigue_limit;
        cycles += spectrum.levels[i].cycles * pow(ratio, ratio > 1 ? curve.slope : lower_slope);
    }
    return cycles / curve.knee_cycles;
}

/* The damage jumps each time that the falling limit passes a level, so the least limit that bears
 * the spectrum may be a level itself. */
static double original_limit(Spectrum spectrum, MinerCurve curve)
{
    const double allowed = curve.damage_sum * curve.knee_cycles;
    const double largest = spectrum.levels[0].amplitude;
    double cycles = 0; /* at the largest amplitude, of the levels so far */
    double limit = 0;
    for (size_t i = 0; i < spectrum.count && spectrum.levels[i].amplitude > limit; i++) {
        const SpectrumLevel *level = &spectrum.levels[i];
        cycles += level->cycles * pow(level->amplitude / largest, curve.slope);
        limit = fmin(largest * pow(cycles / allowed, 1 / curve.slope), level->amplitude);
    }
    return limit;
}

typedef struct {
    Equation equation;
    Spectrum spectrum;
    MinerCurve curve;
} FatigueLimitEquation;

static double limit_residual(const Equation *equation, double log_limit)
{
    const FatigueLimitEquation *wanted = (const FatigueLimitEquation *)equation;
    return log(wanted->curve.damage_sum /
               haibach_damage(wanted->spectrum, wanted->curve, exp(log_limit)));
}

/* No rule does more damage than the elementary one, so its limit is the highest. */
double miner_fatigue_limit(Spectrum spectrum, MinerCurve curve)
{
    if (curve.rule == MINER_ORIGINAL) {
        return original_limit(spectrum, curve);
    }
    const double elementary =
        spectrum_equivalent_amplitude(spectrum, curve.slope, curve.damage_sum * curve.knee_cycles);
    if (curve.rule == MINER_ELEMENTARY) {
        return elementary;
    }
    const FatigueLimitEquation wanted = {{limit_residual}, spectrum, curve};
    const double start = log(elementary) + 0.01;
    return exp(root_towards(&wanted.equation, start, 0.1, start - 50, 1e-13));
}

double miner_equivalent_amplitude(Spectrum spectrum, MinerCurve curve, double cycles)
{
    if (isnan(curve.knee_cycles) && curve.rule == MINER_ELEMENTARY) {
        return spectrum_equivalent_amplitude(spectrum, curve.slope, curve.damage_sum * cycles);
    }
    if (isnan(curve.knee_cycles) || isnan(curve.slope)) {
        return NAN;
    }
    /* Beyond the knee, the strength under a constant amplitude is the fatigue limit. */
    return miner_fatigue_limit(spectrum, curve) *
           pow(fmax(curve.knee_cycles / cycles, 1), 1 / curve.slope);
}
