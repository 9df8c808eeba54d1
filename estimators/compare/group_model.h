/* The likelihood of several groups under one model. A point is that of LifeModel: a location, the
 * fitted coefficients, and ln scale. Each axis is either common to the groups or each one's own. */
#pragma once

#include "estimators/compare/groups.h"
#include "estimators/life/model.h"

typedef struct GroupModel GroupModel;

typedef struct {
    Objective objective;
    const GroupModel *model;
    size_t group; /* in the problem's sample */
    Problem problem;
    LifeModel life;        /* of cycles */
    Observation *outcomes; /* or of ln load */
    Maximum best;          /* at the common values that were last tried */
} GroupMember;

struct GroupModel {
    Objective objective;
    Distribution distribution;
    bool is_of_outcomes;
    LifeModel pooled;
    Coordinate coordinates[MAX_PARAMETERS];
    size_t coefficient_count; /* on the axes from 1 */
    bool fits_scale;          /* on the last axis */
    bool is_own[MAX_PARAMETERS];
    GroupMember *members; /* the groups whose position the results can fix */
    size_t member_count;
    double failures;
};

/* Which axes differ between the groups. */
typedef struct {
    bool location;
    bool coefficients;
    bool scale;
} GroupFreedom;

/* False if fewer than two groups can be placed, or the pooled results fix no model. The model must
 * not move afterwards. */
bool group_model_init(GroupModel *model, const Problem *problem, GroupEvidence evidence,
                      Arena *arena);

/* Over the common axes, with each member at its best. The value is NAN if there is no maximum. */
void group_model_maximise(Maximum *maximum, GroupModel *model, GroupFreedom freedom);

/* The member's own maximum at those common values, under the last freedom asked for. */
void group_member_maximise(Maximum *maximum, GroupMember *member, const double *common);

/* For outcomes, the law is that of ln load. */
LifeLaw group_model_law(const GroupModel *model, const double *point);

/* One for each of the member's specimens. They last until its next use. */
const Observation *group_member_observe(GroupMember *member, const LifeLaw *law);
