/* A table that `inspect` or `init` is given without a campaign. */
#pragma once

#include "generator/cli/command.h"
#include "generator/input/recognition.h"
#include "generator/support/text.h"

extern const Option sheet_option;
extern const Option range_option;
extern const Option first_row_option;

/* Those options as the keys of `results` that they stand for: indented lines of YAML. */
const char *bare_table_keys(const Invocation *invocation);

/* False, with an error, if one of them is wrong. */
bool bare_table_layout(ResultsLayout *layout, const Invocation *invocation);

/* What reading a table found, in English. `results` gives the units. */
Texts bare_table_findings(const Remarks *findings, const Results *results,
                          Diagnostics *diagnostics);
