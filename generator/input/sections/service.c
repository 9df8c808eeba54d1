/* target.service: the loads that customers put on the part. */
#include "generator/input/service/service.h"

#include <math.h>

#include "estimators/service/customers.h"
#include "generator/input/sections/sections.h"
#include "generator/input/table/heading.h"

/* These stand in until the tests have given the slope, and the requirement the cycles. */
static const double PROVISIONAL_SLOPE = 8;
static const double PROVISIONAL_CYCLES = 1e6;
static const double LEAST_CV = 1e-9;
static const double LEAST_SAMPLE_SIZE = 1.5; /* two customers, at weights of about 4 to 1 */

static const NumberRule load_cv = {
    .low = 0, .high = 5, .takes_low = true, .quantity = QUANTITY_FRACTION};
static const NumberRule sigmas = {.low = 0, .high = 10, .takes_low = true, .takes_high = true};
static const NumberRule damage_sum = {.low = 0, .high = 10, .takes_high = true};
static const char *const distribution_words[] = {"normal", "lognormal", "weibull"};

static const Key rows[] = {
    {"cv", "Coefficient of variation of a normal service load", .type = KEY_NUMBER,
     .rule = &load_cv, .otherwise = "strength: 0.15; life: a load fixed at `fn`"},
    {"fn_sigmas", "Standard deviations by which `fn` lies above that load's mean",
     .type = KEY_NUMBER, .rule = &sigmas, .usual = "4.1"},
    {"distribution", "Of a service load that is given in full, or by its customers",
     .type = KEY_WORD, KEY_WORDS(distribution_words), .usual = "normal"},
    {"mean", "The service load's own mean", .type = KEY_NUMBER, .rule = &positive_load},
    {"sd", "Its own standard deviation", .type = KEY_NUMBER},
    {"loads", "The [customers'](service-loads.md) equivalent loads: a table, or a list",
     .forms = FORM_ONE | FORM_LIST, KEY_MAPS(&loads_keys)},
    {"histories", "The [customers'](service-loads.md) load signals", .type = KEY_MAP,
     .forms = FORM_LIST, KEY_MAPS(&history_keys)},
    {"spectra", "Their [load spectra](service-loads.md#load-spectra), already counted",
     .type = KEY_MAP, .forms = FORM_LIST, KEY_MAPS(&spectrum_keys)},
    {"exact", "Leave the customers' sampling error out of the bounds",
     KEY_AT(problem.target.service.is_exact), .usual = "false", .easier = EASIER_IF_HIGHER},
    {"close_residue", "Close a signal's half cycles across its repeats",
     KEY_AT(problem.target.service.closes_residue), .usual = "false", .easier = EASIER_IF_LOWER},
    {"miner", "[Miner's rule](service-loads.md#a-curve-with-a-knee) below the fatigue limit",
     KEY_AT(problem.target.service.miner), KEY_WORDS(miner_rule_names), .usual = "elementary",
     .easier = EASIER_IF_HIGHER},
    {"damage_sum", "The damage at which a part fails under signals or spectra",
     KEY_AT(problem.target.service.damage_sum), .rule = &damage_sum, .usual = "1",
     .easier = EASIER_IF_HIGHER},
    {"knee_cycles", "The knee point of the S-N curve, for Miner's rule",
     KEY_AT(problem.target.service.knee_cycles), .rule = &positive_life, .audience = FOR_STRENGTH,
     .otherwise = "that of `sn-knee` if it decides, else none", .easier = EASIER_SOMEHOW},
    {"events", "Mean number of loads, of which the largest counts",
     KEY_AT(problem.target.service.events), .is_read_apart = true, .rule = &positive_number,
     .otherwise = "one load", .easier = EASIER_IF_LOWER},
};
const KeyMap service_keys = {"target.service", "service", KEY_ROWS(rows)};

