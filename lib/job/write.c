/* Writing a table in the format that a call asks for. */
#include "table/write.h"
#include "job/options.h"

#include <stdlib.h>

ges_status ges_table_write(const ges_table *table, ges_format format, const ges_options *options,
                           char **text, size_t *size, ges_error **error)
{
    if (!table || !text)
        return gesi_refuse(GES_ERROR_NULL, error);
    buffer out = {0};
    if (format == GES_FORMAT_TEXT)
        gesi_put_aligned(&out, table, NULL);
    else if (format == GES_FORMAT_CSV)
        gesi_put_csv(&out, table, gesi_option(options, OPTION_SEMICOLONS) != 0);
    else if (format == GES_FORMAT_JSON)
        gesi_put_json(&out, table);
    else
        return gesi_refuse(GES_ERROR_UNSUPPORTED, error);
    return gesi_deliver_text(&out, text, size, error);
}
