/* An S-N curve is one file that defines a Curve, and an Estimator that names it and sn_fit.
 *
 * It has two sets of numbers. Its law holds the parameters of its formula, which depend on the
 * load's unit and are strongly correlated. Its point holds the coordinates of the search, which are
 * neither. */
#pragma once

#include "estimators/core/likelihood.h"
#include "estimators/core/optimiser.h"
#include "estimators/sn/field.h"
#include "estimators/sn/parts.h"

/* The coordinates, which mean nearly the same in every curve. */
enum {
    POINT_LOG_LIFE,  /* at the highest load that broke a specimen */
    POINT_DROP,      /* of ln life, from the lowest such load to the highest */
    POINT_LOG_SCALE, /* of the scatter in ln life */
    POINT_GAP,       /* between the fatigue limit and the failures, as a logarithm */
    POINT_EXTRA,
    CURVE_MOST_PARAMETERS,
};

/* The law of ln N = log_a − slope · h(S). Other curves of constant scatter keep the last two
 * places. */
enum {
    LAW_LOG_A,
    LAW_SLOPE,
    LAW_LOG_SCALE,
    LAW_LIMIT,
};

/* Where the fatigue limit is lognormal from part to part. */
enum {
    LAW_LIMIT_LOCATION = LAW_LIMIT,
    LAW_LOG_LIMIT_SCALE,
};

typedef struct Curve Curve;

typedef struct {
    const Curve *curve;
    double at[CURVE_MOST_PARAMETERS];
    Family family;
    double tensile_strength;
} CurveLaw;

typedef enum {
    HELD_PLAIN,
    HELD_FROM_ZERO,
    HELD_AS_LOGARITHM,
} ParameterForm;

typedef struct {
    const char *name;
    size_t index; /* in CurveLaw.at */
    ParameterForm form;
} CurveParameter;

/* An end of a coordinate's range. */
typedef struct {
    const char *reason; /* why a maximum there is no result; NULL if it is one */
    bool is_arbitrary;  /* it stands for infinity, so a bound that it holds back is no bound */
} CurveEdge;

typedef struct {
    CurveEdge low;
    CurveEdge high;
} CurveEdges;

typedef struct {
    double mean;
    double sd;
} Moments;

/* How life scatters about a curve. */
typedef struct {
    double (*log_likelihood)(const CurveLaw *law, const SnField *field); /* of ln cycles */
    /* Its derivatives in CurveLaw.at; NULL: by differences. */
    void (*curvature)(Curvature *curvature, const CurveLaw *law, const SnField *field);
    /* Φ⁻¹ of the share that has failed by then. */
    double (*score)(const CurveLaw *law, double load, double log_cycles);
} CurveScatter;

struct Curve {
    size_t dimension;
    size_t location_count;  /* the parameters that take a degree of freedom from the failures */
    size_t failures_needed; /* a bend drawn through a handful of failures follows their scatter */
    size_t levels_needed;   /* with a failure */
    const CurveParameter *parameters; /* one for each dimension */
    CurveEdges edges[CURVE_MOST_PARAMETERS];
    const CurveScatter *scatter;
    bool has_cheap_bounds; /* so it gets a design curve even where it does not decide */
    bool is_weibull;       /* by its own formula */
    bool takes_any_family; /* else SnField.family is always normal */

    /* Changes the usual coordinates, which start from the straight line; may be NULL. */
    void (*adapt)(Coordinate *coordinates, const SnField *field);
    void (*place)(CurveLaw *law, const SnField *field, const double *point);
    /* Of ln life, for constant_scatter; +∞ where nothing fails. */
    double (*location)(const CurveLaw *law, double load);
    /* The load under which the share Φ(score) has failed by then. */
    double (*load_at)(const CurveLaw *law, double log_cycles, double score);