typedef struct {
    ServiceSource source;
    const char *keys[2]; /* either one chooses this form */
    void (*read)(CampaignReader *reader, Field service);
} ServiceForm;

static void read_reference_load(CampaignReader *reader, Field service)
{
    Service *read = &reader->problem->target.service;
    const Field cv = field_child(service, "cv");
    const Field fn_sigmas = field_child(service, "fn_sigmas");
    field_number(&read->cv, cv, load_cv);
    field_number(&read->fn_sigmas, fn_sigmas, sigmas);
    reader_note_default(reader, cv);
    reader_note_default(reader, fn_sigmas);

    const Field distribution = field_child(service, "distribution");
    if (!field_is_word(distribution, "normal")) {
        field_refuse(distribution, "needs the load's own 'mean' and 'sd'; give both, as a load set "
                                   "by 'cv' and 'fn_sigmas' is normal");
    }
}

static void read_distribution(CampaignReader *reader, Field service)
{
    Service *read = &reader->problem->target.service;
    const Field distribution = field_child(service, "distribution");
    reader_distribution(&read->distribution, distribution, CAMPAIGNS_STRENGTH);
    reader_note_default(reader, distribution);
}

static void read_moments(CampaignReader *reader, Field service)
{
    read_distribution(reader, service);
    Service *read = &reader->problem->target.service;
    const Field mean = field_child(service, "mean");
    const Field sd = field_child(service, "sd");
    NumberRule sd_rule = reader_load_rule(reader);
    sd_rule.takes_low = read->distribution == DISTRIBUTION_NORMAL;
    field_require(mean, "give the service load's mean beside its sd");
    field_require(sd, "give the service load's standard deviation beside its mean");
    field_number(&read->mean, mean, reader_load_rule(reader));
    field_number(&read->sd, sd, sd_rule);
}

static Field spectra_field(Field service)
{
    const Field histories = field_child(service, "histories");
    return field_is_given(histories) ? histories : field_child(service, "spectra");
}

static void settle_provisionally(Problem *problem)
{
    const double slope = problem->model.slope.value;
    const double cycles = problem->target.cycles;
    problem->target.cycles = isnan(cycles) ? PROVISIONAL_CYCLES : cycles;
    *problem = customers_settle(problem, isnan(slope) ? PROVISIONAL_SLOPE : slope);
    problem->target.cycles = cycles;
}

static void read_customers(CampaignReader *reader, Field service)
{
    Problem *problem = reader->problem;
    const Service *read = &problem->target.service;
    const bool are_signals = read->source == SERVICE_FROM_HISTORIES;
    const Field customers = are_signals ? spectra_field(service) : field_child(service, "loads");
    read_distribution(reader, service);

    const size_t errors_before = service.diagnostics->error_count;
    if (are_signals) {
        service_read_histories(reader, service);
    } else {
        service_read_loads(reader, customers);
    }
    if (service.diagnostics->error_count > errors_before) {
        return;
    }
    settle_provisionally(problem);
    if (read->customer_count == 1 && read->is_exact) {
        problem->target.service.distribution = DISTRIBUTION_NORMAL;
        return;
    }
    if (read->customer_count < 2) {
        field_error(customers, "has fewer than two customers, so their scatter is unknown; add "
                               "more, or set 'target.service.exact: true' if every part bears this "
                               "very load");
        return;
    }
    if (read->sample_size < LEAST_SAMPLE_SIZE) {
        field_error(customers, "gives one customer nearly all the weight, so their scatter is "
                               "unknown; add others of that kind");
        return;
    }
    if (read->sd < LEAST_CV * read->mean) {
        field_error(customers,
                    "gives every customer the same load of %g, so their scatter is unknown; add "
                    "others, or give the service load's 'mean' and 'sd' instead",
                    read->mean);
    }
}

