/* target.service.histories and spectra: load signals or their counts, and how often each comes in a
 * customer's life. */
#include <math.h>
#include <string.h>

#include "estimators/service/customers.h"
#include "generator/input/service/counts.h"
#include "generator/input/service/service.h"
#include "generator/input/service/signal.h"
#include "generator/input/service/spectrum_table.h"
#include "generator/input/table/names.h"
#include "generator/support/json.h"

enum {
    MOST_HISTORIES = 1000,
};

static const NumberRule repeats_rule = {0, 1e15, false, true, QUANTITY_LIFE, NULL};
static const NumberRule weight_rule = {0, 1e15, false, true, QUANTITY_FRACTION, NULL};

static const Key shared_rows[] = {
    {"repeats", "Times that it comes in a life", .type = KEY_NUMBER, .rule = &repeats_rule,
     .otherwise = KEY_REQUIRED},
    {"customer", "A name. Signals and spectra that share it add up", .type = KEY_TEXT},
    {"weight", "The share of the market that its customer stands for", .type = KEY_NUMBER,
     .rule = &weight_rule},
};
static const KeyMap shared_keys = {KEY_ROWS(shared_rows), .more = &table_keys};

static const Key history_rows[] = {
    {"file", "Path of the signal", .otherwise = KEY_REQUIRED},
    {"column", "Header or number of the load", .type = KEY_TEXT},
};
const KeyMap history_keys = {KEY_ROWS(history_rows), .more = &shared_keys};

static const Key spectrum_rows[] = {
    {"file", "Path of the table", .otherwise = KEY_REQUIRED},
    {"columns", "Which hold what", .type = KEY_MAP, KEY_MAPS(&spectrum_column_keys)},
};
const KeyMap spectrum_keys = {KEY_ROWS(spectrum_rows), .more = &shared_keys};

typedef struct {
    CampaignReader *reader;
    Arena *arena;
    size_t count;
    size_t signal_count; /* the spectra follow them */
    DataFile *files;
    const char **customers; /* NULL where none is named */
    double *weights;        /* 0 where none is given */
    LoadSignal *signals;
} Histories;

static bool describe(const Histories *histories, size_t index, Field item)
{
    if (!field_is(item, YAML_KIND_MAP)) {
        return FIELD_FAIL(item, "must name a file and how often it comes in a life; write it as "
                                "{file: road.csv, repeats: 2000}");
    }
    const bool has_file =
        data_file_describe(&histories->files[index], item,
                           index < histories->signal_count ? &history_keys : &spectrum_keys);
    const Field columns = field_child(item, "columns");
    const bool has_columns = index < histories->signal_count || !field_is_given(columns) ||
                             keys_check(columns, &spectrum_column_keys);
    field_text(&histories->customers[index], field_child(item, "customer"));
    field_number(&histories->weights[index], field_child(item, "weight"), weight_rule);
    const Field repeats = field_child(item, "repeats");
    return field_require(repeats, "give the number of times that it comes in a life") &&
           field_number(&histories->signals[index].repeats, repeats, repeats_rule) && has_file &&
           has_columns;
}

