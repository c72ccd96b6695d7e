/* doubts_share [TOWNS]: the doubts about the input, as a share of a whole assessment. */
#include "doubts/doubts.h"
#include "towns.h"

#include <ges/ges.h>
#include <stdio.h>
#include <time.h>

static double seconds(void)
{
    struct timespec now;
    (void)timespec_get(&now, TIME_UTC);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

int main(int argc, char **argv)
{
    town_files files = make_towns(argc > 1 ? strtoul(argv[1], NULL, 10) : 100, 5000, 1);
    ges_table *places, *links;
    ges_network *network;
    ges_options *options;
    ges_result *result;
    double start = seconds();
    if (ges_options_new(&options) || ges_options_set_number(options, "threads", 2, NULL) ||
        ges_table_read_csv("", files.substations.bytes, files.substations.length, &places, NULL) ||
        ges_table_read_csv("", files.cables.bytes, files.cables.length, &links, NULL) ||
        ges_network_load(places, links, NULL, NULL, &network, NULL) ||
        ges_network_assess(network, options, &result, NULL))
        return 1;
    double whole = seconds() - start;

    notes warnings = {0};
    problems found = {0};
    doubts raised = {0};
    graph *net = gesi_graph_new(network, options, &warnings, &found);
    start = seconds();
    if (!net || !gesi_doubt_input(&raised, network, net, options, true, &found))
        return 1;
    double stage = seconds() - start;
    printf("%zu substations: loading and assessing %.2f s, the doubts %.2f s, a share of %.3f\n",
           ges_result_count_rows(result), whole, stage, stage / whole);
    return 0;
}
