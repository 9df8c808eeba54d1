#include "renderers/chart/scale.h"

#include <math.h>

/* Beyond this, the difference of two levels could overflow. */
static const double LARGEST_LEVEL = 1e300;

/* Newton's method on ln Phi, which is concave, so that it converges from the tail's bound. */
static double normal_quantile(double probability)
{
    if (probability > 0.5) {
        return -normal_quantile(1 - probability);
    }
    if (probability < 1e-300) {
        return -INFINITY;
    }
    double z = -sqrt(-2 * log(probability));
    for (int turn = 0; turn < 8; turn++) {
        const double below = erfc(-z * M_SQRT1_2) / 2;
        const double density = exp(-z * z / 2) / sqrt(2 * M_PI);
        z -= log(below / probability) * below / density;
    }
    return z;
}

double scale_level(ChartScale kind, double value)
{
    const bool is_probability = value >= 0 && value <= 1;
    switch (kind) {
    case SCALE_LOG:
        return log10(value);
    case SCALE_NORMAL_PROBABILITY:
        return is_probability ? normal_quantile(value) : (double)NAN;
    case SCALE_WEIBULL_PROBABILITY:
        return is_probability ? log(-log1p(-value)) : (double)NAN;
    case SCALE_LOGISTIC_PROBABILITY:
        return is_probability ? log(value) - log1p(-value) : (double)NAN;
    case SCALE_LINEAR:
    case SCALE_CATEGORY:
        break;
    }
    return value;
}

double scale_place_level(const Scale *scale, double level)
{
    const double share = (level - scale->low) / (scale->high - scale->low);
    return scale->start + share * (scale->end - scale->start);
}

double scale_place(const Scale *scale, double value)
{
    return scale_place_level(scale, scale_level(scale->kind, value));
}

void extent_include(Extent *extent, double level)
{
    if (fabs(level) < LARGEST_LEVEL) {
        extent->low = fmin(extent->low, level);
        extent->high = fmax(extent->high, level);
    }
}

/* NaN where the end is free to follow the data. */
static double fixed_level(const ChartAxis *axis, ChartEnd end)
{
    const double level = scale_level(axis->scale, end.value);
    return end.fixed && fabs(level) < LARGEST_LEVEL ? level : (double)NAN;
}

static bool is_too_narrow(double low, double high)
{
    return high - low <= fmax(1e-9 * fmax(fabs(low), fabs(high)), 1 / LARGEST_LEVEL);
}

/* How far an axis reaches on each side of its only value. */
static double reach_around(const ChartAxis *axis, double level)
{
    if (axis->scale == SCALE_LOG) {
        return 0.5;
    }
    if (axis->scale != SCALE_LINEAR || fabs(level) < 1e-290) {
        return 1;
    }
    return fmax(fabs(level) / 10, axis->whole_numbers ? 1 : 0);
}

Scale scale_fit(const ChartAxis *axis, Extent extent, double length)
{
    Scale scale = {.kind = axis->scale, .end = length};
    if (axis->scale == SCALE_CATEGORY) {
        scale.low = -0.5;
        scale.high = fmax(1, (double)axis->category_count) - 0.5;
        return scale;
    }

    double minimum = fixed_level(axis, axis->minimum);
    double maximum = fixed_level(axis, axis->maximum);
    if ((axis->from_zero || extent.from_zero) && axis->scale == SCALE_LINEAR && isnan(minimum)) {
        minimum = extent.low >= 0 ? 0 : (double)NAN;
        extent_include(&extent, 0);
    }
    if (maximum < minimum || is_too_narrow(minimum, maximum)) {
        maximum = NAN;
    }
    extent_include(&extent, minimum);
    extent_include(&extent, maximum);
    if (extent.low > extent.high) {
        extent = (Extent){.low = 0, .high = 1};
    }

    const double low = isnan(minimum) ? extent.low : minimum;
    const double high = isnan(maximum) ? extent.high : maximum;
    const double margin = fmin(extent.margin, length / 4);
    const double padding = is_too_narrow(low, high) ? reach_around(axis, low)
                                                    : (high - low) * margin / (length - 2 * margin);
    scale.low = isnan(minimum) ? low - padding : low;
    scale.high = isnan(maximum) ? high + padding : high;
    return scale;
}
