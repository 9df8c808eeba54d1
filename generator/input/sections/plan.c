/* The `plan` key: what `qualify plan` is to work out. It has no bearing on a dossier. */
#include <math.h>
#include <string.h>

#include "estimators/life/model.h"
#include "estimators/planning/sample_size.h"
#include "generator/input/sections/truth.h"

enum {
    LARGEST_BATCH = 100,
    USUAL_FAILURES = 2,
    MOST_FAILURES = 100,
    USUAL_RUNS = 1000,
    FEWEST_RUNS = 100,
    MOST_RUNS = 100000,
    USUAL_MOST_SPECIMENS = 100,
    MOST_SPECIMENS = 10000,
    /* Seven protocols are tried. */
    COMPARED_RUNS = 400,
    COMPARED_MOST_SPECIMENS = 30,
};

static const double USUAL_CHANCE = 0.8;

/* [low, high], or one value. */
static void read_span(Span *span, Field field, NumberRule rule)
{
    NumberInterval interval;
    double value = NAN;
    if (field_is(field, YAML_KIND_LIST) && field_interval(&interval, field, rule)) {
        *span = (Span){interval.low, interval.high};
    } else if (!field_is(field, YAML_KIND_LIST) && field_number(&value, field, rule)) {
        *span = (Span){value, value};
    }
}

/* Every form of requirement comes to a risk. */
static void require_target(const CampaignReader *reader, const char *advice)
{
    if (isnan(reader->problem->target.risk)) {
        field_require(reader_field(reader, "target", "risk"), advice);
    }
}

static void check_load(const CampaignReader *reader, Field field, double load)
{
    const double limit = protocol_load_limit(reader->problem);
    if (load > limit) {
        field_error(field, "asks for a load of %g, above %s of %g; lower it", load,
                    limit == reader->problem->yield_strength ? "the yield strength"
                                                             : "'protocol.max_load'",
                    limit);
    }
}

static void read_step_down(Plan *plan, const CampaignReader *reader, Field field)
{
    static const NumberRule failures = {.low = 0, .high = HUGE_VAL, .takes_low = true};
    StepDownRequest *read = &plan->step_down;
    *read = (StepDownRequest){NAN, {NAN, NAN}, NAN, NAN, 1};
    const Field top_load = field_child(field, "top_load");
    const Field second_load = field_child(field, "second_load");
    field_require(top_load, "give the highest load that leaves the way the part fails unchanged");
    field_require(second_load, "give the range of the second level, as [103, 125]");
    field_require(reader_field(reader, "protocol", "specimens"),
                  "a plan needs the number of parts");
    field_require(reader_field(reader, "protocol", "runout"),
                  "give the cycles at which a part is stopped");
    field_number(&read->top_load, top_load, reader_load_rule(reader));
    check_load(reader, top_load, read->top_load);
    read_span(&read->second_load, second_load, reader_load_rule(reader));
    field_number(&read->budget, field_child(field, "budget"), reader_life_rule(reader));
    field_number(&read->nominal, field_child(field, "nominal"), reader_load_rule(reader));
    field_number(&read->min_failures, field_child(field, "min_failures"), failures);
    if (read->second_load.low >= read->top_load || read->second_load.high > read->top_load) {
        field_error(second_load, "must lie below the top load of %g; lower it", read->top_load);
    }
    if (model_load_stress(&reader->problem->model) == NULL) {
        field_error(field_child(field, "goal"),
                    "needs life to depend on load by a power law; set 'protocol.type' to "
                    "step-stress, or to accelerated-life with 'target.fn'");
    }
}

