/* For Basquin's lognormal line it is exact where every life is known: the one-sided tolerance limit
 * of a regression. With run-outs it is the profile bound on the same life, at the likelihood root
 * where, for the failures alone, it is that exact limit. Any other curve has the widened bound on
 * its load at each life. */
#include "estimators/sn/design_curve.h"

#include <math.h>

#include <gsl/gsl_sort_double.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/core/running_moments.h"
#include "estimators/sn/strength.h"
#include "estimators/sn/tolerance.h"

enum {
    LINE_POINTS = 11,
    BENT_POINTS = 21,
    MOST_TABLE_ROWS = 8,
};

static const double USUAL_SURVIVAL = 0.95;

typedef struct {
    Equation equation;
    CurveRegion *region;
    const CurveMaximum *line; /* NULL unless it is Basquin's lognormal line */
    double score;             /* of the survival */
    double log_cycles;        /* that the equation seeks */
    bool is_exact;
    RunningMoments log_loads; /* of the failures */
} Design;

static Design design_of(CurveRegion *region, double survival)
{
    const CurveLaw *law = &region->found->law;
    const bool is_line = law->curve == &basquin_curve && law->family == FAMILY_NORMAL;
    Design design = {
        .region = region,
        .line = is_line ? region->found : NULL,
        .score = normal_quantile(survival),
        .is_exact = is_line,
    };
    const SnField *field = region->found->surface.field;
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
    return error * noncentral_t_quantile(design->region->confidence,
                                         design->line->surface.field->failures - 2,
                                         design->score / error);
}

static double matching_confidence(const Design *design, double load)
{
    const double count = design->line->surface.field->failures;
    const double noncentrality = design->score / line_error(design, load);
    return normal_cdf(
        tolerance_matching_root(design->region->confidence, count, count - 2, noncentrality));
}

static double log_quantile_of(const CurveProperty *property, const CurveLaw *law)
{
    return basquin_curve.location(law, property->load) -
           property->score * exp(law->at[LAW_LOG_SCALE]);
}

static double design_log_life(const Design *design, double load)
{
    if (design->is_exact) {
        return basquin_curve.location(&design->line->law, load) -
               tolerance_factor(design, load) * residual_sd(design);
    }
    const CurveProperty quantile = {.of = log_quantile_of, .load = load, .score = design->score};
    CurveRegion region = {.found = design->line, .confidence = matching_confidence(design, load)};
    return curve_bound(&region, &quantile, SIDE_LOWER);
}

static double life_residual(const Equation *equation, double log_load)
{
    const Design *design = (const Design *)equation;
    return design_log_life(design, exp(log_load)) - design->log_cycles;
}

/* NAN if the curve turns back before it reaches that life. */
static double design_load(Design design, double log_cycles)
{
    if (design.line == NULL) {
        const CurveProperty load = property_log_load(log_cycles, -design.score);
        return exp(curve_widened_bound(design.region, &load, SIDE_LOWER, log_cycles));
    }
    design.equation.residual = life_residual;
    design.log_cycles = log_cycles;
    const double start = curve_line_inverse(&design.line->law, log_cycles, -design.score);
    return exp(root_towards(&design.equation, start, 0.05, start - 3, 1e-7));
}

/* A line's points are taken by load, as its curve may turn back. */
static void record_points(Record *record, const Design *design, double load, double log_target)
{
    const SnField *field = design->region->found->surface.field;
    const Span loads = {fmin(field->levels[0].load, load) / 1.1,
                        fmax(field->levels[field->level_count - 1].load, load) * 1.1};
    const Span lives = field_drawn_lives(field, log_target);
    const size_t count = design->line != NULL ? LINE_POINTS : BENT_POINTS;
    RECORD_SERIES(record, "design_curve.points", "load", "cycles");
    for (size_t i = 0; i < count; i++) {
        const double share = (double)i / (double)(count - 1);
        if (design->line != NULL) {
            const double at = span_at_ratio(loads, share);
            RECORD_CELLS(record, at, exp(design_log_life(design, at)));
        } else {
            const double log_cycles = span_at(lives, share);
            RECORD_CELLS(record, design_load(*design, log_cycles), exp(log_cycles));
        }
    }
}

/* The target life, and within the span 1, 2 and 5 times each power of ten, or the first
 * `per_decade` of 1, 5 and 2. Gives how many there are, which may be more than it stores. */
static size_t list_lives(double *lives, Span span, double target, size_t per_decade)
{
    static const double factors[] = {1, 5, 2};
    size_t count = 0;
    if (!isnan(target)) {
        lives[count++] = target;
    }
    for (int power = (int)floor(span.low / M_LN10); power * M_LN10 <= span.high; power++) {
        for (size_t i = 0; i < per_decade; i++) {
            const double life = factors[i] * pow(10, power);
            const bool is_listed =
                log(life) >= span.low && log(life) <= span.high && life != target;
            if (is_listed && count++ < MOST_TABLE_ROWS) {
                lives[count - 1] = life;
            }
        }
    }
    return count;
}

static void record_table(Record *record, const Design *design, double target)
{
    const CurveLaw *law = &design->region->found->law;
    const Span span = field_drawn_lives(design->region->found->surface.field, log(target));
    double lives[MOST_TABLE_ROWS];
    size_t count = MOST_TABLE_ROWS + 1;
    for (size_t per_decade = 3; per_decade > 0 && count > MOST_TABLE_ROWS; per_decade--) {
        count = list_lives(lives, span, target, per_decade);
    }
    count = count < MOST_TABLE_ROWS ? count : MOST_TABLE_ROWS;
    gsl_sort(lives, 1, count);

    RECORD_SERIES(record, "design_curve.table", "cycles", "median", "estimate", "load");
    for (size_t i = 0; i < count; i++) {
        RECORD_CELLS(record, lives[i], law->curve->load_at(law, log(lives[i]), 0),
                     law->curve->load_at(law, log(lives[i]), -design->score),
                     design_load(*design, log(lives[i])));
    }
}

void design_curve_record(Record *record, CurveRegion *region, const Target *target)
{
    const bool has_survival = target->service.source == SERVICE_FIXED && !isnan(target->risk);
    const double survival = has_survival ? 1 - target->risk : USUAL_SURVIVAL;
    const Design design = design_of(region, survival);
    const double load = design_load(design, log(target->cycles));
    record_text(record, "design_curve.method",
                design.is_exact ? "exact" : curve_bounds_method(region->found));
    record_number(record, "design_curve.survival", survival);
    record_number(record, "design_curve.load", load);
    if (design.is_exact) {
        record_number(record, "design_curve.score", design.score);
        record_number(record, "design_curve.mean_log_load", design.log_loads.mean);
        record_number(record, "design_curve.sum_of_squares", design.log_loads.squares);
        record_number(record, "design_curve.residual_sd", residual_sd(&design));
        record_number(record, "design_curve.factor", tolerance_factor(&design, load));
    }
    record_points(record, &design, load, log(target->cycles));
    record_table(record, &design, target->cycles);
}
