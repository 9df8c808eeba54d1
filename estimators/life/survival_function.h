/* Any distribution of life in service, known only by its survival function: one law, a mixture of
 * populations, or a product of failure modes. */
#pragma once

#include "estimators/core/profile.h"
#include "estimators/core/span.h"
#include "estimators/life/model.h"

/* A distribution embeds this as its first member, and its functions cast the pointer back. */
typedef struct SurvivalFunction SurvivalFunction;
struct SurvivalFunction {
    double (*log_value)(const SurvivalFunction *function, double life);
    /* A confidence bound on the share that has failed by then; may be NULL. */
    double (*bound)(const SurvivalFunction *function, double life, Side side);
    Span lives; /* those worth plotting, where searches start */
};

typedef struct {
    SurvivalFunction function;
    const LifeLaw *law;
} LawSurvival;

/* From somewhat short of the results, moved to service, and of the target life, to beyond them. */
Span survival_plotted_lives(LifeModel *model, const LifeLaw *law);

LawSurvival survival_of_law(const LifeLaw *law, Span lives);

/* Adds median_life and b10 and, if the function has bounds, sets Fit.reached. A life is infinite
 * where so many parts never fail. */
void survival_add_lives(Fit *fit, const SurvivalFunction *function, double risk);

double survival_hazard(const SurvivalFunction *function, double life);

/* The series `life_curve`: the share that has failed and the hazard, against life. */
void survival_record_curve(Record *record, const SurvivalFunction *function);
