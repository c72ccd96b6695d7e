/* Telling tables apart, by their names and their columns. */
#include "network/unread.h"

#include "field/columns.h"
#include "job/options.h"
#include "support/memory.h"
#include "support/words.h"
#include "table/header.h"
#include "table/survey_columns.h"

#include <string.h>

#define NO_ROLE ((ges_role)0)

static const char *const ROLE_NAMES[] = {"",         "substations",    "cables",     "cable_types",
                                         "survey",   "clamp_readings", "electrodes", "soil",
                                         "sounding", "points",         NULL};

/* "folder/Cables.csv" and "network.xlsx[Cables]" are both named for cables. */
static ges_role role_by_name(const ges_table *table)
{
    int role = gesi_keyword_find(ROLE_NAMES, gesi_table_short_name(table));
    return role < 0 ? NO_ROLE : (ges_role)role;
}

/* The tables of the field solver must have their own columns, whatever their names, because a
 * workbook may well have a sheet "soil" that is none of them. Only a table of points may have ids.
 */
static ges_role field_role(const ges_table *table, const ges_options *options, const header *places)
{
    header parts = gesi_header_find(table, &gesi_part_schema, gesi_dialect(options));
    header wenner = gesi_header_find(table, &gesi_wenner_schema, gesi_dialect(options));
    if (parts.column[PART_ELECTRODE] != NO_COLUMN && parts.column[PART_SHAPE] != NO_COLUMN &&
        parts.matches > places->matches)
        return GES_ROLE_ELECTRODES;
    if (places->column[PLACE_ID] != NO_COLUMN)
        return NO_ROLE;
    if (wenner.required_missing == 0 && wenner.matches > 1)
        return GES_ROLE_SOUNDING;
    if (gesi_header_find(table, &gesi_layer_schema, gesi_dialect(options)).required_missing == 0)
        return GES_ROLE_SOIL;
    return gesi_header_find(table, &gesi_point_schema, gesi_dialect(options)).required_missing ==
                       0 &&
                   table->column_count <= 3
               ? GES_ROLE_POINTS
               : NO_ROLE;
}

/* One typical column is enough, so that loading can then name those that are missing. */
static ges_role role_by_columns(const ges_table *table, const ges_options *options, bool *certain)
{
    header places = gesi_header_find(table, &gesi_place_schema, gesi_dialect(options));
    header links = gesi_header_find(table, &gesi_link_schema, gesi_dialect(options));
    header types = gesi_header_find(table, &gesi_type_schema, gesi_dialect(options));
    *certain = true;
    if (links.column[LINK_LENGTH] == NO_COLUMN && gesi_has_clamp_readings(table, options))
        return GES_ROLE_CLAMP_READINGS;
    /* The workbook that holds those readings also has its doubts, whose rows have an id. */
    if (gesi_table_find_column(table, "code") == 0 &&
        gesi_table_find_column(table, "message") != SIZE_MAX &&
        gesi_table_find_column(table, "table") != SIZE_MAX)
        return NO_ROLE;
    ges_role of_field = links.required_missing > 0 ? field_role(table, options, &places) : NO_ROLE;
    if (of_field)
        return of_field;
    *certain = links.required_missing == 0;
    if (*certain || (links.required_missing < 3 && links.matches > places.matches))
        return GES_ROLE_CABLES;
    if (gesi_header_find(table, &gesi_survey_schema, gesi_dialect(options)).column[SURVEY_R_LOOP] !=
        NO_COLUMN)
        return GES_ROLE_SURVEY;
    if (types.required_missing == 0 && types.matches > places.matches && types.matches > 1)
        return GES_ROLE_CABLE_TYPES;
    *certain = places.required_missing == 0 && places.matches > links.matches;
    return places.matches > 0 ? GES_ROLE_SUBSTATIONS : NO_ROLE;
}

/* How well a table fits a role: 2 if its name says so, 1 if only its columns do, and otherwise 0.
 * If the columns clearly belong to another role, the name does not count. */
static int fit(const ges_table *table, ges_role role, const ges_options *options)
{
    bool certain;
    ges_role named = role_by_name(table), shaped = role_by_columns(table, options, &certain);
    if (named >= GES_ROLE_CLAMP_READINGS && named != shaped &&
        (named != GES_ROLE_POINTS || role != named))
        named = NO_ROLE;
    if (named == GES_ROLE_POINTS && role == named)
        return gesi_header_find(table, &gesi_point_schema, gesi_dialect(options)).required_missing
                   ? 0
                   : 2;
    if (named && (!certain || named == shaped))
        return named == role ? 2 : 0;
    return shaped == role;
}

/* The table that is wanted may be one whose header was lost to a limit. */
static bool check_limits(const ges_table *const *tables, size_t count, problems *found)
{
    for (size_t i = 0; i < count; i++) {
        if (!tables[i])
            continue;
        if (tables[i]->cut_row && tables[i]->row_count == 0)
            return gesi_refuse_cut_table(tables[i], found);
        if (gesi_table_find_mark(tables[i], GES_MARK_TOO_LONG) == 0)
            return gesi_refuse_long_cell((location){tables[i]->name, 1}, found);
    }
    return true;
}

ges_status ges_table_choose(const ges_table *const *tables, size_t count, ges_role role,
                            const ges_options *options, const ges_table **chosen, ges_error **error)
{
    if ((!tables && count) || !chosen)
        return gesi_refuse(GES_ERROR_NULL, error);
    if (role < GES_ROLE_SUBSTATIONS || role > GES_ROLE_POINTS)
        return gesi_refuse(GES_ERROR_OUT_OF_RANGE, error);
    const ges_table *best = NULL, *rival = NULL;
    int best_fit = 0;
    for (size_t i = 0; i < count; i++) {
        int own = tables[i] ? fit(tables[i], role, options) : 0;
        if (own > 0 && own >= best_fit) {
            rival = own == best_fit ? best : NULL;
            best = tables[i];
            best_fit = own;
        }
    }
    problems found = {0};
    if (rival)
        gesi_fail(&found, GES_ERROR_AMBIGUOUS, (location){.table = best->name},
                  "this and %s could both be the %s; give one of each table, or name the right one "
                  "\"%s\"",
                  SHOWN(rival->name), ROLE_NAMES[role], ROLE_NAMES[role]);
    else if (best || (role != GES_ROLE_SUBSTATIONS && role != GES_ROLE_SURVEY))
        *chosen = best;
    else if (check_limits(tables, count, &found))
        gesi_fail(
            &found, GES_ERROR_EMPTY, NOWHERE,
            "the input has no %s table: none has that name, or a header with its columns (%s)",
            ROLE_NAMES[role], role == GES_ROLE_SURVEY ? "id, r_loop_ohm" : "id, r_earth_ohm");
    return gesi_problems_finish(&found, error);
}
