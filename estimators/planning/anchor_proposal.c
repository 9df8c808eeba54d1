/* The true slope is taken as spread evenly in ratio over the campaign's range, or that of metal
 * parts, and weighted by the likelihood of the results. At each of some slopes, two anchors are
 * drawn from the strength that fits there, and the longer campaign is judged. The draws are a
 * lattice, so the same results always give the same chance. */
#include "estimators/planning/anchor_proposal.h"

#include <math.h>

#include "estimators/core/population.h"
#include "estimators/planning/protocol_rule.h"
#include "estimators/strength/estimators.h"

enum {
    PROPOSED_ANCHORS = 2,
    /* A dossier waits for a whole verdict on each. */
    DRAWS = 21,
};

/* Steps of the lattice for each anchor, prime to DRAWS. */
static const size_t STRIDES[PROPOSED_ANCHORS] = {8, 4};

/* An anchor must break at least this many times sooner than the target life to tell anything. */
static const double LEAST_LIFE_RATIO = 2;

static bool could_take_anchors(const Decision *decision)
{
    const Problem *problem = &decision->problem;
    return protocol_raises_load(problem->protocol.type) &&
           !protocol_has_anchors(&problem->protocol) && problem->sample.kind == SAMPLE_CYCLES &&
           sample_failures(&problem->sample) >= 3 && decision->look.may_judge &&
           !isnan(problem->target.risk) &&
           !(decision->estimator->uses_priors && priors_have(&problem->priors, PRIOR_SLOPE));
}

static bool hangs_on_slope(const Decision *decision, Span slopes, Arena *arena)
{
    if (decision->problem.model.slope.kind != SLOPE_STATED &&
        decision->verdict != VERDICT_INCONCLUSIVE) {
        return false;
    }
    const Judgement low = decision_judge_at_slope(&decision->problem, slopes.low, arena);
    const Judgement high = decision_judge_at_slope(&decision->problem, slopes.high, arena);
    const Verdict own = criteria_verdict(&decision->judgement.criteria);
    return criteria_verdict(&low.criteria) != own || criteria_verdict(&high.criteria) != own;
}

typedef struct {
    double log_weight;
    Verdict verdict;
} Draw;

/* `anchored` is the campaign as it would then stand, still without its anchors. */
static Draw draw_anchors(const Problem *anchored, double load, double slope, size_t number,
                         Arena *arena)
{
    Problem varied = *anchored;
    varied.model.slope = slope_stated(slope);
    const Fit fit = estimator_run(&strength_mle_estimator, &varied, EFFORT_ESTIMATES, arena);
    if (fit.status != FIT_OK) {
        return (Draw){-HUGE_VAL, VERDICT_INCONCLUSIVE};
    }
    /* A new part also varies by the error of the mean, and the likeliest sd is too small. */
    const double size = (double)sample_failures(&anchored->sample);
    const Population strength =
        population_from_moments(DISTRIBUTION_LOGNORMAL, fit_parameter(&fit, "mean").estimate,
                                fit_parameter(&fit, "sd").estimate * sqrt((size + 1) / (size - 1)));

    Step steps[PROPOSED_ANCHORS];
    Specimen anchors[PROPOSED_ANCHORS];
    for (size_t i = 0; i < PROPOSED_ANCHORS; i++) {
        const double rank = ((double)((number + 1) * STRIDES[i] % DRAWS) + 0.5) / DRAWS;
        const double ratio = population_quantile(&strength, rank) / load;
        steps[i] = (Step){load, anchored->target.cycles * pow(ratio, slope), {load}};
        anchors[i] = specimen_failed_in(&steps[i]);
    }
    const Sample added = {.specimens = anchors, .specimen_count = PROPOSED_ANCHORS};
    varied = *anchored;
    varied.sample = sample_joined(&anchored->sample, &added, arena);
    return (Draw){fit.log_likelihood, decision_reach(&varied, EFFORT_BOUNDS, arena).verdict};
}

static void weigh_chances(AnchorProposal *proposal, const Problem *anchored, Span slopes)
{
    Draw draws[DRAWS];
    double peak = -HUGE_VAL;
    Arena *scratch = arena_new();
    for (size_t i = 0; i < DRAWS; i++) {
        const double slope = span_at_ratio(slopes, ((double)i + 0.5) / DRAWS);
        draws[i] = draw_anchors(anchored, proposal->load, slope, i, scratch);
        peak = fmax(peak, draws[i].log_weight);
        arena_reset(scratch);
    }
    arena_free(scratch);

    double weights[VERDICT_COUNT] = {0};
    double total = 0;
    for (size_t i = 0; i < DRAWS; i++) {
        weights[draws[i].verdict] += exp(draws[i].log_weight - peak);
        total += exp(draws[i].log_weight - peak);
    }
    proposal->chance_qualified = weights[VERDICT_QUALIFIED] / total;
    proposal->chance_settled = 1 - weights[VERDICT_INCONCLUSIVE] / total;
}

AnchorProposal anchors_propose(const Decision *decision, Arena *arena)
{
    const Slope *slope = &decision->problem.model.slope;
    const Span slopes =
        slope->kind == SLOPE_RANGE ? (Span){slope->low, slope->high} : ANCHOR_SLOPES;
    if (!could_take_anchors(decision) || !hangs_on_slope(decision, slopes, arena)) {
        return (AnchorProposal){0};
    }
    Problem anchored = decision->problem;
    anchored.protocol.anchors_after = sample_size(&anchored.sample);
    anchored.protocol.look_count = 0;
    anchored.model.slope = slope_fitted();
    anchored.needs_only_verdict = true;
    anchored.chosen_estimator = decision->estimator->uses_priors ? decision->estimator->name : NULL;

    const ProtocolRule rule = protocol_rule_now(&anchored);
    AnchorProposal proposal = {.count = PROPOSED_ANCHORS, .load = protocol_rule_load(&rule)};
    const double mean = rule.strength_sum / (double)rule.specimens;
    proposal.cycles = anchored.target.cycles * pow(mean / proposal.load, rule.slope);
    if (!(proposal.cycles * LEAST_LIFE_RATIO < anchored.target.cycles)) {
        return (AnchorProposal){0};
    }
    weigh_chances(&proposal, &anchored, slopes);
    return isnan(proposal.chance_settled) ? (AnchorProposal){0} : proposal;
}
