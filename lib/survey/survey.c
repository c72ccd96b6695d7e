/* From the rows of a survey to classes and bounds. */
#include "survey/survey.h"

#include "support/idmap.h"
#include "support/memory.h"
#include "table/reader.h"
#include "table/survey_columns.h"

#include <ges/formulas.h>
#include <ges/survey.h>

/* A bond that EN 50522 allows would need a kilometre of conductor to reach this. */
#define BONDED_BELOW_OHM 1.0
/* Above this, one ampere would need more than the safe 50 V. */
#define HIGH_ABOVE_OHM 50.0

static const char *const CLASS_WORDS[] = {"likely_bonded", "separate", "high_resistance",
                                          "discarded", NULL};
static const char *const INTERFERENCE_WORDS[] = {"strong", NULL};

static const output_column COLUMNS[] = {
    OUTPUT(buried_object, id, OUTPUT_TEXT, NULL),
    OUTPUT(buried_object, class, OUTPUT_KEYWORD, CLASS_WORDS),
    OUTPUT(buried_object, k, OUTPUT_NUMBER, NULL),
    OUTPUT(buried_object, r_apparent_ohm, OUTPUT_NUMBER, NULL),
    OUTPUT(buried_object, r_min_ohm, OUTPUT_NUMBER, NULL),
    OUTPUT(buried_object, r_max_ohm, OUTPUT_NUMBER, NULL),
    OUTPUT(buried_object, r_mid_ohm, OUTPUT_NUMBER, NULL),
    OUTPUT(buried_object, interference, OUTPUT_FLAGS, INTERFERENCE_WORDS),
    OUTPUT(buried_object, r_series_ohm, OUTPUT_NUMBER, NULL),
    OUTPUT(buried_object, kind, OUTPUT_TEXT, NULL),
    OUTPUT(buried_object, setting, OUTPUT_TEXT, NULL),
    {0},
};

static void release(void *detail)
{
    buried_survey *all = detail;
    for (size_t i = 0; i < all->count; i++) {
        free(all->objects[i].id);
        free(all->objects[i].kind);
        free(all->objects[i].setting);
    }
    free(all->objects);
    free(all->groups);
    free(all->members);
    free(all->source);
    free(all);
}

static const char *const BRIEF[] = {"id",        "class",     "k",         "r_apparent_ohm",
                                    "r_min_ohm", "r_max_ohm", "r_mid_ohm", "interference",
                                    NULL};

const result_kind gesi_survey_kind = {BRIEF, release};

static void evaluate(buried_object *object, const double *value)
{
    double r_series = value[SURVEY_R_LOOP] - given_or(value[SURVEY_R_LEAD], 0),
           r_substation = value[SURVEY_R_SUBSTATION];
    object->r_series_ohm = r_series;
    object->k = object->r_apparent_ohm = object->r_min_ohm = object->r_max_ohm = NOT_GIVEN;
    ges_buried_ratio(r_series, r_substation, &object->k);
    ges_buried_apparent_resistance(r_series, r_substation, &object->r_apparent_ohm);
    ges_buried_bounds(r_series, r_substation, &object->r_min_ohm, &object->r_max_ohm);
    object->r_mid_ohm = (object->r_min_ohm + object->r_max_ohm) / 2;
    object->interference = object->r_apparent_ohm < 0;
    if (value[SURVEY_STATUS] == STATUS_DISCARDED)
        object->class = DISCARDED;
    else if (value[SURVEY_STATUS] == STATUS_HIGH_RESISTANCE ||
             value[SURVEY_R_LOOP] > HIGH_ABOVE_OHM)
        object->class = HIGH_RESISTANCE;
    else /* the margin keeps 1.15 − 0.15 from falling under 1 */
        object->class = r_series < BONDED_BELOW_OHM - 1e-9 ? LIKELY_BONDED : SEPARATE;
}

static char *read_text(reader *rows, int index)
{
    slice text;
    if (!gesi_reader_text(rows, index, &text) || text.length == 0)
        return NULL;
    char *copy = gesi_copy_bytes(text.at, text.length);
    if (!copy)
        no_memory(rows->found);
    return copy;
}

