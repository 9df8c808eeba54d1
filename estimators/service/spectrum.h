/* The cycles of a load signal, kept in a size that does not grow with the signal.
 *
 * Amplitudes fall into narrow classes. Each class is stood for by the two amplitudes and counts
 * that have its first four moments (Gauss's quadrature), which are its own if it holds no more than
 * two. The equivalent load is then within 5e-8 at any slope from 1 to 100, for up to 25 million
 * cycles. */
#pragma once

#include "estimators/core/arena.h"

typedef struct {
    double amplitude;
    double cycles;
} SpectrumLevel;

typedef struct {
    const SpectrumLevel *levels; /* by falling amplitude */
    size_t count;
} Spectrum;

typedef struct SpectrumTally SpectrumTally;

SpectrumTally *spectrum_tally_new(Arena *arena);

/* The amplitude is finite and above zero. */
void spectrum_tally_add(SpectrumTally *tally, SpectrumLevel level);
Spectrum spectrum_of_tally(const SpectrumTally *tally, Arena *arena);

/* Both together, with the cycles of `added` multiplied by `repeats`. */
Spectrum spectrum_joined(Spectrum spectrum, Spectrum added, double repeats, Arena *arena);

/* The amplitude about a mean of zero that is as harmful, after Gerber. Only a tensile mean counts.
 * NAN if it reaches the tensile strength; no correction if that is NAN. */
double gerber_amplitude(double amplitude, double mean, double tensile_strength);

double spectrum_cycles(Spectrum spectrum);

/* The cycles of its largest amplitude that do the same damage. Here and below it is not empty. */
double spectrum_damage_cycles(Spectrum spectrum, double slope);

/* The amplitude that does the same damage in `cycles` cycles. */
double spectrum_equivalent_amplitude(Spectrum spectrum, double slope, double cycles);
