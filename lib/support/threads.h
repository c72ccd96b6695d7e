/* Running one function on several threads, with the system's own thread library. */
#ifndef GESI_SUPPORT_THREADS_H
#define GESI_SUPPORT_THREADS_H

#include "support/progress.h"

enum { MAX_THREADS = 256 };

/* Calls work(context, 0) on this thread and work(context, 1 .. count - 1) on new ones, and waits.
 * A thread that cannot start is left out, so workers must share their work as they go. */
void gesi_run_parallel(size_t count, void (*work)(void *context, size_t worker), void *context);

/* Calls task(context, i) for each i below `count`, on up to this many threads. The calling thread
 * reports progress between its tasks. Returns false if the caller of the library cancelled. */
bool gesi_run_tasks(size_t threads, size_t count, void (*task)(void *context, size_t index),
                    void *context, progress *watch);

#endif
