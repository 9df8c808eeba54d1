/* Turnbull (1976): only the innermost intervals, where a lifetime's start is directly followed by
 * another's end, can hold probability. Each round shares every specimen among those that it
 * covers, in proportion to what they hold. */
#include <math.h>
#include <stdlib.h>

#include "estimators/core/span.h"
#include "estimators/life/survival.h"

/* No interval gains more than this share in a round: the log-likelihood is then within so much of
 * its maximum for each specimen. */
static const double CONVERGED_GAIN = 1e-8;

/* The iteration can crawl, so its work is capped. A gain this small is then no longer seen in a
 * chart, and counts as converged. */
static const double ACCEPTED_GAIN = 1e-3;
static const double MOST_ROUNDS = 20000;
static const double MOST_TERMS = 1e8;

/* Of one specimen's share: an interval with less is on its way to nothing. */
static const double NEGLIGIBLE_SHARE = 1e-3;

/* Their order at one and the same life. */
typedef enum {
    END_KNOWN_START,
    END_CLOSING,
    END_OPEN_START,
} EndKind;

typedef struct {
    double life;
    EndKind kind;
    size_t lifetime;
} LifetimeEnd;

/* The innermost intervals that a lifetime covers, from `first` to before `past`. */
typedef struct {
    size_t first;
    size_t past;
    double share;
} Cover;

typedef struct {
    Cover *covers;
    size_t cover_count;
    SurvivalStep *intervals;
    size_t count;
    double *cumulative; /* the probability before each interval, and then 1 */
    double *changes;
} SupportIntervals;

static int compare_ends(const void *first, const void *second)
{
    const LifetimeEnd *one = first;
    const LifetimeEnd *other = second;
    return order_of_lists((double[]){one->life, one->kind}, (double[]){other->life, other->kind},
                          2);
}

static SupportIntervals find_support(Lifetimes lifetimes, double size, Arena *arena)
{
    LifetimeEnd *ends = ARENA_NEW(arena, LifetimeEnd, 2 * lifetimes.count);
    SupportIntervals support = {.covers = ARENA_NEW(arena, Cover, lifetimes.count),
                                .cover_count = lifetimes.count};
    for (size_t i = 0; i < lifetimes.count; i++) {
        const Lifetime *item = &lifetimes.items[i];
        ends[2 * i] =
            (LifetimeEnd){item->from, item->from == item->to ? END_KNOWN_START : END_OPEN_START, i};
        ends[2 * i + 1] = (LifetimeEnd){item->to, END_CLOSING, i};
        support.covers[i].share = item->weight / size;
    }
    qsort(ends, 2 * lifetimes.count, sizeof *ends, compare_ends);

    for (size_t i = 0; i < 2 * lifetimes.count; i++) {
        if (ends[i].kind != END_CLOSING) {
            support.covers[ends[i].lifetime].first = support.count;
            continue;
        }
        if (i > 0 && ends[i - 1].kind != END_CLOSING) {
            ARENA_APPEND(arena, support.intervals, support.count,
                         (SurvivalStep){ends[i - 1].life, ends[i].life, NAN, NAN, NAN, NAN, NAN});
        }
        support.covers[ends[i].lifetime].past = support.count;
    }

    support.cumulative = ARENA_NEW(arena, double, support.count + 1);
    support.changes = ARENA_NEW(arena, double, support.count + 1);
    for (size_t j = 1; j <= support.count; j++) {
        support.cumulative[j] = (double)j / (double)support.count;
    }
    return support;
}

/* Gives the largest relative gain. */
static double share_out(const SupportIntervals *support)
{
    double *cumulative = support->cumulative;
    for (size_t i = 0; i < support->cover_count; i++) {
        const Cover *cover = &support->covers[i];
        const double claim = cover->share / (cumulative[cover->past] - cumulative[cover->first]);
        support->changes[cover->first] += claim;
        support->changes[cover->past] -= claim;
    }

    double factor = 0;
    double largest = 0;
    double old_before = 0;
    for (size_t j = 0; j < support->count; j++) {
        factor += support->changes[j];
        support->changes[j] = 0;
        largest = factor > largest ? factor : largest;
        const double held = cumulative[j + 1] - old_before;
        old_before = cumulative[j + 1];
        cumulative[j + 1] = cumulative[j] + held * factor;
    }
    return largest - 1;
}

SurvivalCurve survival_turnbull(Lifetimes lifetimes, Arena *arena)
{
    SurvivalCurve curve = {0};
    double size = 0;
    for (size_t i = 0; i < lifetimes.count; i++) {
        const Lifetime *item = &lifetimes.items[i];
        size += item->weight;
        curve.last_seen = fmax(curve.last_seen, isinf(item->to) ? item->from : item->to);
    }
    const SupportIntervals support = find_support(lifetimes, size, arena);

    const size_t rounds = (size_t)fmin(MOST_ROUNDS, MOST_TERMS / (double)(lifetimes.count + 1));
    double gain = HUGE_VAL;
    for (size_t round = 0; round < rounds && gain > CONVERGED_GAIN; round++) {
        gain = share_out(&support);
    }
    curve.has_converged = gain < ACCEPTED_GAIN;

    curve.steps = support.intervals;
    const double total = support.cumulative[support.count];
    for (size_t j = 0; j < support.count; j++) {
        const double held = support.cumulative[j + 1] - support.cumulative[j];
        if (isfinite(support.intervals[j].to) && held * size > NEGLIGIBLE_SHARE) {
            curve.steps[curve.count] = support.intervals[j];
            curve.steps[curve.count++].survival = 1 - support.cumulative[j + 1] / total;
        }
    }
    return curve;
}
