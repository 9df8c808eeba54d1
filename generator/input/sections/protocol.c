#include "generator/input/sections/sections.h"

#include <math.h>
#include <string.h>

#include "estimators/planning/protocol_rule.h"
#include "generator/input/sections/level_spacing.h"

enum {
    MOST_LOOKS = 20,
    MOST_PLANNED_SPECIMENS = 1000000000,
};

static const NumberRule ratio_rule = {.low = 1, .high = 2, .takes_high = true};
static const NumberRule count_rule = {
    .low = 1, .high = MOST_PLANNED_SPECIMENS, .takes_low = true, .takes_high = true};

static const Key step_rows[] = {
    {"load", "Level of the step", .type = KEY_NUMBER, .rule = &positive_load,
     .otherwise = KEY_REQUIRED},
    {"cycles", "Its length; the last step may go without", .type = KEY_NUMBER,
     .rule = &positive_life},
};
static const KeyMap step_keys = {KEY_ROWS(step_rows)};

static const Key rows[] = {
    {"type",
     "A *strength campaign*: `staircase`, `locati`, `locati-plus`, `locati-anchored`, "
     "`staircase-locati`, "
     "`step-stress`, `constant-amplitude`. A *life campaign*: `life-test`, `accelerated-life`",
     KEY_AT(problem.protocol.type), .is_read_apart = true, KEY_WORDS(protocol_names),
     .otherwise = KEY_REQUIRED},
    {"specimens",
     "The planned number, until which the dossier is interim; or the totals at "
     "planned interim analyses, as `[7, 14]`",
     .type = KEY_COUNT, .forms = FORM_ONE | FORM_LIST, .rule = &positive_number,
     .otherwise = "those given", .is_assumption = true},
    {"start", "First level of the first specimen", KEY_AT(problem.protocol.start),
     .rule = &positive_load},
    {"step", "Load increment, or a percentage such as `8 %`", KEY_AT(problem.protocol.step),
     .is_read_apart = true, .rule = &positive_load,
     .otherwise = "the commonest gap between levels, or on a staircase their ratio"},
    {"step_ratio", "Of each level to the one below: 1.08 is a `step` of 8 %",
     KEY_AT(problem.protocol.step_ratio), .rule = &ratio_rule, .audience = FOR_STRENGTH},
    {"step_cycles", "Length of a Locati step", KEY_AT(problem.protocol.step_cycles),
     .rule = &positive_life},
    {"runout", "Cycles at which a specimen is stopped", KEY_AT(problem.protocol.runout),
     .rule = &positive_life, .otherwise = "`target.cycles` on the two staircase types"},
    {"anchor_cycles", "The life at which an [anchor](anchors.md) is aimed",
     KEY_AT(problem.protocol.anchor_cycles), .rule = &positive_life, .usual = "50000",
     .audience = FOR_STRENGTH},
    {"anchors_after",
     "On a Locati: the specimens after so many are anchors, and the slope is fitted",
     KEY_AT(problem.protocol.anchors_after), .rule = &count_rule, .audience = FOR_STRENGTH},
    {"max_load", "The highest that the rig may apply; no plan goes above it",
     KEY_AT(problem.protocol.max_load), .rule = &positive_load},
    {"steps",
     "A profile, as `[{load: 130, cycles: 110000}, {load: 112}]`. A row without a load "
     "gives total cycles along it",
     .type = KEY_MAP, .forms = FORM_LIST, KEY_MAPS(&step_keys)},
    {"recognised",
     "Set by `qualify build TABLE`: the dossier says that nobody stated this protocol",
     .type = KEY_FLAG},
};
const KeyMap protocol_keys = {"protocol", "protocol", KEY_ROWS(rows)};

static void read_type(CampaignReader *reader, Field field)
{
    size_t type = PROTOCOL_STEP_STRESS;
    if (!field_is_given(field) && field_is_word(reader_field(reader, "plan", "goal"), "protocol")) {
        type = PROTOCOL_LOCATI_ANCHORED;
        reader->has_type = true;
    } else {
        field_require(
            field,
            "use staircase, locati, locati-plus, locati-anchored, staircase-locati, step-stress, "
            "constant-amplitude, life-test or accelerated-life");
        reader->has_type = field_choice(&type, field, protocol_names, PROTOCOL_TYPE_COUNT);
    }

    const LoadMeasure measure = reader->problem->measure;
    *reader->problem = problem_default((ProtocolType)type);
    reader->problem->measure = measure;
}

static void read_looks(Protocol *protocol, Field specimens)
{
    const size_t count = field_count(specimens);
    if (field_is(specimens, YAML_KIND_MAP) || count > MOST_LOOKS) {
        field_error(specimens, "must be a number, or a list of at most %d; write 7 or [7, 14]",
                    MOST_LOOKS);
        return;
    }
    if (!field_check_commas(specimens)) {
        return;
    }
    size_t *looks = ARENA_NEW(specimens.arena, size_t, count);
    for (size_t i = 0; i < count; i++) {
        const Field look = field_at(specimens, i);
        if (!field_require(look, "give a number") ||
            !field_whole_number(&looks[i], look, 1, MOST_PLANNED_SPECIMENS)) {
            return;
        }
        if (i > 0 && looks[i] <= looks[i - 1]) {
            field_error(look, "must rise, but %zu follows %zu; give the total at each analysis",
                        looks[i], looks[i - 1]);
            return;
        }
    }
    protocol->looks = looks;
    protocol->look_count = count;
}

