/* Everything in a campaign that bears on a number. A real number that is absent is NAN. */
#pragma once

#include "estimators/core/campaign_kind.h"
#include "estimators/core/sample.h"

typedef enum {
    PROTOCOL_STAIRCASE,
    PROTOCOL_LOCATI,
    PROTOCOL_LOCATI_PLUS,
    PROTOCOL_LOCATI_ANCHORED,
    PROTOCOL_STAIRCASE_LOCATI,
    PROTOCOL_STEP_STRESS,
    PROTOCOL_CONSTANT_AMPLITUDE,
    PROTOCOL_LIFE_TEST,
    PROTOCOL_ACCELERATED_LIFE,
    PROTOCOL_TYPE_COUNT,
} ProtocolType;

typedef struct {
    ProtocolType type;
    const size_t *looks; /* planned numbers of specimens, rising; none if not stated */
    size_t look_count;
    double start;
    /* Stated, or read from the levels. They lie a step apart, or else in that ratio: 1.08 for 8 %.
     */
    double step;
    double step_ratio;
    double step_cycles;
    double runout;
    const Step *steps; /* the planned profile; the last step's cycles may be NAN */
    size_t step_count;
    double anchor_cycles; /* the life at which an anchor is aimed */
    size_t anchors_after; /* if not 0, every specimen after so many is an anchor */
    double max_load;      /* that the rig can apply */
} Protocol;

typedef enum {
    SCATTER_CONSTANT_CV,
    SCATTER_CONSTANT_SD,
    SCATTER_LAW_COUNT,
} ScatterLaw;

typedef enum {
    SLOPE_STATED,
    SLOPE_RANGE,
    SLOPE_FITTED,
} SlopeKind;

typedef struct {
    SlopeKind kind;
    double value; /* stated, or the middle of the range; NAN if fitted */
    double low;   /* of the range */
    double high;
} Slope;

typedef enum {
    LAW_POWER,
    LAW_ARRHENIUS, /* of degrees Celsius */
    LAW_LINEAR,
    LAW_EYRING, /* the same as Arrhenius's, times the absolute temperature */
    STRESS_LAW_COUNT,
} StressLaw;

typedef struct {
    const char *name; /* of its column: "load", "temperature", ... */
    StressLaw law;
    double use; /* its value in service */
} Stress;

typedef enum {
    MODES_POOLED,
    MODES_COMPETING,
    MODE_RULE_COUNT,
} ModeRule;

typedef struct {
    Slope slope;
    Distribution distribution; /* of strength, or on a life campaign of life */
    Distribution other_distributions[DISTRIBUTION_COUNT]; /* under which a verdict must hold too */
    size_t other_distribution_count;
    bool slope_is_default; /* the campaign did not state it */
    bool distribution_is_default;
    ScatterLaw scatter;
    Family curve_scatter;          /* of ln life about the S-N curves */
    double cv;                     /* taken as known */
    double shape;                  /* taken as known */
    Stress stresses[MAX_STRESSES]; /* a strength campaign has just the load, with use F_n */
    size_t stress_count;
    ModeRule modes;
} Model;

typedef enum {
    PRIOR_MEAN,
    PRIOR_SD,
    PRIOR_CV,
    PRIOR_SLOPE,
    PRIOR_LOG_A,
    PRIOR_LOCATION,
    PRIOR_SCALE,
    PRIOR_SHAPE,
    PRIOR_ACTIVATION_ENERGY,
    PRIOR_NAME_COUNT,
} PriorName;

typedef enum {
    PRIOR_ABSENT,
    PRIOR_FROM_INTERVAL,
    PRIOR_FROM_MOMENTS,
    PRIOR_FROM_STATIC_STRENGTH,
    PRIOR_FROM_EARLIER_PHASE,
    PRIOR_SOURCE_COUNT,
} PriorSource;

typedef struct {
    PriorSource source;
    double mean; /* the moments are always set */
    double sd;
    double low; /* the interval that they came from, if any */
    double high;
} Prior;

typedef struct {
    Prior of[PRIOR_NAME_COUNT];
    bool weighting;
} Priors;

typedef enum {
    SERVICE_FROM_REFERENCE_LOAD, /* normal, with F_n at `fn_sigmas` above the mean */
    SERVICE_FROM_MOMENTS,
    SERVICE_FROM_LOADS,
    SERVICE_FROM_HISTORIES,
    SERVICE_FIXED, /* always F_n, or no load at all: a life campaign's default */
    SERVICE_SOURCE_COUNT,
} ServiceSource;

typedef struct Customer Customer;

typedef enum {
    WEIGHTING_EQUAL,
    WEIGHTING_COUNTS, /* a weight is a number of measured customers with that load */
    WEIGHTING_SHARES, /* a weight is the share of the market that one measured customer stands for
                       */
    WEIGHTING_COUNT,
} Weighting;

/* What amplitudes below the fatigue limit do. */
typedef enum {
    MINER_ELEMENTARY, /* damage at the same slope k */
    MINER_HAIBACH,    /* damage at the slope 2k − 1 */
    MINER_ORIGINAL,   /* nothing */
    MINER_RULE_COUNT,
} MinerRule;

typedef struct {
    ServiceSource source;
    Distribution distribution;
    double cv; /* with fn_sigmas, for SERVICE_FROM_REFERENCE_LOAD */
    double fn_sigmas;
    double mean; /* with sd, for SERVICE_FROM_MOMENTS */
    double sd;
    double events; /* mean number of loads, of which the largest counts */
    const Customer *customers;
    size_t customer_count;
    double slope; /* at which customers_settle last turned their signals into loads */
    Weighting weighting;
    double sample_size;  /* of as many equal customers, once settled; 0 without customers */
    bool is_exact;       /* the bounds leave out their sampling error */
    bool closes_residue; /* a signal's half cycles close across its repeats */
    MinerRule miner;
    double damage_sum;
    double knee_cycles;        /* as stated */
    double fitted_knee_cycles; /* of the deciding curve, if it has a knee */
} Service;

