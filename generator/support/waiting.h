/* Tells a user at a terminal that a long piece of work is still going on. */
#pragma once

typedef struct Waiting Waiting;

/* From two seconds on, shows the activity and the time so far on the last line of standard error.
 * Gives NULL, and shows nothing, unless that is a terminal. */
Waiting *waiting_start(const char *activity);

/* Clears that line. Takes NULL too. */
void waiting_finish(Waiting *waiting);
