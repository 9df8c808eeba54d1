/* The input is a table or an RPC III file. It is read in turn as a signal, a spectrum, customers'
 * loads and a calculation's stresses. */
#include <math.h>
#include <unistd.h>

#include "estimators/service/customers.h"
#include "generator/input/service/alone.h"
#include "tests/fuzz/keyed_input.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static char *path;
static int descriptor;

static void remove_file(void)
{
    remove(path);
}

static void write_file(Bytes content)
{
    if (path == NULL) {
        descriptor = g_file_open_tmp("qualify-fuzz-XXXXXX", &path, NULL);
        atexit(remove_file);
    }
    require(pwrite(descriptor, content.data, content.length, 0) == (ssize_t)content.length &&
            ftruncate(descriptor, (off_t)content.length) == 0);
}

static void require_sound(const Campaign *campaign)
{
    for (size_t i = 0; i < campaign->signal_count; i++) {
        /* Joined to itself, a signal gains at most the cycle that the joint makes. */
        const CycleCount *count = &campaign->signals[i].count;
        require(spectrum_cycles(count->repeated) <= spectrum_cycles(count->spectrum) + 1.001);
        require(isfinite(count->lowest) && isfinite(count->highest) && count->spectrum.count > 0);
    }
    const Service *service = &campaign->problem.target.service;
    for (size_t i = 0; i < service->customer_count && campaign->signal_count == 0; i++) {
        require(service->customers[i].stated_load > 0 && isfinite(service->customers[i].weight));
    }
    require(campaign->data_table_count == 1);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    const KeyedInput input = keyed_input(data, size);
    const char *map = arena_copy(arena, input.keys.data, input.keys.length);
    const char *keys = *map != '\0' ? arena_format(arena, "  <<: %s", map) : "";
    write_file(input.content);
    /* The keys may name no other file. */
    for (DataKind kind = 0; kind < DATA_KIND_COUNT && strstr(keys, "file") == NULL; kind++) {
        Diagnostics diagnostics = {.arena = arena};
        Campaign campaign;
        if (data_file_read_alone(&campaign, kind, path, keys, &diagnostics)) {
            require_sound(&campaign);
        }
    }
    arena_free(arena);
    return 0;
}
