/* What an estimator gives. It goes into results.json as it is, so a new estimator needs no writer.
 * A number that is not known is NAN. */
#pragma once

#include <stdbool.h>

#include "estimators/core/problem.h"
#include "estimators/core/remark.h"

typedef enum {
    FIT_OK,
    FIT_NOT_APPLICABLE,
    FIT_NOT_IDENTIFIABLE,
} FitStatus;

/* The bounds are one-sided, each at Target.confidence. */
typedef struct {
    double estimate;
    double se;
    double lower;
    double upper;
} Estimate;

typedef struct {
    const char *name;
    Estimate value;
} Parameter;

/* Any other result, or a step of the working. Dots in a name nest: "workings.sum_of_squares". */
typedef struct {
    const char *name;
    double number;
    const char *text; /* if set, it is the value */
} RecordFigure;

/* Becomes a list of objects. Dots in its name nest too. */
typedef struct {
    const char *name;
    const char **columns;
    size_t column_count;
    double *cells; /* row after row */
    size_t cell_count;
} Series;

/* Named numbers and series, in the order in which they were added. */
typedef struct {
    Arena *arena;
    RecordFigure *figures;
    size_t figure_count;
    Series *series;
    size_t series_count;
} Record;

enum {
    SURVIVAL_LEVEL_COUNT = 5,
};

/* 50, 90, 95, 97.7 and 99 % */
extern const double survival_levels[SURVIVAL_LEVEL_COUNT];

/* The share that fails at one of those levels; for the row after the last, the risk. */
double survival_failed_share(size_t row, double risk);

typedef struct KeptPosterior KeptPosterior;
typedef struct KeptIndex KeptIndex;
typedef struct Estimator Estimator;

typedef struct {
    Arena *arena;
    const Estimator *estimator; /* set by estimator_run */
    FitStatus status;
    Remark reason; /* when not FIT_OK */
    Parameter *parameters;
    size_t parameter_count;
    Estimate reliability_index; /* −Φ⁻¹ of the failure probability, which cannot underflow */
    double log_likelihood;      /* of the cycles, wherever the results have them */
    size_t fitted_count;        /* free parameters, for the AIC */
    const char *bounds_method;  /* "exact", "reference-posterior", "profile-likelihood", ... */
    /* The strength or life at each survival_failed_share. A deciding fit may set them at
     * EFFORT_DECIDING; if it does not, they are found by fitting it again and again. */
    Estimate reached[SURVIVAL_LEVEL_COUNT + 1];
    KeptPosterior *kept;         /* a deciding fit may have one; a copy has none */
    const KeptIndex *kept_index; /* for estimator_index_again; likewise none in a copy */
    Record record;
    Remarks findings; /* these reach page one, so raise them sparingly */
} Fit;

/* A posterior that can be reweighted, as a quick way to leave one specimen out. It embeds this as
 * its first member. */
struct KeptPosterior {
    /* Changes what the criteria read in a copy of the problem's fit. False where only a new fit
     * will do. */
    bool (*leave_out)(Fit *copy, KeptPosterior *kept, const Problem *problem, size_t specimen);
};

/* With no standard error and no bounds. */
Estimate estimate_of(double value);

/* Of a rising function of an estimate. The standard error is left out. */
Estimate estimate_map(Estimate estimate, double (*function)(double));

/* From an estimate of the logarithm, with the standard error by the delta method. */
Estimate estimate_exponential(Estimate logarithm);

/* estimate ± quantile · se */
Estimate estimate_symmetric(double value, double se, double quantile);

Fit fit_new(Arena *arena);

/* So that the arena in which it was worked out can be used again. */
Fit fit_copy(const Fit *fit, Arena *arena);

void fit_add_parameter(Fit *fit, const char *name, Estimate value);

/* Of one that the fit has. */
void fit_replace_parameter(Fit *fit, const char *name, Estimate value);

/* All NAN if the fit has no such parameter, or has no bounds to give. */
Estimate fit_parameter(const Fit *fit, const char *name);

/* Whether a verdict can rest on it. Results that fix no estimate, such as a staircase without
 * overlap, may still set bounds: such a fit is FIT_NOT_IDENTIFIABLE and has a bounds_method. */
bool fit_has_bounds(const Fit *fit);

/* Whether an estimate lies outside its own bounds, as where those allow for a small sample's bias.
 */
bool fit_has_stray_estimate(const Fit *fit);

/* Akaike's criterion: the lower, the better the model. NAN without a likelihood. */
double fit_aic(const Fit *fit);

void fit_not_identifiable(Fit *fit, Remark reason);
void fit_too_few_failures(Fit *fit, size_t failures, size_t needed);

Estimate fit_failure_probability(const Fit *fit);
void fit_set_failure_probability(Fit *fit, Estimate probability);

void record_number(Record *record, const char *name, double number);
void record_text(Record *record, const char *name, const char *text);

/* Starts a series, whose cells are then added row after row. Its `columns` end in NULL. */
void record_series(Record *record, const char *name, const char *const *columns);
void record_cells(Record *record, const double *cells, size_t count);

/* The same two, with the columns or the cells as arguments. */
#define RECORD_SERIES(record, name, ...)                                                           \
    record_series(record, name, (const char *const[]){__VA_ARGS__, NULL})
#define RECORD_CELLS(record, ...)                                                                  \
    record_cells(record, (const double[]){__VA_ARGS__}, COUNT_OF(((const double[]){__VA_ARGS__})))

/* NAN if there is none. */
double record_find(const Record *record, const char *name);
