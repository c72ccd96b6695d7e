/* The procedure of Colella and Pons for a whole network, step by step. */
#include "assess/assess.h"

#include "assess/spans.h"

static void release(void *detail)
{
    assessment *job = detail;
    gesi_graph_free(job->net);
    gesi_doubts_free(&job->raised);
    free(job->derived);
    free(job->readings);
    free(job->findings);
    free(job->rows);
    free(job->obstacles);
    free(job->bonded);
    gesi_notes_free(&job->departures);
    gesi_notes_free(&job->unchecked);
    gesi_notes_free(&job->circuit_assumptions);
    free(job);
}

static const char *const BRIEF[] = {"id",          "verdict",         "confirmed", "area",
                                    "r_earth_ohm", "r_earth_max_ohm", "epr_v",     "circuit_epr_v",
                                    "check",       "reasons",         NULL};

const result_kind gesi_assessment_kind = {BRIEF, release};

static bool list_rows(assessment *job)
{
    const graph *net = job->net;
    job->findings = gesi_array(net->place_count, sizeof *job->findings);
    job->rows = gesi_array(net->place_count, sizeof *job->rows);
    if (!job->findings || !job->rows)
        return false;
    for (uint32_t i = 0; i < net->place_count; i++)
        if (net->places[net->place_order[i]].kind == PLACE_MV_LV)
            job->rows[job->row_count++] = net->place_order[i];
    return true;
}

/* A feeder is named after its first substation, which no joint can change. */
static void name_feeders(assessment *job)
{
    const graph *net = job->net;
    for (uint32_t p = net->place_count; p-- > 0;)
        if (net->places[p].kind == PLACE_MV_LV && net->places[p].depth == 1)
            job->findings[net->places[p].feeder].feeder = net->places[p].id;
    for (uint32_t i = 0; i < job->row_count; i++) {
        const graph_place *place = &net->places[job->rows[i]];
        job->findings[job->rows[i]].feeder = job->findings[place->feeder].feeder;
        job->findings[job->rows[i]].depth = place->depth;
    }
}

static void require_worksheet_values(const assessment *job, problems *found)
{
    for (place_field column = PLACE_POSITION; column <= PLACE_INTERCONNECTION; column++) {
        uint32_t missing = 0;
        for (uint32_t i = 0; i < job->row_count; i++)
            missing += !given(place_value(&job->net->places[job->rows[i]], column));
        for (uint32_t i = 0; i < job->row_count; i++) {
            if (given(place_value(&job->net->places[job->rows[i]], column)))
                continue;
            bool nowhere = missing == job->row_count;
            gesi_fail(found, nowhere ? GES_ERROR_MISSING_COLUMN : GES_ERROR_MISSING_VALUE,
                      gesi_place_location(job->net, job->rows[i], column),
                      "missing%s; with no cables to derive it from, every row must give it",
                      nowhere ? " here and in all other rows" : "");
            if (nowhere)
                break;
        }
    }
}

static void require_fault_data(const assessment *job, problems *found)
{
    const graph *net = job->net;
    for (uint32_t i = 0; i < job->row_count; i++) {
        uint32_t p = job->rows[i];
        if (net->places[p].station == NONE && !is_worksheet(net))
            continue;
        if (!given(net->places[p].fault_current_a))
            gesi_fail(
                found, GES_ERROR_MISSING_VALUE, gesi_place_location(net, p, PLACE_FAULT_CURRENT),
                "no fault current is given in this row, in its station's row or as an option");
        if (!given(net->places[p].touch_voltage_v))
            gesi_fail(found, GES_ERROR_MISSING_VALUE,
                      gesi_place_location(net, p, PLACE_TOUCH_VOLTAGE),
                      "no touch voltage or fault_duration_s is given in this row, in its station's "
                      "row or as an option");
    }
}

static derived_values derive(const graph_place *place, const neighbourhood *around,
                             uint32_t interconnection)
{
    derived_values derived = {place->position, NOT_GIVEN, NOT_GIVEN, NOT_GIVEN, interconnection};
    if (around->count == NEIGHBOURS) {
        derived.r_earth_mean_ohm = around->r_earth_mean_ohm;
        ges_corrected_length(around->mean_span_m, around->longest_span_m,
                             &derived.corrected_length_m);
        derived.section_mm2 = around->section_mm2 > 0 ? around->section_mm2 : SMALL_SECTION_MM2;
    }
    return derived;
}

/* Takes what the row gives in place of what the cables would. */
static void gather_inputs(finding *row, const graph_place *place, const derived_values *derived)
{
    row->id = place->id;
    row->r_earth_ohm = place->r_earth_ohm;
    row->r_earth_source = place->r_earth_source;
    row->fault_current_a = place->fault_current_a;
    row->touch_voltage_v = place->touch_voltage_v;
    row->position = (uint32_t)given_or(place_value(place, PLACE_POSITION), derived->position);
    row->interconnection =
        (uint32_t)given_or(place_value(place, PLACE_INTERCONNECTION), derived->interconnection);
    row->r_earth_mean_ohm =
        given_or(place_value(place, PLACE_R_EARTH_MEAN), derived->r_earth_mean_ohm);
    row->corrected_length_m =
        given_or(place_value(place, PLACE_CORRECTED_LENGTH), derived->corrected_length_m);
    row->section_mm2 = given_or(place_value(place, PLACE_SECTION), derived->section_mm2);
}

