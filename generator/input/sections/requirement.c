/* The requirement as a customer writes it: a reliability, a B life, a load to be borne, a weld
 * class, or none at all. Each becomes a risk at a life under a service load. */
#include "generator/input/sections/sections.h"

#include <math.h>

#include <glib.h>
#include <gsl/gsl_sort_double.h>

#include "estimators/core/span.h"

/* The conventions of a weld class, as in EN 1993-1-9. */
static const double FAT_CYCLES = 2e6;
static const double FAT_RISK = 0.05;
static const double FAT_CONFIDENCE = 0.75;
static const double FAT_SLOPE = 3;

/* From welds to polished steel: what a verdict must hold for if no slope is stated. */
static const double LOWEST_USUAL_SLOPE = 3;
static const double HIGHEST_USUAL_SLOPE = 15;

/* Run-outs within this ratio were stopped at the same life. */
static const double SAME_RUNOUT = 1.01;

const NumberRule reliability_rule = {0.5, 1, true, false, QUANTITY_FRACTION, NULL};

/* Absent if there is none. A second one is an error. */
static Field b_life_of(Field target, double *percent)
{
    Field found = field_child(target, "b10");
    found.node = NULL;
    for (size_t i = 0; field_is(target, YAML_KIND_MAP) && i < field_count(target); i++) {
        const double number = key_number_in(field_key_at(target, i), "b");
        const Field field = field_at(target, i);
        if (isnan(number) || !field_is_given(field)) {
            continue;
        }
        if (field_is_given(found)) {
            field_error(field, "cannot go with '%s'; give each requirement a case of its own",
                        found.name);
        } else if (!(number > 0 && number <= 50)) {
            field_error(field, "names a share of %g %%; use one above 0 and up to 50, such as b10",
                        number);
        }
        *percent = field_is_given(found) ? *percent : number;
        found = field_is_given(found) ? found : field;
    }
    return found;
}

static void refuse_beside(Field field, Field other, const char *why)
{
    if (field_is_given(other)) {
        field_refuse(field, arena_format(field.arena, "cannot go with '%s', which %s; remove one",
                                         other.name, why));
    }
}

/* Twelve digits, so that 90 % leaves a risk of 0.1 and not 0.0999... */
static double risk_of(double reliability)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.12f", 1 - reliability);
    const double rounded = g_ascii_strtod(digits, NULL);
    return rounded > 1e-10 ? rounded : 1 - reliability;
}

static void read_share(CampaignReader *reader, Field target)
{
    Target *read = &reader->problem->target;
    const Field risk = field_child(target, "risk");
    const Field survival = field_child(target, "survival");
    const Field named = field_child(target, "reliability");
    const Field reliability = field_is_given(named) ? named : survival;
    refuse_beside(survival, named, "means the same");
    refuse_beside(reliability, risk, "sets the same share");
    double share = NAN;
    if (field_number(&share, reliability, reliability_rule)) {
        read->risk = risk_of(share);
    }
    read->form = field_is_given(reliability) ? REQUIREMENT_RELIABILITY : REQUIREMENT_RISK;

    double percent = NAN;
    const Field b_life = b_life_of(target, &percent);
    if (field_is_given(b_life)) {
        refuse_beside(risk, b_life, "sets the share that may fail");
        refuse_beside(reliability, b_life, "sets the share that may fail");
        refuse_beside(field_child(target, "cycles"), b_life, "sets the life");
        refuse_beside(field_child(target, "fat"), b_life, "sets the life");
        field_number(&read->cycles, b_life, reader_life_rule(reader));
        read->risk = percent / 100;
        read->form = REQUIREMENT_B_LIFE;
    }
}

static void fix_load(CampaignReader *reader, Field target, Field load)
{
    Target *read = &reader->problem->target;
    refuse_beside(field_child(target, "fn"), load, "is a fixed load");
    refuse_beside(field_child(target, "service"), load, "is a fixed load");
    field_number(&read->fn, load, reader_load_rule(reader));
    read->service.source = SERVICE_FIXED;
}

static void read_weld_class(CampaignReader *reader, Field target, Field fat)
{
    Problem *problem = reader->problem;
    Target *read = &problem->target;
    refuse_beside(field_child(target, "load"), fat, "sets the load");
    refuse_beside(field_child(target, "cycles"), fat, "holds at two million cycles");
    fix_load(reader, target, fat);
    read->form = REQUIREMENT_FAT;
    read->cycles = FAT_CYCLES;
    read->risk = isnan(read->risk) ? FAT_RISK : read->risk;
    read->confidence = read->confidence_is_default ? FAT_CONFIDENCE : read->confidence;

    if (!field_is_given(reader_field(reader, "units", "measure"))) {
        problem->measure = MEASURE_RANGE;
    } else if (problem->measure == MEASURE_AMPLITUDE) {
        read->fn /= 2;
    } else if (problem->measure == MEASURE_MAXIMUM) {
        field_refuse(fat, "is a stress range, but 'units.measure' is maximum; give the tests' "
                          "ranges, or the requirement as 'target.load'");
    }
    if (problem->model.slope_is_default) {
        problem->model.slope = slope_stated(FAT_SLOPE);
        problem->model.slope_is_default = false;
    }
    if (problem->model.distribution_is_default) {
        problem->model.distribution = DISTRIBUTION_LOGNORMAL;
    }
}