static void read_step(Step *step, const CampaignReader *reader, Field field, bool is_last)
{
    keys_check(field, &step_keys);

    const Field load = field_child(field, "load");
    const Field cycles = field_child(field, "cycles");
    *step = (Step){.load = NAN, .cycles = NAN};
    field_require(load, "give every step its load");
    if (!is_last) {
        field_require(cycles, "only the last step may go without");
    }
    field_number(&step->load, load, reader_load_rule(reader));
    field_number(&step->cycles, cycles, reader_life_rule(reader));
    step->stress[0] = step->load;
}

static void read_steps(CampaignReader *reader, Field steps)
{
    if (!field_is_given(steps)) {
        return;
    }
    const size_t count = field_count(steps);
    if (!field_is(steps, YAML_KIND_LIST)) {
        field_error(steps, "must be a list; write [{load: 130, cycles: 110000}, {load: 112}], or "
                           "use 'step' for a load increment");
        return;
    }
    if (count > MAX_SPECIMEN_STEPS) {
        field_error(steps, "has more than the limit of %d steps; merge steps of equal load",
                    MAX_SPECIMEN_STEPS);
        return;
    }
    Step *profile = ARENA_NEW(steps.arena, Step, count);
    for (size_t i = 0; i < count; i++) {
        read_step(&profile[i], reader, field_at(steps, i), i + 1 == count);
    }
    reader->problem->protocol.steps = profile;
    reader->problem->protocol.step_count = count;
}

static void read_recognised(CampaignReader *reader, Field field)
{
    const Protocol *protocol = &reader->problem->protocol;
    bool is_recognised = false;
    if (field_flag(&is_recognised, field) && is_recognised) {
        REMARKS_ADD(&reader->campaign->findings, field.arena, "protocol-recognised",
                    remark_text("type", protocol_names[protocol->type]),
                    remark_number("runout", protocol->runout));
    }
}

/* Where loads are themselves in per cent, as strains may be, so is a step of equal differences. */
static void read_increment(CampaignReader *reader, Field protocol)
{
    Protocol *read = &reader->problem->protocol;
    const Field step = field_child(protocol, "step");
    const char *unit = reader->campaign->units.load;
    const bool is_relative = field_is(step, YAML_KIND_SCALAR) &&
                             strchr(step.node->text, '%') != NULL &&
                             (unit == NULL || strchr(unit, '%') == NULL);
    double share = NAN;
    if (protocol_has_ratio(read)) {
        field_refuse(step, "cannot go with 'step_ratio'; keep one of them");
    } else if (!is_relative) {
        field_number(&read->step, step, reader_load_rule(reader));
    } else if (field_number(&share, step, proper_fraction)) {
        read->step_ratio = 1 + share;
    }
}

static void take_added_anchors(CampaignReader *reader, Field field)
{
    Problem *problem = reader->problem;
    const ProtocolType type = problem->protocol.type;
    if (problem->protocol.anchors_after > 0 && protocol_raises_load(type)) {
        problem->model.slope = slope_fitted();
    } else if (reader_is_strength(reader) && problem->protocol.anchors_after > 0) {
        field_error(field, "is for a Locati test, not %s; remove it", protocol_names[type]);
    }
}

void section_read_protocol(CampaignReader *reader, Field protocol)
{
    const size_t errors_before = protocol.diagnostics->error_count;
    read_type(reader, field_child(protocol, "type"));
    reader_read_keys(reader, protocol, &protocol_keys);
    read_increment(reader, protocol);
    take_added_anchors(reader, field_child(protocol, "anchors_after"));
    read_steps(reader, field_child(protocol, "steps"));
    read_recognised(reader, field_child(protocol, "recognised"));
    reader->has_bad_layout |=
        !reader->has_type || protocol.diagnostics->error_count > errors_before;
    read_looks(&reader->problem->protocol, field_child(protocol, "specimens"));
}

static void check_anchors(const CampaignReader *reader, Field protocol)
{
    const Problem *problem = reader->problem;
    const double longest = problem->target.cycles / 2;
    if (protocol_has_anchors(&problem->protocol) && problem->protocol.anchor_cycles > longest) {
        field_error(field_child(protocol, "anchor_cycles"),
                    "is %g, but an anchor must break well before the target life; give at most %g",
                    problem->protocol.anchor_cycles, longest);
    }
}

void section_settle_protocol(CampaignReader *reader, Field protocol)
{
    Protocol *read = &reader->problem->protocol;
    check_anchors(reader, protocol);
    if (!protocol_has_rule(read->type) || !isnan(read->step) || protocol_has_ratio(read)) {
        return;
    }
    level_spacing_find(read, &reader->problem->sample);
    if (!isnan(read->step) || protocol_has_ratio(read)) {
        reader_note_default(reader, field_child(protocol, "step"));
    }
}
