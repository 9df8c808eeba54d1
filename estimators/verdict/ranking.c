#include "estimators/verdict/ranking.h"

#include <math.h>

#include "estimators/catalogue.h"
#include "estimators/life/estimators.h"
#include "estimators/strength/estimators.h"

/* Differences in AIC, by the usual rule of thumb. */
static const double AS_GOOD = 2;
static const double FAR_BETTER = 10;

/* The probit likelihood is of outcomes, not of cycles, and a free slope may repeat the main fit. */
static bool is_ranked(const Problem *problem, const Estimator *estimator, const Fit *fit)
{
    const bool is_repeat =
        estimator == &free_slope_estimator && problem->model.slope.kind == SLOPE_FITTED;
    return isfinite(fit->log_likelihood) && fit->fitted_count > 0 &&
           estimator != &probit_estimator && !is_repeat;
}

static Ranking rank_models(const Problem *problem, const Fit *fits, Arena *arena)
{
    RankedModel *ranking = ARENA_NEW(arena, RankedModel, catalogue_count());
    size_t count = 0;
    for (size_t i = 0; i < catalogue_count(); i++) {
        if (!is_ranked(problem, catalogue_at(i), &fits[i])) {
            continue;
        }
        const double aic = fit_aic(&fits[i]);

        /* Two names for one model keep the catalogue's order, whatever the rounding. */
        size_t place = count++;
        for (; place > 0 && ranking[place - 1].aic > aic + 1e-6; place--) {
            ranking[place] = ranking[place - 1];
        }
        ranking[place] = (RankedModel){catalogue_at(i), &fits[i], aic};
    }
    return (Ranking){ranking, count};
}

/* Of the models that fit as well with no more parameters, the least favourable; NULL if none
 * misses the risk. A model with more parameters has wider bounds for that reason alone. */
static const RankedModel *rival_that_misses(const Ranking *ranking, const RankedModel *own,
                                            double risk)
{
    const RankedModel *worst = NULL;
    double highest = risk;
    for (size_t i = 0; i < ranking->count; i++) {
        const RankedModel *rival = &ranking->models[i];
        const double upper = fit_failure_probability(rival->fit).upper;
        if (rival != own && rival->estimator->decider != NULL && rival->aic <= own->aic + AS_GOOD &&
            rival->fit->fitted_count <= own->fit->fitted_count && upper > highest) {
            worst = rival;
            highest = upper;
        }
    }
    return worst;
}

static void note_rivals(Checks *checks, const Ranking *ranking, const RankedModel *own,
                        const Problem *problem, const Decision *decision)
{
    Arena *arena = checks->record.arena;
    const RankedModel *best = &ranking->models[0];
    if (own->aic > best->aic + FAR_BETTER) {
        const RemarkValue name = remark_text("estimator", best->estimator->name);
        REMARKS_ADD(&checks->findings, arena, "model-outranked", name,
                    remark_number("excess", own->aic - best->aic));
    }

    const RankedModel *rival = rival_that_misses(ranking, own, problem->target.risk);
    if (rival != NULL && decision->verdict == VERDICT_QUALIFIED &&
        problem->deciding_standard == STANDARD_NONE && problem->basis == BASIS_BOUNDS) {
        const RemarkValue name = remark_text("estimator", rival->estimator->name);
        const RemarkValue upper = remark_number("upper", fit_failure_probability(rival->fit).upper);
        REMARKS_ADD(&checks->findings, arena, "rival-model-misses", name, upper);
    }
}

Ranking check_ranking(Checks *checks, const Problem *problem, const Decision *decision,
                      const Fit *fits)
{
    if (problem->sample.kind != SAMPLE_CYCLES) {
        return (Ranking){0};
    }
    const Ranking ranking = rank_models(problem, fits, checks->record.arena);
    for (size_t i = 0; i < ranking.count; i++) {
        if (ranking.models[i].estimator == campaign_model_estimator(problem) &&
            decision->estimator->assumes_line) {
            note_rivals(checks, &ranking, &ranking.models[i], problem, decision);
        }
    }
    return ranking;
}
