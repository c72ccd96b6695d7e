/* Every step from a substation's faults to its verdict by the circuit method. */
#include "report/working.h"

const char *const gesi_fault_titles[FAULT_KINDS] = {"MV fault", "HV fault", "Double fault"};

void gesi_put_fault_html(buffer *out, const graph *net, const fault *event)
{
    buffer words = {0};
    gesi_put_fault(&words, net, event);
    out->failed |= words.failed;
    if (!words.failed)
        gesi_put_html(out, words.bytes);
    free(words.bytes);
}

void gesi_put_deciding_step(buffer *out, const assessment *job, uint32_t p)
{
    const fault_details *details = details_of(job, p);
    const finding *row = &job->findings[p];
    gesi_put(out, "<li>In the circuit, the deciding fault is ");
    gesi_put_fault_html(out, job->net, &details->deciding);
    gesi_putf(out, ", with %s A", DIGITS(details->deciding_a[0], 4));
    if (details->deciding.kind == FAULT_DOUBLE)
        gesi_putf(out, " and %s A", DIGITS(details->deciding_a[1], 4));
    gesi_putf(out, ". It raises this substation to %s V, which is %s %% of that fault's %s V.",
              DIGITS(row->circuit_limit_pct / 100 * row->circuit_limit_v, 4),
              DIGITS(row->circuit_limit_pct, 4), DIGITS(row->circuit_limit_v, 4));
    if (given(details->electrode_a))
        gesi_putf(out, "<li>Its own electrode then carries %s A.", DIGITS(details->electrode_a, 3));
    if (given(details->electrode_a + details->soil_v))
        gesi_putf(out, " The other electrodes raise the soil around it to %s V.",
                  DIGITS(details->soil_v, 3));
    if (given(place_value(&job->net->places[p], PLACE_R_TOTAL)))
        gesi_put(out, "<li>If its reading with all bonds in place is above the model, its EPR is "
                      "scaled up by that ratio.");
}

static void put_kinds(buffer *out, const fault_details *details)
{
    gesi_put(out, "<table><tr><th>Worst of its kind<th class=n>EPR, V<th class=n>" U_TP
                  ", V<th class=n>Share, %");
    for (int kind = 0; kind < FAULT_KINDS; kind++) {
        gesi_putf(out, "<tr%s><td>%s", kind == (int)details->deciding.kind ? " class=sum" : "",
                  gesi_fault_titles[kind]);
        if (!given(details->highest_v[kind])) {
            gesi_put(out, "<td class=n colspan=3>not solved");
            continue;
        }
        gesi_put_number_cell(out, details->share[kind] * details->limit_v[kind], 4);
        gesi_put_number_cell(out, details->limit_v[kind], 4);
        gesi_put_number_cell(out, 100 * details->share[kind], 3);
    }
    gesi_put(out, "</table>");
}

static void put_conditions(buffer *out, const assessment *job, const finding *row,
                           const fault_details *details)
{
    if (given(row->r_earth_ohm))
        gesi_putf(out, "<li>First condition, within every limit as it is: %s.",
                  gesi_no_yes[row->check != GES_CHECK_EXCEEDS_LIMIT]);
    else
        gesi_put(out, "<li>Those figures are without an electrode.");
    gesi_putf(out, "<li>Second condition, within every limit with " R_E " = %s Ω: %s (%s %%).",
              NUMBER(job->r_limit_ohm), gesi_no_yes[details->share_at_r_limit <= 1],
              DIGITS(100 * details->share_at_r_limit, 4));
    if (!given(row->r_earth_max_ohm))
        gesi_put(out, "<li>No practical electrode would bring it within every limit.");
    else if (row->r_earth_max_ohm == HIGHEST_R_EARTH_MAX_OHM)
        gesi_putf(out,
                  "<li>It stays within every limit even with " R_E " = %s Ω, where " R_MAX
                  " is capped.",
                  NUMBER(HIGHEST_R_EARTH_MAX_OHM));
    else
        gesi_putf(out, "<li>It reaches its limit at " R_MAX " = %s Ω, with all else unchanged.",
                  DIGITS(row->r_earth_max_ohm, 4));
}

void gesi_put_circuit_working(buffer *out, const assessment *job, uint32_t p)
{
    const fault_details *details = details_of(job, p);
    const finding *row = &job->findings[p];
    if (details)
        put_kinds(out, details);
    gesi_put(out, "<ol>");
    gesi_put_earth_step(out, &job->net->places[p]);
    if (details)
        gesi_put_deciding_step(out, job, p);
    else
        gesi_put(out, "<li>The circuit gave no figures for it.");
    if (details && row->verdict != GES_VERDICT_NOT_APPLICABLE)
        put_conditions(out, job, row, details);
    if (row->reasons & GES_REASON_HV_FAULT_UNKNOWN)
        gesi_put(out, "<li>It has no verdict, because it is bonded to a station whose HV fault is "
                      "unknown.");
    if (row->basis & BASIS_COUPLING_LEFT_OUT)
        gesi_put(
            out,
            "<li>Soil coupling was left out here, wholly or in part, so its EPR is understated.");
}
