#include "generator/input/service/counts.h"

#include <math.h>

#include "generator/input/table/column_stream.h"
#include "generator/support/json.h"

enum {
    COUNTS_FORMAT = 1,
};

/* The file keeps fifteen digits. */
static const double WRITTEN_PRECISION = 1e-13;

json_t *counts_new(double tensile_strength)
{
    return json_pack("{s:i, s:o, s:[]}", "format", COUNTS_FORMAT, "tensile_strength",
                     json_number_or_null(tensile_strength), "counts");
}

/* A text, a list of them, or a map of either. */
static json_t *setting_json(Field setting)
{
    if (field_is(setting, YAML_KIND_SCALAR)) {
        return json_text_or_null(setting.node->text);
    }
    json_t *items = json_array();
    for (size_t i = 0; i < field_count(setting); i++) {
        const Field item = field_at(setting, i);
        if (field_is(setting, YAML_KIND_MAP)) {
            json_array_append_new(items, json_text_or_null(field_key_at(setting, i)));
        }
        json_t *texts = json_array();
        for (size_t j = 0; j < field_count(item); j++) {
            json_array_append_new(texts, json_text_or_null(field_at(item, j).node->text));
        }
        json_array_append_new(items, texts);
    }
    return items;
}

static void put_setting(json_t *settings, const DataFile *file, const char *key)
{
    const Field setting = field_child(file->field, key);
    if (field_is_given(setting)) {
        json_object_set_new(settings, key, setting_json(setting));
    }
}

/* Everything in the campaign that bears on how the signal is read. */
static json_t *settings_of(const DataFile *file)
{
    json_t *settings = json_object();
    put_setting(settings, file, "column");
    for (size_t i = 0; i < table_keys.count; i++) {
        put_setting(settings, file, table_keys.keys[i].name);
    }
    return settings;
}

static const json_t *find_count(const json_t *counts, const DataFile *file)
{
    const json_t *list = json_at(counts, "counts");
    json_t *settings = settings_of(file);
    size_t index = 0;
    while (index < json_array_size(list) &&
           !json_equal(settings, json_at(json_array_get(list, index), "settings"))) {
        index++;
    }
    json_decref(settings);
    return json_array_get(list, index);
}

bool counts_have(const json_t *counts, const DataFile *file)
{
    return find_count(counts, file) != NULL;
}

static void put_levels(json_t *object, Spectrum spectrum)
{
    json_t *amplitudes = json_array();
    json_t *cycles = json_array();
    for (size_t i = 0; i < spectrum.count; i++) {
        json_array_append_new(amplitudes, json_number_or_null(spectrum.levels[i].amplitude));
        json_array_append_new(cycles, json_number_or_null(spectrum.levels[i].cycles));
    }
    json_object_set_new(object, "amplitudes", amplitudes);
    json_object_set_new(object, "cycles", cycles);
}

void counts_add(json_t *counts, const DataFile *file, const LoadSignal *signal)
{
    const CycleCount *count = &signal->count;
    json_t *entry =
        json_pack("{s:o, s:o, s:o, s:I, s:o, s:o}", "settings", settings_of(file), "column",
                  json_text_or_null(signal->column), "unit", json_text_or_null(signal->unit),
                  "points", (json_int_t)count->points, "lowest", json_number_or_null(count->lowest),
                  "highest", json_number_or_null(count->highest));
    put_levels(entry, count->spectrum);
    json_t *repeated = json_object();
    put_levels(repeated, count->repeated);
    json_object_set_new(entry, "repeated", repeated);
    json_array_append_new(json_at(counts, "counts"), entry);
}

/* Empty unless every level is sound. */
static Spectrum spectrum_in(const json_t *entry, Arena *arena)
{
    const json_t *amplitudes = json_at(entry, "amplitudes");
    const json_t *cycles = json_at(entry, "cycles");
    const size_t count = json_array_size(amplitudes);
    SpectrumLevel *levels = ARENA_NEW(arena, SpectrumLevel, count);
    for (size_t i = 0; i < count; i++) {
        levels[i] = (SpectrumLevel){json_number_value(json_array_get(amplitudes, i)),
                                    json_number_value(json_array_get(cycles, i))};
        if (levels[i].amplitude <= 0 || levels[i].cycles <= 0 ||
            (i > 0 && levels[i].amplitude > levels[i - 1].amplitude)) {
            return (Spectrum){0};
        }
    }
    return (Spectrum){levels, count};
}

static const char *text_in(const json_t *entry, const char *key, Arena *arena)
{
    const char *text = json_text_at(entry, key);
    return text == NULL || *text == '\0' ? NULL : arena_format(arena, "%s", text);
}

static bool has_tensile_strength(const json_t *counts, double tensile_strength)
{
    const double used = json_number_at(counts, "tensile_strength");
    return isnan(used) ? isnan(tensile_strength)
                       : fabs(tensile_strength / used - 1) < WRITTEN_PRECISION;
}

bool counts_take(LoadSignal *signal, const json_t *counts, const DataFile *file,
                 double tensile_strength)
{
    Arena *arena = file->field.arena;
    const json_t *entry = find_count(counts, file);
    const Spectrum spectrum = spectrum_in(entry, arena);
    const double points = json_number_at(entry, "points");
    if (json_number_at(counts, "format") != COUNTS_FORMAT || spectrum.count == 0 ||
        !(points >= 2 && points <= MAX_STREAMED_VALUES) ||
        !has_tensile_strength(counts, tensile_strength)) {
        return FIELD_FAIL(
            file->field,
            "is enclosed only as a cycle count, and none fits this tensile strength and "
            "these settings; build from the signal itself, away from " SOURCES_INDEX_NAME);
    }
    signal->column = text_in(entry, "column", arena);
    signal->unit = text_in(entry, "unit", arena);
    signal->count = (CycleCount){(size_t)points, json_number_at(entry, "lowest"),
                                 json_number_at(entry, "highest"), spectrum,
                                 spectrum_in(json_at(entry, "repeated"), arena)};
    return true;
}
