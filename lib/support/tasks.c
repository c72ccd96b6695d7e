/* Sharing numbered tasks among threads. */
#include "support/threads.h"

#include <stdatomic.h>

typedef struct {
    void (*task)(void *context, size_t index);
    void *context;
    progress *watch;
    size_t count;
    atomic_size_t next;
} task_list;

static void take_tasks(void *context, size_t thread)
{
    task_list *list = context;
    for (size_t index; (index = atomic_fetch_add(&list->next, 1)) < list->count;) {
        list->task(list->context, index);
        if (thread == 0 && !keep_going(list->watch))
            atomic_store(&list->next, list->count);
    }
}

bool gesi_run_tasks(size_t threads, size_t count, void (*task)(void *context, size_t index),
                    void *context, progress *watch)
{
    task_list list = {task, context, watch, count};
    if (count > 0)
        gesi_run_parallel(threads < count ? threads : count, take_tasks, &list);
    return !watch || !watch->cancelled;
}
