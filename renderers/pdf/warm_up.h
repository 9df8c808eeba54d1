/* Finds and loads the usual fonts on a second thread, while the caller does other work. It changes
 * no output. The process must not fork between the two calls. */
#pragma once

typedef struct WarmUp WarmUp;

WarmUp *warm_up_start(const char *language);

/* Waits, and makes the loaded fonts this thread's. Accepts NULL. */
void warm_up_finish(WarmUp *warm_up);
