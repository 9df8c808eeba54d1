/* N = C · exp(−A (S − E))/(S − E) − B, with A, B ≥ 0: a fatigue limit at one end, and a bend
 * towards the static strength at the other. Bastenaire, ASTM STP 511, 1972.
 *
 * POINT_DROP is the part of the drop that is due to A. POINT_EXTRA is ln(1 + B/N) at the highest
 * load. */
#include <math.h>

#include "estimators/sn/estimators.h"
#include "estimators/sn/fitting.h"

enum {
    LAW_LOG_C = LAW_LOG_A,
    LAW_DECAY = LAW_SLOPE,
    LAW_OFFSET = LAW_LIMIT + 1,
};

static void adapt(Coordinate *coordinates, const SnField *field)
{
    const double gap = field->lowest_failed * exp(coordinates[POINT_GAP].start);
    coordinates[POINT_DROP].start -= log1p((field->highest_failed - field->lowest_failed) / gap);
    coordinates[POINT_DROP].low = 0;
    coordinates[POINT_EXTRA] = (Coordinate){0, coordinates[POINT_DROP].unit, 0, HUGE_VAL};
}

static void place(CurveLaw *law, const SnField *field, const double *point)
{
    const double limit = curve_limit(field, point);
    const double excess = field->highest_failed - limit;
    const double decay = point[POINT_DROP] / (field->highest_failed - field->lowest_failed);
    law->at[LAW_LOG_C] = point[POINT_LOG_LIFE] + point[POINT_EXTRA] + log(excess) + decay * excess;
    law->at[LAW_DECAY] = decay;
    law->at[LAW_LOG_SCALE] = point[POINT_LOG_SCALE];
    law->at[LAW_LIMIT] = limit;
    law->at[LAW_OFFSET] = exp(point[POINT_LOG_LIFE]) * expm1(point[POINT_EXTRA]);
}

static double location(const CurveLaw *law, double load)
{
    const double excess = load - law->at[LAW_LIMIT];
    if (excess <= 0) {
        return HUGE_VAL;
    }
    const double life =
        exp(law->at[LAW_LOG_C] - law->at[LAW_DECAY] * excess) / excess - law->at[LAW_OFFSET];
    return life > 0 ? log(life) : -HUGE_VAL;
}

/* Solves y + A·exp y = ln C − ln(N + B) for y = ln(S − E). The left side is convex, so Newton's
 * method falls to the root from a start above it. */
static double load_at(const CurveLaw *law, double log_cycles, double score)
{
    const double decay = law->at[LAW_DECAY];
    const double median = exp(log_cycles - score * exp(law->at[LAW_LOG_SCALE]));
    const double wanted = law->at[LAW_LOG_C] - log(median + law->at[LAW_OFFSET]);
    const double reduced = wanted + log(decay);

    double log_excess = reduced > 1 ? log(reduced / decay) : wanted;
    double step = 1;
    while (step > 1e-8) {
        const double term = decay * exp(log_excess);
        step = (log_excess + term - wanted) / (1 + term);
        log_excess -= step;
    }
    return law->at[LAW_LIMIT] + exp(log_excess);
}

static const CurveParameter bastenaire_parameters[] = {
    {"decay", LAW_DECAY, HELD_FROM_ZERO},
    {"life_offset", LAW_OFFSET, HELD_FROM_ZERO},
    {"log_c", LAW_LOG_C, HELD_PLAIN},
    {"fatigue_limit", LAW_LIMIT, HELD_FROM_ZERO},
    {"scale", LAW_LOG_SCALE, HELD_AS_LOGARITHM},
};

static const Curve bastenaire_curve = {
    .dimension = 5,
    .location_count = 4,
    .failures_needed = 10,
    .levels_needed = 4,
    .parameters = bastenaire_parameters,
    .edges = {[POINT_LOG_SCALE] = {EDGES_OF_SCALE}, [POINT_GAP] = {EDGES_OF_GAP}},
    .scatter = &constant_scatter,
    .adapt = adapt,
    .place = place,
    .location = location,
    .load_at = load_at,
};

const Estimator bastenaire_estimator = {
    .name = "sn-bastenaire",
    .obstacle = sn_obstacle,
    .fit = sn_fit,
    .curve = &bastenaire_curve,
    .decider = &curve_decider,
};
