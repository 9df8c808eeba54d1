/* The load that a part meets in service. */
#pragma once

#include "estimators/core/population.h"

typedef struct {
    Population population; /* an sd of 0 is a fixed load */
    double events;         /* mean number of loads, of which the largest counts; NAN for one */
} ServiceLoad;

/* Its mean is NAN where the target has no load. A service given by customers must have been
 * settled, which puts their mean and sd in the target. */
ServiceLoad service_load_of(const Target *target);

/* Both are of the largest load, where there are several. */
double service_load_log_density(const ServiceLoad *load, double value);
double service_load_log_exceedance(const ServiceLoad *load, double value);

/* The same, from the chance that one load of the population exceeds the value. */
double service_load_log_exceedance_of(const ServiceLoad *load, double log_survival);

/* The load that one customer in 50,000 exceeds. */
double service_severe_load(const Target *target);

/* F_n as given, or else that load. */
double service_reference_load(const Target *target);
