/* From the XML of one sheet to a table. */
#include "workbook.h"

#include <stdlib.h>
#include <string.h>

/* Rows times columns, over all sheets: a few far cells must not claim gigabytes. */
#define MAX_CELLS ((size_t)40000000)

typedef struct {
    workbook *book;
    ges_table *table;
    size_t row, column; /* from 1 */
    char type[16];
    number_style style;
    bool has_formula;
    cell_text text;
} sheet_reader;

/* Reads "AB12", and returns what follows it. */
static const char *read_reference(const char *at, size_t *row, size_t *column)
{
    char *end;
    for (*column = 0; *at >= 'A' && *at <= 'Z' && *column < 100000; at++)
        *column = *column * 26 + (size_t)(*at - 'A' + 1);
    *row = strtoul(at, &end, 10);
    return end;
}

static bool refuse_cell(const sheet_reader *sheet, const char *cause)
{
    return complain("%s, row %zu, column %zu: %s", ges_table_get_name(sheet->table), sheet->row,
                    sheet->column, cause);
}

/* Puts text, an error, or else a number into the current cell. */
static bool store(sheet_reader *sheet, ges_cell kind, const char *text, double number)
{
    workbook *book = sheet->book;
    size_t rows = ges_table_count_rows(sheet->table),
           columns = ges_table_count_columns(sheet->table);
    size_t row = sheet->row - 1, column = sheet->column - 1;
    if (text && !*text)
        return true;
    if (row >= MAX_CELLS || column >= MAX_CELLS)
        return refuse_cell(sheet, "there is no such cell");
    book->cells +=
        (row < rows ? rows : row + 1) * (column < columns ? columns : column + 1) - rows * columns;
    book->text_bytes += text ? strlen(text) : 0;
    if (book->cells > MAX_CELLS || book->text_bytes > MAX_UNPACKED_BYTES / 4)
        return refuse_cell(sheet,
                           "the workbook passes the limit of 40 million cells or 256 MiB of text");
    ges_status status =
        kind == GES_CELL_NUMBER  ? ges_table_set_number(sheet->table, row, column, number)
        : kind == GES_CELL_ERROR ? ges_table_set_error(sheet->table, row, column, text)
                                 : ges_table_set_text(sheet->table, row, column, text);
    return !status ||
           refuse_cell(sheet,
                       status == GES_ERROR_LIMIT
                           ? "it passes the limit of 1,024 columns, or of 32,768 bytes in a cell"
                           : ges_status_describe(status));
}

static bool store_number(sheet_reader *sheet, const char *text)
{
    char *end, percent[64];
    double number = strtod(text, &end);
    if (!*text)
        return !sheet->has_formula ||
               store(sheet, GES_CELL_ERROR,
                     "of a formula without a stored value; recalculate and save the workbook", 0);
    if (*end)
        return refuse_cell(sheet, "its number is damaged");
    /* Spreadsheets turn "1.5" or "3-4" into a date, whose serial number means nothing here. */
    if (sheet->style == STYLE_DATE || strcmp(sheet->type, "d") == 0)
        return store(
            sheet, GES_CELL_ERROR,
            "of being a date or a time; format the cell as a number or text and type it again", 0);
    if (sheet->style != STYLE_PERCENT)
        return store(sheet, GES_CELL_NUMBER, NULL, number);
    (void)snprintf(percent, sizeof percent, "%.12g%%", 100 * number);
    return store(sheet, GES_CELL_TEXT, percent, 0);
}

static bool finish_cell(sheet_reader *sheet)
{
    const char *text = finish_text(&sheet->text), *type = sheet->type;
    if (strcmp(type, "s") == 0 && *text) {
        char *end;
        unsigned long index = strtoul(text, &end, 10);
        if (*end || index >= sheet->book->strings.count)
            return refuse_cell(sheet, "it refers to a text that the workbook lacks");
        return store(sheet, GES_CELL_TEXT, ((char **)sheet->book->strings.items)[index], 0);
    }
    if (strcmp(type, "str") == 0 || strcmp(type, "inlineStr") == 0)
        return store(sheet, GES_CELL_TEXT, text, 0);
    if (strcmp(type, "b") == 0 && *text)
        return store(sheet, GES_CELL_TEXT, *text == '1' ? "TRUE" : "FALSE", 0);
    if (strcmp(type, "e") == 0)
        return store(sheet, GES_CELL_ERROR, *text ? text : "#N/A", 0);
    return store_number(sheet, strcmp(type, "d") == 0 && *text ? "0" : text);
}

/* A value that is merged down several rows holds in each of them. */
static bool fill_merged(sheet_reader *sheet, const char *range)
{
    size_t top, bottom = 0, right;
    const char *rest = read_reference(range, &top, &sheet->column);
    double number = 0;
    if (*rest == ':')
        read_reference(rest + 1, &bottom, &right);
    ges_cell kind = ges_table_get_cell(sheet->table, top - 1, sheet->column - 1);
    ges_table_get_number(sheet->table, top - 1, sheet->column - 1, &number);
    bool done = true;
    for (sheet->row = top + 1; done && kind != GES_CELL_EMPTY && sheet->row <= bottom &&
                               sheet->row <= ges_table_count_rows(sheet->table);
         sheet->row++) {
        sheet->book->cells++;
        done = store(sheet, kind, ges_table_get_text(sheet->table, top - 1, sheet->column - 1),
                     number);
    }
    return done;
}

static bool start(void *context, const char *element, const char **attributes)
{
    sheet_reader *sheet = context;
    const char *reference = attribute(attributes, "r");
    if (strcmp(element, "c") == 0) {
        const list *styles = &sheet->book->styles;
        unsigned long style = strtoul(attribute(attributes, "s"), NULL, 10);
        sheet->column++;
        if (*reference)
            read_reference(reference, &sheet->row, &sheet->column);
        sheet->style = style < styles->count ? ((number_style *)styles->items)[style] : STYLE_PLAIN;
        sheet->has_formula = false;
        sheet->text.length = 0;
        (void)snprintf(sheet->type, sizeof sheet->type, "%s", attribute(attributes, "t"));
    } else if (strcmp(element, "row") == 0) {
        sheet->row = *reference ? strtoul(reference, NULL, 10) : sheet->row + 1;
        sheet->column = 0;
    } else if (strcmp(element, "mergeCell") == 0) {
        return fill_merged(sheet, attribute(attributes, "ref"));
    }
    sheet->has_formula |= strcmp(element, "f") == 0;
    track_text(&sheet->text, element, true);
    return true;
}

static bool end(void *context, const char *element)
{
    sheet_reader *sheet = context;
    track_text(&sheet->text, element, false);
    return strcmp(element, "c") != 0 || finish_cell(sheet);
}

static bool add(void *context, const char *bytes, size_t length)
{
    add_text(&((sheet_reader *)context)->text, bytes, length);
    return true;
}

bool read_sheet(workbook *book, const char *path, ges_table *table)
{
    static const xml_handlers HANDLERS = {start, end, add};
    sheet_reader sheet = {.book = book, .table = table};
    return parse_part(&book->file, path, &HANDLERS, &sheet);
}
