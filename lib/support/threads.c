#include "support/threads.h"

#include <fenv.h>
#include <stdbool.h>

#ifdef _WIN32
#include <process.h>
#include <windows.h>
typedef HANDLE thread_handle;
#else
#include <pthread.h>
typedef pthread_t thread_handle;
#endif

typedef struct {
    void (*work)(void *, size_t);
    void *context;
    size_t worker;
    thread_handle handle;
    fenv_t arithmetic; /* of the caller; only Windows does not pass it on to a new thread */
} task;

#ifdef _WIN32
static unsigned __stdcall enter(void *argument)
{
    task *job = argument;
    (void)fesetenv(&job->arithmetic);
    job->work(job->context, job->worker);
    return 0;
}

static bool start(task *job)
{
    (void)fegetenv(&job->arithmetic);
    job->handle = (HANDLE)_beginthreadex(NULL, 0, enter, job, 0, NULL);
    return job->handle != NULL;
}

static void wait_for(task *job)
{
    WaitForSingleObject(job->handle, INFINITE);
    CloseHandle(job->handle);
}
#else
static void *enter(void *argument)
{
    task *job = argument;
    job->work(job->context, job->worker);
    return NULL;
}

static bool start(task *job)
{
    return pthread_create(&job->handle, NULL, enter, job) == 0;
}

static void wait_for(task *job)
{
    pthread_join(job->handle, NULL);
}
#endif

void gesi_run_parallel(size_t count, void (*work)(void *context, size_t worker), void *context)
{
    task tasks[MAX_THREADS];
    size_t started = 1;
    for (; started < count && started < MAX_THREADS; started++) {
        tasks[started] = (task){.work = work, .context = context, .worker = started};
        if (!start(&tasks[started]))
            break;
    }
    work(context, 0);
    while (--started > 0)
        wait_for(&tasks[started]);
}
