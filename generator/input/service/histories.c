/* target.service.histories: load signals, and how often each comes in a customer's life. */
#include <string.h>

#include <glib.h>

#include "estimators/service/customers.h"
#include "generator/input/service/counts.h"
#include "generator/input/service/service.h"
#include "generator/input/service/signal.h"
#include "generator/support/json.h"

enum {
    MOST_HISTORIES = 1000,
};

static const NumberRule repeats_rule = {0, 1e15, false, true, QUANTITY_LIFE, NULL};

static const Key rows[] = {
    {"file", "Path of the signal", .otherwise = KEY_REQUIRED},
    {"repeats", "Times that it comes in a life", .type = KEY_NUMBER, .rule = &repeats_rule,
     .otherwise = KEY_REQUIRED},
    {"customer", "A name. Signals that share it add up", .type = KEY_TEXT},
    {"column", "Header or number of the load", .type = KEY_TEXT},
};
const KeyMap history_keys = {KEY_ROWS(rows), .more = &table_keys};

typedef struct {
    CampaignReader *reader;
    Arena *arena;
    size_t count;
    DataFile *files;
    const char **customers; /* NULL where none is named */
    LoadSignal *signals;
} Histories;

static bool describe(const Histories *histories, size_t index, Field item)
{
    if (!field_is(item, YAML_KIND_MAP)) {
        field_error(item, "must name a file and how often it comes in a life; write it as "
                          "{file: road.csv, repeats: 2000}");
        return false;
    }
    const bool has_file = data_file_describe(&histories->files[index], item, &history_keys);
    field_text(&histories->customers[index], field_child(item, "customer"));
    const Field repeats = field_child(item, "repeats");
    return field_require(repeats, "give the number of times that the signal comes in a life") &&
           field_number(&histories->signals[index].repeats, repeats, repeats_rule) && has_file;
}

static bool share_file(const Histories *histories, size_t first, size_t second)
{
    return strcmp(histories->files[first].reference.path,
                  histories->files[second].reference.path) == 0;
}

/* "road/a.csv" gives "a". */
static const char *stem_of(const char *path, Arena *arena)
{
    const char *name = path;
    for (const char *mark = strpbrk(path, "/\\"); mark != NULL; mark = strpbrk(mark + 1, "/\\")) {
        name = mark + 1;
    }
    const char *dot = strrchr(name, '.');
    return arena_copy(arena, name,
                      dot == NULL || dot == name ? strlen(name) : (size_t)(dot - name));
}

/* Counts the file of history `first` in each way that a history reads it. */
static bool count_file(DerivedFile *derived, const Histories *histories, size_t first,
                       const char *path)
{
    const double tensile_strength = histories->reader->problem->tensile_strength;
    json_t *counts = counts_new(tensile_strength);
    bool is_counted = true;
    for (size_t i = first; is_counted && i < histories->count; i++) {
        const DataFile *file = &histories->files[i];
        if (!share_file(histories, first, i) || counts_have(counts, file)) {
            continue;
        }
        LoadSignal signal = {0};
        is_counted = signal_count(&signal, file, path, tensile_strength);
        if (is_counted) {
            counts_add(counts, file, &signal);
            derived->original_sha256 = signal.sha256;
        }
    }
    derived->content = json_to_bytes(histories->arena, counts);
    json_decref(counts);
    return is_counted;
}

/* A fresh count is read back from its text too, so that a rebuild has the very same digits. */
static bool take_counts(const Histories *histories, size_t first, const DerivedFile *derived,
                        const char *path)
{
    CampaignReader *reader = histories->reader;
    json_t *counts = json_from_bytes(derived->content, path, reader->root.diagnostics);
    bool is_taken = counts != NULL;
    for (size_t i = first; is_taken && i < histories->count; i++) {
        if (share_file(histories, first, i)) {
            LoadSignal *signal = &histories->signals[i];
            const DataFile *file = &histories->files[i];
            is_taken = counts_take(signal, counts, file, reader->problem->tensile_strength);
            signal->sha256 = derived->original_sha256;
            reader_note_load_unit(reader, signal->unit, file->reference.named_at);
        }
    }
    json_decref(counts);
    return is_taken;
}

