/* study.json: all that `simulate` prints or draws. */
#pragma once

#include <jansson.h>

#include "generator/input/study/study.h"

/* `outcomes` has one for each cell. The caller adds the provenance, and releases it. */
json_t *study_json(const Study *study, const SimulationOutcome *outcomes, Arena *arena);

/* The parts' distribution and parameters, and their failure probability where there is a target. */
void put_truth(json_t *object, const Truth *truth, const Problem *problem, Arena *arena);

/* The protocol as it was simulated, with its defaults filled in. */
void put_rig(json_t *object, const Simulation *simulation);

/* As `verdicts`, and their standard errors as `verdict_errors`. */
void put_shares(json_t *object, const double *shares, size_t runs);
