#include "generator/input/study/own_keys.h"

#include <math.h>

#include "generator/input/sections/truth.h"
#include "generator/input/yaml/map.h"

enum {
    MOST_CUSTOMERS = 10000,
};

static const char *const own_protocol_keys[] = {"levels", "record"};

/* A plan's `guess` has the other keys of a truth. */
static const char *const truth_keys[] = {
    "knee", "life_scale", "curvature", "high_load_scatter", "weak_share", "weak_ratio", "customers",
};

static const NumberRule life_scale_rule = {.low = 0, .high = 5, .takes_high = true};
static const NumberRule curvature_rule = {
    .low = -5, .high = 5, .takes_low = true, .takes_high = true};
static const NumberRule scatter_share_rule = {
    .low = 0.1, .high = 2, .takes_low = true, .takes_high = true, .quantity = QUANTITY_FRACTION};

static Field without(Field section, const char *const *keys, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const YamlEntry *entry = map_find(section.node, keys[i]);
        if (entry != NULL) {
            section.node = map_with(section.node, entry->key, NULL, section.arena);
        }
    }
    return section;
}

Field study_shared_protocol(Field protocol)
{
    return without(protocol, own_protocol_keys, COUNT_OF(own_protocol_keys));
}

static void read_record(Problem *problem, Field field)
{
    static const char *const words[] = {
        [SAMPLE_CYCLES] = "cycles", [SAMPLE_PASS_FAIL] = "outcomes"};
    size_t kind = SAMPLE_CYCLES;
    field_choice(&kind, field, words, COUNT_OF(words));
    const ProtocolType type = problem->protocol.type;
    if (kind == SAMPLE_PASS_FAIL && type != PROTOCOL_STAIRCASE &&
        type != PROTOCOL_CONSTANT_AMPLITUDE) {
        field_error(field,
                    "can be 'outcomes' only on a staircase or at constant amplitude, as a "
                    "%s test needs its cycles; remove it",
                    protocol_names[type]);
    }
    problem->sample.kind = (SampleKind)kind;
}

static void read_knee(Irregularities *irregular, const CampaignReader *reader, Field truth)
{
    const Field life_scale = field_child(truth, "life_scale");
    if (!field_number(&irregular->knee, field_child(truth, "knee"), reader_life_rule(reader))) {
        field_refuse(life_scale, "is the scatter of lives above a fatigue limit; add 'knee'");
        return;
    }
    field_number(&irregular->life_scale, life_scale, life_scale_rule);
    field_refuse(field_child(truth, "curvature"), "cannot go with 'knee'; keep one of them");
    if (field_is_given(life_scale)) {
        field_refuse(field_child(truth, "high_load_scatter"),
                     "cannot go with 'life_scale'; keep one of them");
    }
    const Protocol *protocol = &reader->problem->protocol;
    if (!protocol_has_rule(protocol->type) && isnan(protocol->runout)) {
        field_require(reader_field(reader, "protocol", "runout"),
                      "a part below its fatigue limit never breaks");
    }
}

static void read_weak_parts(Irregularities *irregular, Field truth)
{
    const Field share = field_child(truth, "weak_share");
    const Field ratio = field_child(truth, "weak_ratio");
    if (field_is_given(share) || field_is_given(ratio)) {
        field_require(share, "say how many of the parts are weak, as 5 %");
        field_require(ratio, "say how weak they are, as 0.7 of the others");
    }
    field_number(&irregular->weak_share, share, proper_fraction);
    field_number(&irregular->weak_ratio, ratio, proper_fraction);
}

static Irregularities read_irregularities(const CampaignReader *reader, Field truth)
{
    static const char *const of_strength[] = {"knee", "life_scale", "high_load_scatter"};
    Irregularities irregular = {0};
    if (problem_is_life(reader->problem)) {
        for (size_t i = 0; i < COUNT_OF(of_strength); i++) {
            field_refuse(field_child(truth, of_strength[i]),
                         "is for a test of strength; remove it");
        }
    } else {
        read_knee(&irregular, reader, truth);
        field_number(&irregular.high_load_scatter, field_child(truth, "high_load_scatter"),
                     scatter_share_rule);
    }
    const Field curvature = field_child(truth, "curvature");
    if (model_load_stress(&reader->problem->model) == NULL) {
        field_refuse(curvature,
                     "needs a load under a power law, which this study lacks; remove it");
    } else {
        field_number(&irregular.curvature, curvature, curvature_rule);
    }
    read_weak_parts(&irregular, truth);
    return irregular;
}

static void read_customers(Simulation *simulation, Field field)
{
    const Target *target = &simulation->problem.target;
    if (target->service.customer_count > 0) {
        field_refuse(field, "cannot go with customers in 'target.service'; give their true 'mean' "
                            "and 'sd' there");
    } else if (!(service_load_of(target).population.sd > 0)) {
        field_refuse(field, "needs a service load that scatters; give 'target.service' its 'mean' "
                            "and 'sd'");
    } else {
        field_whole_number(&simulation->customers, field, 2, MOST_CUSTOMERS);
    }
}

bool study_read_own_keys(Simulation *simulation, const CampaignReader *reader)
{
    const Field field = field_child(reader->root, "truth");
    section_read_levels(&simulation->levels, reader, reader_field(reader, "protocol", "levels"));
    read_record(&simulation->problem, reader_field(reader, "protocol", "record"));
    read_customers(simulation, field_child(field, "customers"));

    const size_t errors_before = field.diagnostics->error_count;
    const Irregularities irregular = read_irregularities(reader, field);
    Truth *truth = ARENA_NEW(field.arena, Truth, 1);
    simulation->truths = truth;
    simulation->truth_count = 1;
    return field.diagnostics->error_count == errors_before &&
           section_read_truth(truth, reader, without(field, truth_keys, COUNT_OF(truth_keys)),
                              irregular);
}
