/* locale_host SUBSTATIONS CABLES: a host that sets the user's locale. It prints 0.5 as the C
 * library then writes it, and an assessment of the two CSV texts in every format. */
#include <ges/ges.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv)
{
    ges_table *tables[2] = {0};
    ges_network *network = NULL;
    ges_result *result = NULL;
    int failed = argc != 3 || !setlocale(LC_ALL, "");
    printf("%.1f\n", 0.5);
    for (int i = 0; i < 2 && !failed; i++)
        failed =
            ges_table_read_csv("t", argv[i + 1], strlen(argv[i + 1]), &tables[i], NULL) != GES_OK;
    failed = failed || ges_network_load(tables[0], tables[1], NULL, NULL, &network, NULL) ||
             ges_network_assess(network, NULL, &result, NULL);
    for (int format = GES_FORMAT_TEXT; format <= GES_FORMAT_GEOJSON && !failed; format++) {
        char *text = NULL;
        failed =
            ges_result_write(result, (ges_format)format, NULL, &text, NULL, NULL) || puts(text) < 0;
        ges_text_free(text);
    }
    ges_result_free(result);
    ges_network_free(network);
    ges_table_free(tables[0]);
    ges_table_free(tables[1]);
    return failed;
}
