#include "renderers/chart/ticks.h"

#include <math.h>
#include <stdlib.h>

#include "renderers/chart/numerals.h"

/* Lets a tick that lies on an end of its scale survive rounding. */
static const double SLACK = 1e-7;

/* In points: what looks calm, and what is still legible. */
typedef struct {
    double pitch;     /* from tick to tick */
    double clearance; /* between labels that stand side by side */
} Spacing;

static const Spacing AIRY_ROW = {.pitch = 38, .clearance = 16};
static const Spacing AIRY_COLUMN = {.pitch = 22};
static const Spacing TIGHT = {.pitch = 12, .clearance = 6};

static Spacing airy(const TickRequest *request)
{
    return request->horizontal ? AIRY_ROW : AIRY_COLUMN;
}

static void add_tick(Ticks *ticks, Pool *pool, Tick tick)
{
    POOL_APPEND(pool, ticks->items, ticks->count, tick);
}

static bool is_on_scale(const Scale *scale, double level)
{
    const double slack = SLACK * (scale->high - scale->low);
    return level >= scale->low - slack && level <= scale->high + slack;
}

static double points_per_level(const Scale *scale)
{
    return fabs(scale->end - scale->start) / (scale->high - scale->low);
}

static bool are_apart(Tick one, Tick other, const Scale *scale, const TickRequest *request,
                      Spacing spacing)
{
    const double distance = fabs(one.level - other.level) * points_per_level(scale);
    const double labels = (numeral_width(one.label) + numeral_width(other.label)) / 2;
    return distance >= spacing.pitch &&
           (!request->horizontal || distance >= labels + spacing.clearance);
}

static bool have_room(Ticks ticks, const Scale *scale, const TickRequest *request, Spacing spacing)
{
    for (size_t i = 1; i < ticks.count; i++) {
        if (!are_apart(ticks.items[i - 1], ticks.items[i], scale, request, spacing)) {
            return false;
        }
    }
    return true;
}

/* Evenly spaced values */

/* Steps are numbered along 1, 2, 5, 10, 20 ..., with 1 as number 0. */
static int step_exponent(int number)
{
    return (int)floor(number / 3.0);
}

static double step_size(int number)
{
    static const double mantissas[] = {1, 2, 5};
    const int exponent = step_exponent(number);
    return mantissas[number - 3 * exponent] * pow(10, exponent);
}

/* All the labels of an axis share their decimals and their power of ten. */
static const char *even_label(const TickRequest *request, double value, double largest, int step)
{
    const int shift = request->axis->per_cent ? 2 : 0;
    const int last_digit = step_exponent(step) + shift;
    const int first_digit = (int)floor(log10(largest) + SLACK) + shift;
    const double shown = value * pow(10, shift);

    const char *label = "0";
    if (first_digit >= -3 && first_digit < 6) {
        label = numeral_plain(request->pool, request->chart, shown,
                              last_digit < 0 ? -last_digit : 0, first_digit >= 4);
    } else if (value != 0) {
        label = numeral_scientific(request->pool, request->chart, shown / pow(10, first_digit),
                                   first_digit - last_digit, first_digit);
    }
    return shift > 0 ? numeral_per_cent(request->pool, request->chart, label) : label;
}

static double value_at(const Scale *scale, double level)
{
    return scale->kind == SCALE_LOG ? pow(10, level) : level;
}

static Ticks multiples_of_step(const Scale *scale, const TickRequest *request, int step)
{
    const double size = step_size(step);
    const double first = ceil(value_at(scale, scale->low) / size - SLACK);
    const double last = floor(value_at(scale, scale->high) / size + SLACK);
    const double largest = fmax(1, fmax(fabs(first), fabs(last))) * size;

    Ticks ticks = {0};
    for (int i = 0; first + i <= last; i++) {
        const double value = (first + i) * size;
        const char *label = even_label(request, value, largest, step);
        add_tick(&ticks, request->pool, (Tick){scale_level(scale->kind, value), label});
    }
    return ticks;
}

/* The smallest round step whose ticks have room. */
static int finest_step(const Scale *scale, const TickRequest *request, Spacing spacing)
{
    const double span = value_at(scale, scale->high) - value_at(scale, scale->low);
    const double smallest = span * spacing.pitch / fabs(scale->end - scale->start);
    int step = 3 * (int)floor(log10(smallest));
    if (request->axis->whole_numbers && step < 0) {
        step = 0;
    }
    while (step_size(step) < smallest ||
           !have_room(multiples_of_step(scale, request, step), scale, request, spacing)) {
        step++;
    }
    return step;
}

