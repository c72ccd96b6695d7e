/* Telling tables apart by their columns. */
#include "network/columns.h"
#include "table/header.h"
#include "table/survey_columns.h"

ges_role ges_table_identify(const ges_table *table, const ges_options *options)
{
    if (!table)
        return GES_ROLE_UNKNOWN;
    header places = gesi_header_find(table, &gesi_place_schema, options);
    header links = gesi_header_find(table, &gesi_link_schema, options);
    header types = gesi_header_find(table, &gesi_type_schema, options);
    if (gesi_header_find(table, &gesi_survey_schema, options).column[SURVEY_R_LOOP] != NO_COLUMN)
        return GES_ROLE_SURVEY;
    /* One telling column is enough, so that loading can then name those that are missing. */
    if (links.column[LINK_FROM] != NO_COLUMN || links.column[LINK_TO] != NO_COLUMN ||
        (links.column[LINK_LENGTH] != NO_COLUMN && links.matches > places.matches))
        return GES_ROLE_CABLES;
    if (types.column[TYPE_NAME] != NO_COLUMN && types.matches > places.matches)
        return GES_ROLE_CABLE_TYPES;
    return places.matches > 0 ? GES_ROLE_SUBSTATIONS : GES_ROLE_UNKNOWN;
}
