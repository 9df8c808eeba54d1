#include "generator/results/values.h"

#include <string.h>

void put_estimate(json_t *object, Estimate estimate)
{
    put_number(object, "estimate", estimate.estimate);
    put_number(object, "se", estimate.se);
    put_number(object, "lower", estimate.lower);
    put_number(object, "upper", estimate.upper);
}

/* Takes the value, and makes the objects that the dots in `path` call for. */
static void put_at_path(json_t *object, const char *path, json_t *value)
{
    const char *dot = strchr(path, '.');
    if (dot == NULL) {
        json_object_set_new(object, path, value);
        return;
    }
    const size_t length = (size_t)(dot - path);
    if (!json_is_object(json_object_getn(object, path, length))) {
        json_object_setn_new(object, path, length, json_object());
    }
    put_at_path(json_object_getn(object, path, length), dot + 1, value);
}

static json_t *series_to_json(const Series *series)
{
    json_t *rows = json_array();
    for (size_t next = 0; next < series->cell_count;) {
        json_t *object = append_object(rows);
        for (size_t column = 0; column < series->column_count; column++) {
            put_number(object, series->columns[column], series->cells[next++]);
        }
    }
    return rows;
}

void put_record(json_t *object, const Record *record)
{
    for (size_t i = 0; i < record->figure_count; i++) {
        const RecordFigure *figure = &record->figures[i];
        put_at_path(object, figure->name, json_text_or_number(figure->text, figure->number));
    }
    for (size_t i = 0; i < record->series_count; i++) {
        put_at_path(object, record->series[i].name, series_to_json(&record->series[i]));
    }
}

Texts specimen_names(const Results *results, Arena *arena)
{
    Texts names = {ARENA_NEW(arena, const char *, results->listed_count), 0};
    for (size_t i = 0; i < results->listed_count; i++) {
        if (!results->listed[i].excluded) {
            names.items[names.count++] = results->listed[i].name;
        }
    }
    return names;
}

static bool names_specimen(const char *name)
{
    const char *last_word = strrchr(name, '_');
    return strcmp(last_word != NULL ? last_word + 1 : name, "specimen") == 0;
}

json_t *remark_values_to_json(const Remark *remark, const Texts *names)
{
    json_t *values = json_object();
    for (size_t i = 0; i < MAX_REMARK_VALUES && remark->values[i].name != NULL; i++) {
        const RemarkValue *value = &remark->values[i];
        const bool is_index = value->text == NULL && names_specimen(value->name) &&
                              value->number < (double)names->count;
        const char *text = is_index ? names->items[(size_t)value->number] : value->text;
        json_object_set_new(values, value->name, json_text_or_number(text, value->number));
    }
    return values;
}

json_t *remark_to_json(const Remark *remark, const Texts *names)
{
    json_t *object = json_object();
    put_text(object, "code", remark->code);
    json_object_set_new(object, "values", remark_values_to_json(remark, names));
    return object;
}

void append_remarks(json_t *array, const Remarks *remarks, const Texts *names)
{
    for (size_t i = 0; i < remarks->count; i++) {
        json_array_append_new(array, remark_to_json(&remarks->items[i], names));
    }
}
