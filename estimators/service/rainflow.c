#include "estimators/service/rainflow.h"

#include <math.h>

Rainflow rainflow_start(double tensile_strength, Arena *scratch)
{
    return (Rainflow){
        .tensile_strength = tensile_strength,
        .count = {.lowest = HUGE_VAL, .highest = -HUGE_VAL},
        .scratch = scratch,
        .tally = spectrum_tally_new(scratch),
        .residue = {scratch, spectrum_tally_new(scratch), tensile_strength},
    };
}

static double range_of(const SignalPoint *pair)
{
    return fabs(pair[1].load - pair[0].load);
}

static void count_pair(Rainflow *rainflow, const SignalPoint *pair, double cycles)
{
    if (rainflow->status != RAINFLOW_OK) {
        return;
    }
    const double amplitude = gerber_amplitude(range_of(pair) / 2, (pair[0].load + pair[1].load) / 2,
                                              rainflow->tensile_strength);
    if (isnan(amplitude)) {
        rainflow->status = RAINFLOW_MEAN_TOO_HIGH;
        rainflow->last_swing = (Swing){pair[0], pair[1]};
    } else if (isnormal(amplitude)) {
        spectrum_tally_add(rainflow->tally, (SpectrumLevel){amplitude, cycles});
        if (cycles == 1) {
            spectrum_tally_add(rainflow->residue.tally, (SpectrumLevel){amplitude, cycles});
        }
    }
}

/* Counts each range that the latest one has outgrown. */
static void close_cycles(Rainflow *rainflow)
{
    while (rainflow->open_count >= 3) {
        SignalPoint *last_three = rainflow->open + rainflow->open_count - 3;
        if (range_of(last_three + 1) < range_of(last_three)) {
            return;
        }
        const bool holds_start = rainflow->open_count == 3;
        count_pair(rainflow, last_three, holds_start ? 0.5 : 1);
        if (holds_start) {
            residue_add(&rainflow->residue, last_three[0].load);
            last_three[0] = last_three[1];
            last_three[1] = last_three[2];
            rainflow->open_count -= 1;
        } else {
            last_three[0] = last_three[2];
            rainflow->open_count -= 2;
        }
    }
}

static void open_reversal(Rainflow *rainflow, SignalPoint point)
{
    if (rainflow->open_count == MAX_OPEN_REVERSALS) {
        rainflow->status = RAINFLOW_TOO_MANY_OPEN;
        return;
    }
    if (rainflow->open_count == rainflow->room) {
        rainflow->open = ARENA_GROW(rainflow->scratch, SignalPoint, rainflow->open, rainflow->room);
        rainflow->room++;
    }
    rainflow->open[rainflow->open_count++] = point;
}

bool rainflow_add(Rainflow *rainflow, SignalPoint point)
{
    CycleCount *count = &rainflow->count;
    count->points++;
    count->lowest = point.load < count->lowest ? point.load : count->lowest;
    count->highest = point.load > count->highest ? point.load : count->highest;
    if (rainflow->open_count == 0) {
        open_reversal(rainflow, point);
        return true;
    }

    SignalPoint *last = &rainflow->open[rainflow->open_count - 1];
    if (point.load == last->load) {
        return rainflow->status == RAINFLOW_OK;
    }
    if (rainflow->open_count > 1 && (point.load > last->load) == (last->load > last[-1].load)) {
        *last = point;
    } else {
        close_cycles(rainflow);
        open_reversal(rainflow, point);
    }
    return rainflow->status == RAINFLOW_OK;
}

CycleCount rainflow_finish(Rainflow *rainflow, Arena *arena)
{
    close_cycles(rainflow);
    for (size_t i = 0; i + 1 < rainflow->open_count; i++) {
        count_pair(rainflow, rainflow->open + i, 0.5);
    }
    rainflow->count.spectrum = spectrum_of_tally(rainflow->tally, arena);

    for (size_t i = 0; i < rainflow->open_count; i++) {
        residue_add(&rainflow->residue, rainflow->open[i].load);
    }
    residue_close(&rainflow->residue);
    if (!rainflow->residue.is_lost) {
        rainflow->count.repeated = spectrum_of_tally(rainflow->residue.tally, arena);
    }
    return rainflow->count;
}

Spectrum cycle_count_closed(const CycleCount *count, double repeats, Arena *arena)
{
    if (repeats <= 1 || count->repeated.count == 0) {
        return count->spectrum;
    }
    const Spectrum first = spectrum_joined((Spectrum){0}, count->spectrum, 1 / repeats, arena);
    return spectrum_joined(first, count->repeated, 1 - 1 / repeats, arena);
}
