#include "estimators/core/merged_sample.h"

#include <math.h>

enum {
    /* Beyond so many, looking for a specimen's pool no longer pays. */
    MOST_POOLS = 16,
};

/* Specimens that one or two rows can stand for. */
typedef struct {
    const Specimen *first;
    size_t row; /* of the first, in the merged sample */
    size_t count;
    double sum; /* of ln(cycles over the first's), for failures */
    double squares;
} SpecimenPool;

typedef struct {
    SpecimenPool items[MOST_POOLS];
    size_t count;
    size_t stress_count;
} Pools;

static bool are_same(double one, double other)
{
    return one == other || (isnan(one) && isnan(other));
}

static bool are_alike(const Specimen *one, const Specimen *other, size_t stress_count)
{
    const Step *step = one->steps;
    bool is_alike =
        are_same(step->load, other->steps->load) && one->outcome == other->outcome &&
        one->group == other->group && one->mode == other->mode &&
        (one->outcome == OUTCOME_FAILURE || are_same(step->cycles, other->steps->cycles));
    for (size_t j = 0; is_alike && j < stress_count; j++) {
        is_alike = are_same(step->stress[j], other->steps->stress[j]);
    }
    return is_alike;
}

/* False if the specimen needs a row of its own, which is then that row. */
static bool join_pool(Pools *pools, const Specimen *specimen, size_t row)
{
    for (size_t i = 0; i < pools->count; i++) {
        SpecimenPool *pool = &pools->items[i];
        if (are_alike(pool->first, specimen, pools->stress_count)) {
            pool->count += specimen->count;
            if (specimen->outcome == OUTCOME_FAILURE) {
                const double offset = log(specimen->steps->cycles / pool->first->steps->cycles);
                pool->sum += (double)specimen->count * offset;
                pool->squares += (double)specimen->count * offset * offset;
            }
            return true;
        }
    }
    if (pools->count < MOST_POOLS) {
        pools->items[pools->count++] = (SpecimenPool){specimen, row, specimen->count, 0, 0};
    }
    return false;
}

static void move_failure(Specimen *row, size_t count, double log_factor, Arena *arena)
{
    Step *step = ARENA_NEW(arena, Step, 1);
    *step = *row->steps;
    step->cycles *= exp(log_factor);
    row->steps = step;
    row->count = count;
}

/* Half of them below the mean and half above. Both rows start as the pool's first specimen. */
static void split_failures(Specimen *early, Specimen *late, const SpecimenPool *pool, Arena *arena)
{
    const double mean = pool->sum / (double)pool->count;
    const double sd = sqrt(fabs(pool->squares / (double)pool->count - mean * mean));
    const size_t early_count = pool->count / 2;
    const size_t late_count = pool->count - early_count;
    const double balance = sqrt((double)late_count / (double)early_count);
    move_failure(early, early_count, mean - sd * balance, arena);
    move_failure(late, late_count, mean + sd / balance, arena);
}

static Sample merge(const Sample *sample, size_t stress_count, bool pools_failures, Arena *arena)
{
    Specimen *rows = ARENA_NEW(arena, Specimen, sample->specimen_count);
    size_t count = 0;
    Pools pools = {.stress_count = stress_count};
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        const bool may_join =
            specimen->step_count == 1 && (specimen->outcome == OUTCOME_RUNOUT ||
                                          (pools_failures && isnan(specimen->cycles_from)));
        if (!may_join || !join_pool(&pools, specimen, count)) {
            rows[count++] = *specimen;
        }
    }
    for (const SpecimenPool *pool = pools.items; pool < pools.items + pools.count; pool++) {
        if (pool->first->outcome == OUTCOME_RUNOUT) {
            rows[pool->row].count = pool->count;
        } else if (pool->count > pool->first->count) {
            rows[count] = *pool->first; /* a specimen that joined the pool left room for it */
            split_failures(&rows[pool->row], &rows[count++], pool, arena);
        }
    }
    Sample merged = *sample;
    merged.specimens = rows;
    merged.specimen_count = count;
    return merged;
}

Sample sample_merged(const Sample *sample, size_t stress_count, Arena *arena)
{
    return merge(sample, stress_count, false, arena);
}

Sample sample_merged_lognormal(const Sample *sample, size_t stress_count, Arena *arena)
{
    return merge(sample, stress_count, true, arena);
}
