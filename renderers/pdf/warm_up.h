/* Finds and loads the usual fonts on a second thread, while the caller does other work. It changes
 * no output. The process must not fork before it has finished. */
#pragma once

typedef struct WarmUp WarmUp;

WarmUp *warm_up_start(void);

/* Waits, and makes the loaded fonts this thread's. Call it before this thread shapes any text. */
void warm_up_finish(WarmUp *warm_up);

/* Waits, if need be. Accepts NULL. */
void warm_up_free(WarmUp *warm_up);