/* Moves a free end out to the next tick: the nearer end, or both. */
static void widen(Scale *scale, const ChartAxis *axis, double size, bool both)
{
    const double below =
        scale_level(scale->kind, floor(value_at(scale, scale->low) / size - 2 * SLACK) * size);
    const double above =
        scale_level(scale->kind, ceil(value_at(scale, scale->high) / size + 2 * SLACK) * size);
    const bool may_lower = !axis->minimum.fixed && isfinite(below) && scale->low != 0;
    const bool lower_is_nearer = may_lower && scale->low - below < above - scale->high;
    if (may_lower && (both || lower_is_nearer)) {
        scale->low = below;
    }
    if (!axis->maximum.fixed && (both || !lower_is_nearer)) {
        scale->high = above;
    }
}

static Ticks even_ticks(Scale *scale, const TickRequest *request)
{
    int step = finest_step(scale, request, airy(request));
    Ticks ticks = multiples_of_step(scale, request, step);
    while (ticks.count < 3 && step > finest_step(scale, request, TIGHT)) {
        ticks = multiples_of_step(scale, request, --step);
    }
    if (ticks.count >= 2) {
        return ticks;
    }
    widen(scale, request->axis, step_size(step), ticks.count == 0);
    return multiples_of_step(scale, request, step);
}

/* Powers of ten */

/* Ticks at each of `digits` times the powers of ten whose exponent is a multiple of `stride`. */
typedef struct {
    const char *digits;
    int stride;
} DecadePattern;

static const char *decade_label(const Scale *scale, const TickRequest *request, int digit,
                                int exponent)
{
    const int shift = request->axis->per_cent ? 2 : 0;
    const int shown = exponent + shift;

    const char *label = NULL;
    if (scale->low + shift > -3.5 && scale->high + shift < 4.5) {
        label = numeral_plain(request->pool, request->chart, digit * pow(10, shown),
                              shown < 0 ? -shown : 0, scale->high + shift >= 4);
    } else if (shown == 0) {
        label = numeral_plain(request->pool, request->chart, digit, 0, false);
    } else if (digit == 1) {
        label = numeral_power(request->pool, shown);
    } else {
        label = numeral_scientific(request->pool, request->chart, digit, 0, shown);
    }
    return shift > 0 ? numeral_per_cent(request->pool, request->chart, label) : label;
}

static void add_decades(Ticks *ticks, const Scale *scale, const TickRequest *request,
                        DecadePattern pattern, bool labelled)
{
    const int first = pattern.stride * (int)floor(scale->low / pattern.stride);
    for (int exponent = first; exponent <= scale->high + SLACK; exponent += pattern.stride) {
        for (const char *digit = pattern.digits; *digit != '\0'; digit++) {
            Tick tick = {.level = exponent + log10(*digit - '0')};
            if (is_on_scale(scale, tick.level)) {
                tick.label = labelled ? decade_label(scale, request, *digit - '0', exponent) : NULL;
                add_tick(ticks, request->pool, tick);
            }
        }
    }
}

static Ticks decade_ticks(const Scale *scale, const TickRequest *request, Spacing spacing)
{
    static const DecadePattern patterns[] = {
        {"1234568", 1}, {"12357", 1}, {"125", 1}, {"1", 1},  {"1", 2},  {"1", 3},   {"1", 4},
        {"1", 5},       {"1", 6},     {"1", 10},  {"1", 20}, {"1", 50}, {"1", 100}, {"1", 500},
    };
    /* Over several decades, the powers alone read best. */
    const size_t first = scale->high - scale->low > 3 ? 3 : 0;

    Ticks ticks = {0};
    for (size_t i = first; i < G_N_ELEMENTS(patterns); i++) {
        if (patterns[i].stride * points_per_level(scale) < spacing.pitch) {
            continue;
        }
        ticks = (Ticks){0};
        add_decades(&ticks, scale, request, patterns[i], true);
        if (have_room(ticks, scale, request, spacing)) {
            break;
        }
    }
    return ticks;
}

