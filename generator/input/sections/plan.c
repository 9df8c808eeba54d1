/* The `plan` key: what `qualify plan` is to work out. It has no bearing on a dossier. */
#include <math.h>
#include <string.h>

#include "estimators/life/model.h"
#include "estimators/planning/sample_size.h"
#include "generator/input/sections/truth.h"

enum {
    USUAL_FAILURES = 2,
    USUAL_MOST_SPECIMENS = 100,
    MOST_SPECIMENS = 10000,
};

/* [low, high], or one value. */
static void read_span(Span *span, Field field, NumberRule rule)
{
    if (field_is(field, YAML_KIND_LIST)) {
        field_interval(span, field, rule);
    } else if (field_number(&span->low, field, rule)) {
        span->high = span->low;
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
    StepDownRequest *read = &plan->step_down;
    const Field second_load = field_child(field, "second_load");
    read->second_load = (Span){NAN, NAN};
    field_require(reader_field(reader, "protocol", "specimens"),
                  "a plan needs the number of parts");
    field_require(reader_field(reader, "protocol", "runout"),
                  "give the cycles at which a part is stopped");
    check_load(reader, field_child(field, "top_load"), read->top_load);
    read_span(&read->second_load, second_load, reader_load_rule(reader));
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
    const bool knows_shape = !isnan(model_known_shape(model));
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
    const DemonstrationRequest *read = &plan->demonstration;
    const Field goal = field_child(field, "goal");
    const Field load = field_child(field, "load");
    check_load(reader, load, isnan(read->load) ? reader->problem->target.fn : read->load);
    require_target(reader, "give the risk or the reliability that is to be shown");
    if (reader_is_life(reader)) {
        check_demonstration(reader, goal, load);
    } else {
        field_error(goal, "is for a life campaign; set "
                          "'protocol.type' to life-test or accelerated-life, or use sample-size");
    }
}

static void read_sample_size(Plan *plan, const CampaignReader *reader, Field field)
{
    SampleSizeRequest *read = &plan->sample_size;
    require_target(reader, "a verdict needs its target");
    if (read->most_specimens == 0) {
        const double needed = sample_size_of_success_run(reader->problem, USUAL_FAILURES);
        const bool needs_more = needed > USUAL_MOST_SPECIMENS && needed <= MOST_SPECIMENS;
        read->most_specimens = needs_more ? (size_t)needed : USUAL_MOST_SPECIMENS;
    }
    const Field levels = field_child(field, "levels");
    section_read_levels(&read->levels, reader, levels);
    for (size_t i = 0; i < read->levels.count; i++) {
        check_load(reader, field_at(levels, i), read->levels.items[i].load);
    }
}

static void read_protocol_choice(Plan *plan, const CampaignReader *reader, Field field)
{
    require_target(reader, "a verdict needs its target");
    if (!isnan(plan->prices.hour)) {
        field_require(field_child(field, "frequency"),
                      "give the rig's frequency in Hz, which turns cycles into hours");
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

static const NumberRule failures_rule = {.low = 0, .high = HUGE_VAL, .takes_low = true};
static const NumberRule frequency_rule = {.low = 0, .high = 1e5, .unit = "Hz"};
static const NumberRule price_rule = {.low = 0, .high = 1e12, .takes_low = true};

#define CHANCE_ROW                                                                                 \
    {                                                                                              \
        "chance", "Of qualifying", KEY_AT(plan.sample_size.chance), .rule = &proper_fraction,      \
                                                                    .usual = "0.8"                 \
    }
#define SEED_ROW                                                                                   \
    {                                                                                              \
        "seed", "Of the random numbers", KEY_AT(plan.sample_size.seed), KEY_FROM(0, UINT32_MAX),   \
            .usual = "1"                                                                           \
    }

static const Key next_level_rows[] = {GOAL_ROW(GOAL_NEXT_LEVEL)};
static const Key step_down_rows[] = {
    GOAL_ROW(GOAL_STEP_DOWN),
    {"top_load", "The first level", KEY_AT(plan.step_down.top_load), .rule = &positive_load,
     KEY_NEEDED("give the highest load that leaves the way the part fails unchanged")},
    {"second_load", "Range of the second level", .type = KEY_NUMBER,
     .forms = FORM_ONE | FORM_INTERVAL,
     KEY_NEEDED("give the range of the second level, as [103, 125]")},
    {"budget", "Most expected cycles, for all specimens", KEY_AT(plan.step_down.budget),
     .rule = &positive_life},
    {"nominal", "Load at which life is to be known best", KEY_AT(plan.step_down.nominal),
     .rule = &positive_load},
    {"min_failures", "Expected at each level", KEY_AT(plan.step_down.min_failures),
     .rule = &failures_rule, .usual = "1"},
};
static const Key conditions_rows[] = {
    GOAL_ROW(GOAL_D_OPTIMAL),
    {"ranges", "Of each stress", .type = KEY_NUMBER, .forms = FORM_NAMED | FORM_INTERVAL,
     .otherwise = "those tested so far"},
    {"batch", "Tests to choose together", KEY_AT(plan.conditions.batch), KEY_FROM(1, 100),
     .usual = "1"},
};
static const Key demonstration_rows[] = {
    GOAL_ROW(GOAL_DEMONSTRATION),
    {"failures", "Most failures to allow for", KEY_AT(plan.demonstration.most_failures),
     KEY_FROM(0, 100), .usual = "2"},
    {"load", "Of the test", KEY_AT(plan.demonstration.load), .rule = &positive_load,
     .otherwise = "that of service"},
};
static const Key sample_size_rows[] = {
    GOAL_ROW(GOAL_SAMPLE_SIZE),
    CHANCE_ROW,
    {"max_specimens", "Most to try", KEY_AT(plan.sample_size.most_specimens),
     KEY_FROM(1, MOST_SPECIMENS), .otherwise = "100, or those of a success run with two failures"},
    {"runs", "Campaigns of each size", KEY_AT(plan.sample_size.runs), KEY_FROM(100, 100000),
     .usual = "1000"},
    SEED_ROW,
    {"levels", "Conditions that specimens take in turn", .forms = FORM_ROWS},
};
/* Its defaults are lower, as seven protocols are tried. */
static const Key protocol_choice_rows[] = {
    GOAL_ROW(GOAL_PROTOCOL),
    {"frequency", "Of the rig, in Hz", KEY_AT(plan.prices.frequency), .rule = &frequency_rule},
    {"part_cost", "Of one specimen, in any currency", KEY_AT(plan.prices.part),
     .rule = &price_rule},
    {"hour_cost", "Of an hour on the rig", KEY_AT(plan.prices.hour), .rule = &price_rule},
    CHANCE_ROW,
    {"max_specimens", "Most to try", KEY_AT(plan.sample_size.most_specimens),
     KEY_FROM(1, MOST_SPECIMENS), .usual = "30"},
    {"runs", "Campaigns of each protocol and size", KEY_AT(plan.sample_size.runs),
     KEY_FROM(100, 100000), .usual = "400"},
    SEED_ROW,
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
        return FIELD_FAIL(field, "must hold keys; write it as {goal: sample-size}");
    }
    if (!field_require(goal, "use protocol, step-down, d-optimal, demonstration or sample-size") ||
        !field_choice(&chosen, goal, plan_goal_names, GOAL_COUNT)) {
        return false;
    }
    plan->goal = (PlanGoal)chosen;
    return true;
}

void section_read_plan(CampaignReader *reader, Field field)
{
    /* What a plan needs depends on nearly every other section. */
    const bool is_rest_whole = field.diagnostics->error_count == 0;
    Plan *plan = &reader->campaign->plan;
    reader->campaign->plan_at = field.key_location;
    if (!field_is_given(field) || !read_goal(plan, field)) {
        return;
    }
    if (!is_rest_whole) {
        keys_check(field, plan_keys[plan->goal]);
        return;
    }
    reader_read_keys(reader, field, plan_keys[plan->goal]);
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
