/* What changed in a component as a whole: its verdict, its overall target and its list of cases. */
#pragma once

#include "generator/report/report.h"

/* Completes a comparison whose `cases` hold that of each case. `results` are the oldest first. */
void components_compare(json_t *comparison, json_t *const *results, const char *const *labels,
                        size_t count, Templates *templates);
