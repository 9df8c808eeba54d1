#include "estimators/standards/regression.h"

#include <math.h>

#include "estimators/core/root.h"
#include "estimators/strength/estimators.h"

/* In decades of load below the lowest test: no line is followed further. */
static const double FARTHEST_EXTRAPOLATION = 2;

const char *life_points_obstacle(const Problem *problem)
{
    const Sample *sample = &problem->sample;
    if (sample->kind != SAMPLE_CYCLES) {
        return strength_cycles_obstacle(problem).code;
    }
    if (sample_has_steps(sample)) {
        return "needs-constant-amplitude";
    }
    return sample_has_intervals(sample) ? "needs-exact-cycles" : NULL;
}

LifePoints life_points_above(const Sample *sample, double floor, Arena *arena)
{
    LifePoint *items = ARENA_NEW(arena, LifePoint, sample->specimen_count);
    LifePoints points = {.items = items, .loads = {HUGE_VAL, -HUGE_VAL}};
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        const double load = specimen->steps[0].load;
        if (specimen->outcome == OUTCOME_FAILURE && load > floor) {
            const double count = (double)specimen->count;
            const double level = specimen->nominal_load > 0 ? specimen->nominal_load : load;
            items[points.count++] =
                (LifePoint){log10(load), log10(specimen_total_cycles(specimen)), count, level};
            points.size += count;
            points.mean_x += count * (log10(load) - points.mean_x) / points.size;
            points.loads = span_including(points.loads, load);
        }
    }
    return points;
}

static void powers_at(double *powers, const Regression *regression, double x)
{
    for (size_t i = 0; i < regression->size; i++) {
        powers[i] = i == 0 ? 1 : powers[i - 1] * (x - regression->centre);
    }
}

double regression_at(const Regression *regression, double x)
{
    const double *coefficients = regression->coefficients;
    const double offset = x - regression->centre;
    return coefficients[0] + offset * (coefficients[1] + offset * coefficients[2]);
}

const char *regression_fit(Regression *regression, const LifePoints *points, size_t size)
{
    *regression = (Regression){
        .size = size, .centre = points->mean_x, .degrees = points->size - (double)size};
    if (regression->degrees < 1) {
        return "standard-needs-failures";
    }
    Matrix normal = {0};
    double moments[MAX_PARAMETERS] = {0};
    for (const LifePoint *point = points->items; point < points->items + points->count; point++) {
        double powers[MAX_PARAMETERS] = {0};
        powers_at(powers, regression, point->x);
        for (size_t i = 0; i < size; i++) {
            moments[i] += point->count * powers[i] * point->y;
            for (size_t j = 0; j < size; j++) {
                normal.at[i][j] += point->count * powers[i] * powers[j];
            }
        }
    }
    Matrix factor;
    if (!(points->loads.low < points->loads.high) || !matrix_cholesky(&factor, &normal, size)) {
        return "standard-needs-levels";
    }
    matrix_solve(regression->coefficients, &factor, moments, size);
    matrix_invert(&regression->inverse, &factor, size);

    for (const LifePoint *point = points->items; point < points->items + points->count; point++) {
        regression->sum_of_squares +=
            point->count * pow(point->y - regression_at(regression, point->x), 2);
    }
    regression->sd = sqrt(regression->sum_of_squares / regression->degrees);
    if (!(regression->coefficients[1] < 0)) {
        return "standard-needs-falling-life";
    }
    return regression->sd > LEAST_LIFE_SD ? NULL : "no-life-scatter";
}

double regression_leverage(const Regression *regression, double x)
{
    double powers[MAX_PARAMETERS] = {0};
    powers_at(powers, regression, x);
    return matrix_between(&regression->inverse, powers, powers, regression->size);
}

double regression_coefficient(const Regression *regression, size_t power)
{
    const double *coefficients = regression->coefficients;
    const double raw[] = {regression_at(regression, 0),
                          coefficients[1] - 2 * regression->centre * coefficients[2],
                          coefficients[2]};
    return raw[power];
}

typedef struct {
    Equation equation;
    const Regression *regression;
    double y;
    double factor;
    double scatter_share;
} BandEquation;

static double limit_residual(const Equation *equation, double x)
{
    const BandEquation *limit = (const BandEquation *)equation;
    const Regression *regression = limit->regression;
    const double width = sqrt(limit->scatter_share + regression_leverage(regression, x));
    return regression_at(regression, x) - limit->factor * regression->sd * width - limit->y;
}

double regression_load_at(const Regression *regression, const LifePoints *points, double cycles,
                          double factor, double scatter_share)
{
    const BandEquation limit = {{limit_residual}, regression, log10(cycles), factor, scatter_share};
    const double highest = log10(points->loads.high);
    if (limit_residual(&limit.equation, highest) >= 0) {
        return points->loads.high;
    }
    const double lowest =
        log10(points->loads.low) - (regression->size == 2 ? FARTHEST_EXTRAPOLATION : 0);
    return pow(10, root_towards(&limit.equation, highest, 0.01, lowest, 1e-12));
}
