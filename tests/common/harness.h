/* What every C suite shares. Each helper fails the test if its call fails. */
#ifndef GESI_COMMON_HARNESS_H
#define GESI_COMMON_HARNESS_H

#include "support/memory.h"
#include "support/number.h"
#include "towns.h"

#include <check.h>
#include <ges/ges.h>
#include <stdio.h>
#include <string.h>

/* Each suite defines this. */
void add_tests(TCase *tests);

#define assert_ok(call) ck_assert_int_eq(call, GES_OK)
#define assert_near(actual, expected, relative)                                                    \
    ck_assert_double_eq_tol(actual, expected, fabs((double)(expected)) * (relative))
#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part), "\"%s\" is not in: %.900s", part, text)

ges_table *table_of(const char *name, const char *csv);

/* A file below the root of the source tree. */
ges_table *table_at(const char *folder, const char *name);

/* `cables` may be NULL. */
ges_network *network_of(const char *substations, const char *cables);
ges_network *example_network(const char *name);
ges_network *town_network(size_t substations, uint64_t seed);

/* Station HV and substations S01, S02, ... of one R_E, joined by Cu150 cables C01, C02, ... whose
 * sheaths are isolated at the station. 22 kV, 100 A, 220 V. */
ges_network *feeder_network(int substations, double r_earth_ohm, double span_m);

/* Edits by id; a NULL value empties. */
void set_place(ges_network *network, const char *id, const char *column, const char *value);
void set_cable(ges_network *network, const char *id, const char *column, const char *value);
void add_place(ges_network *network, const char *id, const char *kind, const char *r_earth_ohm);
void add_link(ges_network *network, const char *id, const char *from, const char *to,
              double length_m, const char *kind);

/* `settings` is "name=value name=value", or "". */
ges_options *options_of(const char *settings);
ges_result *assess(const ges_network *network, const char *settings);

/* The sweep, or with an id that one fault. */
ges_result *simulate(const ges_network *network, const char *fault, const char *settings);

/* An empty cell gives NaN, or "". */
double number_at(const ges_result *result, const char *id, const char *column);
const char *text_at(const ges_result *result, const char *id, const char *column);
const ges_table *table_named(const ges_result *result, const char *name);
bool warns_of(const ges_result *result, const char *words);

/* Whether a row of the table `doubts` has this code and, unless that is NULL, this column. */
bool has_doubt(const ges_result *result, const char *code, const char *column);
size_t count_doubts(const ges_result *result);

/* Release with ges_text_free(). */
char *written(const ges_result *result, ges_format format);
char *exported(const ges_network *network, ges_role role);

/* Every cell of `expected`, a table of text with ids in column 0. */
void assert_matches(const ges_result *result, const ges_table *expected, double relative);

/* Every row of `a` is in `b`, with numbers within `relative`, which may be 0. */
void assert_same_rows(const ges_result *a, const ges_result *b, double relative);

/* Checks the first problem of an error, and frees the error. */
void assert_problem(ges_error *error, ges_status status, const char *table, size_t row,
                    const char *column, const char *words);

#endif
