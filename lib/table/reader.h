/* Reading the rows of a table as the fields of a schema. */
#ifndef GESI_TABLE_READER_H
#define GESI_TABLE_READER_H

#include "support/remarks.h"
#include "table/header.h"
#include "table/numerals.h"

/* The first cell of a column that had two readings, such as "1.250", and the mark that decided. */
typedef struct {
    size_t row; /* 0 if there was none */
    decimal_mark mark;
} guess;

typedef struct {
    const ges_table *table;
    const schema *layout;
    problems *found;
    header head;
    size_t row, rows_read;
    number_text digits[MAX_FIELDS]; /* where a numeric cell's text lives */
    notes *warnings;
    remarks *unread_cells; /* of the fields that were ignored; set it before reading those */
    uint32_t unread_code;

    /* The decimal marks that the numbers show, as bits; gathered when first needed. */
    double forced_mark;
    unsigned evidence[MAX_FIELDS], table_evidence;
    bool has_evidence, warned_of_mark;
    guess guesses[MAX_FIELDS];
} reader;

/* False if the header is unusable. */
bool gesi_reader_open(reader *rows, const ges_table *table, const schema *layout, dialect rules,
                      notes *warnings, problems *found);

/* Steps to the next row that holds anything. False at the end, or after enough problems. */
bool gesi_reader_next(reader *rows);

/* After the last row: refuses a table that had none. */
bool gesi_reader_require_rows(const reader *rows);

location gesi_reader_location(const reader *rows, int index);

/* A field of text in this row. False after a problem, such as a required value missing. */
bool gesi_reader_text(reader *rows, int index, slice *text);

/* The number in a cell of text, in the field's own unit. False after a problem. */
bool gesi_reader_number(reader *rows, int index, slice text, double *number);

/* A bit for each decimal_mark that the table's numbers show beyond doubt, coordinates aside. */
unsigned gesi_reader_marks(reader *rows);

/* Turns the problems that one cell had into a remark in `unread_cells`. */
void gesi_reader_forgive(reader *rows, int index, problems *own);

/* Every other field. A bad one is reported and stays NOT_GIVEN. */
void gesi_reader_values(reader *rows, double *values);

#endif
