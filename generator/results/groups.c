#include "estimators/catalogue.h"
#include "generator/results/sections.h"

static const char *const evidence_names[] = {
    [COMPARE_LIVES] = "lives",
    [COMPARE_FAILURES] = "failures",
    [COMPARE_OUTCOMES] = "outcomes",
};

static void put_group(json_t *object, const ResultsSource *source, size_t index)
{
    const GroupFits *group = &source->analysis->groups.items[index];
    const GroupEffect *effect = &source->analysis->groups.comparison.effects[index];
    put_text(object, "name", source->campaign->results.group_names[index]);
    put_count(object, "specimens", group->specimens);
    put_count(object, "failures", group->failures);
    put_estimate(put_object(object, "life_factor"), effect->life_factor);
    put_estimate(put_object(object, "load_factor"), effect->load_factor);
    put_record(put_object(object, "plot"), &effect->plot);
    put_text(object, "estimator", group->estimator->name);

    json_t *estimators = put_object(object, "estimators");
    for (size_t i = 0; i < catalogue_count(); i++) {
        if (group->fits[i].status != FIT_NOT_APPLICABLE) {
            put_fit(put_object(estimators, catalogue_at(i)->name), &group->fits[i], &source->names);
        }
    }
}

static void put_test(json_t *parent, const char *name, GroupDifference test)
{
    json_t *object = put_object(parent, name);
    put_number(object, "statistic", test.statistic);
    put_number(object, "degrees_of_freedom", test.degrees_of_freedom);
    put_number(object, "p_value", test.p_value);
}

void put_group_comparison(json_t *results, const ResultsSource *source)
{
    const Groups *groups = &source->analysis->groups;
    json_t *list = put_array(results, "groups");
    for (size_t i = 0; i < groups->count; i++) {
        put_group(append_object(list), source, i);
    }

    const GroupComparison *comparison = &groups->comparison;
    json_t *object = put_object_if(results, "group_comparison", groups->count > 0);
    put_text(object, "evidence", evidence_names[comparison->evidence]);
    put_text(object, "distribution", distribution_names[comparison->distribution]);
    put_count(object, "reference", comparison->reference);
    put_number(object, "slope", comparison->slope);
    put_test(object, "common_slope", comparison->common_slope);
    put_test(object, "common_scatter", comparison->common_scatter);
    put_test(object, "common_position", comparison->common_position);
}
