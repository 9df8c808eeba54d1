/* What the part must achieve, and how that is judged. */
#include "generator/input/sections/sections.h"

#include <math.h>

#include "estimators/risk/stress_strength.h"

/* Failure probabilities are computed to six digits down to 1e-30. */
static const NumberRule risk_rule = {1e-30, 0.5, true, true, QUANTITY_FRACTION, NULL};
static const NumberRule confidence_rule = {0.5, 0.999, true, true, QUANTITY_FRACTION, NULL};

static const Key rows[] = {
    {"risk", "Highest failure probability allowed, from 1e-30 to 0.5", KEY_AT(problem.target.risk),
     .rule = &risk_rule,
     .otherwise = "one of the next four; with none, an evaluation without a verdict",
     .easier = EASIER_IF_HIGHER},
    {"reliability", "Share that must survive, as `90 %`, in place of `risk`", .type = KEY_NUMBER,
     .rule = &reliability_rule},
    {"survival", "Another name for `reliability`", .type = KEY_NUMBER, .rule = &reliability_rule},
    {"b10", "Life by which at most 10 % may fail; likewise `b1`, `b5`, `b0.1` and so on",
     .type = KEY_NUMBER, .rule = &positive_life, .is_numbered = true},
    {"fat",
     "Weld class: the stress range borne for two million cycles. Unless stated, the slope is 3, "
     "the survival 95 %, the confidence 75 %, and the tests' loads are ranges",
     .type = KEY_NUMBER, .rule = &positive_load, .audience = FOR_STRENGTH,
     .instead = "set 'protocol.type' to constant-amplitude"},
    {"load", "A fixed load that must be borne, with no customers' scatter", .type = KEY_NUMBER,
     .rule = &positive_load},
    {"fn", "Reference load, which only a severe customer reaches; on a life campaign, the use load",
     KEY_AT(problem.target.fn), .rule = &positive_load, .easier = EASIER_IF_LOWER,
     .otherwise = "required where there is a load, unless the service load is given in full"},
    {"cycles", "Life at which the risk applies", KEY_AT(problem.target.cycles),
     .is_read_apart = true, .rule = &positive_life, .easier = EASIER_IF_LOWER,
     .otherwise = "the run-out; with `risk`, 1e6, and required on a life campaign"},
    {"confidence", "Of every one-sided bound, from 0.5 to 0.999", KEY_AT(problem.target.confidence),
     .rule = &confidence_rule, .usual = "0.90", .is_assumption = true, .easier = EASIER_IF_LOWER},
    {"min_mean", "Lowest mean strength, or mean life", KEY_AT(problem.target.min_mean),
     .rule = &positive_load, .life_rule = &positive_life, .easier = EASIER_IF_LOWER},
    {"design_cv",
     "Without `min_mean`, require the mean that meets the risk at this scatter. A "
     "scatter at which no mean can is an error",
     KEY_AT(problem.target.design_cv), .rule = &proper_fraction, .audience = FOR_STRENGTH,
     .instead = "limit the mean life with 'min_mean'", .easier = EASIER_IF_LOWER},
    {"max_sd", "Highest standard deviation of strength, or scale of ln life",
     KEY_AT(problem.target.max_sd), .rule = &positive_load, .life_rule = &positive_number,
     .easier = EASIER_IF_HIGHER},
    {"max_cv", "Without `max_sd`, the highest coefficient of variation",
     KEY_AT(problem.target.max_cv), .rule = &proper_fraction, .audience = FOR_STRENGTH,
     .instead = "limit the scale of ln life with 'max_sd'", .easier = EASIER_IF_HIGHER},
    {"conditions", "Life only. The value in service of each stress but the load",
     .type = KEY_NUMBER, .forms = FORM_NAMED, .otherwise = "required for each"},
    {"service", "The load in service", .type = KEY_MAP, KEY_MAPS(&service_keys)},
};
const KeyMap target_keys = {"target", "target", KEY_ROWS(rows)};

static bool is_judged(const CampaignReader *reader)
{
    const Target *target = &reader->problem->target;
    return target->form == REQUIREMENT_RISK
               ? !reader->is_draft || field_is_given(reader_field(reader, "target", "risk"))
               : target->form != REQUIREMENT_NONE;
}

/* Only a plain risk has a default life. The other forms wait for the tests' run-out. */
static void read_cycles(CampaignReader *reader, Field cycles)
{
    Problem *problem = reader->problem;
    Target *target = &problem->target;
    const bool is_implied = target->form == REQUIREMENT_B_LIFE || target->form == REQUIREMENT_FAT;
    const bool has_default =
        target->form == REQUIREMENT_RISK || reader->is_draft ||
        (target->form == REQUIREMENT_NONE && problem->protocol.type == PROTOCOL_STAIRCASE_LOCATI &&
         isnan(problem->protocol.runout));
    if (!is_implied) {
        if (reader_is_life(reader) && is_judged(reader) && has_default) {
            field_require(cycles, "give the life at which the risk applies");
        }
        target->cycles = has_default ? target->cycles : (double)NAN;
        field_number(&target->cycles, cycles, reader_life_rule(reader));
        reader_note_default(reader, cycles);
    }

    const Field runout = reader_field(reader, "protocol", "runout");
    if (protocol_is_staircase(problem->protocol.type) && !field_is_given(runout)) {
        problem->protocol.runout = target->cycles;
        reader_note_default(reader, runout);
    }
}

static void warn_if_outranked(Field outranked, Field outranking)
{
    if (field_is_given(outranked) && field_is_given(outranking)) {
        diagnostics_warning(outranked.diagnostics, outranked.key_location,
                            "'%s' sets no limit, since '%s' is given; remove one of them",
                            outranked.name, outranking.name);
    }
}

void section_settle_target(CampaignReader *reader, Field target)
{
    const Target *read = &reader->problem->target;
    const Distribution distribution = reader->problem->model.distribution;
    const ServiceLoad load = service_load_of(read);
    if (isnan(read->design_cv + read->risk + load.population.mean + load.population.sd)) {
        return;
    }
    if (isnan(stress_strength_required_mean(distribution, read->design_cv, read))) {
        field_error(field_child(target, "design_cv"),
                    "is %g, a scatter at which no mean strength of a %s distribution meets a risk "
                    "of %g; lower it",
                    read->design_cv, distribution_names[distribution], read->risk);
    }
}

void section_read_target(CampaignReader *reader, Field target)
{
    reader_read_keys(reader, target, &target_keys);

    const Target *read = &reader->problem->target;
    section_read_service(reader, field_child(target, "service"));
    section_read_requirement(reader, target);
    if (read->form == REQUIREMENT_RISK && is_judged(reader)) {
        field_require(field_child(target, "risk"),
                      "give the highest failure probability allowed, such as 1e-6, or a "
                      "'reliability', such as 90 %");
    }
    read_cycles(reader, field_child(target, "cycles"));
    if (!reader_is_life(reader)) {
        warn_if_outranked(field_child(target, "design_cv"), field_child(target, "min_mean"));
        warn_if_outranked(field_child(target, "max_cv"), field_child(target, "max_sd"));
    }
    if (reader_is_strength(reader) && is_judged(reader) &&
        read->service.source == SERVICE_FROM_REFERENCE_LOAD) {
        field_require(field_child(target, "fn"),
                      "give the reference load, 'target.service' with its mean and sd, or a fixed "
                      "'target.load'");
    }
    section_read_conditions(reader, field_child(target, "conditions"));
}
