#include "generator/dossier/earlier_phases.h"

#include <sys/stat.h>

#include "generator/results/provenance.h"
#include "generator/results/results.h"
#include "generator/support/json.h"

enum {
    MAX_EARLIER_CAMPAIGNS = 16,
};

/* The campaigns that are being read, from the earliest phase back to the one asked for. */
typedef struct PhaseChain {
    const char *path;
    const struct PhaseChain *later;
} PhaseChain;

static bool is_same_file(const char *first, const char *second)
{
    struct stat first_status;
    struct stat second_status;
    return stat(first, &first_status) == 0 && stat(second, &second_status) == 0 &&
           first_status.st_dev == second_status.st_dev &&
           first_status.st_ino == second_status.st_ino;
}

static bool may_extend(const PhaseChain *chain, const EarlierCampaign *earlier,
                       Diagnostics *diagnostics)
{
    size_t length = 0;
    for (const PhaseChain *phase = chain; phase != NULL; phase = phase->later) {
        if (is_same_file(phase->path, earlier->path)) {
            return FAIL(
                diagnostics, earlier->named_at,
                "'priors.from' leads back to '%s', which makes a cycle; name an earlier phase",
                earlier->path);
        }
        length++;
    }
    if (length > MAX_EARLIER_CAMPAIGNS) {
        diagnostics_error(
            diagnostics, earlier->named_at,
            "'priors.from' makes the chain longer than the limit of %d campaigns; name that "
            "phase's dossier or results.json in place of its campaign",
            MAX_EARLIER_CAMPAIGNS);
    }
    return length <= MAX_EARLIER_CAMPAIGNS;
}

static bool read_phase(Campaign *campaign, Study *study, CampaignRequest request,
                       const PhaseChain *later, Diagnostics *diagnostics);

/* These results are enclosed and hashed, so they carry no date, which would change from day to day.
 */
static bool analyse(EarlierCampaign *earlier, CampaignRequest request, const PhaseChain *chain,
                    Diagnostics *diagnostics)
{
    request.path = earlier->path;
    request.results_path = NULL;
    request.is_draft = false;
    Campaign campaign;
    if (!may_extend(chain, earlier, diagnostics) ||
        !read_phase(&campaign, NULL, request, chain, diagnostics)) {
        return false;
    }
    json_t *results = results_build(&campaign, diagnostics->arena);
    provenance_add_inputs(json_at(results, "provenance"), &campaign);
    earlier->results = json_to_bytes(diagnostics->arena, results);
    json_decref(results);
    return true;
}

static bool read_either(Campaign *campaign, Study *study, CampaignRequest request,
                        Diagnostics *diagnostics)
{
    return study != NULL ? study_read(study, diagnostics->arena, request, diagnostics)
                         : campaign_read(campaign, diagnostics->arena, request, diagnostics);
}

static bool read_phase(Campaign *campaign, Study *study, CampaignRequest request,
                       const PhaseChain *later, Diagnostics *diagnostics)
{
    const Diagnostics before = *diagnostics;
    EarlierCampaigns earlier = {0};
    request.earlier = &earlier;
    const bool is_read = read_either(campaign, study, request, diagnostics);
    if (earlier.count == 0) {
        return is_read;
    }

    *diagnostics = before; /* the second reading says it all again */
    const PhaseChain chain = {request.path, later};
    bool are_analysed = true;
    for (size_t i = 0; i < earlier.count; i++) {
        are_analysed &= analyse(&earlier.items[i], request, &chain, diagnostics);
    }
    return are_analysed && read_either(campaign, study, request, diagnostics);
}

bool earlier_phases_read_campaign(Campaign *campaign, CampaignRequest request,
                                  Diagnostics *diagnostics)
{
    return read_phase(campaign, NULL, request, NULL, diagnostics);
}

bool earlier_phases_read_study(Study *study, CampaignRequest request, Diagnostics *diagnostics)
{
    return read_phase(NULL, study, request, NULL, diagnostics);
}
