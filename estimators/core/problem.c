#include "estimators/core/problem.h"

#include <math.h>
#include <string.h>

#include "estimators/core/span.h"

const double USUAL_SLOPE = 8;

const char *const protocol_names[] = {
    [PROTOCOL_STAIRCASE] = "staircase",
    [PROTOCOL_LOCATI] = "locati",
    [PROTOCOL_LOCATI_PLUS] = "locati-plus",
    [PROTOCOL_LOCATI_ANCHORED] = "locati-anchored",
    [PROTOCOL_STAIRCASE_LOCATI] = "staircase-locati",
    [PROTOCOL_STEP_STRESS] = "step-stress",
    [PROTOCOL_CONSTANT_AMPLITUDE] = "constant-amplitude",
    [PROTOCOL_LIFE_TEST] = "life-test",
    [PROTOCOL_ACCELERATED_LIFE] = "accelerated-life",
};

const char *const scatter_law_names[] = {
    [SCATTER_CONSTANT_CV] = "constant-cv",
    [SCATTER_CONSTANT_SD] = "constant-sd",
};

const char *const curve_scatter_names[] = {
    [FAMILY_NORMAL] = "lognormal",
    [FAMILY_EXTREME_VALUE] = "weibull",
};

const char *const stress_law_names[] = {
    [LAW_POWER] = "power",
    [LAW_ARRHENIUS] = "arrhenius",
    [LAW_LINEAR] = "linear",
    [LAW_EYRING] = "eyring",
};

const char *const mode_rule_names[] = {
    [MODES_POOLED] = "pooled",
    [MODES_COMPETING] = "competing",
};

const char *const prior_names[] = {
    [PRIOR_MEAN] = "mean",
    [PRIOR_SD] = "sd",
    [PRIOR_CV] = "cv",
    [PRIOR_SLOPE] = "slope",
    [PRIOR_LOG_A] = "log_a",
    [PRIOR_LOCATION] = "location",
    [PRIOR_SCALE] = "scale",
    [PRIOR_SHAPE] = "shape",
    [PRIOR_ACTIVATION_ENERGY] = "activation_energy",
};

const char *const prior_source_names[] = {
    [PRIOR_ABSENT] = "none",
    [PRIOR_FROM_INTERVAL] = "interval",
    [PRIOR_FROM_MOMENTS] = "moments",
    [PRIOR_FROM_STATIC_STRENGTH] = "static-strength",
    [PRIOR_FROM_EARLIER_PHASE] = "earlier-phase",
};

const char *const service_source_names[] = {
    [SERVICE_FROM_REFERENCE_LOAD] = "reference-load",
    [SERVICE_FROM_MOMENTS] = "moments",
    [SERVICE_FROM_LOADS] = "loads",
    [SERVICE_FROM_HISTORIES] = "histories",
    [SERVICE_FIXED] = "fixed",
};

const char *const requirement_form_names[] = {
    [REQUIREMENT_RISK] = "risk",     [REQUIREMENT_RELIABILITY] = "reliability",
    [REQUIREMENT_B_LIFE] = "b-life", [REQUIREMENT_LOAD] = "load",
    [REQUIREMENT_FAT] = "fat",       [REQUIREMENT_NONE] = "none",
};

const char *const standard_names[] = {
    [STANDARD_NONE] = "none",           [STANDARD_ISO_12107] = "iso-12107",
    [STANDARD_DIN_50100] = "din-50100", [STANDARD_ASTM_E739] = "astm-e739",
    [STANDARD_EN_1990] = "en-1990",     [STANDARD_MEAN_LESS_TWO_SD] = "mean-less-two-sd",
};

const char *const weighting_names[] = {
    [WEIGHTING_EQUAL] = "equal",
    [WEIGHTING_COUNTS] = "counts",
    [WEIGHTING_SHARES] = "shares",
};

const char *const miner_rule_names[] = {
    [MINER_ELEMENTARY] = "elementary",
    [MINER_HAIBACH] = "haibach",
    [MINER_ORIGINAL] = "original",
};

const char *const basis_names[] = {
    [BASIS_BOUNDS] = "bounds",
    [BASIS_RAISED_SD] = "raised-sd",
    [BASIS_ESTIMATES] = "estimates",
};

const char *const measure_names[] = {
    [MEASURE_AMPLITUDE] = "amplitude",
    [MEASURE_RANGE] = "range",
    [MEASURE_MAXIMUM] = "maximum",
};

typedef struct {
    CampaignKind kind;
    bool is_staircase;
    bool is_locati;
    bool fits_slope; /* unless the campaign states one */
} ProtocolTraits;

static const ProtocolTraits protocol_traits[PROTOCOL_TYPE_COUNT] = {
    [PROTOCOL_STAIRCASE] = {.is_staircase = true},
    [PROTOCOL_LOCATI] = {.is_locati = true},
    [PROTOCOL_LOCATI_PLUS] = {.is_locati = true},
    [PROTOCOL_LOCATI_ANCHORED] = {.is_locati = true, .fits_slope = true},
    [PROTOCOL_STAIRCASE_LOCATI] = {.is_staircase = true},
    [PROTOCOL_STEP_STRESS] = {.fits_slope = true},
    [PROTOCOL_CONSTANT_AMPLITUDE] = {.fits_slope = true},
    [PROTOCOL_LIFE_TEST] = {.kind = CAMPAIGNS_LIFE, .fits_slope = true},
    [PROTOCOL_ACCELERATED_LIFE] = {.kind = CAMPAIGNS_LIFE, .fits_slope = true},
};

bool protocol_is_staircase(ProtocolType type)
{
    return protocol_traits[type].is_staircase;
}

bool protocol_is_locati(ProtocolType type)
{
    return protocol_traits[type].is_locati;
}

