#include "table/reader.h"

#include <string.h>

static bool is_blank(const ges_table *table, size_t row, size_t column)
{
    ges_cell kind = ges_table_get_cell(table, row, column);
    return kind == GES_CELL_EMPTY ||
           (kind == GES_CELL_TEXT && gesi_trim(ges_table_get_text(table, row, column)).length == 0);
}

static bool is_blank_row(const ges_table *table, size_t row)
{
    for (size_t column = 0; column < table->column_count; column++)
        if (!is_blank(table, row, column))
            return false;
    return true;
}

/* A stray separator, such as a decimal comma, shifts every later value of its row. */
static bool check_field_counts(const reader *rows, notes *warnings)
{
    const ges_table *table = rows->table;
    if (rows->head.row >= table->field_rows)
        return true;
    size_t expected = table->fields[rows->head.row], first_short = 0;
    bool fine = true;
    for (size_t row = rows->head.row + 1; row < table->field_rows; row++) {
        size_t count = table->fields[row];
        if (count == expected || is_blank_row(table, row))
            continue;
        if (count < expected)
            first_short = first_short ? first_short : row + 1;
        else
            fine = gesi_fail(rows->found, GES_ERROR_SYNTAX,
                             (location){.table = table->name, .row = row + 1},
                             "found %zu fields, but the header has %zu; a value that holds the "
                             "separator must be in quotes",
                             count, expected);
    }
    if (first_short)
        gesi_note(warnings,
                  "%s: row %zu is the first with fewer fields than the header. The last cells of "
                  "such rows count as empty; check that the file is complete.",
                  SHOWN(gesi_base_name(table->name)), first_short);
    return fine;
}

bool gesi_reader_open(reader *rows, const ges_table *table, const schema *layout,
                      const ges_options *options, notes *warnings, problems *found)
{
    *rows = (reader){.table = table,
                     .layout = layout,
                     .found = found,
                     .head = gesi_header_find(table, layout, options)};
    location at = {.table = table->name, .row = rows->head.row + 1};
    if (table->row_count == 0)
        return gesi_fail(found, GES_ERROR_EMPTY, at,
                         "the table is empty; expected a header row with column names");
    if (!gesi_header_check(&rows->head, table, layout, options, warnings, found) ||
        !check_field_counts(rows, warnings))
        return false;
    rows->row = rows->head.row;
    return true;
}

bool gesi_reader_next(reader *rows)
{
    while (!enough_problems(rows->found) && ++rows->row < rows->table->row_count)
        if (!is_blank_row(rows->table, rows->row))
            return ++rows->rows_read > 0;
    return false;
}

bool gesi_reader_require_rows(const reader *rows)
{
    location at = {.table = rows->table->name, .row = rows->head.row + 2};
    return rows->rows_read > 0 ||
           gesi_fail(rows->found, GES_ERROR_EMPTY, at, "the table is empty below its header");
}

location gesi_reader_location(const reader *rows, int index)
{
    return (location){.table = rows->table->name,
                      .row = rows->row + 1,
                      .column = rows->layout->fields[index].name};
}

/* The cell as trimmed text or as a number. GES_CELL_ERROR means that a problem was recorded. */
static ges_cell fetch(const reader *rows, int index, slice *text, double *number)
{
    size_t column = rows->head.column[index];
    ges_cell kind = ges_table_get_cell(rows->table, rows->row, column);
    *text = (slice){"", 0};
    if (kind == GES_CELL_NUMBER)
        ges_table_get_number(rows->table, rows->row, column, number);
    else if (kind != GES_CELL_EMPTY)
        *text = gesi_trim(ges_table_get_text(rows->table, rows->row, column));
    if (kind == GES_CELL_TEXT && text->length == 0)
        kind = GES_CELL_EMPTY;
    if (kind == GES_CELL_ERROR)
        gesi_fail(rows->found, GES_ERROR_BAD_VALUE, gesi_reader_location(rows, index),
                  "the cell holds the error %s", SHOWN_SLICE(*text));
    if (kind == GES_CELL_EMPTY && rows->layout->fields[index].required) {
        gesi_fail(rows->found, GES_ERROR_MISSING_VALUE, gesi_reader_location(rows, index),
                  "the cell is empty, but a value is required");
        return GES_CELL_ERROR;
    }
    return kind;
}

bool gesi_reader_text(reader *rows, int index, slice *text)
{
    double number = 0;
    ges_cell kind = fetch(rows, index, text, &number);
    if (kind != GES_CELL_NUMBER)
        return kind != GES_CELL_ERROR;
    if (!(fabs(number) < 1e15))
        return gesi_fail(rows->found, GES_ERROR_BAD_VALUE, gesi_reader_location(rows, index),
                         "found the number %s, which may have lost digits; store such ids as text",
                         DIGITS(number, 15));
    rows->digits[index] = gesi_number_text(number, 15);
    *text = gesi_trim(rows->digits[index].text);
    return true;
}

void gesi_reader_values(reader *rows, double *values)
{
    for (int i = 0; i < (int)rows->layout->value_count; i++) {
        values[i] = NOT_GIVEN;
        if (rows->head.column[i] == NO_COLUMN)
            continue;
        const field *spec = &rows->layout->fields[i];
        slice text;
        double number = 0;
        ges_cell kind = fetch(rows, i, &text, &number);
        if (kind == GES_CELL_NUMBER)
            gesi_field_set_number(spec, number, &values[i], gesi_reader_location(rows, i),
                                  rows->found);
        else if (kind == GES_CELL_TEXT)
            gesi_field_set_text(spec, text, &values[i], gesi_reader_location(rows, i), rows->found);
    }
}
