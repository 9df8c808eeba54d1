/* What the table of campaign keys must keep to, whatever rows are added. */
#include "generator/input/sections/sections.h"
#include "tests/support/testing.h"

static void check_key(const Key *key)
{
    const KeyValue usual = key_default(key);
    const bool is_number = key->type == KEY_NUMBER || key->type == KEY_COUNT;
    if (key->is_plain && is_number && key->rule == NULL) {
        fail_msg("'%s' has no range", key->name);
    }
    if (key->usual != NULL && usual.text == NULL &&
        !number_is_allowed(usual.number, key->rule != NULL ? *key->rule : any_number)) {
        fail_msg("'%s' would refuse its own default", key->name);
    }

    /* The estimators cannot see the table, so they have the defaults again for their own tests. */
    const Campaign campaign = {.problem = problem_default(PROTOCOL_LOCATI)};
    if (key_is_setting(key) && key->usual != NULL &&
        key_get(key, &campaign).number != usual.number) {
        fail_msg("problem_default disagrees on '%s'", key->name);
    }
}

static size_t check_map(const KeyMap *map)
{
    size_t count = map->more != NULL ? check_map(map->more) : 0;
    for (const Key *key = map->keys; key < map->keys + map->count; key++) {
        check_key(key);
        for (size_t i = 0; key->maps != NULL && key->maps[i] != NULL; i++) {
            count += check_map(key->maps[i]);
        }
    }
    return count + map->count;
}

static void every_default_is_allowed_and_is_that_of_the_estimators(void **state)
{
    (void)state;
    assert_true(check_map(&campaign_keys) > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_default_is_allowed_and_is_that_of_the_estimators),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