static bool read_file(const Histories *histories, size_t first)
{
    const FileReference *reference = &histories->files[first].reference;
    Sources *sources = histories->reader->campaign->sources;
    SourceFile file;
    if (!sources_locate(&file, sources, reference->path, reference->named_at,
                        histories->reader->root.diagnostics)) {
        return false;
    }
    const char *stem = stem_of(reference->path, histories->arena);
    DerivedFile derived = {arena_format(histories->arena, "%s.cycles.json", stem), file.content,
                           file.derived_from};
    if ((file.derived_from == NULL && !count_file(&derived, histories, first, file.shown_path)) ||
        !take_counts(histories, first, &derived, file.shown_path)) {
        return false;
    }
    sources_enclose_derived(sources, &file, "signal", derived);
    for (size_t i = first; i < histories->count; i++) {
        if (share_file(histories, first, i)) {
            histories->signals[i].file = sources_public_path(sources, reference->path);
        }
    }
    return true;
}

static bool read_files(const Histories *histories)
{
    bool are_read = true;
    for (size_t i = 0; i < histories->count; i++) {
        size_t first = 0;
        while (!share_file(histories, first, i)) {
            first++;
        }
        are_read = (first < i || read_file(histories, i)) && are_read;
    }
    return are_read;
}

/* Signals that name the same customer add up; any other is a customer of its own. */
static void gather_customers(const Histories *histories)
{
    Customer *customers = ARENA_NEW(histories->arena, Customer, histories->count);
    size_t count = 0;
    for (size_t i = 0; i < histories->count; i++) {
        const char *name = histories->customers[i];
        size_t first = name == NULL ? i : 0;
        while (g_strcmp0(histories->customers[first], name) != 0) {
            first++;
        }
        LoadSignal *signal = &histories->signals[i];
        signal->customer = first < i ? histories->signals[first].customer : count++;

        Customer *customer = &customers[signal->customer];
        customer->name = name != NULL ? name : arena_format(histories->arena, "%zu", count);
        customer->spectrum = spectrum_joined(customer->spectrum, signal->count.spectrum,
                                             signal->repeats, histories->arena);
    }
    histories->reader->problem->target.service.customers = customers;
    histories->reader->problem->target.service.customer_count = count;
    histories->reader->campaign->signals = histories->signals;
    histories->reader->campaign->signal_count = histories->count;
}

static void note_overload(const Histories *histories)
{
    for (size_t i = 0; i < histories->count; i++) {
        const LoadSignal *signal = &histories->signals[i];
        if (signal->count.highest >= histories->reader->problem->tensile_strength) {
            remarks_add(&histories->reader->campaign->findings, histories->arena,
                        (Remark){"signal-above-tensile-strength",
                                 {remark_text("file", signal->file),
                                  remark_number("load", signal->count.highest)}});
            return;
        }
    }
}

void service_read_histories(CampaignReader *reader, Field list)
{
    if (reader->problem->measure == MEASURE_MAXIMUM) {
        field_error(list, "gives amplitudes or ranges, but units.measure is maximum; give the "
                          "campaign's loads in one of those");
        return;
    }
    const size_t count = field_count(list);
    if (!field_is(list, YAML_KIND_LIST) || count > MOST_HISTORIES) {
        field_error(list,
                    "must be a list of at most %d signals; write each as "
                    "'- {file: road.csv, repeats: 2000}'",
                    MOST_HISTORIES);
        return;
    }
    const Histories histories = {
        .reader = reader,
        .arena = list.arena,
        .count = count,
        .files = ARENA_NEW(list.arena, DataFile, count),
        .customers = ARENA_NEW(list.arena, const char *, count),
        .signals = ARENA_NEW(list.arena, LoadSignal, count),
    };
    bool are_described = true;
    for (size_t i = 0; i < count; i++) {
        are_described = describe(&histories, i, field_at(list, i)) && are_described;
    }
    if (are_described && read_files(&histories)) {
        gather_customers(&histories);
        note_overload(&histories);
    }
}
