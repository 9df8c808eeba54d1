#include "generator/diff/comparison.h"

#include "generator/diff/alerts.h"
#include "generator/diff/components.h"
#include "generator/diff/profile.h"
#include "generator/diff/remarks.h"
#include "generator/diff/step.h"
#include "generator/diff/units.h"
#include "generator/results/provenance.h"
#include "generator/support/json.h"
#include "generator/support/json_put.h"
#include "generator/support/paths.h"
#include "generator/support/waiting.h"

#define COMPARISON_FORMAT 1

typedef struct {
    Arena *arena;
    const ComparisonRequest *request;
    const char *language;

    CommonUnits units;
    Phase *phases;
    json_t *profiles;
    json_t *worded; /* each results.json, with its remarks in the comparison's language */
} Work;

static bool read_phases(Work *work, Diagnostics *diagnostics)
{
    const ComparisonRequest *request = work->request;
    work->units = units_in_common(work->arena, request->results, request->count);
    work->phases = ARENA_NEW(work->arena, Phase, request->count);

    bool are_read = true;
    for (size_t i = 0; i < request->count; i++) {
        are_read &= phase_read(&work->phases[i], request->results[i], work->units.factors[i],
                               request->paths[i], diagnostics);
    }
    return are_read;
}

/* A dossier keeps its own words if it has a remark that this version does not know. */
static json_t *in_language(json_t *results, const char *language, Arena *arena)
{
    if (json_text_is(results, "report.language", language)) {
        return json_incref(results);
    }
    Diagnostics unheard = {.arena = arena};
    json_t *copy = json_deep_copy(results);
    if (report_add_words(copy, report_load_built_in(arena, language, &unheard))) {
        return copy;
    }
    json_decref(copy);
    return json_incref(results);
}

static void describe_dossiers(Work *work, const char *const *labels)
{
    const ComparisonRequest *request = work->request;
    work->profiles = json_array();
    work->worded = json_array();
    for (size_t i = 0; i < request->count; i++) {
        json_t *profile = json_pack("{so}", "label", json_text_or_null(labels[i]));
        json_object_update_new(profile, profile_of(&work->phases[i]));
        json_array_append_new(work->profiles, profile);
        json_array_append_new(work->worded,
                              in_language(request->results[i], work->language, work->arena));
    }
}

static json_t *compare(const Work *work, size_t from, size_t to)
{
    const DiffStep step = step_between(work->arena, &work->phases[from], &work->phases[to]);
    json_t *object = json_pack("{sI sI}", "from", (json_int_t)from, "to", (json_int_t)to);
    json_object_update_new(object, step_to_json(&step, json_array_get(work->profiles, from),
                                                json_array_get(work->profiles, to)));

    static const char *const kinds[] = {"assumptions", "findings"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        json_object_set_new(object, kinds[i],
                            remarks_compare(json_at(json_array_get(work->worded, from), kinds[i]),
                                            json_at(json_array_get(work->worded, to), kinds[i])));
    }
    return object;
}

static json_t *units_json(const Work *work, const json_t *last, Templates *templates)
{
    const char *load = work->units.is_load_relative
                           ? report_phrase(templates, "diff.relative-load-unit", last)
                           : json_text_at(last, "units.load");
    const char *life = work->units.is_life_relative
                           ? report_phrase(templates, "diff.relative-life-unit", last)
                           : json_text_at(last, "units.life");
    return json_pack("{ss? ss? sb sb sb}", "load", load, "life", life, "load_is_relative",
                     work->units.is_load_relative, "life_is_relative", work->units.is_life_relative,
                     "convert", work->units.do_convert);
}

static json_t *heading_of(const json_t *last, const char *language)
{
    return json_pack("{si s{ss?} s{ss ss? ss?}}", "format", COMPARISON_FORMAT, "component", "name",
                     json_text_at(last, "component.name"), "report", "language", language, "paper",
                     json_text_at(last, "report.paper"), "organisation",
                     json_text_at(last, "report.organisation"));
}

static json_t *assemble(const Work *work, Templates *templates)
{
    const size_t count = work->request->count;
    const json_t *last = work->request->results[count - 1];
    json_t *data = heading_of(last, work->language);
    json_object_set_new(data, "units", units_json(work, last, templates));
    json_object_update_new(data, compare(work, 0, count - 1));
    json_t *steps = put_array(data, "steps");
    for (size_t to = 1; count > 2 && to < count; to++) {
        json_array_append_new(steps, compare(work, to - 1, to));
    }
    if (count > 2 && json_flag_at(json_array_get(steps, count - 2), "regression")) {
        put_flag(data, "regression", true);
    }
    FOR_EACH_ITEM (step, steps) {
        if (json_flag_at(step, "changed")) {
            put_flag(data, "changed", true);
        }
    }
    json_object_set(data, "dossiers", work->profiles);
    alerts_add(data, templates);
    return data;
}