/* A formula refuses an input that is not given and leaves its result alone, so each figure appears
 * exactly when it can be computed. */
static void compute_figures(finding *row)
{
    row->k_i = row->r_pct = row->epr_v = row->r_earth_max_ohm = NOT_GIVEN;
    ges_interconnection_factor(row->r_earth_mean_ohm, row->corrected_length_m, row->section_mm2,
                               (int32_t)row->position, (ges_interconnection)row->interconnection,
                               &row->k_i);
    ges_max_earth_resistance(row->k_i, row->fault_current_a, row->touch_voltage_v,
                             &row->r_earth_max_ohm);
    ges_reduction_factor(row->k_i, row->r_earth_ohm, &row->r_pct);
    ges_earth_potential_rise(row->r_earth_ohm, row->r_pct, row->fault_current_a, &row->epr_v);
}

uint32_t gesi_failed_conditions(double r_earth_ohm, double r_earth_max_ohm, double r_limit_ohm)
{
    /* Written so that an R_EM that could not be computed fails. */
    return (r_earth_max_ohm >= r_limit_ohm ? 0 : GES_REASON_WEAK_INTERCONNECTION) |
           (r_earth_ohm > r_earth_max_ohm ? GES_REASON_EARTH_TOO_HIGH : 0);
}

static void decide(finding *row, double r_limit_ohm)
{
    if (row->reasons) {
        row->verdict = GES_VERDICT_NOT_APPLICABLE;
        return;
    }
    row->reasons = gesi_failed_conditions(row->r_earth_ohm, row->r_earth_max_ohm, r_limit_ohm);
    if (row->reasons)
        row->verdict = GES_VERDICT_NOT_MEMBER;
    else
        row->verdict = given(row->r_earth_ohm) ? GES_VERDICT_MEMBER : GES_VERDICT_DESIGN;
}

static bool judge_substations(assessment *job)
{
    const graph *net = job->net;
    search *finder = gesi_search_new(net);
    bool done = finder != NULL, declared = false;
    for (uint32_t i = 0; i < job->row_count && !is_worksheet(net); i++)
        declared |= declares_values(&net->places[job->rows[i]]);
    if (declared) {
        job->derived = gesi_array(net->place_count, sizeof *job->derived);
        done = done && job->derived;
    }
    for (uint32_t p = 0; done && p < net->place_count; p++) {
        finding *row = &job->findings[p];
        neighbourhood around;
        if (net->places[p].kind != PLACE_MV_LV)
            continue;
        done = gesi_search_neighbours(finder, p, &around);
        if (around.count < NEIGHBOURS && !is_worksheet(net))
            row->reasons |= GES_REASON_TOO_FEW_NEIGHBOURS;
        for (uint32_t i = 0; i < around.count; i++)
            if (net->places[around.nearest[i].place].r_earth_source == EARTH_ASSUMED)
                row->basis |= BASIS_ASSUMED_R_EARTH;
        if (around.count == NEIGHBOURS && around.section_mm2 == 0 &&
            !given(place_value(&net->places[p], PLACE_SECTION)))
            row->warnings |= WARN_SECTION_ASSUMED;
        derived_values derived = derive(&net->places[p], &around, row->interconnection);
        if (job->derived)
            job->derived[p] = derived;
        gather_inputs(row, &net->places[p], &derived);
        compute_figures(row);
        decide(row, job->r_limit_ohm);
    }
    gesi_search_free(finder);
    return done;
}

static void assess(ges_result *result, const ges_network *network, const ges_options *options,
                   problems *found)
{
    assessment *job = result->detail;
    for (option which = 0; which < RESULT_OPTIONS; which++)
        job->settings[which] = gesi_option(options, which);
    job->r_limit_ohm = gesi_option(options, OPTION_R_LIMIT);
    job->edition = gesi_option_edition(options);
    job->mixed_feeders = gesi_option(options, OPTION_MIXED_FEEDERS) != 0;
    job->net = gesi_graph_new(network, options, &result->warnings, found);
    if (!job->net || !(list_rows(job) || no_memory(found)))
        return;
    if (is_worksheet(job->net))
        require_worksheet_values(job, found);
    if (!found->status)
        require_fault_data(job, found);
    if (found->status || !gesi_doubt_input(&job->raised, network, job->net, options, true, found))
        return;
    if (!gesi_check_requirements(job) || !gesi_find_interconnections(job) ||
        !judge_substations(job) || !gesi_form_areas(job) || !gesi_give_second_opinion(job)) {
        no_memory(found);
        return;
    }
    name_feeders(job);
    gesi_find_remedies(job);
    if (!gesi_check_with_circuit(job, options, &result->warnings, found))
        return;
    result->failed |= job->unchecked.failed || job->circuit_assumptions.failed;
    gesi_add_warnings(job, &result->warnings);
    gesi_put_summary(&result->summary, job);
    gesi_add_assessment_tables(result, job);
}

ges_status ges_network_assess(const ges_network *network, const ges_options *options,
                              ges_result **result, ges_error **error)
{
    if (!network || !result)
        return gesi_refuse(GES_ERROR_NULL, error);
    problems found = {0};
    ges_result *made = gesi_result_new(&gesi_assessment_kind, sizeof(assessment));
    if (made)
        assess(made, network, options, &found);
    return gesi_result_finish(made, result, &found, error);
}