static void read_conditions(Plan *plan, const CampaignReader *reader, Field field)
{
    const Problem *problem = reader->problem;
    ConditionsRequest *read = &plan->conditions;
    read->batch = 1;
    field_whole_number(&read->batch, field_child(field, "batch"), 1, LARGEST_BATCH);

    const Field ranges = field_child(field, "ranges");
    if (field_is_given(ranges)) {
        section_check_stresses(reader, ranges);
    } else if (problem->model.stress_count == 0) {
        section_check_stresses(reader, field_child(field, "goal"));
    }
    for (size_t j = 0; j < problem->model.stress_count; j++) {
        const Stress *stress = &problem->model.stresses[j];
        const Field range = field_child(ranges, stress->name);
        Span *span = &read->ranges[j];
        *span = span_of_stress(&problem->sample, j);
        if (!(span->low < span->high)) {
            field_require(range,
                          "give the lowest and highest that the rig may apply, as [low, high]");
        }
        read_span(span, range, reader_stress_rule(stress->law));
        if (strcmp(stress->name, "load") == 0) {
            check_load(reader, range, span->low);
            span->high = fmin(span->high, protocol_load_limit(problem));
        }
        if (plan->guess == NULL && !problem_has_priors(problem) && span->low < span->high &&
            life_stress_is_idle(problem, j)) {
            field_error(range,
                        "varies a stress whose effect no result shows yet; add 'plan.guess'");
        }
    }
}

static void check_demonstration(const CampaignReader *reader, Field goal, Field load)
{
    const Problem *problem = reader->problem;
    const Model *model = &problem->model;
    const bool knows_acceleration =
        model_load_stress(model) != NULL && model->slope.kind != SLOPE_FITTED;
    const bool knows_shape =
        !isnan(model->shape) || model->distribution == DISTRIBUTION_EXPONENTIAL;
    if (!knows_acceleration) {
        field_refuse(load, "needs a known acceleration; set 'protocol.type' to accelerated-life, "
                           "and give 'target.fn' and 'model.slope'");
    }
    if (life_service_scatters(problem) && !(knows_acceleration && knows_shape)) {
        field_error(goal, "cannot be met under a service load that scatters unless the slope and "
                          "shape are known; give 'model.slope' and 'model.shape'");
    } else if (!isnan(problem->target.min_mean) && !knows_shape) {
        field_error(goal, "cannot show 'target.min_mean' unless the shape of life is known; give "
                          "'model.shape'");
    }
}

static void read_demonstration(Plan *plan, const CampaignReader *reader, Field field)
{
    DemonstrationRequest *read = &plan->demonstration;
    *read = (DemonstrationRequest){USUAL_FAILURES, NAN};
    const Field goal = field_child(field, "goal");
    const Field load = field_child(field, "load");
    field_whole_number(&read->most_failures, field_child(field, "failures"), 0, MOST_FAILURES);
    field_number(&read->load, load, reader_load_rule(reader));
    check_load(reader, load, isnan(read->load) ? reader->problem->target.fn : read->load);
    require_target(reader, "give the risk or the reliability that is to be shown");
    if (reader_is_life(reader)) {
        check_demonstration(reader, goal, load);
    } else {
        field_error(goal, "is for a life campaign; set "
                          "'protocol.type' to life-test or accelerated-life, or use sample-size");
    }
}

static void read_search(SampleSizeRequest *read, const CampaignReader *reader, Field field)
{
    read->chance = USUAL_CHANCE;
    size_t seed = 1;
    require_target(reader, "a verdict needs its target");
    field_number(&read->chance, field_child(field, "chance"), proper_fraction);
    field_whole_number(&read->most_specimens, field_child(field, "max_specimens"), 1,
                       MOST_SPECIMENS);
    field_whole_number(&read->runs, field_child(field, "runs"), FEWEST_RUNS, MOST_RUNS);
    field_whole_number(&seed, field_child(field, "seed"), 0, UINT32_MAX);
    read->seed = seed;
}

static void read_sample_size(Plan *plan, const CampaignReader *reader, Field field)
{
    SampleSizeRequest *read = &plan->sample_size;
    *read = (SampleSizeRequest){.most_specimens = USUAL_MOST_SPECIMENS, .runs = USUAL_RUNS};
    const double of_success_run = sample_size_of_success_run(reader->problem, USUAL_FAILURES);
    if (of_success_run > USUAL_MOST_SPECIMENS && of_success_run <= MOST_SPECIMENS) {
        read->most_specimens = (size_t)of_success_run;
    }
    read_search(read, reader, field);
    const Field levels = field_child(field, "levels");
    section_read_levels(&read->levels, reader, levels);
    for (size_t i = 0; i < read->levels.count; i++) {
        check_load(reader, field_at(levels, i), read->levels.items[i].load);
    }
}

