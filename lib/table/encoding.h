/* From the bytes of a file to UTF-8. */
#ifndef GESI_TABLE_ENCODING_H
#define GESI_TABLE_ENCODING_H

#include "table/table.h"

/* Fills table->text, and adds to table->warnings if the encoding had to be assumed. */
bool gesi_decode(ges_table *table, const char *bytes, size_t size, problems *found);

#endif
