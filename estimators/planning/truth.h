/* The parts as they are supposed to be: a study's truth, or the guess behind a plan. */
#pragma once

#include "estimators/core/estimator.h"
#include "estimators/life/law.h"

/* How parts depart from one population on a straight S-N line, which is what most estimators
 * assume. Zero is no departure. */
typedef struct {
    /* The cycles at which a part's line meets its fatigue limit, below which it never breaks. The
     * stated strength is then that limit. */
    double knee;
    /* With a knee: the sd of ln life about the median line, whatever the part's own limit. */
    double life_scale;
    double curvature;         /* the slope varies as the load to this power */
    double high_load_scatter; /* as a share of that at the mean strength and below */
    double weak_share;
    double weak_ratio; /* of the weak parts' strength, or on a life campaign their life */
} Irregularities;

/* As a user states it. Of the three ways to give the centre, and the three to give the scatter, all
 * but one are NAN. */
typedef struct {
    Distribution distribution;
    double mean;     /* of strength; with `scale`, the load at which the location is ln N₀ */
    double location; /* of ln life at the use conditions */
    double risk;     /* the failure probability in service */
    double sd;
    double cv;
    double scale; /* of ln life */
    double coefficients[MAX_STRESSES];
    Irregularities irregular;
} TruthValues;

typedef struct {
    Population strength; /* at target.cycles; its mean is NAN on a life campaign */
    double nominal_load; /* the mean strength as it was stated, or the use load */
    LifeLaw life;        /* for a normal strength, that of the lognormal with the same moments */
    Stress stresses[MAX_STRESSES]; /* the model's, each with a use value */
    size_t stress_count;
    size_t load_index;  /* in `stresses`; MAX_STRESSES if no load follows a power law */
    double line_cycles; /* at which `strength` lies on the straight line: the knee, or the target */
    Irregularities irregular;
} Truth;

bool truth_is_strength(const Truth *truth);
bool truth_is_regular(const Truth *truth);

/* Nothing stated yet, under the model's distribution. */
TruthValues truth_values_new(const Problem *problem);

/* False if no parts of that scatter have the stated risk. */
bool truth_from_values(Truth *truth, const TruthValues *values, const Problem *problem);

/* The next two are of the straight line, without irregularities; see part.h for those. */

/* The logarithm of the exposure that breaks the part of that rank, between 0 and 1. */
double truth_log_life(const Truth *truth, double rank);

/* The logarithm of the damage that one cycle of the step does. */
double truth_log_rate(const Truth *truth, const Step *step);

/* NAN without a service load. */
double truth_reliability_index(const Truth *truth, const Problem *problem);

/* The true value of each parameter that the estimator may give; NAN where its model is too
 * different to have one. A weak sub-population is left out of them. They are added to a fit's
 * parameters. */
void truth_add_parameters(Fit *fit, const Truth *truth, const Problem *problem,
                          const Estimator *estimator);
