/* Showing how far a long run has come, and stopping it on Ctrl-C. */
#include "cli.h"

#include <signal.h>
#include <time.h>
#include <unistd.h>

static volatile sig_atomic_t interrupted;

static struct {
    bool terminal, shown;
    double next_s;
    struct sigaction before;
} meter;

static double now_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static void note_interrupt(int number)
{
    (void)number;
    interrupted = 1;
}

static int32_t report(double fraction, void *user_data)
{
    (void)user_data;
    if (meter.terminal && now_s() >= meter.next_s) {
        (void)fprintf(stderr, "\rSolving faults: %3.0f %% (Ctrl-C stops)", 100 * fraction);
        (void)fflush(stderr);
        meter.shown = true;
        meter.next_s = now_s() + 0.1;
    }
    return interrupted;
}

void start_progress(ges_options *options)
{
    /* A second Ctrl-C ends the command at once. */
    struct sigaction action = {.sa_handler = note_interrupt, .sa_flags = (int)SA_RESETHAND};
    meter.terminal = isatty(STDERR_FILENO);
    meter.next_s = now_s() + 0.5;
    sigaction(SIGINT, &action, &meter.before);
    ges_options_set_progress(options, report, NULL);
}

void end_progress(void)
{
    if (meter.shown)
        (void)fprintf(stderr, "\r%40s\r", "");
    sigaction(SIGINT, &meter.before, NULL);
    if (interrupted) {
        say("cancelled; nothing was written");
        /* Ending by the signal tells a calling shell to stop as well. */
        (void)signal(SIGINT, SIG_DFL);
        (void)raise(SIGINT);
    }
}
