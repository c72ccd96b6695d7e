/* The grid of cells. */
#ifndef GESI_TABLE_TABLE_H
#define GESI_TABLE_TABLE_H

#include "support/error.h"
#include "support/utf8.h"

#include <ges/table.h>

/* Limits on a table. The manual states them. */
enum {
    MAX_ROWS = 5000100, /* five million, and room for titles and a header */
    MAX_COLUMNS = 1024,
    MAX_CELLS = 250000000,
    MAX_CELL_BYTES = 32768,
};

/* One word per cell: 0 if empty, a small tagged offset into the table's text, or the complement
 * of a double's bits. Only the complement of a negative NaN is as small as an offset, and
 * setting a number rules that out. */
typedef uint64_t cell;

typedef struct {
    cell *cells; /* rows from `length` on are empty */
    size_t length, capacity;
    bool for_text; /* in a result: even where all its cells are empty */
} cell_column;

struct ges_table {
    char *name;
    size_t row_count, column_count, column_capacity, cell_count;
    cell_column *columns;
    buffer text;       /* every string, each with its NUL */
    uint16_t *fields;  /* from CSV: how many fields each row had; else NULL */
    size_t field_rows; /* the length of `fields` */
    char separator;    /* from CSV; else 0 */
    notes warnings;    /* from decoding it */
};

/* Holding nothing, or only spaces. */
bool gesi_cell_is_blank(const ges_table *table, size_t row, size_t column);
bool gesi_row_is_blank(const ges_table *table, size_t row);

/* Makes the cells of a column addressable down to a row, without changing what the table shows. */
ges_status gesi_table_reserve(ges_table *table, size_t row, size_t column);

/* Points a cell at a string that is already in table->text. */
ges_status gesi_table_set_offset(ges_table *table, size_t row, size_t column, size_t offset);

/* The column of row 0 with exactly this text, or SIZE_MAX. */
size_t gesi_table_find_column(const ges_table *table, const char *name);

#endif
