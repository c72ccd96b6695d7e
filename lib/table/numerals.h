/* Numbers as people write them, with either decimal mark, thousands separators and a unit. */
#ifndef GESI_TABLE_NUMERALS_H
#define GESI_TABLE_NUMERALS_H

#include "support/utf8.h"

typedef enum { MARK_POINT, MARK_COMMA, MARKS } decimal_mark;

typedef struct {
    double value[MARKS]; /* if that is the decimal mark; NOT_GIVEN if it then is no number */
    slice unit;          /* whatever follows the digits */
} numeral;

numeral gesi_read_numeral(slice text);

#endif
