/* Many threads on one const network and one result. ThreadSanitizer runs this too. */
#include "support/threads.h"
#include "harness.h"

enum { THREADS = 8, OUTPUTS = 6 };

typedef struct {
    const ges_network *network;
    const ges_options *options;
    const ges_result *assessment;
    char *outputs[THREADS + 1][OUTPUTS];
} shared;

static void read_everything(void *context, size_t worker)
{
    shared *all = context;
    char **outputs = all->outputs[worker];
    ges_result *results[3] = {0};
    ges_network *copy = NULL;
    ges_table *table = NULL;
    ges_network_assess(all->network, all->options, &results[0], NULL);
    ges_network_simulate(all->network, all->options, &results[1], NULL);
    ges_network_simulate_fault(all->network, "T0-4", all->options, &results[2], NULL);
    for (int i = 0; i < 3; i++) {
        ges_result_write(results[i], GES_FORMAT_CSV, all->options, &outputs[i], NULL, NULL);
        ges_result_free(results[i]);
    }
    ges_result_write(all->assessment, GES_FORMAT_HTML, all->options, &outputs[3], NULL, NULL);
    size_t row, size;
    if (ges_result_find_row(all->assessment, "T0-4", &row) == GES_OK)
        ges_table_get_texts(ges_result_get_table(all->assessment, 0), row, 0, &outputs[4], &size);
    ges_network_copy(all->network, &copy);
    ges_network_add_substation(copy, "in the copy alone", NULL, NULL);
    ges_network_export(copy, GES_ROLE_SUBSTATIONS, &table);
    ges_table_write(table, GES_FORMAT_JSON, NULL, &outputs[5], NULL, NULL);
    ges_table_free(table);
    ges_network_free(copy);
}

START_TEST(every_thread_gets_what_one_alone_gets)
{
    ges_network *network = example_network("town-200");
    ges_options *options = options_of("threads=3");
    ges_result *assessment = assess(network, "");
    shared all = {network, options, assessment};
    gesi_run_parallel(THREADS, read_everything, &all);
    read_everything(&all, THREADS);
    for (int worker = 0; worker <= THREADS; worker++)
        for (int i = 0; i < OUTPUTS; i++) {
            const char *got = all.outputs[worker][i], *alone = all.outputs[THREADS][i];
            ck_assert_msg(got && alone && !strcmp(got, alone), "thread %d, output %d", worker, i);
            ges_text_free(all.outputs[worker][i]);
        }
    ges_result_free(assessment);
    ges_options_free(options);
    ges_network_free(network);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_thread_gets_what_one_alone_gets);
}
