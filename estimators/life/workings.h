/* What a dossier shows of a life fit beside its parameters. */
#pragma once

#include "estimators/core/estimator.h"
#include "estimators/life/inference.h"

/* All of the below, and at EFFORT_DECIDING the findings and the charts' curves too. */
void life_record_workings(Fit *fit, const LifeInference *inference, Effort effort);

/* The score, hazard and mean residual life at target.cycles, and the curve against life. */
void life_record_law(Record *record, LifeModel *model, const LifeLaw *law);

/* Each tested condition with its acceleration factor, of a model that fits no coefficient. */
void life_record_known_conditions(Record *record, LifeModel *model, const LifeLaw *law);

/* Raises a finding if no test came near the target life. */
void life_note_extrapolation(Fit *fit, LifeModel *model, const LifeLaw *law);
