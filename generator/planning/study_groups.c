#include "generator/planning/study_groups.h"

#include <glib.h>

#include "generator/support/json_put.h"

enum {
    MOST_BOXES = 30, /* in one panel of a figure */
    MOST_GROUP_CELLS = 15,
};

/* How many cells from this one on differ from it in their last factor alone. */
static size_t like_cells(const Study *study, size_t first)
{
    const StudyCell *cell = &study->cells[first];
    size_t count = 1;
    for (; first + count < study->cell_count; count++) {
        const StudyCell *other = &study->cells[first + count];
        bool is_like = other->factor_count == cell->factor_count;
        for (size_t i = 0; is_like && i + 1 < cell->factor_count; i++) {
            is_like = other->factors[i].value == cell->factors[i].value;
        }
        if (!is_like) {
            break;
        }
    }
    return count;
}

/* Like cells stay together where they fit. */
static size_t group_size(const Study *study, size_t first)
{
    const size_t estimators = study->cells[first].simulation.estimator_count;
    const size_t room = CLAMP(MOST_BOXES / MAX(estimators, 1), 1, MOST_GROUP_CELLS);
    size_t size = MIN(like_cells(study, first), room);
    while (first + size < study->cell_count && size + like_cells(study, first + size) <= room) {
        size += like_cells(study, first + size);
    }
    return size;
}

static void put_group(json_t *group, const json_t *cells, size_t first, size_t size)
{
    json_t *shared = put_array(group, "shared");
    json_t *varying = put_array(group, "varying");
    json_t *values = json_object();
    for (size_t i = first; i < first + size; i++) {
        json_object_update_missing(values, json_at(json_array_get(cells, i), "factors"));
    }
    FOR_EACH_MEMBER (name, value, values) {
        bool is_shared = size > 1;
        for (size_t i = first; i < first + size; i++) {
            const json_t *factors = json_at(json_array_get(cells, i), "factors");
            is_shared &= json_equal(json_object_get(factors, name), value) != 0;
        }
        json_array_append_new(is_shared ? shared : varying, json_string(name));
    }
    json_decref(values);
}

void put_groups(json_t *groups, json_t *cells, const Study *study)
{
    for (size_t first = 0; first < study->cell_count;) {
        const size_t size = group_size(study, first);
        json_t *name = json_sprintf("%zu", json_object_size(groups) + 1);
        put_group(put_object(groups, json_string_value(name)), cells, first, size);
        for (const size_t end = first + size; first < end; first++) {
            json_object_set(json_array_get(cells, first), "group", name);
        }
        json_decref(name);
    }
}