/* The last is the default. */
static const ServiceForm forms[] = {
    {SERVICE_FROM_HISTORIES, {"histories", "spectra"}, read_customers},
    {SERVICE_FROM_LOADS, {"loads"}, read_customers},
    {SERVICE_FROM_MOMENTS, {"mean", "sd"}, read_moments},
    {SERVICE_FROM_REFERENCE_LOAD, {"cv", "fn_sigmas"}, read_reference_load},
};

static const ServiceForm *chosen_form(Field service)
{
    const ServiceForm *chosen = NULL;
    const char *chosen_by = NULL;
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        for (size_t k = 0; k < COUNT_OF(forms[i].keys) && forms[i].keys[k] != NULL; k++) {
            const Field field = field_child(service, forms[i].keys[k]);
            if (chosen == NULL && field_is_given(field)) {
                chosen = &forms[i];
                chosen_by = forms[i].keys[k];
            } else if (chosen != NULL && chosen != &forms[i]) {
                field_refuse(field, arena_format(field.arena,
                                                 "cannot go with '%s'; describe the load one way",
                                                 chosen_by));
            }
        }
    }
    return chosen == NULL ? &forms[COUNT_OF(forms) - 1] : chosen;
}

void section_read_service(CampaignReader *reader, Field service)
{
    if (!reader_read_keys(reader, service, &service_keys)) {
        return;
    }
    Service *read = &reader->problem->target.service;
    const ServiceForm *form = chosen_form(service);
    read->source = form->source;
    form->read(reader, service);
    field_number(&read->events, field_child(service, "events"), positive_number);
}

static void check_load_units(const CampaignReader *reader)
{
    const char *unit = reader->campaign->units.load;
    const bool is_stated = field_is_given(reader_field(reader, "units", "load"));
    for (size_t i = 0; i < reader->load_unit_count; i++) {
        const NotedUnit *noted = &reader->load_units[i];
        heading_check_unit((Heading){.unit = {.symbol = noted->symbol}}, unit,
                           is_stated ? "units.load" : "another table", noted->at,
                           reader->root.diagnostics);
        unit = unit != NULL ? unit : noted->symbol;
    }
}

static void check_counting(const CampaignReader *reader, Field service)
{
    static const char *const keys[] = {"close_residue", "miner", "damage_sum", "knee_cycles"};
    const Problem *problem = reader->problem;
    const Service *read = &problem->target.service;
    if (read->source != SERVICE_FROM_HISTORIES) {
        for (size_t i = 0; i < COUNT_OF(keys); i++) {
            field_refuse(field_child(service, keys[i]),
                         "bears only on 'histories' and 'spectra'; remove it");
        }
        return;
    }
    const Field estimator = reader_field(reader, "decision", "estimator");
    const bool fits_knee = field_is_word(estimator, "sn-knee");
    if (read->miner != MINER_ELEMENTARY && problem_is_life(problem)) {
        field_error(field_child(service, "miner"),
                    "needs a fatigue limit, which a life campaign has not; remove it");
    } else if (read->miner != MINER_ELEMENTARY && !fits_knee) {
        field_require(field_child(service, "knee_cycles"),
                      "give the knee point for this rule, or set 'decision.estimator: sn-knee' to "
                      "have it fitted");
    }
}

void section_settle_service(CampaignReader *reader, Field service)
{
    check_load_units(reader);
    check_counting(reader, service);

    const Problem *problem = reader->problem;
    if (problem->target.service.source != SERVICE_FROM_HISTORIES) {
        return;
    }
    if (problem->model.slope.kind == SLOPE_FITTED && problem->sample.kind != SAMPLE_CYCLES) {
        field_error(spectra_field(service),
                    "needs a slope, and results without cycles cannot give one; set 'model.slope'");
    }
    if (reader_is_life(reader) && field_is_given(reader_field(reader, "priors", "location"))) {
        field_require(reader_field(reader, "target", "fn"),
                      "give the load at which 'priors.location' holds, as the customers' mean "
                      "load moves with the slope");
    }
}
