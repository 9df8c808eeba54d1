#include "generator/input/study/cells.h"

#include "generator/input/yaml/map.h"
#include "generator/support/text.h"

static const char *const sections_with_factors[] = {"truth", "protocol", "decision"};
static const char *const scenario_sections[] = {"protocol", "truth",  "model",
                                                "priors",   "target", "decision"};

typedef struct {
    const YamlNode *section;
    const YamlNode *key;
    Field values;
} StudyFactor;

typedef struct {
    CellSource *items;
    size_t count;
    Arena *arena;
} CellList;

/* A list of maps is one value, such as a profile of steps. */
static bool is_factor(Field field)
{
    return field_is(field, YAML_KIND_LIST) && field_count(field) > 0 &&
           !field_is(field_at(field, 0), YAML_KIND_MAP);
}

static size_t find_factors(StudyFactor **factors, Field root)
{
    size_t count = 0;
    for (size_t i = 0; i < root.node->count; i++) {
        const Field section = field_at(root, i);
        const bool has_factors =
            text_is_among(section.name, sections_with_factors, COUNT_OF(sections_with_factors));
        for (size_t k = 0;
             has_factors && field_is(section, YAML_KIND_MAP) && k < field_count(section); k++) {
            const Field values = field_at(section, k);
            if (is_factor(values) && field_check_commas(values)) {
                ARENA_APPEND(
                    root.arena, *factors, count,
                    (StudyFactor){root.node->entries[i].key, section.node->entries[k].key, values});
            }
        }
    }
    return count;
}

static void choose(CellSource *cell, FactorValue *chosen, const StudyFactor *factor, size_t index)
{
    Arena *arena = factor->values.arena;
    const Field value = field_at(factor->values, index);
    *chosen =
        (FactorValue){factor->values.name, field_is_word(value, "default") ? NULL : value.node};
    const YamlNode *section = map_find(cell->document, factor->section->text)->value;
    section = map_with(section, factor->key, chosen->value, arena);
    cell->document = map_with(cell->document, factor->section, section, arena);
}

/* `scenario` is its name, or NULL. */
static bool add_combinations(CellList *list, Field root, const YamlNode *scenario)
{
    StudyFactor *factors = NULL;
    const size_t factor_count = find_factors(&factors, root);
    size_t combinations = 1;
    for (size_t i = 0; i < factor_count; i++) {
        combinations *= field_count(factors[i].values);
        if (list->count + combinations > MOST_CELLS) {
            return FIELD_FAIL(
                factors[i].values,
                "takes the study past the limit of %d cells; drop some values, or split it",
                MOST_CELLS);
        }
    }

    const size_t first = scenario != NULL ? 1 : 0;
    for (size_t combination = 0; combination < combinations; combination++) {
        FactorValue *chosen = ARENA_NEW(list->arena, FactorValue, factor_count + 1);
        CellSource cell = {root.node, chosen, first + factor_count};
        chosen[0] = (FactorValue){"scenario", scenario};
        size_t rest = combination;
        for (size_t i = factor_count; i-- > 0;) {
            choose(&cell, &chosen[first + i], &factors[i], rest % field_count(factors[i].values));
            rest /= field_count(factors[i].values);
        }
        ARENA_APPEND(list->arena, list->items, list->count, cell);
    }
    return true;
}

/* Each key of the scenario's sections replaces the study's own. */
static const YamlNode *overlaid(const YamlNode *document, Field scenario)
{
    for (size_t i = 0; field_is(scenario, YAML_KIND_MAP) && i < field_count(scenario); i++) {
        const YamlEntry changes = scenario.node->entries[i];
        const YamlEntry *own = map_find(document, changes.key->text);
        const YamlNode *section = changes.value;
        if (own != NULL && own->value->kind == YAML_KIND_MAP && section->kind == YAML_KIND_MAP) {
            section = own->value;
            for (size_t k = 0; k < changes.value->count; k++) {
                const YamlEntry change = changes.value->entries[k];
                section = map_with(section, change.key, change.value, scenario.arena);
            }
        }
        document = map_with(document, changes.key, section, scenario.arena);
    }
    return document;
}

static void add_scenarios(CellList *list, Field root, Field scenarios)
{
    if (!field_is(scenarios, YAML_KIND_MAP) || field_count(scenarios) == 0 ||
        field_count(scenarios) > MOST_CELLS) {
        field_error(
            scenarios,
            "must name 1 to %d scenarios; write {ideal: {}, coarse: {protocol: {step: 16}}}",
            MOST_CELLS);
        return;
    }
    bool has_room = true;
    for (size_t i = 0; has_room && i < field_count(scenarios); i++) {
        Field scenario = field_at(scenarios, i);
        scenario.section_of_key = NULL;
        field_section(scenario, scenario_sections, COUNT_OF(scenario_sections));
        Field varied = root;
        varied.node = overlaid(root.node, scenario);
        has_room = add_combinations(list, varied, scenarios.node->entries[i].key);
    }
}

size_t study_cells(const CellSource **cells, Field root)
{
    const size_t errors_before = root.diagnostics->error_count;
    CellList list = {.arena = root.arena};
    const Field scenarios = field_child(root, "scenarios");
    if (field_is_given(scenarios)) {
        add_scenarios(&list, root, scenarios);
    } else {
        add_combinations(&list, root, NULL);
    }
    *cells = list.items;
    return root.diagnostics->error_count == errors_before ? list.count : 0;
}
