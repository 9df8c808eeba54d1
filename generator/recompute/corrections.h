/* Results that a later version gives otherwise, because the earlier ones were wrong. They are those
 * of docs/compatibility.md, and a test holds the two together. */
#pragma once

#include <jansson.h>

/* The name of the correction that explains why the rerun of a campaign differs in this field from
 * what `version` stated; NULL if none does. A field is as "decision.criteria.mean.lower". */
const char *correction_of(const char *field, const char *version, const json_t *stated,
                          const json_t *rerun);
