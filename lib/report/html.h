/* What every report page is built from. Users' text goes through gesi_put_html() alone. */
#ifndef GESI_REPORT_HTML_H
#define GESI_REPORT_HTML_H

#include "job/result.h"

/* Escaped for an element or a quoted attribute. */
void gesi_put_html(buffer *out, const char *text);
void gesi_put_html_slice(buffer *out, slice text);

/* Escaped, and cut to fit as a label in a drawing. */
enum { MOST_LABEL_BYTES = 14 };
void gesi_put_shortened(buffer *out, const char *text);

/* `before`, the escaped text, `after`. */
void gesi_put_tagged(buffer *out, const char *before, const char *text, const char *after);

/* A numeric cell; empty if the number is not given. */
void gesi_put_number_cell(buffer *out, double value, int digits);

/* For an axis: 1, 2 or 5 times a power of ten, so that at most this many steps cover a range. */
double gesi_round_step(double range, double most_steps);

/* `source` names the input, and may be NULL. */
void gesi_open_page(buffer *out, const char *title, const char *source);
void gesi_close_page(buffer *out);

/* The summary as paragraphs and lists, then the warnings that it does not hold. */
void gesi_put_finding(buffer *out, const ges_result *result);

/* A whole table that can be sorted, cut off after `most_rows`. */
void gesi_put_html_table(buffer *out, const ges_table *table, size_t most_rows);

#endif
