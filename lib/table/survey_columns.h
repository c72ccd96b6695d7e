/* The input columns of a survey. They are here because telling tables apart needs them too. */
#ifndef GESI_TABLE_SURVEY_COLUMNS_H
#define GESI_TABLE_SURVEY_COLUMNS_H

#include "table/schema.h"

typedef enum {
    SURVEY_R_LOOP,
    SURVEY_R_LEAD,
    SURVEY_R_SUBSTATION,
    SURVEY_STATUS,
    SURVEY_VALUES,
    SURVEY_ID = SURVEY_VALUES,
    SURVEY_KIND,
    SURVEY_SETTING
} survey_field;

typedef enum { STATUS_HIGH_RESISTANCE, STATUS_DISCARDED, STATUS_MEASURED } survey_status;

extern const schema gesi_survey_schema;

#endif
