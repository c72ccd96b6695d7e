/* Windows, closed clusters and threads, against the same circuit solved exactly in one piece.
 * test_circuit_method.py compares that exact solution with NumPy. */
#include "circuit/sweep.h"
#include "harness.h"

enum { SUBSTATIONS = 690 };

/* The systems differ: the first has HV and double faults, and the last far stronger MV faults. */
static ges_network *mixed_town(void)
{
    ges_network *network = town_network(SUBSTATIONS, 3);
    set_place(network, "T0-HV0", "hv_epr_v", "2000");
    set_place(network, "T0-HV0", "hv_fault_duration_s", "0.3");
    set_place(network, "T0-HV0", "double_fault_duration_s", "0.1");
    set_place(network, "T0-HV41", "neutral", "resistor");
    set_place(network, "T0-HV41", "neutral_resistance_ohm", "6");
    set_place(network, "T0-HV41", "fault_current_a", "2000");
    assert_ok(
        ges_cable_set_text(ges_network_get_first_cable(network), "sheath_isolated_at", NULL, NULL));
    set_place(network, "T0-77", "x", NULL);
    set_place(network, "T0-77", "y", NULL);
    return network;
}

typedef struct {
    graph *net;
    sweep job;
    notes said;
} solved_town;

static void solve(solved_town *out, const char *settings, sweep bounds)
{
    ges_network *network = mixed_town();
    ges_options *options = options_of(settings);
    problems found = {0};
    *out = (solved_town){.job = bounds};
    out->job.for_check = true;
    out->job.warnings = out->job.assumptions = out->job.unsolved = &out->said;
    out->net = gesi_graph_new(network, options, &out->said, &found);
    ck_assert(out->net && gesi_sweep(&out->job, out->net, options, &found));
    ges_options_free(options);
    ges_network_free(network);
}

static void release(solved_town *town)
{
    gesi_sweep_free(&town->job);
    gesi_graph_free(town->net);
    gesi_notes_free(&town->said);
}

static void assert_close(const solved_town *a, const solved_town *b, double under, double over)
{
    for (uint32_t p = 0; p < a->net->place_count; p++) {
        const fault_details *x = &a->job.details[p], *y = &b->job.details[p];
        const double ratios[] = {x->highest_v[FAULT_MV] / y->highest_v[FAULT_MV],
                                 x->highest_v[FAULT_HV] / y->highest_v[FAULT_HV],
                                 x->highest_v[FAULT_DOUBLE] / y->highest_v[FAULT_DOUBLE],
                                 x->share_at_r_limit / y->share_at_r_limit};
        for (size_t k = 0; k < COUNT_OF(ratios) && can_fault(&a->net->places[p]); k++)
            ck_assert_msg(ratios[k] >= 1 - under && ratios[k] <= 1 + over, "%s: figure %d is %g",
                          a->net->places[p].id, (int)k, ratios[k]);
    }
}

START_TEST(windows_stay_close_to_the_exact_solution)
{
    const char *settings = "soil_coupling=yes soil_resistivity_ohm_m=1000";
    solved_town exact, windows, threaded;
    solve(&exact, settings, (sweep){.for_verdicts = true});
    solve(&windows, settings, (sweep){.for_verdicts = true, .most_exact = 1, .most_open = 100});
    solve(&threaded, "soil_coupling=yes soil_resistivity_ohm_m=1000 threads=3",
          (sweep){.for_verdicts = true, .most_exact = 1, .most_open = 100});
    assert_close(&windows, &exact, 0.01, 0.02);
    assert_close(&threaded, &windows, 0, 0);
    release(&exact);
    release(&windows);
    release(&threaded);
}
END_TEST

START_TEST(without_coupling_a_closed_cluster_changes_nothing)
{
    solved_town open, closed;
    solve(&open, "", (sweep){.for_verdicts = true});
    solve(&closed, "", (sweep){.for_verdicts = true, .most_open = 100});
    assert_close(&closed, &open, 1e-9, 1e-9);
    release(&open);
    release(&closed);
}
END_TEST

START_TEST(a_check_is_bounded_by_the_work_that_it_really_does)
{
    ges_network *network = town_network(4000, 1);
    problems found = {0};
    notes said = {0};
    graph *net = gesi_graph_new(network, NULL, &said, &found);
    /* Without any skipping, each fault would use over six entries for each place. */
    for (int tight = 0; tight < 2; tight++) {
        sweep job = {true, .warnings = &said, .assumptions = &said, .unsolved = &said,
                     .most_work = tight ? 4000 : 6.0 * 4000 * 4000};
        ck_assert(gesi_sweep(&job, net, NULL, &found));
        ck_assert_int_eq(job.figures[7].transfer_left_out, tight);
        gesi_sweep_free(&job);
    }
    gesi_graph_free(net);
    gesi_notes_free(&said);
    ges_network_free(network);
}
END_TEST

typedef struct {
    double last;
    int calls, stop_at;
} listener;

static int32_t hear(double fraction, void *context)
{
    listener *self = context;
    ck_assert(fraction >= self->last - 1e-12 && fraction <= 1);
    self->last = fraction;
    return ++self->calls == self->stop_at;
}

START_TEST(the_circuit_method_reports_progress_and_stops_at_any_point)
{
    ges_network *network = example_network("town-double-faults");
    ges_options *options = options_of("method=circuit");
    ges_result *result = NULL;
    listener whole = {0};
    ges_options_set_progress(options, hear, &whole);
    assert_ok(ges_network_assess(network, options, &result, NULL));
    ck_assert(whole.last == 1 && whole.calls > 20);
    for (int stop_at = 1; stop_at <= whole.calls; stop_at += 1 + (whole.calls - stop_at) / 4) {
        listener early = {.stop_at = stop_at};
        ges_result *none = NULL;
        ges_options_set_progress(options, hear, &early);
        ck_assert_int_eq(ges_network_assess(network, options, &none, NULL), GES_ERROR_CANCELLED);
        ck_assert_int_eq(early.calls, stop_at);
    }
    ges_result_free(result);
    ges_options_free(options);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, windows_stay_close_to_the_exact_solution);
    tcase_add_test(tests, without_coupling_a_closed_cluster_changes_nothing);
    tcase_add_test(tests, a_check_is_bounded_by_the_work_that_it_really_does);
    tcase_add_test(tests, the_circuit_method_reports_progress_and_stops_at_any_point);
}
