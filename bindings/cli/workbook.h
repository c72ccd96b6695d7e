/* What the parts of the workbook reader share. */
#ifndef GESI_CLI_WORKBOOK_H
#define GESI_CLI_WORKBOOK_H

#include "xml.h"

/* The most that a cell of libges takes, and a little more so that it can refuse the rest itself. */
enum { TEXT_SIZE = 32768 + 8 };

/* The text of the <t> or <v> elements of one cell or shared string. */
typedef struct {
    char bytes[TEXT_SIZE];
    size_t length;
    bool collecting, phonetic;
} cell_text;

void track_text(cell_text *text, const char *element, bool opens);
void add_text(cell_text *text, const char *bytes, size_t length);

/* Decodes the _xHHHH_ escapes, and starts the text anew. */
const char *finish_text(cell_text *text);

typedef enum { STYLE_PLAIN, STYLE_DATE, STYLE_PERCENT } number_style;

typedef struct {
    package file;
    list strings; /* of char * */
    list styles;  /* of number_style, by the s attribute of a cell */
    size_t cells, text_bytes;
} workbook;

/* sheet_parts.c */
bool read_shared_strings(workbook *book, const char *path);
bool read_styles(workbook *book, const char *path);

/* sheet_cells.c */
bool read_sheet(workbook *book, const char *path, ges_table *table);

#endif
