#include "estimators/sn/curve.h"

#include <math.h>

static double lognormal_log_likelihood(const CurveLaw *law, const Field *field)
{
    const double scale = exp(law->at[LAW_LOG_SCALE]);
    double sum = 0;
    for (size_t i = 0; i < field->level_count; i++) {
        const FieldLevel *level = &field->levels[i];
        const double location = law->curve->log_median(law, level->load);
        sum += likelihood_log(FAMILY_NORMAL, level->observations, level->count, location, scale);
    }
    return sum;
}

static double lognormal_score(const CurveLaw *law, double load, double log_cycles)
{
    return (log_cycles - law->curve->log_median(law, load)) * exp(-law->at[LAW_LOG_SCALE]);
}

const CurveScatter lognormal_scatter = {lognormal_log_likelihood, NULL, lognormal_score};

const CurveParameter line_with_limit_parameters[] = {
    {"log_a", LAW_LOG_A, HELD_PLAIN},
    {"slope", LAW_SLOPE, HELD_PLAIN},
    {"fatigue_limit", LAW_LIMIT, HELD_FROM_ZERO},
    {"scale", LAW_LOG_SCALE, HELD_AS_LOGARITHM},
};

CurveLaw curve_law(const Curve *curve, const Field *field, const double *point)
{
    CurveLaw law = {.curve = curve, .tensile_strength = field->tensile_strength};
    curve->place(&law, field, point);
    return law;
}

double curve_limit(const Field *field, const double *point)
{
    return field->lowest_failed * (1 - exp(point[POINT_GAP]));
}

void curve_place_line(CurveLaw *law, const double *point, double at_lowest, double at_highest)
{
    law->at[LAW_SLOPE] = point[POINT_DROP] / (at_highest - at_lowest);
    law->at[LAW_LOG_A] = point[POINT_LOG_LIFE] + law->at[LAW_SLOPE] * at_highest;
    law->at[LAW_LOG_SCALE] = point[POINT_LOG_SCALE];
}

double curve_line_inverse(const CurveLaw *law, double log_cycles, double score)
{
    if (!(law->at[LAW_SLOPE] > 0)) {
        return NAN;
    }
    const double scatter = score * exp(law->at[LAW_LOG_SCALE]);
    return (law->at[LAW_LOG_A] + scatter - log_cycles) / law->at[LAW_SLOPE];
}

Moments curve_line_moments(const CurveLaw *law, double log_cycles)
{
    const double variance = pow(exp(law->at[LAW_LOG_SCALE]) / law->at[LAW_SLOPE], 2);
    const double excess = exp(curve_line_inverse(law, log_cycles, 0) + variance / 2);
    return (Moments){law->at[LAW_LIMIT] + excess, excess * sqrt(expm1(variance))};
}
