/* The best setting of one knob. A plan's merit has edges where a constraint starts to bind and
 * steps where a setting is rounded, so it is scanned ever more finely instead of differentiated. */
#pragma once

#include "estimators/planning/plan.h"

typedef struct {
    double excess; /* by how much the constraints are missed; 0 if they are met */
    double loss;
} Merit;

bool merit_is_better(Merit merit, Merit other);

/* A search embeds this as its first member, and its function casts the pointer back. */
typedef struct Knob Knob;
struct Knob {
    Merit (*merit)(Knob *knob, double setting);
    Span span;
    bool is_logarithmic;
    int digits; /* the significant ones that a setting is rounded to, unless it is an end */
};

typedef struct {
    double value;
    Merit merit;
} Setting;

Setting line_search(Knob *knob);

/* The rounded setting at that share of the way along the span. */
double knob_setting(const Knob *knob, double share);

/* To significant digits. */
double round_to_digits(double value, int digits);
