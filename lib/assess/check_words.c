/* What the circuit found, what it left out and what is left to do, in plain words. */
#include "assess/assess.h"

/* Keeps the worst few, worst first. */
static void rank_disputed(const finding *worst[SAMPLE_SIZE], size_t count, const finding *row)
{
    size_t at = count < SAMPLE_SIZE ? count : SAMPLE_SIZE;
    for (; at > 0 && worst[at - 1]->circuit_limit_pct < row->circuit_limit_pct; at--)
        if (at < SAMPLE_SIZE)
            worst[at] = worst[at - 1];
    if (at < SAMPLE_SIZE)
        worst[at] = row;
}

bool gesi_put_disputed(buffer *out, const assessment *job)
{
    const finding *worst[SAMPLE_SIZE] = {0};
    size_t count = 0;
    for (uint32_t p = 0; p < job->net->place_count; p++)
        if (is_disputed(&job->findings[p]))
            rank_disputed(worst, count++, &job->findings[p]);
    if (count == 0)
        return false;
    gesi_putf(out,
              DISPUTED ": %zu member%s. The formula admits them, but the circuit model puts their "
                       "EPR above the touch voltage, so keep measuring at: ",
              count, plural(count));
    for (size_t i = 0; i < count && i < SAMPLE_SIZE; i++)
        gesi_putf(out, "%s%s (%s V against %s V)", i ? ", " : "", SHOWN(worst[i]->id),
                  DIGITS(worst[i]->circuit_limit_pct / 100 * worst[i]->circuit_limit_v, 4),
                  DIGITS(worst[i]->circuit_limit_v, 4));
    if (count > SAMPLE_SIZE)
        gesi_putf(out, " and %zu more", count - SAMPLE_SIZE);
    gesi_put_char(out, '.');
    return true;
}

static void put_outcomes(buffer *out, const assessment *job)
{
    static const char *const OUTCOMES[] = {
        [GES_CHECK_NOT_CHECKED] = "not checked",
        [GES_CHECK_EXCEEDS_LIMIT] = "above the limit",
        [GES_CHECK_FORMULA_OPTIMISTIC] = "within the limit but above the formula's r",
        [GES_CHECK_WITHIN_LIMIT] = "within the limit",
    };
    size_t counts[COUNT_OF(OUTCOMES)] = {0};
    const char *separator = job->by_circuit ? "Circuit: " : "Circuit check: ";
    for (uint32_t i = 0; i < job->row_count; i++)
        counts[job->findings[job->rows[i]].check]++;
    for (size_t outcome = COUNT_OF(OUTCOMES); outcome-- > 0;) {
        if (counts[outcome]) {
            gesi_putf(out, "%s%zu %s", separator, counts[outcome], OUTCOMES[outcome]);
            separator = ", ";
        }
    }
    gesi_put(out, ".\n");
    if (counts[GES_CHECK_NOT_CHECKED])
        gesi_put_notes(out, &job->unchecked, "  ");
}

static void put_stations(buffer *out, const char *before, const sample *stations, const char *after)
{
    if (stations->count == 0)
        return;
    gesi_put(out, before);
    gesi_put_sample(out, stations);
    gesi_put(out, after);
}

static void put_faults(buffer *out, const assessment *job)
{
    size_t checked = 0, without_hv = 0;
    for (uint32_t i = 0; i < job->row_count; i++) {
        const finding *row = &job->findings[job->rows[i]];
        checked += row->check != GES_CHECK_NOT_CHECKED;
        without_hv += (row->basis & BASIS_HV_FAULT_LEFT_OUT) != 0;
    }
    if (checked == 0)
        return;
    put_stations(out, "  Besides the MV faults, it includes the HV fault at ", &job->with_hv_fault,
                 ".\n");
    if (job->with_hv_fault.count && !job->by_circuit && job->settings[OPTION_SOIL_COUPLING] == 0)
        gesi_put(out,
                 "  It leaves out soil coupling, so the EPR of an HV fault may be several times "
                 "higher. Set the option soil_coupling to include it.\n");
    put_stations(out, "  It includes double earth faults in the system of ",
                 &job->with_double_faults, ".\n");
    if (without_hv) {
        gesi_putf(out,
                  "  An HV fault was left out, although bonded links carry it to %zu substation%s. "
                  "Their EPR may be much higher. ",
                  without_hv, plural(without_hv));
        put_stations(out, "No HV fault was solved at ", &job->without_hv_fault, ".\n");
    }
    if (job->by_circuit)
        put_stations(out,
                     "  Double earth faults were left out, although an isolated or resonant "
                     "neutral makes them likely. To include them, give double_fault_duration_s at ",
                     &job->without_double_faults, ".\n");
}

static void put_routes(buffer *out, const assessment *job)
{
    static const char *const MEANINGS[ROUTES + 1] = {
        "continuity checks, as confirmed members (ges)",
        "no more than to show an EPR within twice U_Tp (within_twice_limit)",
        "the specified measures M, with an EPR within four times U_Tp (measures_m)",
        "touch voltages to be computed or measured (touch_voltage)",
        "more data or a doubt to be cleared before the route is known"};
    size_t counts[ROUTES + 1] = {0};
    for (uint32_t i = 0; i < job->row_count; i++) {
        uint32_t own = job->findings[job->rows[i]].route;
        counts[own == NONE ? ROUTES : own]++;
    }
    if (counts[ROUTES] == job->row_count)
        return;
    gesi_put(out, "What EN 50522 leaves to do (the column route):\n");
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        if (counts[i])
            gesi_putf(out, "  %zu need%s %s.\n", counts[i], counts[i] == 1 ? "s" : "", MEANINGS[i]);
}

void gesi_put_check_summary(buffer *out, const assessment *job)
{
    put_outcomes(out, job);
    put_faults(out, job);
    put_routes(out, job);
}

void gesi_put_way_forward(buffer *out, const assessment *job)
{
    size_t count = 0, unchecked = 0;
    for (uint32_t i = 0; i < job->row_count; i++) {
        const finding *row = &job->findings[job->rows[i]];
        if (row->verdict != GES_VERDICT_NOT_APPLICABLE || row->reasons & GES_REASON_NOT_SUPPLIED)
            continue;
        count++;
        unchecked += row->check == GES_CHECK_NOT_CHECKED;
    }
    if (count == 0 || job->by_circuit || is_worksheet(job->net))
        return;
    gesi_putf(out,
              "The formula does not apply at %zu substation%s, but the circuit method does. Run "
              "\"ges assess --method circuit\", or set the option method to circuit.\n",
              count, plural(count));
    put_stations(out, "  It needs hv_earth_current_a (or hv_epr_v) and hv_fault_duration_s at ",
                 &job->without_hv_fault, ".\n");
    if (unchecked && job->settings[OPTION_CHECK] != 0)
        gesi_put(out, "  It needs the data that the circuit check lacks; see below.\n");
    gesi_put(out, "  For soil coupling it uses the coordinates and soil_resistivity_ohm_m.\n");
}
