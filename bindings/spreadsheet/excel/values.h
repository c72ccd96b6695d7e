/* Between Excel's values and tables. */
#ifndef GESI_SPREADSHEET_EXCEL_VALUES_H
#define GESI_SPREADSHEET_EXCEL_VALUES_H

#include "cells.h"
#include "xlcall.h"

/* A new value; of the type XL_ERROR if memory runs out. Release it with free_value(). */
xloper make_text(const char *utf8);
void free_value(xloper *value);

/* Runs a cell function. The answer is static, or marked for xlAutoFree12. */
xloper *evaluate(size_t function, xloper *const *arguments);

#endif
