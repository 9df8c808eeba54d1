/* Exact where every life is known: the one-sided tolerance limit of a regression. Otherwise the
 * profile-likelihood bound on the same quantile, which on its own is far too bold for a few
 * specimens: it is taken at the deviance where, for the failures alone, it is that exact limit. */
#include "estimators/sn/design_curve.h"

#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/core/running_moments.h"
#include "estimators/sn/bounds.h"
#include "estimators/sn/tolerance.h"

enum {
    POINT_COUNT = 11,
};

static const double SURVIVAL = 0.95;

typedef struct {
    Equation equation;
    const CurveMaximum *line;
    const Target *target;
    bool is_exact;
    RunningMoments log_loads; /* of the failures */
} Design;

static Design design_of(const CurveMaximum *line, const Target *target)
{
    Design design = {.line = line, .target = target, .is_exact = true};
    const Field *field = line->surface.field;
    for (size_t i = 0; i < field->level_count; i++) {
        const double log_load = log(field->levels[i].load);
        for (size_t k = 0; k < field->levels[i].count; k++) {
            const Observation *observation = &field->levels[i].observations[k];
            design.is_exact = design.is_exact && observation->censoring == CENSORING_NONE;
            if (observation->censoring != CENSORING_RIGHT) {
                running_moments_add(&design.log_loads, log_load, observation->weight);
            }
        }
    }
    return design;
}

static double residual_sd(const Design *design)
{
    const double count = design->line->surface.field->failures;
    return exp(design->line->law.at[LAW_LOG_SCALE]) * sqrt(count / (count - 2));
}

/* The standard error of the line at that load, in units of the scatter. */
static double line_error(const Design *design, double load)
{
    const double deviation = log(load) - design->log_loads.mean;
    return sqrt(1 / design->line->surface.field->failures +
                deviation * deviation / design->log_loads.squares);
}

/* The number of residual standard deviations from the line down to the design curve. */
static double tolerance_factor(const Design *design, double load)
{
    const double error = line_error(design, load);
    return error * noncentral_t_quantile(design->target->confidence,
                                         design->line->surface.field->failures - 2,
                                         normal_quantile(SURVIVAL) / error);
}

static double matching_confidence(const Design *design, double load)
{
    const double count = design->line->surface.field->failures;
    const double noncentrality = normal_quantile(SURVIVAL) / line_error(design, load);
    return normal_cdf(
        tolerance_matching_root(design->target->confidence, count, count - 2, noncentrality));
}

static double log_quantile_of(const CurveProperty *property, const CurveLaw *law)
{
    return basquin_curve.log_median(law, property->load) -
           normal_quantile(SURVIVAL) * exp(law->at[LAW_LOG_SCALE]);
}

static double design_log_life(const Design *design, double load)
{
    if (design->is_exact) {
        return basquin_curve.log_median(&design->line->law, load) -
               tolerance_factor(design, load) * residual_sd(design);
    }
    const CurveProperty quantile = {.of = log_quantile_of, .load = load};
    CurveRegion region = {.found = design->line, .confidence = matching_confidence(design, load)};
    return curve_bound(&region, &quantile, SIDE_LOWER);
}

static double life_residual(const Equation *equation, double log_load)
{
    const Design *design = (const Design *)equation;
    return design_log_life(design, exp(log_load)) - log(design->target->cycles);
}

/* NAN if the curve turns back before it reaches the target life. */
static double design_load(Design design)
{
    design.equation.residual = life_residual;
    const double start = curve_line_inverse(&design.line->law, log(design.target->cycles),
                                            -normal_quantile(SURVIVAL));
    return exp(root_towards(&design.equation, start, 0.05, start - 3, 1e-7));
}

void design_curve_record(Record *record, const CurveMaximum *line, const Target *target)
{
    const Design design = design_of(line, target);
    const double load = design_load(design);
    record_text(record, "design_curve.method",
                design.is_exact ? "exact" : curve_bounds_method(line));
    record_number(record, "design_curve.survival", SURVIVAL);
    record_number(record, "design_curve.load", load);
    if (design.is_exact) {
        record_number(record, "design_curve.mean_log_load", design.log_loads.mean);
        record_number(record, "design_curve.sum_of_squares", design.log_loads.squares);
        record_number(record, "design_curve.residual_sd", residual_sd(&design));
        record_number(record, "design_curve.factor", tolerance_factor(&design, load));
    }

    const Field *field = line->surface.field;
    const double lowest = fmin(field->levels[0].load, load) / 1.1;
    const double highest = fmax(field->levels[field->level_count - 1].load, load) * 1.1;
    static const char *const columns[] = {"load", "cycles", NULL};
    double *cell = record_series(record, "design_curve.points", columns, POINT_COUNT);
    for (size_t i = 0; i < POINT_COUNT; i++) {
        const double at = lowest * pow(highest / lowest, (double)i / (POINT_COUNT - 1));
        *cell++ = at;
        *cell++ = exp(design_log_life(&design, at));
    }
}
