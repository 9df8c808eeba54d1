/* Small life campaigns, written as a user would. */
#pragma once

#include <string.h>

#include "estimators/life/estimators.h"
#include "tests/support/campaign_fixture.h"

#define TWENTY_ONE_PARTS                                                                           \
    "results:\n"                                                                                   \
    "- {cycles: 6, outcome: failure, count: 3}\n- {cycles: 7, outcome: failure}\n"                 \
    "- {cycles: 10, outcome: failure}\n- {cycles: 13, outcome: failure}\n"                         \
    "- {cycles: 16, outcome: failure}\n- {cycles: 22, outcome: failure}\n"                         \
    "- {cycles: 23, outcome: failure}\n- {cycles: 6, outcome: runout}\n"                           \
    "- {cycles: 9, outcome: runout}\n- {cycles: 10, outcome: runout}\n"                            \
    "- {cycles: 11, outcome: runout}\n- {cycles: 17, outcome: runout}\n"                           \
    "- {cycles: 19, outcome: runout}\n- {cycles: 20, outcome: runout}\n"                           \
    "- {cycles: 25, outcome: runout}\n- {cycles: 32, outcome: runout, count: 2}\n"                 \
    "- {cycles: 34, outcome: runout}\n- {cycles: 35, outcome: runout}\n"

/* `text` is all but the component and the protocol. */
static inline const Problem *life_campaign(void **state, const char *text)
{
    CampaignFixture *fixture = *state;
    return campaign_fixture_accept(
        fixture,
        arena_format(fixture->arena,
                     "component: {name: Part}\nprotocol: {type: accelerated-life}\n%s", text));
}

static inline Fit fit_of(void **state, const Estimator *estimator, const Problem *problem)
{
    return estimator_run(estimator, problem, EFFORT_FULL, ((CampaignFixture *)*state)->arena);
}

static inline Fit fit_campaign(void **state, const Estimator *estimator, const char *text)
{
    return fit_of(state, estimator, life_campaign(state, text));
}

/* NAN if there is no such cell. */
static inline double cell_of(const Fit *fit, const char *name, size_t row, const char *column)
{
    for (size_t i = 0; i < fit->record.series_count; i++) {
        const Series *series = &fit->record.series[i];
        for (size_t j = 0;
             j < series->column_count && row < series->cell_count / series->column_count; j++) {
            if (strcmp(series->name, name) == 0 && strcmp(series->columns[j], column) == 0) {
                return series->cells[row * series->column_count + j];
            }
        }
    }
    return NAN;
}