static void read_protocol_choice(Plan *plan, const CampaignReader *reader, Field field)
{
    static const NumberRule frequency_rule = {.low = 0, .high = 1e5, .unit = "Hz"};
    static const NumberRule price_rule = {.low = 0, .high = 1e12, .takes_low = true};
    plan->sample_size =
        (SampleSizeRequest){.most_specimens = COMPARED_MOST_SPECIMENS, .runs = COMPARED_RUNS};
    read_search(&plan->sample_size, reader, field);
    plan->prices = (Prices){NAN, NAN, NAN};
    const Field frequency = field_child(field, "frequency");
    field_number(&plan->prices.frequency, frequency, frequency_rule);
    field_number(&plan->prices.part, field_child(field, "part_cost"), price_rule);
    if (field_number(&plan->prices.hour, field_child(field, "hour_cost"), price_rule)) {
        field_require(frequency, "give the rig's frequency in Hz, which turns cycles into hours");
    }
    if (reader_is_life(reader)) {
        field_error(
            field_child(field, "goal"),
            "compares tests of strength; for a life campaign, use demonstration or sample-size");
    } else if (protocol_planned_specimens(&reader->problem->protocol) > MOST_SPECIMENS) {
        field_error(reader_field(reader, "protocol", "specimens"),
                    "is past the limit of %d in a plan; lower it", MOST_SPECIMENS);
    }
}

#define GOAL_ROW(goal)                                                                             \
    {                                                                                              \
        "goal", "What to work out", .type = KEY_WORD, .words = &plan_goal_names[goal],             \
                                    .word_count = 1, .otherwise = KEY_REQUIRED                     \
    }

static const Key guess_rows[] = {
    {"guess", "The supposed parts, with the keys of a study's truth", .forms = FORM_NAMED},
};
static const KeyMap guess_keys = {"plan", KEY_ROWS(guess_rows)};

static const Key next_level_rows[] = {GOAL_ROW(GOAL_NEXT_LEVEL)};

static const Key step_down_rows[] = {
    GOAL_ROW(GOAL_STEP_DOWN),
    {"top_load", "The first level", .type = KEY_NUMBER, .otherwise = KEY_REQUIRED},
    {"second_load", "Range of the second level", .type = KEY_NUMBER,
     .forms = FORM_ONE | FORM_INTERVAL, .otherwise = KEY_REQUIRED},
    {"budget", "Most expected cycles, for all specimens", .type = KEY_NUMBER},
    {"nominal", "Load at which life is to be known best", .type = KEY_NUMBER},
    {"min_failures", "Expected at each level", .type = KEY_NUMBER, .usual = "1"},
};

static const Key conditions_rows[] = {
    GOAL_ROW(GOAL_D_OPTIMAL),
    {"ranges", "Of each stress", .type = KEY_NUMBER, .forms = FORM_NAMED | FORM_INTERVAL,
     .otherwise = "those tested so far"},
    {"batch", "Tests to choose together", .type = KEY_COUNT, .usual = "1"},
};

static const Key demonstration_rows[] = {
    GOAL_ROW(GOAL_DEMONSTRATION),
    {"failures", "Most failures to allow for", .type = KEY_COUNT, .usual = "2"},
    {"load", "Of the test", .type = KEY_NUMBER, .otherwise = "that of service"},
};