static void read_object(buried_object *object, reader *rows, idmap *ids, sample *no_lead)
{
    double value[SURVEY_VALUES];
    size_t before = rows->found->count;
    object->row = (uint32_t)rows->row + 1;
    object->id = read_text(rows, SURVEY_ID);
    object->kind = read_text(rows, SURVEY_KIND);
    object->setting = read_text(rows, SURVEY_SETTING);
    gesi_reader_values(rows, value);
    const buried_object *twin = gesi_idmap_find(ids, gesi_trim(object->id));
    if (twin)
        gesi_fail(rows->found, GES_ERROR_DUPLICATE_ID, gesi_reader_location(rows, SURVEY_ID),
                  "found the duplicate \"%s\", which row %u already has", SHOWN(twin->id),
                  (unsigned)twin->row);
    else if (object->id)
        gesi_idmap_insert(ids, object->id, object);
    if (rows->found->count > before)
        return;
    if (!given(value[SURVEY_R_LOOP]) &&
        given_or(value[SURVEY_STATUS], STATUS_MEASURED) == STATUS_MEASURED)
        gesi_fail(rows->found, GES_ERROR_MISSING_VALUE, gesi_reader_location(rows, SURVEY_R_LOOP),
                  "expected a reading, or the status high_resistance or discarded");
    if (value[SURVEY_R_LEAD] >= value[SURVEY_R_LOOP] && value[SURVEY_STATUS] != STATUS_DISCARDED)
        gesi_fail(rows->found, GES_ERROR_OUT_OF_RANGE, gesi_reader_location(rows, SURVEY_R_LEAD),
                  "found %s, expected less than the loop's %s", NUMBER(value[SURVEY_R_LEAD]),
                  NUMBER(value[SURVEY_R_LOOP]));
    if (given(value[SURVEY_R_LOOP]) && !given(value[SURVEY_R_LEAD]))
        gesi_sample_add(no_lead, object->id);
    evaluate(object, value);
}

static void read_survey(ges_result *result, const ges_table *table, const ges_options *options,
                        problems *found)
{
    buried_survey *all = result->detail;
    reader rows;
    idmap ids = {0};
    sample no_lead = {0};
    const schema *layout = &gesi_survey_schema;
    gesi_require_mappings(&table, &layout, 1, gesi_dialect(options), found);
    if (!gesi_reader_open(&rows, table, layout, gesi_dialect(options), &result->warnings, found))
        return;
    if (rows.head.column[SURVEY_R_LOOP] == NO_COLUMN &&
        rows.head.column[SURVEY_STATUS] == NO_COLUMN) {
        gesi_fail(found, GES_ERROR_MISSING_COLUMN, gesi_reader_location(&rows, SURVEY_R_LOOP),
                  "this column is missing; a survey needs it or status");
        return;
    }
    all->source = gesi_copy_text(table->name);
    all->objects = gesi_array(table->row_count, sizeof *all->objects);
    if (all->source && all->objects && gesi_idmap_reserve(&ids, table->row_count)) {
        while (gesi_reader_next(&rows))
            read_object(&all->objects[all->count++], &rows, &ids, &no_lead);
        gesi_reader_require_rows(&rows);
    } else {
        no_memory(found);
    }
    free(ids.slots);
    gesi_note_sample(&result->warnings,
                     "The test lead stays in the reading, since r_lead_ohm is not given, at",
                     &no_lead);
}

ges_status ges_table_survey(const ges_table *survey, const ges_options *options,
                            ges_result **result, ges_error **error)
{
    if (!survey || !result)
        return gesi_refuse(GES_ERROR_NULL, error);
    ges_result *made = gesi_result_new(&gesi_survey_kind, sizeof(buried_survey));
    if (!made)
        return gesi_refuse(GES_ERROR_NO_MEMORY, error);
    problems found = {0};
    buried_survey *all = made->detail;
    read_survey(made, survey, options, &found);
    if (!found.status) {
        gesi_result_add_table(made, "survey", COLUMNS);
        for (size_t i = 0; i < all->count; i++)
            gesi_result_add_row(made, COLUMNS, &all->objects[i]);
        made->failed |= !gesi_summarise_survey(made, all);
    }
    return gesi_result_finish(made, result, &found, error);
}
