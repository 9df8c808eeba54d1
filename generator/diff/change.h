/* One value, before and after. */
#pragma once

#include <jansson.h>

#include "generator/input/keys/keys.h"

typedef struct {
    const char *key;
    Quantity quantity;
    KeyValue old;
    KeyValue new;
} Change;

/* Equal but for the rounding that a change of unit leaves. Two absent numbers are alike. */
bool numbers_are_alike(double first, double second);

bool change_is_real(const Change *change);

/* Adds a {key, quantity, old, new} to the list, and gives it. */
json_t *append_change(json_t *list, const Change *change);

/* Of two results.json. An evaluation has no verdict, and is neither better nor worse than any. */
bool verdict_is_worse(const json_t *results, const json_t *other);

/* A new {old, new, change}. */
json_t *verdict_change_to_json(const json_t *old, const json_t *new);
