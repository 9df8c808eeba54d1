#include "generator/results/anchors.h"

#include "estimators/planning/protocol_rule.h"
#include "generator/support/json_put.h"

void put_anchors(json_t *next, const Problem *problem, const AnchorProposal *proposal)
{
    put_flag(next, "is_anchor",
             protocol_wants_anchor(&problem->protocol, sample_size(&problem->sample)));
    if (proposal->count == 0) {
        put_null(next, "anchors");
        return;
    }
    json_t *anchors = put_object(next, "anchors");
    put_count(anchors, "count", proposal->count);
    put_count(anchors, "after", sample_size(&problem->sample));
    put_number(anchors, "load", proposal->load);
    put_number(anchors, "cycles", proposal->cycles);
    put_number(anchors, "chance_settled", proposal->chance_settled);
    put_number(anchors, "chance_qualified", proposal->chance_qualified);
}
