/* The likelihood-ratio test of pass/fail outcomes, with its p-value by a parametric bootstrap: the
 * same campaign is run many times on seeded parts that are exactly at the hypothesis. */
#pragma once

#include "estimators/strength/probit_line.h"

/* How the campaign would be run again. */
typedef struct {
    const ProbitModel *model;
    size_t parts;
    double step;  /* of a staircase, as a difference of positions; NAN: the same levels again */
    double start; /* the position of a staircase's first part */
} ProbitDesign;

/* That the truth is `line`, or where the cv is fitted, any line on the tangent through it. */
typedef struct {
    ProbitLine line;
    ProbitLine normal; /* to the tangent, on the side of the alternative */
} ProbitHypothesis;

ProbitDesign probit_design_of(const ProbitModel *model, const Protocol *protocol,
                              const Sample *trials, Arena *arena);

/* The share of so many campaigns whose signed likelihood root, √(2 ln ratio), reaches `root`. The
 * seed is fixed. */
double probit_p_value(const ProbitDesign *design, const ProbitHypothesis *hypothesis, double root,
                      size_t campaigns);
