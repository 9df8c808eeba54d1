#include "generator/cli/batch.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <glib.h>
#include <omp.h>
#include <sys/mman.h>

#include "generator/cli/terminal.h"

enum {
    MOST_JOBS = 256, /* each holds two descriptors */
};

/* What a task writes to one stream: in a memory file while it runs, then as text. */
typedef struct {
    int descriptor;
    const char *text;
} Capture;

typedef struct {
    pid_t process;
    Capture output;
    Capture errors;
    Diagnostics troubles; /* of the process itself */
    bool is_finished;
} TaskRun;

typedef struct {
    Arena *arena;
    const Batch *batch;
    TaskRun *runs;
    ExitStatus *statuses;
    size_t started_count;
    size_t finished_count;
    size_t shown_count;
} Schedule;

static _Noreturn void run_task(const Schedule *schedule, size_t index, pid_t parent)
{
    /* A build that is killed must not go on writing behind the user's back. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) {
        _exit(STATUS_ERROR);
    }
    const Batch *batch = schedule->batch;
    terminal_keep_colour();
    dup2(schedule->runs[index].output.descriptor, STDOUT_FILENO);
    dup2(schedule->runs[index].errors.descriptor, STDERR_FILENO);

    Diagnostics diagnostics = {.arena = schedule->arena};
    const ExitStatus status = batch->task(index, batch->context, &diagnostics);
    diagnostics_print(&diagnostics, stderr);
    _exit(fflush(stdout) == 0 ? (int)status : STATUS_ERROR);
}

static void collect(Capture *capture, Arena *arena)
{
    const off_t length = MAX(lseek(capture->descriptor, 0, SEEK_END), 0);
    char *text = ARENA_NEW(arena, char, (size_t)length + 1);
    capture->text = pread(capture->descriptor, text, (size_t)length, 0) > 0 ? text : "";
    if (capture->descriptor >= 0) {
        close(capture->descriptor);
    }
}

static void finish(Schedule *schedule, size_t index, ExitStatus status)
{
    TaskRun *run = &schedule->runs[index];
    collect(&run->output, schedule->arena);
    collect(&run->errors, schedule->arena);
    run->is_finished = true;
    schedule->statuses[index] = status;
    schedule->finished_count++;
}

static void start_next(Schedule *schedule)
{
    const size_t index = schedule->started_count++;
    TaskRun *run = &schedule->runs[index];
    run->troubles.arena = schedule->arena;
    run->output.descriptor = memfd_create("output", MFD_CLOEXEC);
    run->errors.descriptor = memfd_create("errors", MFD_CLOEXEC);

    const pid_t parent = getpid();
    run->process = run->output.descriptor < 0 || run->errors.descriptor < 0 ? -1 : fork();
    if (run->process == 0) {
        run_task(schedule, index, parent);
    }
    if (run->process < 0) {
        diagnostics_error(&run->troubles, (Location){.file = schedule->batch->names[index]},
                          "cannot start a process (%s); lower --jobs", strerror(errno));
        finish(schedule, index, STATUS_ERROR);
    }
}

static void await_any(Schedule *schedule)
{
    int ending = 0;
    const pid_t process = wait(&ending);
    for (size_t i = schedule->shown_count; i < schedule->started_count; i++) {
        TaskRun *run = &schedule->runs[i];
        if (run->is_finished || run->process != process) {
            continue;
        }
        if (WIFSIGNALED(ending)) {
            diagnostics_error(&run->troubles, (Location){.file = schedule->batch->names[i]},
                              "its process was stopped (%s); try this file alone",
                              strsignal(WTERMSIG(ending)));
        }
        const bool has_status = WIFEXITED(ending) && WEXITSTATUS(ending) < EXIT_STATUS_COUNT;
        finish(schedule, i, has_status ? (ExitStatus)WEXITSTATUS(ending) : STATUS_ERROR);
    }
}

static void show_finished(Schedule *schedule)
{
    while (schedule->shown_count < schedule->started_count &&
           schedule->runs[schedule->shown_count].is_finished) {
        const TaskRun *run = &schedule->runs[schedule->shown_count++];
        fputs(run->output.text, stdout);
        fflush(stdout);
        fputs(run->errors.text, stderr);
        diagnostics_print(&run->troubles, stderr);
    }
}

const ExitStatus *batch_run(const Batch *batch, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    Schedule schedule = {
        .arena = arena,
        .batch = batch,
        .runs = ARENA_NEW(arena, TaskRun, batch->count),
        .statuses = ARENA_NEW(arena, ExitStatus, batch->count),
    };
    omp_set_num_threads((int)CLAMP(batch->jobs / batch->count, 1, MOST_JOBS));
    if (batch->count == 1) {
        schedule.statuses[0] = batch->task(0, batch->context, diagnostics);
        return schedule.statuses;
    }
    signal(SIGCHLD, SIG_DFL); /* if inherited as ignored, there would be no status to wait for */
    fflush(stdout);

    while (schedule.shown_count < batch->count) {
        while (schedule.started_count < batch->count &&
               schedule.started_count - schedule.finished_count < MIN(batch->jobs, MOST_JOBS)) {
            start_next(&schedule);
        }
        if (schedule.finished_count < schedule.started_count) {
            terminal_show_progress(batch->activity, schedule.finished_count, batch->count);
            await_any(&schedule);
            terminal_clear_progress();
        }
        show_finished(&schedule);
    }
    return schedule.statuses;
}