bool protocol_has_anchors(const Protocol *protocol)
{
    return protocol->type == PROTOCOL_LOCATI_ANCHORED || protocol->anchors_after > 0;
}

size_t protocol_planned_specimens(const Protocol *protocol)
{
    return protocol->look_count > 0 ? protocol->looks[protocol->look_count - 1] : 0;
}

bool protocol_has_ratio(const Protocol *protocol)
{
    return protocol->step_ratio > 1;
}

double protocol_level_after(const Protocol *protocol, double load, double steps)
{
    return protocol_has_ratio(protocol) ? load * pow(protocol->step_ratio, steps)
                                        : load + steps * protocol->step;
}

double protocol_steps_between(const Protocol *protocol, double from, double to)
{
    return protocol_has_ratio(protocol) ? log(to / from) / log(protocol->step_ratio)
                                        : (to - from) / protocol->step;
}

bool protocol_raises_load(ProtocolType type)
{
    return protocol_is_locati(type) || type == PROTOCOL_STAIRCASE_LOCATI;
}

CampaignKind problem_kind(const Problem *problem)
{
    return protocol_traits[problem->protocol.type].kind;
}

bool problem_is_life(const Problem *problem)
{
    return problem_kind(problem) == CAMPAIGNS_LIFE;
}

double problem_demand(const Problem *problem)
{
    return problem_is_life(problem) ? problem->target.cycles : problem->target.fn;
}

bool target_limits_mean_or_sd(const Target *target)
{
    return !isnan(target->min_mean) || !isnan(target->design_cv) || !isnan(target->max_sd) ||
           !isnan(target->max_cv);
}

bool priors_have(const Priors *priors, PriorName name)
{
    return priors->of[name].source != PRIOR_ABSENT;
}

bool problem_has_priors(const Problem *problem)
{
    for (PriorName name = 0; name < PRIOR_NAME_COUNT; name++) {
        if (priors_have(&problem->priors, name)) {
            return true;
        }
    }
    return false;
}

bool stress_law_is_thermal(StressLaw law)
{
    return law == LAW_ARRHENIUS || law == LAW_EYRING;
}

const Stress *model_load_stress(const Model *model)
{
    for (size_t i = 0; i < model->stress_count; i++) {
        const Stress *stress = &model->stresses[i];
        if (stress->law == LAW_POWER && strcmp(stress->name, "load") == 0) {
            return stress;
        }
    }
    return NULL;
}

void model_set_use_load(Model *model, double use)
{
    const Stress *load = model_load_stress(model);
    if (load != NULL) {
        model->stresses[load - model->stresses].use = use;
    }
}

double model_known_shape(const Model *model)
{
    const double fixed_scale = distribution_types[model->distribution]->fixed_scale;
    return fixed_scale > 0 ? 1 / fixed_scale : model->shape;
}

const char *const *model_stress_columns(const Model *model, const char *const *others, Arena *arena)
{
    size_t other_count = 0;
    while (others[other_count] != NULL) {
        other_count++;
    }
    const size_t count = model->stress_count + other_count;
    const char **columns = ARENA_NEW(arena, const char *, count + 1);
    for (size_t i = 0; i < count; i++) {
        columns[i] =
            i < model->stress_count ? model->stresses[i].name : others[i - model->stress_count];
    }
    return columns;
}

Slope slope_stated(double value)
{
    return (Slope){SLOPE_STATED, value, value, value};
}

Slope slope_fitted(void)
{
    return (Slope){SLOPE_FITTED, NAN, NAN, NAN};
}

double slope_nearest(const Slope *slope, double fitted)
{
    return slope->kind == SLOPE_RANGE ? clamp(fitted, slope->low, slope->high) : slope->value;
}

static Model default_model(ProtocolType type)
{
    const ProtocolTraits *traits = &protocol_traits[type];
    Model model = {
        .slope = traits->fits_slope ? slope_fitted() : slope_stated(USUAL_SLOPE),
        .distribution = campaign_traits[traits->kind].distributions[0],
        .cv = NAN,
        .shape = NAN,
    };
    if (traits->kind == CAMPAIGNS_STRENGTH) {
        model.stresses[model.stress_count++] = (Stress){"load", LAW_POWER, NAN};
    }
    return model;
}

static Target default_target(ProtocolType type)
{
    const CampaignKind kind = protocol_traits[type].kind;
    const Service service = {
        .source = kind == CAMPAIGNS_LIFE ? SERVICE_FIXED : SERVICE_FROM_REFERENCE_LOAD,
        .cv = 0.15,
        .fn_sigmas = 4.1,
        .mean = NAN,
        .sd = NAN,
        .events = NAN,
        .damage_sum = 1,
        .knee_cycles = NAN,
        .fitted_knee_cycles = NAN,
    };
    return (Target){
        .fn = NAN,
        .risk = NAN,
        .cycles = campaign_traits[kind].usual_cycles,
        .confidence = 0.90,
        .min_mean = NAN,
        .design_cv = NAN,
        .max_sd = NAN,
        .max_cv = NAN,
        .service = service,
    };
}

Problem problem_default(ProtocolType type)
{
    Problem problem = {
        .protocol =
            {
                .type = type,
                .start = NAN,
                .step = NAN,
                .step_ratio = NAN,
                .step_cycles = NAN,
                .runout = NAN,
                .anchor_cycles = 50000,
                .max_load = NAN,
            },
        .model = default_model(type),
        .priors = {.weighting = true},
        .target = default_target(type),
        .tensile_strength = NAN,
        .yield_strength = NAN,
    };
    if (protocol_is_staircase(type)) {
        problem.protocol.runout = problem.target.cycles;
    }
    return problem;
}
