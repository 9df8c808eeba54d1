/* A study's document shows its cells a group at a time, each under one figure. */
#pragma once

#include <jansson.h>

#include "generator/input/study/study.h"

/* Gives each of the `cells` its `group`, and lists under each group's name which factors its cells
 * have in common (`shared`) and which tell them apart (`varying`). */
void put_groups(json_t *groups, json_t *cells, const Study *study);
