/* On a file system that cannot exchange two folders. The end-to-end tests meet one that can. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include <glib.h>

#include "generator/dossier/folder.h"
#include "generator/dossier/tree.h"
#include "tests/support/testing.h"

typedef enum {
    SECOND_STEP_WORKS,
    SECOND_STEP_FAILS,
    SECOND_STEP_IS_KILLED,
} SecondStep;

static SecondStep second_step;

/* These two take the place of the C library's, whose parameters have reserved names. */
/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name) */
int renameat2(int from_folder, const char *from, int to_folder, const char *to, unsigned flags)
{
    if (flags != 0) {
        errno = EINVAL;
        return -1;
    }
    return renameat(from_folder, from, to_folder, to);
}

int rename(const char *from, const char *to)
{
    if (g_str_has_suffix(from, "/new") && second_step == SECOND_STEP_IS_KILLED) {
        raise(SIGKILL);
    }
    if (g_str_has_suffix(from, "/new") && second_step == SECOND_STEP_FAILS) {
        errno = EIO;
        return -1;
    }
    return renameat(AT_FDCWD, from, AT_FDCWD, to);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

static bool put(Arena *arena, const char *parent, const char *text, SecondStep step)
{
    second_step = step;
    Diagnostics diagnostics = {.arena = arena};
    DossierFile file = {"inputs/note.txt", {text, strlen(text)}};
    OutputFolder folder;
    const bool is_put =
        output_folder_open(&folder, parent, &diagnostics) &&
        output_folder_put_folder(&folder, "arm", (DossierFiles){&file, 1}, &diagnostics);
    output_folder_close(&folder);
    return is_put;
}

static const char *with_first_version(Arena *arena)
{
    const char *parent = g_mkdtemp(arena_format(arena, "%s/folder-XXXXXX", g_get_tmp_dir()));
    assert_true(put(arena, parent, "first", SECOND_STEP_WORKS));
    return parent;
}

static void check_and_remove(Arena *arena, const char *parent, const char *expected)
{
    Bytes content;
    assert_true(tree_read_file(&content, arena, parent, "arm/inputs/note.txt"));
    assert_string_equal(content.data, expected);
    Texts names;
    assert_int_equal(tree_list(&names, arena, parent), 0);
    assert_int_equal(names.count, 1);
    tree_remove(parent);
}

static void a_folder_is_replaced_in_two_steps(void **state)
{
    const char *parent = with_first_version(*state);
    assert_true(put(*state, parent, "second", SECOND_STEP_WORKS));
    check_and_remove(*state, parent, "second");
}

static void a_failed_second_step_undoes_the_first(void **state)
{
    const char *parent = with_first_version(*state);
    assert_false(put(*state, parent, "second", SECOND_STEP_FAILS));
    check_and_remove(*state, parent, "first");
}

static void the_next_writer_restores_what_a_killed_one_set_aside(void **state)
{
    const char *parent = with_first_version(*state);
    if (fork() == 0) {
        _exit(put(*state, parent, "second", SECOND_STEP_IS_KILLED));
    }
    int ending = 0;
    wait(&ending);
    assert_true(WIFSIGNALED(ending));

    OutputFolder folder;
    assert_true(output_folder_open(&folder, parent, &(Diagnostics){.arena = *state}));
    output_folder_close(&folder);
    check_and_remove(*state, parent, "first");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_is_replaced_in_two_steps),
        cmocka_unit_test(a_failed_second_step_undoes_the_first),
        cmocka_unit_test(the_next_writer_restores_what_a_killed_one_set_aside),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