static bool share_file(const Histories *histories, size_t first, size_t second)
{
    return second < histories->signal_count && strcmp(histories->files[first].reference.path,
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
    json_t *counts = counts_new(histories->reader->problem->tensile_strength);
    bool is_counted = true;
    for (size_t i = first; is_counted && i < histories->count; i++) {
        const DataFile *file = &histories->files[i];
        if (!share_file(histories, first, i) || counts_have(counts, file)) {
            continue;
        }
        LoadSignal signal = {0};
        is_counted = signal_count(&signal, file, path, histories->reader);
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
    for (size_t i = histories->signal_count; i < histories->count; i++) {
        const DataFile *file = &histories->files[i];
        histories->signals[i].file =
            sources_public_path(histories->reader->campaign->sources, file->reference.path);
        are_read = spectrum_table_read(&histories->signals[i], file, histories->reader) && are_read;
    }
    for (size_t i = 0; i < histories->signal_count; i++) {
        size_t first = 0;
        while (!share_file(histories, first, i)) {
            first++;
        }
        are_read = (first < i || read_file(histories, i)) && are_read;
    }
    return are_read;
}

static size_t first_of_customer(const Histories *histories, size_t index)
{
    const char *const *names = histories->customers;
    size_t first = names[index] == NULL ? index : 0;
    while (first < index && (names[first] == NULL || !names_are_same(names[first], names[index]))) {
        first++;
    }
    return first;
}

static void add_signal(Customer *customer, const Histories *histories, size_t index)
{
    Arena *arena = histories->arena;
    LoadSignal *signal = &histories->signals[index];
    const Field field = histories->files[index].field;
    const Spectrum closed = cycle_count_closed(&signal->count, signal->repeats, arena);
    if (!histories->reader->problem->target.service.closes_residue) {
        customer->closed = spectrum_joined(customer->closed, closed, signal->repeats, arena);
    } else if (signal->count.points > 0 && signal->count.repeated.count == 0) {
        field_error(field, "has a residue that cannot be closed, as it is not known, too long or "
                           "about a mean above the tensile strength; remove 'close_residue'");
    } else {
        signal->count.spectrum = closed;
    }
    customer->spectrum =
        spectrum_joined(customer->spectrum, signal->count.spectrum, signal->repeats, arena);

    const double weight = histories->weights[index];
    if (weight > 0 && customer->weight > 0 && weight != customer->weight) {
        field_error(field_child(field, "weight"),
                    "differs from this customer's earlier one; give each customer one weight, and "
                    "mix their roads by 'repeats'");
    }
    customer->weight = fmax(customer->weight, weight);
}

static void weigh_customers(Service *service, Customer *customers, const Histories *histories)
{
    for (size_t i = 0; i < histories->count; i++) {
        service->weighting = histories->weights[i] > 0 ? WEIGHTING_SHARES : service->weighting;
    }
    for (size_t i = 0; i < histories->count && service->weighting == WEIGHTING_SHARES; i++) {
        if (customers[histories->signals[i].customer].weight == 0) {
            field_require(field_child(histories->files[i].field, "weight"),
                          "give every customer a weight, or none");
            return;
        }
    }
    if (service->weighting == WEIGHTING_SHARES) {
        customers_scale_shares(customers, service->customer_count);
    }
}

/* Signals that name the same customer add up; any other is a customer of its own. */
static void gather_customers(const Histories *histories)
{
    Customer *customers = ARENA_NEW(histories->arena, Customer, histories->count);
    size_t count = 0;
    for (size_t i = 0; i < histories->count; i++) {
        const size_t first = first_of_customer(histories, i);
        const char *name = histories->customers[first];
        LoadSignal *signal = &histories->signals[i];
        signal->customer = first < i ? histories->signals[first].customer : count++;

        Customer *customer = &customers[signal->customer];
        customer->name = name != NULL ? name : arena_format(histories->arena, "%zu", count);
        add_signal(customer, histories, i);
    }
    Service *service = &histories->reader->problem->target.service;
    service->customers = customers;
    service->customer_count = count;
    weigh_customers(service, customers, histories);
    histories->reader->campaign->signals = histories->signals;
    histories->reader->campaign->signal_count = histories->count;
}

static void note_overload(const Histories *histories)
{
    for (size_t i = 0; i < histories->count; i++) {
        const LoadSignal *signal = &histories->signals[i];
        if (signal->count.highest >= histories->reader->problem->tensile_strength) {
            REMARKS_ADD(&histories->reader->campaign->findings, histories->arena,
                        "signal-above-tensile-strength", remark_text("file", signal->file),
                        remark_number("load", signal->count.highest));
            return;
        }
    }
}

static bool check_list(const CampaignReader *reader, Field list)
{
    if (!field_is_given(list)) {
        return true;
    }
    if (reader->problem->measure == MEASURE_MAXIMUM) {
        return FIELD_FAIL(list,
                          "gives amplitudes or ranges, but units.measure is maximum; give the "
                          "campaign's loads in one of those");
    }
    if (!field_is(list, YAML_KIND_LIST) || field_count(list) > MOST_HISTORIES) {
        return FIELD_FAIL(list,
                          "must be a list of at most %d files; write each as "
                          "'- {file: road.csv, repeats: 2000}'",
                          MOST_HISTORIES);
    }
    return true;
}

void service_read_histories(CampaignReader *reader, Field service)
{
    const Field signals = field_child(service, "histories");
    const Field spectra = field_child(service, "spectra");
    if (!check_list(reader, signals) || !check_list(reader, spectra)) {
        return;
    }
    const size_t signal_count = field_count(signals);
    const size_t count = signal_count + field_count(spectra);
    const Histories histories = {
        .reader = reader,
        .arena = service.arena,
        .count = count,
        .signal_count = signal_count,
        .files = ARENA_NEW(service.arena, DataFile, count),
        .customers = ARENA_NEW(service.arena, const char *, count),
        .weights = ARENA_NEW(service.arena, double, count),
        .signals = ARENA_NEW(service.arena, LoadSignal, count),
    };
    bool are_described = true;
    for (size_t i = 0; i < count; i++) {
        const Field item =
            i < signal_count ? field_at(signals, i) : field_at(spectra, i - signal_count);
        are_described = describe(&histories, i, item) && are_described;
    }
    if (are_described && read_files(&histories)) {
        gather_customers(&histories);
        note_overload(&histories);
    }
}