static const Key sample_size_rows[] = {
    GOAL_ROW(GOAL_SAMPLE_SIZE),
    {"chance", "Of qualifying", .type = KEY_NUMBER, .rule = &proper_fraction, .usual = "0.8"},
    {"max_specimens", "Most to try", .type = KEY_COUNT,
     .otherwise = "100, or those of a success run with two failures"},
    {"runs", "Campaigns of each size", .type = KEY_COUNT, .usual = "1000"},
    {"seed", "Of the random numbers", .type = KEY_COUNT, .usual = "1"},
    {"levels", "Conditions that specimens take in turn", .forms = FORM_ROWS},
};

static const Key protocol_choice_rows[] = {
    GOAL_ROW(GOAL_PROTOCOL),
    {"frequency", "Of the rig, in Hz", .type = KEY_NUMBER},
    {"part_cost", "Of one specimen, in any currency", .type = KEY_NUMBER},
    {"hour_cost", "Of an hour on the rig", .type = KEY_NUMBER},
    {"chance", "Of qualifying", .type = KEY_NUMBER, .rule = &proper_fraction, .usual = "0.8"},
    {"max_specimens", "Most to try", .type = KEY_COUNT, .usual = "30"},
    {"runs", "Campaigns of each protocol and size", .type = KEY_COUNT, .usual = "400"},
    {"seed", "Of the random numbers", .type = KEY_COUNT, .usual = "1"},
};

const KeyMap *const plan_keys[GOAL_COUNT + 1] = {
    [GOAL_NEXT_LEVEL] = &(const KeyMap){"plan", KEY_ROWS(next_level_rows)},
    [GOAL_STEP_DOWN] = &(const KeyMap){"plan", KEY_ROWS(step_down_rows), .more = &guess_keys},
    [GOAL_D_OPTIMAL] = &(const KeyMap){"plan", KEY_ROWS(conditions_rows), .more = &guess_keys},
    [GOAL_DEMONSTRATION] = &(const KeyMap){"plan", KEY_ROWS(demonstration_rows)},
    [GOAL_SAMPLE_SIZE] = &(const KeyMap){"plan", KEY_ROWS(sample_size_rows), .more = &guess_keys},
    [GOAL_PROTOCOL] = &(const KeyMap){"plan", KEY_ROWS(protocol_choice_rows), .more = &guess_keys},
};

typedef void GoalReader(Plan *plan, const CampaignReader *reader, Field field);

static GoalReader *const goal_readers[GOAL_COUNT] = {
    [GOAL_STEP_DOWN] = read_step_down,         [GOAL_D_OPTIMAL] = read_conditions,
    [GOAL_DEMONSTRATION] = read_demonstration, [GOAL_SAMPLE_SIZE] = read_sample_size,
    [GOAL_PROTOCOL] = read_protocol_choice,
};

static bool read_goal(Plan *plan, Field field)
{
    const Field goal = field_child(field, "goal");
    size_t chosen = GOAL_NEXT_LEVEL;
    if (!field_is(field, YAML_KIND_MAP)) {
        field_error(field, "must hold keys; write it as {goal: sample-size}");
        return false;
    }
    if (!field_require(goal, "use protocol, step-down, d-optimal, demonstration or sample-size") ||
        !field_choice(&chosen, goal, plan_goal_names, GOAL_COUNT)) {
        return false;
    }
    plan->goal = (PlanGoal)chosen;
    return keys_check(field, plan_keys[chosen]);
}

void section_read_plan(CampaignReader *reader, Field field)
{
    /* What a plan needs depends on nearly every other section. */
    const bool is_rest_whole = field.diagnostics->error_count == 0;
    Plan *plan = ARENA_NEW(field.arena, Plan, 1);
    reader->campaign->plan = plan;
    reader->campaign->plan_at = field.key_location;
    if (!field_is_given(field) || !read_goal(plan, field) || !is_rest_whole) {
        return;
    }
    const Field guess = field_child(field, "guess");
    if (field_is_given(guess)) {
        Truth *truth = ARENA_NEW(field.arena, Truth, 1);
        section_read_truth(truth, reader, guess, (Irregularities){0});
        plan->guess = truth;
    }
    if (goal_readers[plan->goal] != NULL) {
        goal_readers[plan->goal](plan, reader, field);
    }
}