static Ticks logarithmic_ticks(Scale *scale, const TickRequest *request)
{
    if (scale->high - scale->low < 0.7 && fabs(scale->low) < 290) {
        return even_ticks(scale, request);
    }
    Ticks ticks = decade_ticks(scale, request, airy(request));
    if (ticks.count < 3) {
        ticks = decade_ticks(scale, request, TIGHT);
    }
    if (points_per_level(scale) >= 36) {
        add_decades(&ticks, scale, request, (DecadePattern){"123456789", 1}, false);
    } else if (points_per_level(scale) >= 4) {
        add_decades(&ticks, scale, request, (DecadePattern){"1", 1}, false);
    }
    return ticks;
}

/* Probabilities */

static int compare_levels(const void *one, const void *other)
{
    const double difference = ((const Tick *)one)->level - ((const Tick *)other)->level;
    return (difference > 0) - (difference < 0);
}

static const char *probability_label(const TickRequest *request, double per_cent)
{
    const int exponent = (int)floor(log10(fmin(per_cent, 100 - per_cent)) + SLACK);
    const char *label = exponent < -4 ? numeral_power(request->pool, exponent)
                                      : numeral_plain(request->pool, request->chart, per_cent,
                                                      exponent < 0 ? -exponent : 0, false);
    return numeral_per_cent(request->pool, request->chart, label);
}

static Ticks probability_ticks(const Scale *scale, const TickRequest *request)
{
    /* The most wanted first: each is taken if those before it have left room. */
    static const double per_cents[] = {50,   10,   90,   1,    99,   0.1,   99.9, 0.01, 99.99,
                                       1e-4, 1e-3, 1e-7, 1e-5, 1e-6, 1e-10, 30,   70,   5,
                                       95,   20,   80,   40,   60,   2,     98,   0.5,  0.2};
    const Spacing spacing = {.pitch = 13, .clearance = 10};

    Ticks ticks = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(per_cents); i++) {
        const Tick tick = {scale_level(scale->kind, per_cents[i] / 100),
                           probability_label(request, per_cents[i])};
        bool wanted = is_on_scale(scale, tick.level);
        for (size_t taken = 0; wanted && taken < ticks.count; taken++) {
            wanted = are_apart(tick, ticks.items[taken], scale, request, spacing);
        }
        if (wanted) {
            add_tick(&ticks, request->pool, tick);
        }
    }
    if (ticks.count > 1) {
        qsort(ticks.items, ticks.count, sizeof(Tick), compare_levels);
    }
    return ticks;
}

/* Long labels that lack room side by side are turned upright, and need only a line's height. */
static double category_pitch(const TickRequest *request)
{
    const double widest_horizontal_label = 20;
    double widest = 0;
    for (size_t i = 0; request->horizontal && i < request->axis->category_count; i++) {
        const char *label = request->axis->categories[i].label;
        widest = fmax(widest, label != NULL ? numeral_width(label) : 0);
        if (widest > widest_horizontal_label) {
            return TIGHT.pitch;
        }
    }
    return fmax(TIGHT.pitch, widest + TIGHT.clearance);
}

static Ticks category_ticks(const Scale *scale, const TickRequest *request)
{
    const ChartAxis *axis = request->axis;
    const double pitch = category_pitch(request);
    int step = 0;
    while (step_size(step) * points_per_level(scale) < pitch) {
        step++;
    }
    /* Every fifth label is the 5th, the 10th and so on, which suits numbered things. */
    const size_t stride = (size_t)step_size(step);
    Ticks ticks = {0};
    for (size_t i = stride - 1; i < axis->category_count; i += stride) {
        const char *label = axis->categories[i].label;
        add_tick(&ticks, request->pool, (Tick){(double)i, label ? label : ""});
    }
    return ticks;
}

Ticks ticks_choose(Scale *scale, const TickRequest *request)
{
    if (request->axis->unnumbered) {
        return (Ticks){0};
    }
    switch (scale->kind) {
    case SCALE_LOG:
        return logarithmic_ticks(scale, request);
    case SCALE_NORMAL_PROBABILITY:
    case SCALE_WEIBULL_PROBABILITY:
    case SCALE_LOGISTIC_PROBABILITY:
        return probability_ticks(scale, request);
    case SCALE_CATEGORY:
        return category_ticks(scale, request);
    case SCALE_LINEAR:
        break;
    }
    return even_ticks(scale, request);
}
