/* The estimators' plain structs as JSON. Each function that returns gives a new reference. */
#pragma once

#include "estimators/core/fit.h"
#include "generator/input/campaign.h"
#include "generator/support/json_put.h"
#include "generator/support/text.h"

/* As the members estimate, se, lower and upper. */
void put_estimate(json_t *object, Estimate estimate);
void put_record(json_t *object, const Record *record);

/* The names of the sample's specimens, by which remarks cite them. */
Texts specimen_names(const Results *results, Arena *arena);

json_t *remark_values_to_json(const Remark *remark, const Texts *names);

/* {code, values} */
json_t *remark_to_json(const Remark *remark, const Texts *names);
void append_remarks(json_t *array, const Remarks *remarks, const Texts *names);
