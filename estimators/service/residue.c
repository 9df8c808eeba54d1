#include "estimators/service/residue.h"

#include <math.h>

enum {
    MOST_REVERSALS = 1000000, /* the count's own limit, for each of the residue's two halves */
};

static void count_cycle(Residue *residue, const double *pair)
{
    const double amplitude = gerber_amplitude(fabs(pair[1] - pair[0]) / 2, (pair[0] + pair[1]) / 2,
                                              residue->tensile_strength);
    residue->is_lost = residue->is_lost || isnan(amplitude);
    if (isnormal(amplitude)) {
        spectrum_tally_add(residue->tally, (SpectrumLevel){amplitude, 1});
    }
}

/* A range between two that are no smaller is a full cycle. */
static void take_enclosed_cycles(Residue *residue)
{
    while (residue->count >= 4) {
        double *last_four = residue->reversals + residue->count - 4;
        const double inner = fabs(last_four[2] - last_four[1]);
        if (inner > fabs(last_four[1] - last_four[0]) ||
            inner > fabs(last_four[3] - last_four[2])) {
            return;
        }
        count_cycle(residue, last_four + 1);
        last_four[1] = last_four[3];
        residue->count -= 2;
    }
}

void residue_add(Residue *residue, double load)
{
    if (residue->count >= 1) {
        const double *last = &residue->reversals[residue->count - 1];
        const bool goes_on =
            load == *last || (residue->count >= 2 && (load > *last) == (*last > last[-1]));
        residue->count -= goes_on;
    }
    if (residue->count == MOST_REVERSALS) {
        residue->is_lost = true;
        return;
    }
    if (residue->count == residue->room) {
        residue->reversals = ARENA_GROW(residue->arena, double, residue->reversals, residue->room);
        residue->room++;
    }
    residue->reversals[residue->count++] = load;
    take_enclosed_cycles(residue);
}

/* From its highest peak round to that again, all closes but the range down to the lowest valley. */
void residue_close(Residue *residue)
{
    const Residue open = *residue;
    size_t highest = 0;
    for (size_t i = 0; i < open.count; i++) {
        highest = open.reversals[i] > open.reversals[highest] ? i : highest;
    }
    *residue = (Residue){open.arena, open.tally, open.tensile_strength, .is_lost = open.is_lost};
    for (size_t i = 0; open.count > 0 && i <= open.count; i++) {
        residue_add(residue, open.reversals[(highest + i) % open.count]);
    }
    if (residue->count >= 2) {
        count_cycle(residue, residue->reversals);
    }
}
