/* Any bytes as CSV. A refusal must have a message, and a table must be writable. */
#include <ges/ges.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ges_table *table = NULL;
    ges_error *error;
    if (ges_table_read_csv("fuzz", (const char *)data, size, &table, &error)) {
        if (!ges_error_get_message(error, 0))
            abort();
        ges_error_free(error);
        return 0;
    }
    for (int format = GES_FORMAT_TEXT; format <= GES_FORMAT_JSON; format++) {
        char *text;
        size_t length;
        if (ges_table_write(table, (ges_format)format, NULL, &text, &length, NULL))
            abort();
        if (strlen(text) != length)
            abort();
        ges_text_free(text);
    }

    ges_table_free(table);
    return 0;
}
