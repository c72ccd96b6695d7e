/* Finding a table's header, and which of its columns gives which field. */
#ifndef GESI_TABLE_HEADER_H
#define GESI_TABLE_HEADER_H

#include "table/options.h"
#include "table/table.h"

#define NO_COLUMN SIZE_MAX

typedef struct {
    size_t row;
    size_t column[MAX_FIELDS]; /* by field, or NO_COLUMN */
    size_t matches;
} header;

/* Never fails: a table without a header gives one with no matches. */
header gesi_header_find(const ges_table *table, const schema *layout, const ges_options *options);

/* Refuses missing and doubled columns, and warns of unknown ones. */
bool gesi_header_check(const header *head, const ges_table *table, const schema *layout,
                       const ges_options *options, notes *warnings, problems *found);

#endif
