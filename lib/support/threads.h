/* Running one function on several threads, with the system's own thread library. */
#ifndef GESI_SUPPORT_THREADS_H
#define GESI_SUPPORT_THREADS_H

#include <stddef.h>

enum { MAX_THREADS = 256 };

/* Calls work(context, 0) on this thread and work(context, 1 .. count - 1) on new ones, and waits.
 * A thread that cannot start is left out, so workers must share their work as they go. */
void gesi_run_parallel(size_t count, void (*work)(void *context, size_t worker), void *context);

#endif