/* How the requirement was written. Each is held as a risk at a life, under a service load. */
typedef enum {
    REQUIREMENT_RISK,
    REQUIREMENT_RELIABILITY,
    REQUIREMENT_B_LIFE,
    REQUIREMENT_LOAD,
    REQUIREMENT_FAT,
    REQUIREMENT_NONE, /* an evaluation: the risk is NAN, and there is no verdict */
    REQUIREMENT_FORM_COUNT,
} RequirementForm;

typedef struct {
    RequirementForm form;
    double fn;
    double risk;
    double cycles;
    double confidence;
    bool confidence_is_default;
    double upper_confidence; /* 0, or that at which a life's posterior gives its upper bounds */
    double min_mean;
    double design_cv;
    double max_sd;
    double max_cv;
    Service service;
} Target;

typedef enum {
    BASIS_BOUNDS,
    BASIS_RAISED_SD,
    BASIS_ESTIMATES,
    BASIS_COUNT,
} Basis;

typedef enum {
    MEASURE_AMPLITUDE,
    MEASURE_RANGE,
    MEASURE_MAXIMUM,
    MEASURE_COUNT,
} LoadMeasure;

typedef enum {
    STANDARD_NONE,
    STANDARD_ISO_12107,
    STANDARD_DIN_50100,
    STANDARD_ASTM_E739,
    STANDARD_EN_1990,
    STANDARD_MEAN_LESS_TWO_SD,
    STANDARD_COUNT,
} StandardName;

typedef struct {
    Sample sample;
    Protocol protocol;
    Model model;
    Priors priors;
    Target target;
    Basis basis;
    const char *chosen_estimator;   /* NULL: the one that follows from the campaign */
    bool standards[STANDARD_COUNT]; /* whose evaluations are asked for */
    StandardName deciding_standard;
    LoadMeasure measure;
    double tensile_strength;
    double yield_strength;
    /* Set where only verdicts are counted, so that figures which cannot change one may be left out.
     */
    bool needs_only_verdict;
} Problem;

/* The words of the campaign file and of results.json. */
extern const char *const protocol_names[PROTOCOL_TYPE_COUNT];
extern const char *const scatter_law_names[SCATTER_LAW_COUNT];
extern const char *const curve_scatter_names[FAMILY_EXTREME_VALUE + 1];
extern const char *const stress_law_names[STRESS_LAW_COUNT];
extern const char *const mode_rule_names[MODE_RULE_COUNT];
extern const char *const prior_names[PRIOR_NAME_COUNT];
extern const char *const prior_source_names[PRIOR_SOURCE_COUNT];
extern const char *const service_source_names[SERVICE_SOURCE_COUNT];
extern const char *const requirement_form_names[REQUIREMENT_FORM_COUNT];
extern const char *const standard_names[STANDARD_COUNT];
extern const char *const weighting_names[WEIGHTING_COUNT];
extern const char *const miner_rule_names[MINER_RULE_COUNT];
extern const char *const basis_names[BASIS_COUNT];
extern const char *const measure_names[MEASURE_COUNT];

/* The defaults of a campaign of this type, with no results, no F_n and no risk. */
Problem problem_default(ProtocolType type);

CampaignKind problem_kind(const Problem *problem);
bool problem_is_life(const Problem *problem);

/* What the part must reach: the target life, or on a strength campaign F_n. */
double problem_demand(const Problem *problem);
bool target_limits_mean_or_sd(const Target *target);
bool priors_have(const Priors *priors, PriorName name);
bool problem_has_priors(const Problem *problem);
bool protocol_is_staircase(ProtocolType type);

/* Whether its parts start from the mean strength so far. */
bool protocol_is_locati(ProtocolType type);

bool protocol_has_anchors(const Protocol *protocol);

/* The number of specimens at the last look; 0 if none is planned. */
size_t protocol_planned_specimens(const Protocol *protocol);

bool protocol_has_ratio(const Protocol *protocol);

/* The level so many steps above a load, and its inverse. NAN without a step or a ratio. */
double protocol_level_after(const Protocol *protocol, double load, double steps);
double protocol_steps_between(const Protocol *protocol, double from, double to);

/* Whether a part's load goes on rising until it fails. */
bool protocol_raises_load(ProtocolType type);

/* Its values are in degrees Celsius, and its coefficient is an activation energy. */
bool stress_law_is_thermal(StressLaw law);

/* The load, if it is a stress under a power law, whose coefficient is then the slope. */
const Stress *model_load_stress(const Model *model);

/* Gives that load, if there is one, its value in service. */
void model_set_use_load(Model *model, double use);

/* The Weibull shape that is taken as known, which is 1 for an exponential life; else NAN. */
double model_known_shape(const Model *model);

/* For record_series: a column for each stress, and then `others`, which ends in NULL. */
const char *const *model_stress_columns(const Model *model, const char *const *others,
                                        Arena *arena);

/* Where a slope is needed before any is known. It is also the default of most protocols. */
extern const double USUAL_SLOPE;

Slope slope_stated(double value);
Slope slope_fitted(void);

/* The stated slope, or of a range, the one nearest to `fitted`. */
double slope_nearest(const Slope *slope, double fitted);
