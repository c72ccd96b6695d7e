/* What the user says of how tables are to be read. */
#ifndef GESI_TABLE_DIALECT_H
#define GESI_TABLE_DIALECT_H

#include <stddef.h>

typedef struct {
    char *column, *header;
} mapping;

/* It borrows from the options. */
typedef struct {
    const mapping *mappings;
    size_t mapping_count;
    double decimal_mark; /* a decimal_mark, or NOT_GIVEN */
} dialect;

#endif