/* NULL after an error. */
static json_t *compare_campaigns(Work *work, const char *const *labels, Templates *templates,
                                 Diagnostics *diagnostics)
{
    if (!read_phases(work, diagnostics)) {
        return NULL;
    }
    describe_dossiers(work, labels);
    json_t *data = assemble(work, templates);
    json_decref(work->profiles);
    json_decref(work->worded);
    return data;
}

static DossierFiles enclose_results(json_t *provenance, const Work *work)
{
    Arena *arena = work->arena;
    DossierFiles files = {0};
    json_t *inputs = put_array(provenance, "inputs");
    for (size_t i = 0; i < work->request->count; i++) {
        const char *name = arena_format(arena, "results-%zu.json", i + 1);
        const Bytes text = json_to_bytes(arena, work->request->results[i]);
        dossier_files_add(&files, arena, path_join(arena, INPUTS_FOLDER, name), text);
        json_array_append_new(inputs,
                              json_pack("{ss so ss ss}", "role", "results", "path",
                                        json_text_or_null(work->request->names[i]), "enclosed",
                                        name, "sha256", bytes_sha256(arena, text)));
    }
    return files;
}

/* The case through those dossiers that have it, if they are two or more; else NULL. */
static json_t *compare_case(const Work *whole, const char *name, const char *const *labels,
                            Templates *templates, Diagnostics *diagnostics)
{
    const size_t count = whole->request->count;
    json_t **results = ARENA_NEW(whole->arena, json_t *, count);
    const char **paths = ARENA_NEW(whole->arena, const char *, count);
    const char **names = ARENA_NEW(whole->arena, const char *, count);
    ComparisonRequest request = {.results = results, .paths = paths, .names = names};
    for (size_t i = 0; i < count; i++) {
        results[request.count] =
            json_object_get(json_at(whole->request->results[i], "cases"), name);
        paths[request.count] = whole->request->paths[i];
        names[request.count] = labels[i];
        request.count += results[request.count] != NULL;
    }
    Work work = {.arena = whole->arena, .request = &request, .language = whole->language};
    return request.count > 1 ? compare_campaigns(&work, names, templates, diagnostics) : NULL;
}

static json_t *compare_components(const Work *work, const char *const *labels, Templates *templates,
                                  Diagnostics *diagnostics)
{
    const ComparisonRequest *request = work->request;
    const json_t *last = request->results[request->count - 1];
    json_t *data = heading_of(last, work->language);
    json_t *cases = put_object(data, "cases");
    FOR_EACH_MEMBER (name, results, json_at(last, "cases")) {
        json_object_set_new(cases, name, compare_case(work, name, labels, templates, diagnostics));
    }
    components_compare(data, request->results, labels, request->count, templates);
    return data;
}

static bool are_of_one_form(const ComparisonRequest *request, Diagnostics *diagnostics)
{
    const bool has_cases = json_at(request->results[0], "cases") != NULL;
    for (size_t i = 0; i < request->count; i++) {
        if (json_is_object(json_at(request->results[i], "cases")) != has_cases) {
            return FAIL(diagnostics, (Location){.file = request->paths[i]},
                        "a component cannot be compared with a single campaign; make that "
                        "campaign the one case of a component, under the same name");
        }
    }
    return true;
}

static const char *language_of(const ComparisonRequest *request)
{
    if (request->language != NULL) {
        return request->language;
    }
    const char *newest = json_text_at(request->results[request->count - 1], "report.language");
    return newest != NULL ? report_starting_language(newest) : FIRST_LANGUAGE;
}

bool comparison_run(Comparison *comparison, const ComparisonRequest *request,
                    Diagnostics *diagnostics)
{
    const size_t earlier_errors = diagnostics->error_count;
    Work work = {.arena = diagnostics->arena, .request = request, .language = language_of(request)};
    *comparison =
        (Comparison){.templates = report_load_built_in(work.arena, work.language, diagnostics)};
    if (comparison->templates == NULL || !are_of_one_form(request, diagnostics)) {
        return false;
    }
    json_t *provenance = provenance_new(NULL, request->identity, diagnostics);
    if (provenance == NULL) {
        return false;
    }

    const char **labels =
        profile_labels(work.arena, request->results, request->names, request->count);
    comparison->inputs = enclose_results(provenance, &work);
    Waiting *waiting = waiting_start("Comparing");
    comparison->data = json_at(request->results[0], "cases") != NULL
                           ? compare_components(&work, labels, comparison->templates, diagnostics)
                           : compare_campaigns(&work, labels, comparison->templates, diagnostics);
    waiting_finish(waiting);
    json_object_set_new(comparison->data, "provenance", provenance);
    if (diagnostics->error_count > earlier_errors) {
        json_decref(comparison->data);
        return false;
    }
    return true;
}
