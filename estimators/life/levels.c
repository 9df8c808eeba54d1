#include "estimators/life/levels.h"

#include "estimators/core/span.h"

size_t life_level_of(const LifeLevels *levels, const LifeModel *model, const Step *step)
{
    size_t index = 0;
    while (index < levels->count &&
           order_of_lists(levels->items[index].values, step->stress, model->stress_count) != 0) {
        index++;
    }
    return index;
}

static double harshness(const LifeLevel *level, const LifeLaw *law)
{
    const LifeProperty property = life_log_acceleration(&level->condition);
    return property.of(&property, law);
}

static void insert(LifeLevels *levels, const LifeModel *model, const LifeLaw *law, const Step *step)
{
    LifeLevel level = {.values = step->stress};
    for (size_t j = 0; j < model->stress_count; j++) {
        life_condition_set(&level.condition, model, j, step->stress[j]);
    }
    size_t place = levels->count++;
    for (; place > 0 && harshness(&levels->items[place - 1], law) > harshness(&level, law);
         place--) {
        levels->items[place] = levels->items[place - 1];
    }
    levels->items[place] = level;
}

/* False once there are too many levels. */
static bool add_specimen(LifeLevels *levels, const LifeModel *model, const LifeLaw *law,
                         const Specimen *specimen)
{
    for (size_t k = 0; k < specimen->step_count; k++) {
        if (life_level_of(levels, model, &specimen->steps[k]) < levels->count) {
            continue;
        }
        if (levels->count == MOST_LEVELS) {
            return false;
        }
        insert(levels, model, law, &specimen->steps[k]);
    }

    bool is_counted[MOST_LEVELS] = {0};
    size_t index = 0;
    for (size_t k = 0; k < specimen->step_count; k++) {
        index = life_level_of(levels, model, &specimen->steps[k]);
        levels->items[index].specimens += is_counted[index] ? 0 : (double)specimen->count;
        is_counted[index] = true;
    }
    levels->items[index].failures +=
        specimen->outcome == OUTCOME_FAILURE ? (double)specimen->count : 0;
    return true;
}

void life_levels(LifeLevels *levels, const LifeModel *model, const LifeLaw *law)
{
    const Sample *sample = &model->problem->sample;
    *levels = (LifeLevels){0};
    for (size_t i = 0; i < sample->specimen_count && model->stress_count > 0; i++) {
        if (!add_specimen(levels, model, law, &sample->specimens[i])) {
            levels->count = 0;
            return;
        }
    }
}
