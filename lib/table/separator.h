/* Which character separates the fields of a CSV file. */
#ifndef GESI_TABLE_SEPARATOR_H
#define GESI_TABLE_SEPARATOR_H

/* Obeys a first line "sep=x", and then steps *text past it. */
char gesi_find_separator(char **text);

#endif
