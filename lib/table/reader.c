#include "table/reader.h"

#include "support/words.h"

#include <string.h>

/* Some programs end every row but the header with a separator. */
static bool all_rows_end_with_a_separator(const ges_table *table, size_t header_row)
{
    size_t named = table->fields[header_row];
    for (size_t row = header_row + 1; row < table->field_rows; row++)
        if (!gesi_row_is_blank(table, row) &&
            (table->fields[row] != named + 1 || !gesi_cell_is_blank(table, row, named)))
            return false;
    return true;
}

/* A stray separator, such as a decimal comma, shifts every later value of its row. */
static bool check_field_counts(const reader *rows)
{
    const ges_table *table = rows->table;
    const char *name = gesi_base_name(table->name);
    if (rows->head.row + 1 >= table->field_rows)
        return true;
    if (all_rows_end_with_a_separator(table, rows->head.row)) {
        gesi_note(rows->warnings,
                  "%s: every row has one empty field more than the header. Check that no value "
                  "holds the separator.",
                  SHOWN(name));
        return true;
    }
    size_t expected = table->fields[rows->head.row], first_short = 0;
    bool fine = true;
    for (size_t row = rows->head.row + 1; row < table->field_rows; row++) {
        size_t count = table->fields[row];
        if (count == expected || gesi_row_is_blank(table, row))
            continue;
        if (count < expected)
            first_short = first_short ? first_short : row + 1;
        else
            fine = gesi_fail(rows->found, GES_ERROR_SYNTAX,
                             (location){.table = table->name, .row = row + 1},
                             "found %zu fields, but the header has %zu; a value that holds the "
                             "separator, such as a decimal comma, must be in quotes",
                             count, expected);
    }
    if (first_short)
        gesi_note(rows->warnings,
                  "%s: row %zu is the first with fewer fields than the header. The last cells of "
                  "such rows count as empty; check that the file is complete.",
                  SHOWN(name), first_short);
    return fine;
}

/* What stands around the data must not be taken for it, nor hide any of it unnoticed. */
static bool check_surroundings(const reader *rows)
{
    static const char *const TOTALS[] = {"total", "totals", "grand total", "sum",   "totale",
                                         "summe", "gesamt", "suma",        "razem", NULL};
    const ges_table *table = rows->table;
    size_t above = 0, last = table->row_count - 1, column = 0;
    for (size_t row = 0; row < rows->head.row; row++)
        above += !gesi_row_is_blank(table, row);
    if (above)
        gesi_note(rows->warnings, "%s: the header is row %zu; skipped %zu row%s above it.",
                  SHOWN(gesi_base_name(table->name)), rows->head.row + 1, above, plural(above));
    while (last > rows->head.row && gesi_row_is_blank(table, last))
        last--;
    while (column < table->column_count && gesi_cell_is_blank(table, last, column))
        column++;
    slice label = gesi_trim(ges_table_get_text(table, last, column));
    label.length -= label.length > 0 && label.at[label.length - 1] == ':';
    if (last == rows->head.row ||
        (gesi_keyword_find(TOTALS, label) < 0 && strncmp(label.at, "```", 3) != 0))
        return true;
    return gesi_fail(rows->found, GES_ERROR_AMBIGUOUS,
                     (location){.table = table->name, .row = last + 1},
                     "the last row starts with \"%s\" and looks like totals or a footer; delete "
                     "it, or move it up if it is data",
                     SHOWN_SLICE(label));
}

bool gesi_reader_open(reader *rows, const ges_table *table, const schema *layout, dialect rules,
                      notes *warnings, problems *found)
{
    *rows = (reader){.table = table,
                     .layout = layout,
                     .found = found,
                     .head = gesi_header_find(table, layout, rules),
                     .warnings = warnings,
                     .forced_mark = rules.decimal_mark};
    gesi_notes_append(warnings, &table->warnings);
    location at = {.table = table->name, .row = rows->head.row + 1};
    if (table->row_count == 0)
        return gesi_fail(found, GES_ERROR_EMPTY, at,
                         "the table is empty; expected a header row with column names");
    if (!gesi_header_check(&rows->head, table, layout, rules, warnings, found) ||
        !check_field_counts(rows) || !check_surroundings(rows))
        return false;
    rows->row = rows->head.row;
    return true;
}

