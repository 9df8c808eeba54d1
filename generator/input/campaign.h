/* A campaign file and the files that it names, read and checked. Absent text is NULL. */
#pragma once

#include <jansson.h>

#include "estimators/core/problem.h"
#include "estimators/core/remark.h"
#include "estimators/planning/plan.h"
#include "estimators/service/dang_van.h"
#include "estimators/service/rainflow.h"
#include "generator/input/results_table.h"
#include "generator/input/sources.h"
#include "generator/support/text.h"

typedef struct {
    const char *name;
    const char *value;
} Detail;

/* Markdown that may cite computed values; its errors point at `origin`. */
typedef struct {
    const char *text;
    const char
        *lines; /* the same with the line ends that the file has, so that errors find theirs */
    Location origin;
} Prose;

/* A path as the campaign wrote it, for sources_read. */
typedef struct {
    const char *path;
    Location named_at;
} FileReference;

typedef struct {
    const char *name;
    const char *reference;
    const char *phase;
    const char *material;
    const char *process;
    const char *supplier;
    Prose notes;
    const Detail *details;
    size_t detail_count;
} Component;

typedef struct {
    const char *load;
    const char *life; /* "cycles" unless stated */
} Units;

typedef enum {
    PAPER_SIZE_A4,
    PAPER_SIZE_LETTER,
} PaperSize;

typedef enum {
    DETAIL_SUMMARY,
    DETAIL_STANDARD,
    DETAIL_FULL,
} ReportDetail;

typedef struct {
    const char *title;
    const char *number;
    const char *revision;
    const char *date; /* as 2026-03-12 */
    const char *organisation;
    Texts authors;
    Texts approvers;
    const char *language; /* FIRST_LANGUAGE unless stated */
    Location language_at;
    PaperSize paper;
    ReportDetail detail;
    bool states_detail;
    FileReference logo;
    FileReference template; /* the whole dossier, or a folder of parts that replace ours */
    const FileReference *sections;
    size_t section_count;
} ReportSettings;

/* The results that priors.from names. */
typedef struct {
    const char *path;   /* NULL without priors.from */
    const char *sha256; /* of its results.json */
    const char *component;
    const char *phase;
    const char *estimator;
    /* Of the specimens of every phase before this one. results.json hands them on, so that a later
     * phase cannot count a specimen twice. */
    Texts fingerprints;
} EarlierPhase;

/* One of target.service.histories. */
typedef struct {
    size_t customer; /* in the Problem's */
    const char *file;
    const char *sha256;
    const char *column; /* its header */
    const char *unit;
    double repeats;
    CycleCount count; /* of one pass */
} LoadSignal;

/* How a table other than the results was read, for `inspect`. */
typedef struct {
    const char *key;           /* that names it, such as "target.service.loads" */
    const struct KeyMap *keys; /* that it takes */
    const Table *start;
    size_t skipped_count;
} DataTable;

typedef struct {
    DangVanLine line;
    double cv; /* of the fatigue limit; NAN if the line is taken as it is */
    const char *file;
    const char *unit; /* of the stresses */
    const CalculatedPoint *points;
    size_t point_count; /* 0 without a calculation */
} Calculation;

/* A component is a campaign with cases. It has only their common description and, in its Problem,
 * the overall risk and confidence. */
typedef struct Campaign {
    Problem problem;
    Component component;
    Units units;
    ReportSettings report;
    Results results;  /* problem.sample is results.sample */
    Texts defaults;   /* keys left to a default that bears on the verdict */
    Remarks findings; /* what looked wrong in the inputs */
    EarlierPhase earlier;
    const LoadSignal *signals;
    size_t signal_count;
    Calculation calculation;
    DataTable *data_tables;
    size_t data_table_count;
    Plan plan;
    Location plan_at;
    Sources *sources;
    const struct Campaign *cases;
    size_t case_count;
    const char *case_name;   /* NULL unless it is a case itself */
    bool abridges_specimens; /* in the results that a document is made from: results/specimens.h */
} Campaign;

/* A campaign that priors.from names. Reading analyses nothing: it lists the campaign and stops, and
 * succeeds once the caller has filled in the results. */
typedef struct {
    const char *path;
    Location named_at;
    Bytes results; /* its results.json; no data until it is analysed */
} EarlierCampaign;

typedef struct {
    EarlierCampaign *items;
    size_t count;
} EarlierCampaigns;

typedef struct {
    const char *path;
    const char *results_path;  /* if not NULL, replaces the table; relative to the working folder */
    EarlierCampaigns *earlier; /* if NULL, priors.from may name no campaign */
    bool is_draft; /* for a plan, which needs no component, and a target only for some goals */
} CampaignRequest;

/* Reports every error that it can find, and gives false if there was one. */
bool campaign_read(Campaign *campaign, Arena *arena, CampaignRequest request,
                   Diagnostics *diagnostics);

/* Whether a key, such as "model.slope", was left to its default. */
bool campaign_has_default(const Campaign *campaign, const char *key);
