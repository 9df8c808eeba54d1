#include "generator/input/study/study.h"

#include <math.h>
#include <string.h>

#include "estimators/catalogue.h"
#include "estimators/life/estimators.h"
#include "estimators/strength/estimators.h"
#include "generator/input/study/own_keys.h"

enum {
    USUAL_RUNS = 1000,
    MOST_RUNS = 1000000,
    MOST_FITS = 2000000, /* in a cell, whose estimates are all kept for their quartiles */
    MOST_SPECIMENS = 100000,
};

static const double MOST_PARTS = 1e10; /* in all */

/* specs/study.schema.json lists the same, and a test holds the two together. */
static const char *const study_keys[] = {
    "truth",  "format",   "component", "units",     "protocol",   "model", "priors",
    "target", "decision", "report",    "scenarios", "estimators", "runs",  "seed",
};

static void read_estimators(Simulation *simulation, Field field)
{
    const size_t count = field_count(field);
    if (field_is(field, YAML_KIND_MAP) || count > catalogue_count()) {
        field_error(field, "must name each estimator once; write [probit, strength-mle]");
        return;
    }
    const Estimator **estimators = ARENA_NEW(field.arena, const Estimator *, count);
    for (size_t i = 0; i < count; i++) {
        const Field name = field_at(field, i);
        if (!field_require(name, "name an estimator") || !reader_estimator(&estimators[i], name)) {
            continue;
        }
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (estimators[earlier] == estimators[i]) {
                field_error(name, "names %s twice; remove one", estimators[i]->name);
            }
        }
    }
    simulation->estimators = estimators;
    simulation->estimator_count = count;
}

static void read_settings(Simulation *simulation, Field root)
{
    size_t seed = 1;
    simulation->runs = USUAL_RUNS;
    field_whole_number(&simulation->runs, field_child(root, "runs"), 1, MOST_RUNS);
    field_whole_number(&seed, field_child(root, "seed"), 0, UINT32_MAX);
    simulation->seed = seed;
    read_estimators(simulation, field_child(root, "estimators"));
    if (simulation->runs * simulation->estimator_count > MOST_FITS) {
        field_error(field_child(root, "runs"),
                    "times the estimators is past the limit of %d fits a cell; lower either",
                    MOST_FITS);
    }
}

/* Without a list: the one that is chosen to decide, or else the likelihood fit. */
static void use_usual_estimator(Simulation *simulation, Arena *arena)
{
    const Problem *problem = &simulation->problem;
    const Estimator **estimator = ARENA_NEW(arena, const Estimator *, 1);
    *estimator = problem->sample.kind == SAMPLE_PASS_FAIL ? &probit_estimator
                                                          : campaign_model_estimator(problem);
    if (problem->chosen_estimator != NULL) {
        *estimator = estimator_named(problem->chosen_estimator);
    }
    simulation->estimators = estimator;
    simulation->estimator_count = 1;
}

static void check_specimens(const Protocol *protocol, Field specimens)
{
    field_require(specimens, "give the number of parts in each simulated campaign");
    if (protocol_planned_specimens(protocol) > MOST_SPECIMENS) {
        field_error(specimens, "is past the limit of %d in a simulation; lower it", MOST_SPECIMENS);
    }
}

static void read_campaign(CampaignReader *reader)
{
    const Field root = reader->root;
    section_read_units(reader, field_child(root, "units"));
    section_read_protocol(reader, study_shared_protocol(field_child(root, "protocol")));
    check_specimens(&reader->problem->protocol, reader_field(reader, "protocol", "specimens"));
    section_read_component(reader, field_child(root, "component"));
    section_read_model(reader, field_child(root, "model"));
    section_read_target(reader, field_child(root, "target"));
    section_settle_stresses(reader);
    section_settle_target(reader, field_child(root, "target"));
    section_settle_protocol(reader, field_child(root, "protocol"));
    section_read_priors(reader, field_child(root, "priors"));
    section_read_decision(reader, field_child(root, "decision"));
    section_read_report(reader, field_child(root, "report"));
    if (isnan(reader->problem->target.risk) &&
        !field_is_given(reader_field(reader, "target", "risk"))) {
        field_refuse(field_child(root, "decision"),
                     "has no verdict to act on; give 'target' its risk, or remove it");
    }
}

