/* Up to three tables, separated by form feeds, through loading, assessment, circuit and reports. */
#include <ges/ges.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* No figure may be NaN or infinite, and no member may lack the figures that admit it. */
static void examine(ges_result *result)
{
    const ges_table *table = ges_result_get_table(result, 0);
    for (size_t row = 0; row < ges_result_count_rows(result); row++) {
        double value = 0, r_earth = 1, r_max = 0;
        ges_verdict verdict;
        for (size_t column = 0; column < ges_table_count_columns(table); column++)
            if (ges_table_get_number(table, row + 1, column, &value) == GES_OK && !isfinite(value))
                abort();
        if (ges_result_get_verdict(result, row, &verdict) == GES_OK &&
            verdict == GES_VERDICT_MEMBER &&
            (ges_result_get_number(result, row, "r_earth_ohm", &r_earth) ||
             ges_result_get_number(result, row, "r_earth_max_ohm", &r_max) || r_earth > r_max ||
             r_max < 5))
            abort();
    }
    for (int format = GES_FORMAT_TEXT; result && format <= GES_FORMAT_GEOJSON; format++) {
        char *text = NULL;
        ges_result_write(result, (ges_format)format, NULL, &text, NULL, NULL);
        ges_text_free(text);
    }
    ges_result_free(result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ges_table *tables[3] = {0};
    ges_network *network = NULL;
    ges_result *results[4] = {0};
    for (size_t i = 0, at = 0; i < 3 && at < size; i++) {
        const uint8_t *end = memchr(data + at, '\f', size - at);
        size_t length = end ? (size_t)(end - data) - at : size - at;
        ges_table_read_csv("fuzz", (const char *)data + at, length, &tables[i], NULL);
        at += length + 1;
    }
    ges_table_survey(tables[0], NULL, &results[0], NULL);
    if (ges_network_load(tables[0], tables[1], tables[2], NULL, &network, NULL) == GES_OK) {
        const char *second = NULL;
        ges_substation_get_text(ges_substation_get_next(ges_network_get_first_substation(network)),
                                "id", &second);
        ges_network_assess(network, NULL, &results[1], NULL);
        ges_network_simulate(network, NULL, &results[2], NULL);
        ges_network_simulate_fault(network, second, NULL, &results[3], NULL);
    }
    ges_network_free(network);
    for (size_t i = 0; i < 4; i++)
        examine(results[i]);
    for (size_t i = 0; i < 3; i++)
        ges_table_free(tables[i]);
    return 0;
}
