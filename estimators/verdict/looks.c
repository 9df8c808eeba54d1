#include "estimators/verdict/looks.h"

Look look_at(const Problem *problem)
{
    return look_after(problem, sample_size(&problem->sample));
}

Look look_after(const Problem *problem, size_t specimens)
{
    const Protocol *protocol = &problem->protocol;
    Look look = {
        .specimens = specimens,
        .may_judge = true,
        .confidence = problem->target.confidence,
    };
    if (protocol->look_count == 0) {
        return look;
    }
    if (protocol->look_count > 1) {
        look.confidence = 1 - (1 - look.confidence) / (double)protocol->look_count;
    }

    look.is_unplanned = look.specimens > protocol_planned_specimens(protocol);
    look.may_judge = look.is_unplanned;
    for (size_t i = protocol->look_count; i-- > 0;) {
        look.may_judge = look.may_judge || look.specimens == protocol->looks[i];
        if (look.specimens < protocol->looks[i]) {
            look.next_planned = protocol->looks[i];
        }
    }
    return look;
}
