/* The stresses that age a specimen: their laws (model.stresses) and their values in service
 * (target.fn and target.conditions). */
#include "generator/input/sections/sections.h"

#include <math.h>
#include <string.h>

#include "estimators/core/damage.h"
#include "generator/input/text/words.h"

static const NumberRule celsius = {.low = -ZERO_CELSIUS, .high = (double)INFINITY, .unit = "°C"};

/* Columns and parameters, which a stress's own column and coefficient would clash with. */
static const char *const reserved_names[] = {
    "specimen",
    "cycles",
    "outcome",
    "start",
    "count",
    "cycles_from",
    "group",
    "note",
    "location",
    "scale",
    "shape",
    "slope",
    "b10",
    "median_life",
    "mean_life",
    "rate",
    "threshold",
    "activation_energy",
    "characteristic_life",
};

static bool is_load(const char *name)
{
    return strcmp(name, "load") == 0;
}

static Stress *find_stress(Model *model, const char *name)
{
    for (size_t i = 0; i < model->stress_count; i++) {
        if (words_match(model->stresses[i].name, name)) {
            return &model->stresses[i];
        }
    }
    return NULL;
}

static bool is_free_name(Model *model, const char *name)
{
    for (size_t i = 0; i < COUNT_OF(reserved_names); i++) {
        if (words_match(name, reserved_names[i])) {
            return false;
        }
    }
    return find_stress(model, name) == NULL;
}

static void read_stress(Model *model, Field name_field, Field law_field)
{
    const char *name = NULL;
    size_t law = LAW_POWER;
    if (!field_text(&name, name_field)) {
        return;
    }
    if (!is_free_name(model, name)) {
        field_error(name_field, "cannot call a stress '%s', as that name is taken; choose another",
                    name);
        return;
    }
    field_require(law_field, "use power, arrhenius, eyring or linear");
    field_choice(&law, law_field, stress_law_names, STRESS_LAW_COUNT);
    name = words_match(name, "load") ? "load" : name;
    if (is_load(name) && stress_law_is_thermal((StressLaw)law)) {
        field_error(law_field, "cannot be %s, a law of temperature; use power or linear",
                    stress_law_names[law]);
    }
    model->stresses[model->stress_count++] = (Stress){name, (StressLaw)law, NAN};
}

static bool is_just_the_load(Field stresses)
{
    return field_count(stresses) == 1 && field_is_word(field_child(stresses, "load"), "power");
}

void section_read_stresses(CampaignReader *reader, Field stresses)
{
    if (!reader_is_life(reader)) {
        if (reader->has_type && !is_just_the_load(stresses)) {
            field_refuse(stresses, "is for a life campaign; remove it, or set 'protocol.type' to "
                                   "accelerated-life");
        }
        return;
    }

    Model *model = &reader->problem->model;
    const size_t errors_before = stresses.diagnostics->error_count;
    if (!field_is_given(stresses)) {
        model->stresses[model->stress_count++] = (Stress){"load", LAW_POWER, NAN};
        model->stresses[model->stress_count++] = (Stress){"temperature", LAW_ARRHENIUS, NAN};
    } else if (!field_is(stresses, YAML_KIND_MAP) || field_count(stresses) > MAX_STRESSES) {
        field_error(stresses,
                    "must give at most %d columns a law each; write it as {load: power, "
                    "temperature: arrhenius}",
                    MAX_STRESSES);
    } else {
        for (size_t i = 0; i < field_count(stresses); i++) {
            read_stress(model, field_key(stresses, i), field_at(stresses, i));
        }
    }
    reader->has_bad_layout |= stresses.diagnostics->error_count > errors_before;
}

NumberRule reader_stress_rule(StressLaw law)
{
    if (stress_law_is_thermal(law)) {
        return celsius;
    }
    return law == LAW_POWER ? positive_number : any_number;
}

