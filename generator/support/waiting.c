#include "generator/support/waiting.h"

#include <stdio.h>
#include <unistd.h>

#include <glib.h>

enum {
    QUIET_SECONDS = 2,
};

struct Waiting {
    const char *activity;
    GAsyncQueue *finished; /* gets one item, when the work ends */
    GThread *thread;
};

/* Straight to the descriptor: a stream's lock would stay held in a process forked meanwhile. */
static gpointer count_seconds(gpointer data)
{
    const Waiting *waiting = data;
    int seconds = 0;
    while (g_async_queue_timeout_pop(waiting->finished, G_USEC_PER_SEC) == NULL) {
        if (++seconds >= QUIET_SECONDS) {
            dprintf(STDERR_FILENO, "\r%s: %d s", waiting->activity, seconds);
        }
    }
    if (seconds >= QUIET_SECONDS) {
        dprintf(STDERR_FILENO, "\r\033[K");
    }
    return NULL;
}

Waiting *waiting_start(const char *activity)
{
    if (!isatty(STDERR_FILENO) || g_strcmp0(g_getenv("TERM"), "dumb") == 0) {
        return NULL;
    }
    Waiting *waiting = g_new(Waiting, 1);
    *waiting = (Waiting){.activity = activity, .finished = g_async_queue_new()};
    waiting->thread = g_thread_new("waiting", count_seconds, waiting);
    return waiting;
}

void waiting_finish(Waiting *waiting)
{
    if (waiting != NULL) {
        g_async_queue_push(waiting->finished, waiting);
        g_thread_join(waiting->thread);
        g_async_queue_unref(waiting->finished);
        g_free(waiting);
    }
}