static void read_parts(Simulation *simulation, const CampaignReader *reader)
{
    const Field root = reader->root;
    simulation->problem = *reader->problem;
    Protocol *protocol = &simulation->problem.protocol;
    if (study_read_own_keys(simulation, reader) &&
        !rig_settle_protocol(&simulation->problem, &simulation->levels, simulation->truths,
                             root.arena)) {
        field_error(reader_field(reader, "protocol", "step"),
                    "is %g, which puts the first level at %g; lower it, or give 'protocol.start'",
                    protocol->step, protocol->start);
    }
    if (!field_is_given(field_child(root, "estimators"))) {
        use_usual_estimator(simulation, root.arena);
    }
}

/* Most mistakes are in every cell. */
static void pass_on_new_messages(Diagnostics *diagnostics, const Diagnostics *own)
{
    for (size_t i = 0; i < own->count; i++) {
        const Diagnostic *message = &own->items[i];
        bool is_new = true;
        for (size_t k = 0; is_new && k < diagnostics->count; k++) {
            const Diagnostic *earlier = &diagnostics->items[k];
            is_new = earlier->location.line != message->location.line ||
                     strcmp(earlier->message, message->message) != 0;
        }
        if (is_new) {
            diagnostics_add(diagnostics, message->severity, message->location, "%s",
                            message->message);
        }
    }
}

static void read_cell(StudyCell *cell, Campaign *campaign, const CellSource *source,
                      CampaignRequest request, Diagnostics *diagnostics)
{
    Diagnostics own = {.arena = diagnostics->arena};
    CampaignReader reader = {
        .campaign = campaign,
        .problem = &campaign->problem,
        .root = field_root(source->document, own.arena, &own),
        .is_draft = true,
    };
    reader.root.section_of_key = section_of_key;
    cell->factors = source->factors;
    cell->factor_count = source->factor_count;
    if (section_find_earlier_phase(&reader, request.earlier)) {
        read_campaign(&reader);
    }
    field_require(field_child(reader.root, "truth"),
                  "describe the parts, as in truth: {mean: 100, sd: 8, slope: 8}");
    if (own.error_count == 0) {
        read_parts(&cell->simulation, &reader);
    }
    pass_on_new_messages(diagnostics, &own);
}

static void check_size(const Study *study, Field runs)
{
    double parts = 0;
    for (size_t i = 0; i < study->cell_count; i++) {
        const Simulation *simulation = &study->cells[i].simulation;
        const Protocol *protocol = &simulation->problem.protocol;
        parts += (double)simulation->runs * (double)protocol_planned_specimens(protocol);
    }
    if (parts > MOST_PARTS) {
        field_error(runs, "makes %.3g parts in all, past the limit of %.0g; lower it", parts,
                    MOST_PARTS);
    }
}

static void read_cells(Study *study, Field root, CampaignRequest request)
{
    Simulation shared = {0};
    read_settings(&shared, root);
    const CellSource *sources = NULL;
    study->cell_count = study_cells(&sources, root);
    StudyCell *cells = ARENA_NEW(root.arena, StudyCell, study->cell_count);
    study->cells = cells;
    for (size_t i = 0; i < study->cell_count; i++) {
        Campaign campaign = {.sources = study->campaign.sources};
        cells[i].simulation = shared;
        read_cell(&cells[i], &campaign, &sources[i], request, root.diagnostics);
        study->campaign = i == 0 ? campaign : study->campaign;
    }
}

static bool check_keys(Field root)
{
    if (!field_is(root, YAML_KIND_MAP)) {
        return FAIL(root.diagnostics, root.location,
                    "this is not a study, which has keys such as 'truth:' and 'protocol:'; "
                    "see 'qualify help simulate'");
    }
    if (field_refuse(field_child(root, "results"),
                     "makes this a campaign; a study has 'truth' in its place") ||
        !section_has_known_format(field_child(root, "format"))) {
        return false;
    }
    return field_section(root, study_keys, COUNT_OF(study_keys));
}

bool study_read(Study *study, Arena *arena, CampaignRequest request, Diagnostics *diagnostics)
{
    const size_t errors_before = diagnostics->error_count;
    SourceFile file;
    *study = (Study){
        .campaign.sources = sources_open(&file, arena, request.path, YAML_SIZE_LIMIT, diagnostics),
    };
    if (study->campaign.sources == NULL) {
        return false;
    }
    const YamlNode *document = yaml_tree_parse(arena, file.content, file.shown_path, diagnostics);
    if (document == NULL) {
        return false;
    }
    const Field root = field_root(document, arena, diagnostics);
    if (check_keys(root)) {
        read_cells(study, root, request);
    }
    if (diagnostics->error_count == errors_before) {
        check_size(study, field_child(root, "runs"));
    }
    return diagnostics->error_count == errors_before;
}
