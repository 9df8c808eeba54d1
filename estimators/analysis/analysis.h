/* Everything that the statistics say of one campaign. */
#pragma once

#include "estimators/analysis/group_fits.h"
#include "estimators/life/mode_comparison.h"
#include "estimators/planning/anchor_proposal.h"
#include "estimators/verdict/leave_one_out.h"
#include "estimators/verdict/ranking.h"
#include "estimators/verdict/slope_sweep.h"
#include "estimators/verdict/survival_table.h"

typedef struct {
    Problem problem; /* with its service load settled */
    const Fit *fits; /* in the order of the catalogue */
    Decision decision;
    /* One of these two is `decision`; both are NULL without priors. */
    const Decision *with_priors;
    const Decision *without_priors;
    SlopeSweep slope_sweep;
    SurvivalTable survival;
    StandardEvaluation standards[STANDARD_COUNT]; /* those that the problem asks for */
    Checks checks;
    Ranking ranking;
    Omissions omissions;
    Modes modes;
    Groups groups;
    Remarks defaults;   /* on which a pass rests */
    Remarks departures; /* from the protocol's rule */
    Remarks findings;
    double further_specimens;
    double next_load;
    AnchorProposal anchors;
    Record stress_strength; /* empty on a life campaign */
} Analysis;

Analysis analysis_run(const Problem *problem, Arena *arena);