    /* The rest may be NULL. */
    Moments (*strength_moments)(const CurveLaw *law, double log_cycles);
    /* Where the limit differs between specimens: what their strength at that life is made of. */
    StrengthParts (*parts)(const CurveLaw *law, double log_cycles);
    /* Where outcomes, not lives, fix the limit: the share of parts whose strength it is then. */
    double (*limit_share)(const CurveLaw *law, double log_cycles);
    /* The reason, if it has a better one than that no maximum was found. */
    const char *(*why_no_maximum)(const CurveLaw *law);
    /* What least squares fits, if the scatter is not constant. */
    const Curve *regression;
};

/* ln life is location + scale · Z at every load. */
extern const CurveScatter constant_scatter;
extern const Curve basquin_curve;
extern const Curve stromeyer_curve;
extern const CurveParameter line_with_limit_parameters[];

/* No test resolves a scatter this small: the results lie on the curve but for rounding. */
#define LEAST_LIFE_SCALE 1e-4

/* The fields of the usual CurveEdges. */
#define EDGES_OF_SCALE .low = {"no-life-scatter", true}
#define EDGES_OF_GAP .low = {"limit-at-lowest-failure", false}, .high = {"limit-at-zero", false}

CurveLaw curve_law(const Curve *curve, const SnField *field, const double *point);

/* For a law with a scattered limit: adds `first` · g to the gradient, and `first` · H + `second` ·
 * g·gᵀ to the Hessian's lower triangle. g and H are those of the sum of a term of life, whose
 * location is log_a − slope · `abscissa`, and one of the limit. */
ALWAYS_INLINE void curve_add_terms(Curvature *sum, double first, double second,
                                   const TermDerivatives *life, const TermDerivatives *limit,
                                   double abscissa)
{
    const double gradient[] = {life->by_location, -abscissa * life->by_location, life->by_scale,
                               limit->by_location, limit->by_scale};
#pragma GCC unroll 5
    for (size_t i = 0; i < COUNT_OF(gradient); i++) {
        const double weighted = second * gradient[i];
        sum->gradient[i] += first * gradient[i];
        for (size_t j = 0; j <= i; j++) {
            sum->hessian.at[i][j] += weighted * gradient[j];
        }
    }

    double(*hessian)[MAX_PARAMETERS] = sum->hessian.at;
    hessian[LAW_LOG_A][LAW_LOG_A] += first * life->by_location_location;
    hessian[LAW_SLOPE][LAW_LOG_A] -= first * life->by_location_location * abscissa;
    hessian[LAW_SLOPE][LAW_SLOPE] += first * life->by_location_location * abscissa * abscissa;
    hessian[LAW_LOG_SCALE][LAW_LOG_A] += first * life->by_location_scale;
    hessian[LAW_LOG_SCALE][LAW_SLOPE] -= first * life->by_location_scale * abscissa;
    hessian[LAW_LOG_SCALE][LAW_LOG_SCALE] += first * life->by_scale_scale;
    hessian[LAW_LIMIT_LOCATION][LAW_LIMIT_LOCATION] += first * limit->by_location_location;
    hessian[LAW_LOG_LIMIT_SCALE][LAW_LIMIT_LOCATION] += first * limit->by_location_scale;
    hessian[LAW_LOG_LIMIT_SCALE][LAW_LOG_LIMIT_SCALE] += first * limit->by_scale_scale;
}

/* The fatigue limit that POINT_GAP stands for: zero at 0, the lowest failure at −∞. */
double curve_limit(const SnField *field, const double *point);

/* Sets log_a, slope and scale, given h at the lowest and the highest load that broke a specimen. */
void curve_place_line(CurveLaw *law, const double *point, double at_lowest, double at_highest);

/* The h(S) at which the share Φ(score) has failed by then. */
double curve_line_inverse(const CurveLaw *law, double log_cycles, double score);

/* Of the strength E + exp h, where that is the curve. */
Moments curve_line_moments(const CurveLaw *law, double log_cycles);
