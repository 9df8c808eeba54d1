#include "generator/input/sections/level_spacing.h"

#include <math.h>

#include <glib.h>
#include <gsl/gsl_sort_double.h>

#include "estimators/core/span.h"

/* In steps. Dixon-Mood takes levels as evenly spaced up to the first, as they are often rounded. */
static const double LEVEL_MISFIT = 0.1;
static const double TIDYING_MISFIT = 0.02;

/* Over three or four levels both spacings may fit. Equal differences then stand, unless they fit
 * this many times worse. */
static const double CLEARLY_WORSE = 4;

/* Ten digits, so that 14.1 - 13.1 is the same step as 14.5 - 13.5. */
static void add_gap(GArray *gaps, double from, double to)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.10g", fabs(to - from));
    const double gap = g_ascii_strtod(digits, NULL);
    if (gap > 0) {
        g_array_append_val(gaps, gap);
    }
}

/* The smallest, where several are as common. NAN if there is none. */
static double commonest(GArray *gaps)
{
    gsl_sort((double *)gaps->data, 1, gaps->len);
    double best = NAN;
    size_t best_run = 0;
    size_t run = 0;
    for (size_t i = 0; i < gaps->len; i++) {
        const double gap = g_array_index(gaps, double, i);
        run = i > 0 && gap == g_array_index(gaps, double, i - 1) ? run + 1 : 1;
        if (run > best_run) {
            best = gap;
            best_run = run;
        }
    }
    return best;
}

/* A staircase steps from one specimen to the next, a Locati within each specimen. */
static double step_of_levels(const Sample *sample, ProtocolType type)
{
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(double));
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        if (i > 0 && protocol_is_staircase(type)) {
            add_gap(gaps, sample->specimens[i - 1].steps[0].load, specimen->steps[0].load);
        }
        for (size_t k = 1; k < specimen->step_count; k++) {
            add_gap(gaps, specimen->steps[k - 1].load, specimen->steps[k].load);
        }
    }
    const double step = commonest(gaps);
    g_array_free(gaps, TRUE);
    return step;
}

/* How far, in steps, the worst first load lies from a whole number of steps from the first. */
static double misfit(const Protocol *protocol, const Sample *sample)
{
    double worst = 0;
    for (size_t i = 1; i < sample->specimen_count; i++) {
        const double steps = protocol_steps_between(protocol, sample->specimens[0].steps[0].load,
                                                    sample->specimens[i].steps[0].load);
        worst = fmax(worst, fabs(steps - round(steps)));
    }
    return worst;
}

/* The median move between specimens gives the number of steps from the lowest level to the highest,
 * and those two the ratio with the least error from rounding. */
static double ratio_of_levels(const Sample *sample)
{
    GArray *moves = g_array_new(FALSE, FALSE, sizeof(double));
    Span loads = {NAN, NAN};
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const double load = sample->specimens[i].steps[0].load;
        loads = span_including(loads, load);
        if (i > 0) {
            add_gap(moves, log(sample->specimens[i - 1].steps[0].load), log(load));
        }
    }
    gsl_sort((double *)moves->data, 1, moves->len);
    const double move =
        moves->len > 0 ? g_array_index(moves, double, (moves->len - 1) / 2) : (double)NAN;
    g_array_free(moves, TRUE);
    const double width = log(loads.high / loads.low);
    return exp(width / round(width / move));
}

/* The roundest percentage that fits about as well. */
static double tidy_ratio(Protocol protocol, const Sample *sample)
{
    static const double parts[] = {100, 1000, 10000};
    const double ratio = protocol.step_ratio;
    const double allowed = fmin(misfit(&protocol, sample) + TIDYING_MISFIT, LEVEL_MISFIT);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        protocol.step_ratio = round(ratio * parts[i]) / parts[i];
        if (protocol_has_ratio(&protocol) && misfit(&protocol, sample) <= allowed) {
            return protocol.step_ratio;
        }
    }
    return ratio;
}

void level_spacing_find(Protocol *protocol, const Sample *sample)
{
    protocol->step = step_of_levels(sample, protocol->type);
    if (protocol->type != PROTOCOL_STAIRCASE || isnan(protocol->step)) {
        return;
    }
    Protocol in_ratio = *protocol;
    in_ratio.step = NAN;
    in_ratio.step_ratio = ratio_of_levels(sample);
    const double of_ratio = misfit(&in_ratio, sample);
    const double of_step = misfit(protocol, sample);
    const bool fits_better =
        of_step > LEVEL_MISFIT || of_step > CLEARLY_WORSE * of_ratio + TIDYING_MISFIT;
    if (protocol_has_ratio(&in_ratio) && of_ratio <= LEVEL_MISFIT && fits_better) {
        in_ratio.step_ratio = tidy_ratio(in_ratio, sample);
        *protocol = in_ratio;
    }
}
