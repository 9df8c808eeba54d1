/* The axis and the limit of each of the verdict's criteria. `name` is a key of
 * decision.criteria. */
#pragma once

#include "generator/report/charts/sketch.h"

extern const char *const chart_criteria[3];

const json_t *criterion_in(const json_t *parent, const char *name);

/* With its unit. */
const char *criterion_title(Sketch *sketch, const char *name);

/* A failure probability gets a logarithmic axis that shows the limit and the estimate, but
 * does not follow `shown` far into what nobody can estimate. */
ChartAxis criterion_axis(const Sketch *sketch, const char *name, Span shown);

/* Labelled with its value, and grey if it does not bind. */
ChartGuide criterion_limit(Sketch *sketch, const char *name, ChartGuideKind kind);