bool gesi_reader_next(reader *rows)
{
    while (!enough_problems(rows->found) && ++rows->row < rows->table->row_count)
        if (!gesi_row_is_blank(rows->table, rows->row))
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

/* What people put in a cell to say that it is empty. An id may well be "NA" or "None". */
static bool says_nothing(slice text, const field *spec)
{
    static const char *const SIGNS[] = {"-",    "--",   "–",    "—",    "n/a", "N/A",
                                        "n.a.", "N.A.", "n.d.", "NULL", NULL};
    static const char *const WORDS[] = {"na", "null", "none", NULL};
    if (text.length == 0 || text.length > 4 || is_digit(text.at[0]))
        return text.length == 0;
    for (const char *const *sign = SIGNS; *sign; sign++)
        if (strncmp(*sign, text.at, text.length) == 0 && !(*sign)[text.length])
            return true;
    return spec->type != FIELD_TEXT && gesi_keyword_find(WORDS, text) >= 0 &&
           !(spec->keywords && gesi_keyword_find(spec->keywords, text) >= 0);
}

/* As a spreadsheet saves an error value to CSV, in any language: #REF!, #NAME?, #N/A, #NV. */
static bool is_saved_error(slice text)
{
    return text.length > 2 && text.at[0] == '#' &&
           (strchr("!?", text.at[text.length - 1]) || gesi_same_word(text, "#N/A") ||
            gesi_same_word(text, "#N/D") || gesi_same_word(text, "#NV"));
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
    if (kind == GES_CELL_TEXT && says_nothing(*text, &rows->layout->fields[index])) {
        kind = GES_CELL_EMPTY;
        text->length = 0;
    }
    if (kind == GES_CELL_TEXT && is_saved_error(*text))
        kind = GES_CELL_ERROR;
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

static void read_value(reader *rows, int index, double *value)
{
    const field *spec = &rows->layout->fields[index];
    slice text;
    double number = 0;
    ges_cell kind = fetch(rows, index, &text, &number);
    location at = gesi_reader_location(rows, index);
    if (kind == GES_CELL_NUMBER)
        gesi_field_set_number(spec, number * rows->head.factor[index], value, at, rows->found);
    else if (kind == GES_CELL_TEXT && spec->may_be_over_range &&
             (text.at[0] == '>' || gesi_same_word(text, "OL") || gesi_same_word(text, "open")))
        *value = spec->max;
    else if (kind == GES_CELL_TEXT && spec->type == FIELD_KEYWORD && !is_digit(text.at[0]))
        gesi_field_set_text(spec, text, value, at, rows->found);
    else if (kind == GES_CELL_TEXT && gesi_reader_number(rows, index, text, &number))
        gesi_field_set_number(spec, number, value, at, rows->found);
}

void gesi_reader_forgive(reader *rows, int index, problems *own)
{
    ges_error *error;
    ges_status status = gesi_problems_finish(own, &error);
    if (status == GES_ERROR_NO_MEMORY)
        no_memory(rows->found);
    else if (status)
        gesi_remark(rows->unread_cells, rows->unread_code, gesi_reader_location(rows, index),
                    "The cell could not be read, and counts as empty: %s.",
                    gesi_error_cause(error));
    ges_error_free(error);
}

static void read_leniently(reader *rows, int index, double *value)
{
    problems own = {0}, *shared = rows->found;
    rows->found = &own;
    read_value(rows, index, value);
    rows->found = shared;
    gesi_reader_forgive(rows, index, &own);
}

void gesi_reader_values(reader *rows, double *values)
{
    for (int i = 0; i < (int)rows->layout->value_count; i++) {
        values[i] = NOT_GIVEN;
        if (rows->head.column[i] != NO_COLUMN)
            (rows->layout->fields[i].was_ignored ? read_leniently : read_value)(rows, i,
                                                                                &values[i]);
    }
}
