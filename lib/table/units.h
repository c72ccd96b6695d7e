/* Names and units as people write them. */
#ifndef GESI_TABLE_UNITS_H
#define GESI_TABLE_UNITS_H

#include "table/schema.h"

/* A header or a unit without spaces and punctuation, and with Ω, µ, ² and % spelled out. */
enum { TITLE_SIZE = 96 };
typedef struct {
    char letters[TITLE_SIZE], folded[TITLE_SIZE]; /* as written, and in lower case */
    bool gap[TITLE_SIZE];                         /* where something was dropped before a letter */
    size_t length, bracket;                       /* where a bracket opened, else the length */
} title;

/* Text that is too long for a name gives an empty title. */
title gesi_title(slice text);

typedef struct {
    const char *spelling; /* folded; it may have a gap only at an underscore */
    double factor;        /* to the field's own unit */
} unit;

typedef struct {
    const char *suffix; /* of the field's name */
    bool may_go_unsaid; /* no other unit is common enough to be meant */
    const unit *units;  /* ended by a NULL spelling */
} quantity;

/* By the ending of the field's name; NULL if it has no unit. */
const quantity *gesi_quantity(const field *spec);

/* Of the letters [from, to) of a title; 0 if the quantity has no such unit. The unit must be a word
 * of its own: "R_EM ohm" is not R_E in milliohms, nor "length_m m" a length in millimetres. */
double gesi_unit_factor(const quantity *kind, const title *text, size_t from, size_t to);

#endif
