#include "generator/input/sections/sections.h"

#include <math.h>

#include <glib.h>

enum {
    MOST_LOOKS = 20,
    MOST_PLANNED_SPECIMENS = 1000000000,
};

static const Key step_rows[] = {
    {"load", "Level of the step", .type = KEY_NUMBER, .rule = &positive_load,
     .otherwise = KEY_REQUIRED},
    {"cycles", "Its length; the last step may go without", .type = KEY_NUMBER,
     .rule = &positive_life},
};
static const KeyMap step_keys = {KEY_ROWS(step_rows)};

static const Key rows[] = {
    {"type",
     "A *strength campaign*: `staircase`, `locati`, `locati-plus`, `staircase-locati`, "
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
    {"step", "Load increment", KEY_AT(problem.protocol.step), .rule = &positive_load,
     .otherwise = "the commonest gap between levels"},
    {"step_cycles", "Length of a Locati step", KEY_AT(problem.protocol.step_cycles),
     .rule = &positive_life},
    {"runout", "Cycles at which a specimen is stopped", KEY_AT(problem.protocol.runout),
     .rule = &positive_life, .otherwise = "`target.cycles` on the two staircase types"},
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
    field_require(field, "use staircase, locati, locati-plus, staircase-locati, step-stress, "
                         "constant-amplitude, life-test or accelerated-life");
    reader->has_type = field_choice(&type, field, protocol_names, PROTOCOL_TYPE_COUNT);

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
            field_error(look, "must rise, but %zu follows %zu; give the total at each look",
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
        remarks_add(&reader->campaign->findings, field.arena,
                    (Remark){"protocol-recognised",
                             {remark_text("type", protocol_names[protocol->type]),
                              remark_number("runout", protocol->runout)}});
    }
}

void section_read_protocol(CampaignReader *reader, Field protocol)
{
    const size_t errors_before = protocol.diagnostics->error_count;
    read_type(reader, field_child(protocol, "type"));
    reader_read_keys(reader, protocol, &protocol_keys);
    read_steps(reader, field_child(protocol, "steps"));
    read_recognised(reader, field_child(protocol, "recognised"));
    reader->has_bad_layout |=
        !reader->has_type || protocol.diagnostics->error_count > errors_before;
    read_looks(&reader->problem->protocol, field_child(protocol, "specimens"));
}

static int compare_reals(const void *first, const void *second)
{
    const double left = *(const double *)first;
    const double right = *(const double *)second;
    return (left > right) - (left < right);
}

/* Ten digits, so that 14.1 - 13.1 is the same step as 14.5 - 13.5. */
static void add_gap(GArray *gaps, double from, double to)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.10g", fabs(to - from));
    const double gap = g_ascii_strtod(digits, NULL);
    if (gap > 0) {
        g_array_append_val(gaps, gap);
    }
}

/* The smallest, where several are as common. NAN if there is none. */
static double commonest(GArray *gaps)
{
    g_array_sort(gaps, compare_reals);
    double best = NAN;
    size_t best_run = 0;
    size_t run = 0;
    for (size_t i = 0; i < gaps->len; i++) {
        const double gap = g_array_index(gaps, double, i);
        run = i > 0 && gap == g_array_index(gaps, double, i - 1) ? run + 1 : 1;
        if (run > best_run) {
            best = gap;
            best_run = run;
        }
    }
    return best;
}

/* A staircase steps from one specimen to the next, a Locati within each specimen. */
static double step_of_levels(const Sample *sample, ProtocolType type)
{
    GArray *gaps = g_array_new(FALSE, FALSE, sizeof(double));
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        if (i > 0 && protocol_is_staircase(type)) {
            add_gap(gaps, sample->specimens[i - 1].steps[0].load, specimen->steps[0].load);
        }
        for (size_t k = 1; k < specimen->step_count; k++) {
            add_gap(gaps, specimen->steps[k - 1].load, specimen->steps[k].load);
        }
    }
    const double step = commonest(gaps);
    g_array_free(gaps, TRUE);
    return step;
}

void section_settle_protocol(CampaignReader *reader, Field protocol)
{
    Protocol *read = &reader->problem->protocol;
    const bool has_increment = protocol_is_staircase(read->type) || read->type == PROTOCOL_LOCATI ||
                               read->type == PROTOCOL_LOCATI_PLUS;
    if (!has_increment || !isnan(read->step)) {
        return;
    }
    read->step = step_of_levels(&reader->problem->sample, read->type);
    if (!isnan(read->step)) {
        reader_note_default(reader, field_child(protocol, "step"));
    }
}
