/* The charts of a life campaign. */
#pragma once

#include "generator/report/charts/sketch.h"

bool describe_life_distribution(Sketch *sketch);
bool describe_life_levels(Sketch *sketch);
bool describe_life_stress(Sketch *sketch);
bool describe_reliability(Sketch *sketch);
bool describe_hazard(Sketch *sketch);
bool describe_life_models(Sketch *sketch);
bool describe_life_modes(Sketch *sketch);
bool describe_life_history(Sketch *sketch);

/* An axis title, for an item of model.stresses. */
const char *life_stress_title(Sketch *sketch, const json_t *stress);

/* A line at target.cycles. */
ChartGuide life_target_guide(const Sketch *sketch, ChartGuideKind kind);

/* A panel on which the deciding distribution is a straight line, from that share failed up. */
ChartPanel *life_add_paper(const Sketch *sketch, const char *x_title, double lowest);

/* Where such a panel starts, to show both the allowed risk and the results. */
double life_lowest_share(const Sketch *sketch, double lowest_result);

/* That line, and under a fixed load the allowed risk on it. */
void life_add_target(const Sketch *sketch, ChartPanel *panel);

/* Adds the band of the deciding fit, or with no upper bound the lower one as a line, and the
 * fitted line. Heights are probabilities of failure, or else of survival. */
void life_add_quantiles(Sketch *sketch, ChartPanel *panel, bool shows_survival);