/* Whether the target has a key that only a verdict could use. */
static bool asks_for_verdict(const CampaignReader *reader, Field target)
{
    static const char *const limits[] = {"risk",   "min_mean", "design_cv", "max_sd",
                                         "max_cv", "service",  "load"};
    bool asks = !reader_is_life(reader) && field_is_given(field_child(target, "fn"));
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        asks = asks || field_is_given(field_child(target, limits[i]));
    }
    return asks;
}

/* No unstated assumption decides: a life must hold as Weibull and as lognormal, and a strength at
 * every usual slope. */
static void drop_defaults(Problem *problem)
{
    Model *model = &problem->model;
    if (problem_is_life(problem) && model->distribution_is_default && isnan(model->shape)) {
        model->distribution = DISTRIBUTION_WEIBULL;
        model->other_distributions[model->other_distribution_count++] = DISTRIBUTION_LOGNORMAL;
    }
    if (model->slope_is_default && model->slope.kind == SLOPE_STATED) {
        model->slope = (Slope){SLOPE_RANGE, USUAL_SLOPE, LOWEST_USUAL_SLOPE, HIGHEST_USUAL_SLOPE};
    }
}

void section_read_requirement(CampaignReader *reader, Field target)
{
    Target *read = &reader->problem->target;
    const Field load = field_child(target, "load");
    const Field fat = field_child(target, "fat");
    read->confidence_is_default = !field_is_given(field_child(target, "confidence"));
    read_share(reader, target);
    if (field_is_given(fat)) {
        read_weld_class(reader, target, fat);
    } else if (field_is_given(load)) {
        fix_load(reader, target, load);
        if (read->form != REQUIREMENT_B_LIFE) {
            read->form = REQUIREMENT_LOAD;
        }
        if (isnan(read->risk) && target.diagnostics->error_count == 0) {
            field_require(field_child(target, "reliability"),
                          "give the share of parts that must bear the load, such as 97.7 %");
        }
    } else if (read->form == REQUIREMENT_RISK && !reader->is_draft &&
               !asks_for_verdict(reader, target)) {
        read->form = REQUIREMENT_NONE;
        read->service.source = SERVICE_FIXED;
    }
    if (read->form != REQUIREMENT_RISK) {
        drop_defaults(reader->problem);
    }
}

/* The cycles of the run-outs that bore one load, in rising order. */
static const double *runout_cycles(size_t *count, const Sample *sample, Arena *arena)
{
    double *cycles = ARENA_NEW(arena, double, sample->specimen_count);
    *count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        if (specimen->outcome == OUTCOME_RUNOUT && specimen->step_count == 1 &&
            specimen->steps[0].cycles > 0) {
            cycles[(*count)++] = specimen->steps[0].cycles;
        }
    }
    gsl_sort(cycles, 1, *count);
    return cycles;
}

/* The life at which the tests were stopped; NAN if they do not agree on one. An evaluation claims
 * nothing, so it takes their median. */
static double runout_in_results(const Problem *problem, Arena *arena)
{
    size_t count = 0;
    const double *cycles = runout_cycles(&count, &problem->sample, arena);
    if (count == 0) {
        return NAN;
    }
    if (cycles[count - 1] <= SAME_RUNOUT * cycles[0]) {
        return cycles[0];
    }
    return problem->target.form == REQUIREMENT_NONE ? cycles[count / 2] : (double)NAN;
}

static void settle_cycles(CampaignReader *reader, Field cycles)
{
    Problem *problem = reader->problem;
    Target *target = &problem->target;
    const bool is_evaluation = target->form == REQUIREMENT_NONE;
    target->cycles = isnan(problem->protocol.runout) ? runout_in_results(problem, cycles.arena)
                                                     : problem->protocol.runout;
    if (!isnan(target->cycles)) {
        return;
    }
    /* Strengths and bare outcomes are already those at the life that matters. */
    const bool needs_life = reader_is_life(reader) || problem->sample.kind == SAMPLE_CYCLES;
    if (needs_life && !is_evaluation) {
        field_require(cycles, "the tests have no single run-out to take for it, so give the life "
                              "at which the requirement applies");
    }
    target->cycles = reader_is_life(reader) ? fmax(sample_longest(&problem->sample, false), 1)
                                            : problem_default(problem->protocol.type).target.cycles;
}

/* An evaluation of accelerated tests speaks of the mildest conditions that were tested. */
static void take_mildest_conditions(Problem *problem)
{
    Model *model = &problem->model;
    for (size_t j = 0; j < model->stress_count; j++) {
        Stress *stress = &model->stresses[j];
        if (isnan(stress->use) && problem->sample.specimen_count > 0) {
            stress->use = span_of_stress(&problem->sample, j).low;
            problem->target.fn =
                stress == model_load_stress(model) ? stress->use : problem->target.fn;
        }
    }
}

void section_settle_requirement(CampaignReader *reader, Field target)
{
    Problem *problem = reader->problem;
    if (problem->target.form == REQUIREMENT_RISK) {
        return;
    }
    if (isnan(problem->target.cycles)) {
        settle_cycles(reader, field_child(target, "cycles"));
    }
    if (protocol_is_staircase(problem->protocol.type) && isnan(problem->protocol.runout)) {
        problem->protocol.runout = problem->target.cycles;
    }
    if (problem->target.form == REQUIREMENT_NONE && reader_is_life(reader)) {
        take_mildest_conditions(problem);
    }
}
