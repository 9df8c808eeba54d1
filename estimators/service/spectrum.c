#include "estimators/service/spectrum.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum {
    MANTISSA_BITS = 52,
    OCTAVES = 2048,
    FINE_BITS = 9,
    FINE_CLASSES = 1 << FINE_BITS, /* in an octave */
};

/* Amplitudes this close differ only by the rounding of their peaks. */
static const double NEGLIGIBLE_VARIANCE = 1e-20;

/* Sums of cycles · offsetᵏ. Offsets are relative to the first amplitude, so that equal amplitudes
 * stay exactly equal. */
typedef struct {
    double first;
    double sums[4];
} Class;

struct SpectrumTally {
    Arena *arena;
    Class *octaves[OCTAVES]; /* NULL until it holds a cycle */
};

typedef struct {
    Arena *arena;
    SpectrumLevel *levels;
    size_t count;
} LevelList;

/* The leading bits of a positive double are its octave, then its place in the octave. */
static uint64_t class_number(double amplitude, int bits)
{
    uint64_t pattern = 0;
    memcpy(&pattern, &amplitude, sizeof pattern);
    return pattern >> (MANTISSA_BITS - bits);
}

static void class_add(Class *class, SpectrumLevel level)
{
    if (class->sums[0] == 0) {
        class->first = level.amplitude;
    }
    const double offset = (level.amplitude - class->first) / class->first;
    class->sums[0] += level.cycles;
    class->sums[1] += level.cycles * offset;
    class->sums[2] += level.cycles * offset * offset;
    class->sums[3] += level.cycles * offset * offset * offset;
}

static void append_level(LevelList *list, double amplitude, double cycles)
{
    ARENA_APPEND(list->arena, list->levels, list->count, (SpectrumLevel){amplitude, cycles});
}

static void append_class(LevelList *list, const Class *class)
{
    const double cycles = class->sums[0];
    const double mean = class->sums[1] / cycles;
    const double variance = class->sums[2] / cycles - mean * mean;
    if (variance < NEGLIGIBLE_VARIANCE) {
        append_level(list, class->first * (1 + mean), cycles);
        return;
    }
    const double third_moment = class->sums[3] / cycles - mean * (3 * variance + mean * mean);
    const double lean = third_moment / (2 * variance);
    const double far = fabs(lean) + sqrt(lean * lean + variance);
    const double above = lean > 0 ? far : variance / far;
    const double below = variance / above;
    append_level(list, class->first * (1 + mean + above), cycles * below / (above + below));
    append_level(list, class->first * (1 + mean - below), cycles * above / (above + below));
}

SpectrumTally *spectrum_tally_new(Arena *arena)
{
    SpectrumTally *tally = ARENA_NEW(arena, SpectrumTally, 1);
    tally->arena = arena;
    return tally;
}

void spectrum_tally_add(SpectrumTally *tally, SpectrumLevel level)
{
    const uint64_t number = class_number(level.amplitude, FINE_BITS);
    Class **octave = &tally->octaves[number / FINE_CLASSES];
    if (*octave == NULL) {
        *octave = ARENA_NEW(tally->arena, Class, FINE_CLASSES);
    }
    class_add(&(*octave)[number % FINE_CLASSES], level);
}

/* A class of relative half-width h errs by (b − 1)(b − 2)(b − 3) h⁴ / 96 times its share of the
 * damage. Small amplitudes have a share only at low slopes b, so their classes can be wider. */
static int bits_needed(double share_of_largest)
{
    if (share_of_largest > 1.0 / 2) {
        return FINE_BITS;
    }
    if (share_of_largest > 1.0 / 8) {
        return 7;
    }
    return share_of_largest > 1.0 / 64 ? 6 : 5;
}

static Spectrum widen_classes(const LevelList *fine, Arena *arena)
{
    LevelList wide = {.arena = arena};
    const SpectrumLevel *levels = fine->levels;
    for (size_t i = 0; i < fine->count;) {
        const int bits = bits_needed(levels[i].amplitude / levels[0].amplitude);
        const uint64_t number = class_number(levels[i].amplitude, bits);
        Class class = {0};
        for (; i < fine->count && class_number(levels[i].amplitude, bits) == number; i++) {
            class_add(&class, levels[i]);
        }
        append_class(&wide, &class);
    }
    return (Spectrum){wide.levels, wide.count};
}

Spectrum spectrum_of_tally(const SpectrumTally *tally, Arena *arena)
{
    LevelList fine = {.arena = tally->arena};
    for (size_t octave = OCTAVES; octave-- > 0;) {
        const Class *classes = tally->octaves[octave];
        for (size_t i = FINE_CLASSES; classes != NULL && i-- > 0;) {
            if (classes[i].sums[0] > 0) {
                append_class(&fine, &classes[i]);
            }
        }
    }
    return widen_classes(&fine, arena);
}

Spectrum spectrum_joined(Spectrum spectrum, Spectrum added, double repeats, Arena *arena)
{
    const size_t count = spectrum.count + added.count;
    SpectrumLevel *levels = ARENA_NEW(arena, SpectrumLevel, count);
    size_t taken = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t kept = i - taken;
        if (kept == spectrum.count ||
            (taken < added.count &&
             added.levels[taken].amplitude > spectrum.levels[kept].amplitude)) {
            levels[i] = added.levels[taken++];
            levels[i].cycles *= repeats;
        } else {
            levels[i] = spectrum.levels[kept];
        }
    }
    return (Spectrum){levels, count};
}

double gerber_amplitude(double amplitude, double mean, double tensile_strength)
{
    const double ratio = mean / tensile_strength;
    if (ratio >= 1) {
        return NAN;
    }
    return ratio > 0 ? amplitude / (1 - ratio * ratio) : amplitude;
}

double spectrum_cycles(Spectrum spectrum)
{
    double cycles = 0;
    for (size_t i = 0; i < spectrum.count; i++) {
        cycles += spectrum.levels[i].cycles;
    }
    return cycles;
}

double spectrum_damage_cycles(Spectrum spectrum, double slope)
{
    const double largest = spectrum.levels[0].amplitude;
    double cycles = 0;
    for (size_t i = 0; i < spectrum.count; i++) {
        cycles += spectrum.levels[i].cycles * pow(spectrum.levels[i].amplitude / largest, slope);
    }
    return isnan(slope) ? slope : cycles;
}

double spectrum_equivalent_amplitude(Spectrum spectrum, double slope, double cycles)
{
    const double damage = spectrum_damage_cycles(spectrum, slope) / cycles;
    return spectrum.levels[0].amplitude * pow(damage, 1 / slope);
}
