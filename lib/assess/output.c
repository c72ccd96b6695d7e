/* An assessment as tables, and its typed getters. */
#include "assess/assess.h"

const char *const gesi_verdict_words[] = {"not_applicable", "not_member", "design", "member", NULL};
const char *const gesi_reason_words[] = {
    "not_supplied",   "overhead_in_feeder", "neutral_not_isolated",
    "bonded_to_hv",   "too_few_neighbours", "weak_interconnection",
    "earth_too_high", "area_too_small",     NULL};
static const char *const CHECKS[] = {"not_checked", "exceeds_limit", "formula_optimistic",
                                     "within_limit", NULL};
static const char *const SOURCES[] = {"measured", "bonded_reading", "ring", "assumed", NULL};
static const char *const WARNINGS[] = {"outside_fitted_range", "lengths_look_like_km",
                                       "section_assumed", NULL};
static const char *const BASES[] = {"declared", "mixed_feeders", "r_limit_changed",
                                    "assumed_r_earth", NULL};

static const output_column FINDING_COLUMNS[] = {
    OUTPUT(finding, id, OUTPUT_TEXT, NULL),
    OUTPUT(finding, verdict, OUTPUT_KEYWORD, gesi_verdict_words),
    OUTPUT(finding, reasons, OUTPUT_FLAGS, gesi_reason_words),
    OUTPUT(finding, area, OUTPUT_COUNT, NULL),
    OUTPUT(finding, position, OUTPUT_COUNT, NULL),
    OUTPUT(finding, interconnection, OUTPUT_KEYWORD, gesi_interconnection_words),
    OUTPUT(finding, r_earth_ohm, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, r_earth_source, OUTPUT_KEYWORD, SOURCES),
    OUTPUT(finding, r_earth_mean_ohm, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, corrected_length_m, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, k_i, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, r_pct, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, fault_current_a, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, touch_voltage_v, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, epr_v, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, r_earth_max_ohm, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, warnings, OUTPUT_FLAGS, WARNINGS),
    OUTPUT(finding, check, OUTPUT_KEYWORD, CHECKS),
    OUTPUT(finding, circuit_epr_v, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, circuit_r_pct, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, circuit_limit_pct, OUTPUT_NUMBER, NULL),
    OUTPUT(finding, circuit_fault_at, OUTPUT_TEXT, NULL),
    OUTPUT(finding, basis, OUTPUT_FLAGS, BASES),
    {0},
};

static const output_column OBSTACLE_COLUMNS[] = {
    OUTPUT(obstacle, id, OUTPUT_TEXT, NULL),
    OUTPUT(obstacle, reason, OUTPUT_FLAGS, gesi_reason_words),
    OUTPUT(obstacle, from, OUTPUT_TEXT, NULL),
    OUTPUT(obstacle, to, OUTPUT_TEXT, NULL),
    OUTPUT(obstacle, row, OUTPUT_COUNT, NULL),
    {0},
};

void gesi_add_assessment_tables(ges_result *result, const assessment *job)
{
    gesi_result_add_table(result, "assessment", FINDING_COLUMNS);
    for (uint32_t i = 0; i < job->row_count; i++)
        gesi_result_add_row(result, FINDING_COLUMNS, &job->findings[job->rows[i]]);
    gesi_result_add_table(result, "obstacles", OBSTACLE_COLUMNS);
    for (size_t i = 0; i < job->obstacle_count; i++)
        gesi_result_add_row(result, OBSTACLE_COLUMNS, &job->obstacles[i]);
}

static ges_status find(const ges_result *result, size_t row, const void *out, const finding **found)
{
    if (!result || !out)
        return GES_ERROR_NULL;
    if (result->kind != &gesi_assessment_kind)
        return GES_ERROR_UNSUPPORTED;
    const assessment *job = result->detail;
    if (row >= job->row_count)
        return GES_ERROR_OUT_OF_RANGE;
    *found = &job->findings[job->rows[row]];
    return GES_OK;
}

ges_status ges_result_get_verdict(const ges_result *result, size_t row, ges_verdict *verdict)
{
    const finding *found;
    ges_status status = find(result, row, verdict, &found);
    if (status == GES_OK)
        *verdict = (ges_verdict)found->verdict;
    return status;
}

ges_status ges_result_get_reasons(const ges_result *result, size_t row, uint32_t *reasons)
{
    const finding *found;
    ges_status status = find(result, row, reasons, &found);
    if (status == GES_OK)
        *reasons = found->reasons;
    return status;
}

ges_status ges_result_get_check(const ges_result *result, size_t row, ges_check *check)
{
    const finding *found;
    ges_status status = find(result, row, check, &found);
    if (status == GES_OK)
        *check = (ges_check)found->check;
    return status;
}

ges_status ges_result_get_area(const ges_result *result, size_t row, size_t *area)
{
    const finding *found;
    ges_status status = find(result, row, area, &found);
    if (status == GES_OK)
        *area = found->area;
    return status;
}

ges_status ges_result_count_areas(const ges_result *result, size_t *count)
{
    const finding *found;
    ges_status status = find(result, 0, count, &found);
    if (status == GES_OK)
        *count = ((const assessment *)result->detail)->area_count;
    return status;
}
