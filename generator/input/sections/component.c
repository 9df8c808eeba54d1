/* What was tested, and the units in which the campaign speaks of it. */
#include "generator/input/sections/sections.h"

#include "generator/input/table/unit.h"

enum {
    MOST_DETAILS = 200,
};

static const Key units_rows[] = {
    {"load", "Unit of every load, such as kN or MPa", KEY_AT(units.load),
     .otherwise = "that in the table's headers"},
    {"life", "Unit of every life", KEY_AT(units.life), .usual = "cycles",
     .otherwise = "that in the table's headers, else `cycles`"},
    {"measure", "What every load measures", KEY_AT(problem.measure), KEY_WORDS(measure_names),
     .usual = "amplitude"},
};
const KeyMap units_keys = {"units", "units", KEY_ROWS(units_rows)};

static const Key component_rows[] = {
    {"name", "The part", KEY_AT(component.name), .otherwise = KEY_REQUIRED},
    {"reference", "Its number and revision", KEY_AT(component.reference)},
    {"phase", "Its design phase", KEY_AT(component.phase)},
    {"material", "Its material", KEY_AT(component.material)},
    {"process", "How it is made", KEY_AT(component.process)},
    {"supplier", "Who makes it", KEY_AT(component.supplier)},
    {"tensile_strength", "Ultimate tensile strength, in the unit of the loads",
     KEY_AT(problem.tensile_strength), .rule = &positive_load},
    {"yield_strength", "In the unit and measure of the loads. No plan goes above it",
     KEY_AT(problem.yield_strength), .rule = &positive_load},
    {"notes", "Markdown, which may cite computed values", KEY_AT(component.notes.text),
     .is_read_apart = true},
    {"details", "Further lines, as `{Coating: zinc}`", .forms = FORM_NAMED},
};
const KeyMap component_keys = {"component", "component", KEY_ROWS(component_rows)};

void section_read_units(CampaignReader *reader, Field units)
{
    reader_read_keys(reader, units, &units_keys);
    Units *read = &reader->campaign->units;
    *read = (Units){unit_in_proper_case(read->load), unit_in_proper_case(read->life)};
}

static void read_details(Component *component, Field details)
{
    if (!field_is_given(details)) {
        return;
    }
    if (!field_is(details, YAML_KIND_MAP) || field_count(details) > MOST_DETAILS) {
        field_error(details, "must be a map of at most %d lines; write it as {Coating: zinc}",
                    MOST_DETAILS);
        return;
    }
    Detail *read = ARENA_NEW(details.arena, Detail, field_count(details));
    for (size_t i = 0; i < field_count(details); i++) {
        const Field value = field_at(details, i);
        Detail *detail = &read[component->detail_count];
        if (field_require(value, "give it a value, or put text that holds a comma in quotes") &&
            field_text(&detail->name, field_key(details, i)) && field_text(&detail->value, value)) {
            component->detail_count++;
        }
    }
    component->details = read;
}

static void read_notes(Prose *prose, Field notes)
{
    if (field_is(notes, YAML_KIND_SCALAR)) {
        *prose = (Prose){notes.node->text, yaml_text_as_written(notes.arena, notes.node),
                         notes.location};
    } else if (field_is_given(notes)) {
        field_error(notes, "must be text; write 'notes: |' and indent the text below it");
    }
}

void section_read_component(CampaignReader *reader, Field component)
{
    reader_read_keys(reader, component, &component_keys);

    Component *read = &reader->campaign->component;
    if (!reader->is_draft) {
        field_require(field_child(component, "name"),
                      "name the part, as in component: {name: Front control arm}");
    }
    if (reader->problem->yield_strength > reader->problem->tensile_strength) {
        field_error(field_child(component, "yield_strength"),
                    "is %g, above the tensile strength of %g; check both",
                    reader->problem->yield_strength, reader->problem->tensile_strength);
    }
    read_notes(&read->notes, field_child(component, "notes"));
    read_details(read, field_child(component, "details"));
}