static void read_condition(Model *model, const char *name, Field value)
{
    Stress *stress = find_stress(model, name);
    if (words_match(name, "load")) {
        field_refuse(value, "is not set here; give the use load as 'target.fn'");
    } else if (stress == NULL) {
        field_refuse(value, "is not a stress of the model; check its spelling, or give it a law in "
                            "'model.stresses'");
    } else if (field_require(value, "give its value in service")) {
        field_number(&stress->use, value, reader_stress_rule(stress->law));
    }
}

void section_read_conditions(CampaignReader *reader, Field conditions)
{
    Model *model = &reader->problem->model;
    const Target *target = &reader->problem->target;
    Stress *load = find_stress(model, "load");
    if (load != NULL) {
        load->use = isnan(target->fn) ? target->service.mean : target->fn;
    }

    if (reader_is_strength(reader)) {
        field_refuse(conditions, "is for a life campaign; remove it, or set 'protocol.type' to "
                                 "accelerated-life");
    } else if (field_is_given(conditions) && !field_is(conditions, YAML_KIND_MAP)) {
        field_error(conditions, "must give each stress its value; write it as {temperature: 25}");
    } else if (reader_is_life(reader) && !reader->has_bad_layout) {
        for (size_t i = 0; i < field_count(conditions); i++) {
            read_condition(model, field_key_at(conditions, i), field_at(conditions, i));
        }
    }
}

/* Before the first result no column can tell, so the stresses are those with a use value. */
static void keep_stresses_in_use(Problem *problem)
{
    Model *model = &problem->model;
    const bool is_accelerated = problem->protocol.type == PROTOCOL_ACCELERATED_LIFE;
    size_t kept = 0;
    for (size_t i = 0; is_accelerated && i < model->stress_count; i++) {
        if (!isnan(model->stresses[i].use)) {
            model->stresses[kept++] = model->stresses[i];
        }
    }
    model->stress_count = kept;
}

static bool is_named_in(Field conditions, const char *name)
{
    for (size_t i = 0; field_is(conditions, YAML_KIND_MAP) && i < field_count(conditions); i++) {
        if (words_match(field_key_at(conditions, i), name)) {
            return true;
        }
    }
    return false;
}

static void require_use_value(const CampaignReader *reader, const Stress *stress)
{
    const Field conditions = reader_field(reader, "target", "conditions");
    if (is_load(stress->name)) {
        field_require(reader_field(reader, "target", "fn"),
                      "the tests have a load, so give the load in service");
    } else if (!is_named_in(conditions, stress->name)) {
        field_require(field_child(conditions, stress->name),
                      "give the value that this stress has in service");
    }
}

static void settle_life_stresses(CampaignReader *reader)
{
    Model *model = &reader->problem->model;
    const Field stresses = reader_field(reader, "model", "stresses");
    if (!field_is_given(stresses) && reader->problem->sample.specimen_count == 0) {
        keep_stresses_in_use(reader->problem);
    }
    for (size_t i = 0; i < model->stress_count; i++) {
        if (isnan(model->stresses[i].use)) {
            require_use_value(reader, &model->stresses[i]);
        }
    }
    if (model->stress_count > 0) {
        reader_note_default(reader, stresses);
    }

    if (find_stress(model, "load") != NULL) {
        reader_note_default(reader, reader_field(reader, "model", "slope"));
        reader_note_default(reader, reader_field(reader, "target", "service"));
    } else if (!reader->has_bad_layout) {
        field_refuse(reader_field(reader, "target", "service"),
                     "needs to know how life depends on load; add 'load: power' to "
                     "'model.stresses', or remove it");
    }
}

void section_settle_stresses(CampaignReader *reader)
{
    if (reader_is_life(reader)) {
        settle_life_stresses(reader);
        return;
    }
    if (reader->problem->target.service.source != SERVICE_FIXED) {
        reader_note_default(reader, reader_field(reader, "target", "service"));
    }
    const bool has_cycles = reader->problem->sample.kind == SAMPLE_CYCLES;
    if (has_cycles || reader->problem->target.service.source == SERVICE_FROM_HISTORIES) {
        reader_note_default(reader, reader_field(reader, "model", "slope"));
    }
    if (has_cycles) {
        reader_note_default(reader, reader_field(reader, "model", "scatter"));
    }
}
