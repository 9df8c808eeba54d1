#include "estimators/sn/curve.h"

#include <math.h>

static double shifted_log_likelihood(const CurveLaw *law, const SnField *field)
{
    const double scale = exp(law->at[LAW_LOG_SCALE]);
    double sum = 0;
    for (size_t i = 0; i < field->level_count; i++) {
        const FieldLevel *level = &field->levels[i];
        const double location = law->curve->location(law, level->load);
        sum += likelihood_log(law->family, level->observations, level->count, location, scale);
    }
    return sum;
}

static double shifted_score(const CurveLaw *law, double load, double log_cycles)
{
    const double z = (log_cycles - law->curve->location(law, load)) * exp(-law->at[LAW_LOG_SCALE]);
    return family_types[law->family]->score_at(z);
}

const CurveScatter constant_scatter = {shifted_log_likelihood, NULL, shifted_score};

const CurveParameter line_with_limit_parameters[] = {
    {"log_a", LAW_LOG_A, HELD_PLAIN},
    {"slope", LAW_SLOPE, HELD_PLAIN},
    {"fatigue_limit", LAW_LIMIT, HELD_FROM_ZERO},
    {"scale", LAW_LOG_SCALE, HELD_AS_LOGARITHM},
};

CurveLaw curve_law(const Curve *curve, const SnField *field, const double *point)
{
    CurveLaw law = {
        .curve = curve, .family = field->family, .tensile_strength = field->tensile_strength};
    curve->place(&law, field, point);
    return law;
}

double curve_limit(const SnField *field, const double *point)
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
    const double scatter = family_at_score(law->family, score) * exp(law->at[LAW_LOG_SCALE]);
    return (law->at[LAW_LOG_A] + scatter - log_cycles) / law->at[LAW_SLOPE];
}

Moments curve_line_moments(const CurveLaw *law, double log_cycles)
{
    const double scale = exp(law->at[LAW_LOG_SCALE]) / law->at[LAW_SLOPE];
    const double location = (law->at[LAW_LOG_A] - log_cycles) / law->at[LAW_SLOPE];
    if (!(law->at[LAW_SLOPE] > 0)) {
        return (Moments){NAN, NAN};
    }
    const FamilyType *family = family_types[law->family];
    const double excess = exp(location + family->log_moment(scale));
    const double cv = sqrt(expm1(family->log_moment(2 * scale) - 2 * family->log_moment(scale)));
    return (Moments){law->at[LAW_LIMIT] + excess, excess * cv};
}
