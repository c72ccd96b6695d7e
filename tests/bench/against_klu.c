/* against_klu [SUBSTATIONS]: the sweep against KLU, and our ordering against AMD, on seeded towns.
 *
 * KLU gets only the finished zero-sequence matrix, with its default settings. Our times are those
 * of the whole public call, from the network to the table of results. */
#include "circuit/circuit.h"
#include "towns.h"

#include <ges/ges.h>
#include <stdio.h>
#include <suitesparse/amd.h>
#include <suitesparse/klu.h>
#include <time.h>
#include <unistd.h>

enum { REPEATS = 15 };

static void require(bool holds, const char *what)
{
    if (!holds) {
        (void)fprintf(stderr, "failed: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

static double now_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static ges_network *make_town(size_t substations, uint64_t seed)
{
    town_files files = make_towns(1, substations, seed);
    ges_table *places = NULL, *links = NULL;
    ges_network *network = NULL;
    require(!ges_table_read_csv("s", files.substations.bytes, files.substations.length, &places,
                                NULL) &&
                !ges_table_read_csv("c", files.cables.bytes, files.cables.length, &links, NULL) &&
                !ges_network_load(places, links, NULL, NULL, &network, NULL),
            "loading");
    ges_table_free(places);
    ges_table_free(links);
    town_files_free(&files);
    return network;
}

typedef struct {
    int size, *first, *row;
    cx *value;
} columns;

static columns with_diagonal(const sparse *matrix)
{
    size_t entries = matrix->first[matrix->size] + matrix->size;
    columns out = {(int)matrix->size, gesi_array(matrix->size + 1, sizeof(int)),
                   gesi_array(entries, sizeof(int)), gesi_array(entries, sizeof(cx))};
    require(out.first && out.row && out.value, "memory");
    for (int j = 0, used = 0; j < out.size; out.first[++j] = used) {
        out.row[used] = j;
        out.value[used++] = matrix->diagonal[j];
        for (uint32_t e = matrix->first[j]; e < matrix->first[j + 1]; e++) {
            out.row[used] = (int)matrix->column[e];
            out.value[used++] = matrix->value[e];
        }
    }
    return out;
}

static double time_sweep(const ges_network *network, bool transfer, double threads,
                         ges_result **result)
{
    ges_options *options = NULL;
    require(!ges_options_new(&options) &&
                !ges_options_set_number(options, "transfer", transfer, NULL) &&
                !ges_options_set_number(options, "threads", threads, NULL),
            "options");
    double best = INFINITY;
    for (int i = 0; i < REPEATS; i++) {
        ges_result_free(*result);
        double start = now_s();
        require(!ges_network_simulate(network, options, result, NULL), "the sweep");
        best = fmin(best, now_s() - start);
    }
    ges_options_free(options);
    return best;
}

/* A solve per fault. It also compares KLU's answer with ours, to show that both did the same job.
 */
static double time_klu_solves(const circuit *model, klu_symbolic *pattern, klu_numeric *lu,
                              klu_common *common, const ges_result *ours)
{
    int size = (int)model->zero.size;
    cx *b = gesi_array(model->zero.size, sizeof *b);
    double total = 0;
    require(b != NULL, "memory");
    for (uint32_t i = 0; i < model->members.place_count; i++) {
        size_t row = 0;
        double amperes = 0, volts = 0;
        if (!can_fault(member_place(model, i)))
            continue;
        for (int k = 0; k < size; k++)
            b[k] = (cx){0, 0};
        b[i].re = 1;
        b[model->places[i].phases].re = -1;
        double start = now_s();
        klu_z_solve(pattern, lu, size, 1, &b->re, common);
        total += now_s() - start;
        require(!ges_result_find_row(ours, member_place(model, i)->id, &row) &&
                    !ges_result_get_number(ours, row, "fault_current_a", &amperes) &&
                    !ges_result_get_number(ours, row, "epr_v", &volts) &&
                    fabs(cx_abs(b[i]) * amperes / volts - 1) < 1e-6,
                "agreement with KLU");
    }
    free(b);
    return total;
}

static double amd_entries(const columns *a)
{
    double info[AMD_INFO];
    int *order = gesi_array((size_t)a->size, sizeof *order);
    require(order && amd_order(a->size, a->first, a->row, order, NULL, info) >= 0, "AMD");
    free(order);
    return info[AMD_LNZ];
}

static void compare(const ges_network *network, const circuit *model)
{
    columns a = with_diagonal(&model->zero);
    klu_common common;
    klu_symbolic *pattern = NULL;
    klu_numeric *lu = NULL;
    double factor_s = INFINITY, threads = (double)sysconf(_SC_NPROCESSORS_ONLN);
    klu_defaults(&common);
    for (int i = 0; i < REPEATS; i++) {
        klu_z_free_numeric(&lu, &common);
        klu_free_symbolic(&pattern, &common);
        double start = now_s();
        pattern = klu_analyze(a.size, a.first, a.row, &common);
        lu = klu_z_factor(a.first, a.row, &a.value->re, pattern, &common);
        factor_s = fmin(factor_s, now_s() - start);
        require(lu != NULL, "KLU");
    }
    ges_result *ours = NULL;
    double own_s = time_sweep(network, false, 1, &ours),
           one_s = time_sweep(network, true, 1, &ours);
    double all_s = time_sweep(network, true, threads, &ours);
    double klu_s = factor_s + time_klu_solves(model, pattern, lu, &common, ours);
    printf("%d unknowns; KLU takes %.1f ms to analyse and factorise, %.0f ms with the solves\n",
           a.size, 1e3 * factor_s, 1e3 * klu_s);
    printf("  without transfer: %.2f of KLU's factorisation, %.0f times faster than with solves\n",
           own_s / factor_s, klu_s / own_s);
    printf("  with transfer: %.1f times faster on one thread, %.1f on %.0f\n", klu_s / one_s,
           klu_s / all_s, threads);
    printf("  entries in L: %.3f of AMD's\n", model->zero_ldl.first[a.size] / amd_entries(&a));
    ges_result_free(ours);
    klu_z_free_numeric(&lu, &common);
    klu_free_symbolic(&pattern, &common);
    free(a.first);
    free(a.row);
    free(a.value);
}

int main(int argc, char **argv)
{
    size_t substations = argc > 1 ? strtoul(argv[1], NULL, 10) : 5000;
    for (uint64_t seed = 1; seed <= 3; seed++) {
        ges_network *network = make_town(substations, seed);
        problems found = {0};
        notes warnings = {0};
        graph *net = gesi_graph_new(network, NULL, &warnings, &found);
        circuit_run run;
        circuit model;
        require(net && gesi_circuit_start(&run, net, NULL) && run.parts.count == 1 &&
                    gesi_circuit_new(&model, &run, 0) && !gesi_prepare_circuit(&model),
                "assembly");
        compare(network, &model);
        gesi_circuit_free(&model);
        gesi_circuit_end(&run);
        gesi_graph_free(net);
        gesi_notes_free(&warnings);
        ges_network_free(network);
    }
    return EXIT_SUCCESS;
}
