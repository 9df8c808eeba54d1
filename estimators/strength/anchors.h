/* Anchors: parts broken quickly at one high load, which fix the slope of a Locati test. */
#pragma once

#include "estimators/core/problem.h"

/* The load from which a specimen of one step counts as an anchor. It follows from the results and
 * not from their order, so a specimen is never taken for an anchor that it was only meant to be.
 * NAN unless the protocol has anchors, and at least two of them broke. */
double anchors_least_load(const Problem *problem);

bool specimen_is_anchor(const Specimen *specimen, double least_load);
