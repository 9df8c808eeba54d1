#include "estimators/sn/agreement.h"

#include <math.h>

enum {
    MOST_RESIDUALS = 500,
};

static const double LOW_CURVES[] = {0.01, 0.025, 0.05};

/* From each failure whose cycles are known to the median curve, along the load axis. */
static double load_rmse(const CurveLaw *law, const SnField *field)
{
    double count = 0;
    double sum = 0;
    for (size_t i = 0; i < field->level_count; i++) {
        const FieldLevel *level = &field->levels[i];
        for (size_t k = 0; k < level->count; k++) {
            const Observation *observation = &level->observations[k];
            if (observation->censoring == CENSORING_NONE) {
                const double error =
                    level->load - law->curve->load_at(law, observation->response, 0);
                count += observation->weight;
                sum += observation->weight * error * error;
            }
        }
    }
    return sqrt(sum / count);
}

typedef struct {
    double observed;
    double expected;
} AgreementTally;

static double share_failed(const CurveLaw *law, double load, double log_cycles)
{
    return normal_cdf(law->curve->scatter->score(law, load, log_cycles));
}

/* A run-out short of a curve had less chance to fail below it. A failure between two inspections on
 * either side of it counts by its chance of being below. */
static void tally(AgreementTally *tallies, const CurveLaw *law, double load,
                  const Observation *observation)
{
    const Censoring censoring = observation->censoring;
    const double to = share_failed(law, load, observation->response);
    double from = censoring == CENSORING_LEFT ? 0 : to;
    if (censoring == CENSORING_INTERVAL) {
        from = share_failed(law, load, observation->response_from);
    }

    for (size_t i = 0; i < COUNT_OF(LOW_CURVES); i++) {
        const double probability = LOW_CURVES[i];
        if (censoring == CENSORING_RIGHT) {
            tallies[i].expected += observation->weight * fmin(probability, to);
            continue;
        }
        tallies[i].expected += observation->weight * probability;
        if (from < probability) {
            const double share = to <= probability ? 1 : (probability - from) / (to - from);
            tallies[i].observed += observation->weight * share;
        }
    }
}

static void record_low_failures(Record *record, const CurveLaw *law, const SnField *field)
{
    AgreementTally tallies[COUNT_OF(LOW_CURVES)] = {0};
    for (size_t i = 0; i < field->level_count; i++) {
        for (size_t k = 0; k < field->levels[i].count; k++) {
            tally(tallies, law, field->levels[i].load, &field->levels[i].observations[k]);
        }
    }

    RECORD_SERIES(record, "low_failures", "probability", "observed", "expected");
    for (size_t i = 0; i < COUNT_OF(LOW_CURVES); i++) {
        RECORD_CELLS(record, LOW_CURVES[i], tallies[i].observed, tallies[i].expected);
    }
}

/* A failure found at an inspection stands at the median of its interval. */
static double residual_of(const CurveLaw *law, double load, const Observation *observation)
{
    const Censoring censoring = observation->censoring;
    if (censoring == CENSORING_NONE || censoring == CENSORING_RIGHT) {
        return law->curve->scatter->score(law, load, observation->response);
    }
    const double from =
        censoring == CENSORING_LEFT ? 0 : share_failed(law, load, observation->response_from);
    return normal_score_of_log(log((from + share_failed(law, load, observation->response)) / 2));
}

static void record_residuals(Record *record, const CurveLaw *law, const SnField *field)
{
    RECORD_SERIES(record, "residuals", "load", "score", "failed");
    for (size_t i = 0; i < field->level_count; i++) {
        const FieldLevel *level = &field->levels[i];
        for (size_t k = 0; k < level->count; k++) {
            RECORD_CELLS(record, level->load,
                         residual_of(law, level->load, &level->observations[k]),
                         level->observations[k].censoring == CENSORING_RIGHT ? 0 : 1);
        }
    }
}

void agreement_record(Record *record, const CurveLaw *law, const SnField *field)
{
    record_number(record, "load_rmse", load_rmse(law, field));
    record_low_failures(record, law, field);
    const SnField shown = field_thinned(field, MOST_RESIDUALS, record->arena);
    record_residuals(record, law, &shown);
}
