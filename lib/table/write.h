/* Tables as text, CSV and JSON. */
#ifndef GESI_TABLE_WRITE_H
#define GESI_TABLE_WRITE_H

#include "table/table.h"

/* Of every number in CSV and JSON: enough for a centimetre in degrees or in a national grid. */
enum { WRITTEN_DIGITS = 10 };

void gesi_put_csv(buffer *out, const ges_table *table, bool semicolons);
void gesi_put_json(buffer *out, const ges_table *table);
void gesi_put_json_string(buffer *out, const char *text);
void gesi_put_json_cell(buffer *out, const ges_table *table, size_t row, size_t column);

/* Aligned columns: those named in the NULL-ended `names`, or all if it is NULL. */
void gesi_put_aligned(buffer *out, const ges_table *table, const char *const *names);

/* Hands a finished buffer to the caller of a public function, or frees it. */
ges_status gesi_deliver_text(buffer *out, char **text, size_t *size, ges_error **error);

#endif
