/* The report's table of substations. Each row holds its working in a template, which costs the
 * browser nothing until the row is opened. */
#include "report/report.h"

#include "assess/spans.h"

#define R_E "R<sub>E</sub>"
#define R_MEAN "R<sub>Em</sub>"
#define R_MAX "R<sub>EM</sub>"
#define K_I "K<sub>i</sub>"
#define U_TP "U<sub>Tp</sub>"
#define I_F "I<sub>F</sub>"

static void put_words(buffer *out, const char *keyword)
{
    for (; *keyword; keyword++)
        gesi_put_char(out, (char)(*keyword == '_' ? ' ' : *keyword));
}

static void put_flags(buffer *out, uint32_t flags, const char *const *words)
{
    for (unsigned bit = 0; words[bit]; bit++) {
        if (flags >> bit & 1) {
            put_words(out, words[bit]);
            gesi_put(out, flags >> bit > 1 ? ", " : "");
        }
    }
}

static void put_neighbours(buffer *out, const graph *net, const neighbourhood *around)
{
    if (around->count < NEIGHBOURS) {
        gesi_put(out, is_worksheet(net)
                          ? ""
                          : "<p>Spans lead to fewer than ten substations with a known " R_E
                            ".</p>");
        return;
    }
    gesi_put(
        out,
        "<table><tr><th>Neighbour<th class=n>Distance, m<th class=n>Last span, m<th class=n>" R_E
        ", Ω");
    for (const neighbour *next = around->nearest; next < around->nearest + NEIGHBOURS; next++) {
        gesi_put_tagged(out, "<tr><td>", net->places[next->place].id, "");
        gesi_put_number_cell(out, next->distance_m, 7);
        gesi_put_number_cell(out, next->span_m, 7);
        gesi_put_number_cell(out, net->places[next->place].r_earth_ohm, 6);
    }
    gesi_put(out, "<tr class=sum><td>Mean<td>");
    gesi_put_number_cell(out, around->mean_span_m, 7);
    gesi_put_number_cell(out, around->r_earth_mean_ohm, 6);
    gesi_put(out, "</table>");
}

static void put_earth(buffer *out, const graph_place *place)
{
    double ring_m = place_value(place, PLACE_RING_DIAMETER);
    if (!given(place->r_earth_ohm)) {
        gesi_put(out, "<li>" R_E " is unknown.");
        return;
    }
    gesi_put(out, "<li>" R_E " = ");
    if (place->r_earth_source == EARTH_BONDED_READING)
        gesi_putf(out, "%s / %s = ", NUMBER(place_value(place, PLACE_R_TOTAL)),
                  NUMBER(given_or(place_value(place, PLACE_LEAK_RATIO), DEFAULT_LEAK_RATIO)));
    if (place->r_earth_source == EARTH_RING)
        gesi_putf(out, "%s / (π² · %s) · ln(2π · %s / %s) = ",
                  NUMBER(given_or(place_value(place, PLACE_SOIL), DEFAULT_ELECTRODE_SOIL_OHM_M)),
                  NUMBER(ring_m), NUMBER(ring_m),
                  NUMBER(place_value(place, PLACE_RING_CONDUCTOR) / 1000));
    gesi_putf(out, "%s Ω (", NUMBER(place->r_earth_ohm));
    put_words(out, gesi_earth_source_words[place->r_earth_source]);
    gesi_put(out, ")");
}

static const char *declared(const graph_place *place, place_field column)
{
    return given(place_value(place, column)) ? " (declared)" : "";
}

static void put_inputs(buffer *out, const graph_place *place, const finding *row,
                       const neighbourhood *around)
{
    put_earth(out, place);
    if (given(row->fault_current_a + row->touch_voltage_v))
        gesi_putf(out, "<li>" I_F " = %s A, " U_TP " = %s V", NUMBER(row->fault_current_a),
                  NUMBER(row->touch_voltage_v));
    if (given(row->fault_current_a + place->fault_duration_s))
        gesi_putf(out, " for %s s", NUMBER(place->fault_duration_s));
    if (given(row->r_earth_mean_ohm))
        gesi_putf(out, "<li>" R_MEAN " = %s Ω%s", NUMBER(row->r_earth_mean_ohm),
                  declared(place, PLACE_R_EARTH_MEAN));
    if (*declared(place, PLACE_CORRECTED_LENGTH))
        gesi_putf(out, "<li>L = %s m (declared)", NUMBER(row->corrected_length_m));
    else if (around->count == NEIGHBOURS)
        gesi_putf(out, "<li>L = (mean span + longest own span) / 2 = (%s + %s) / 2 = %s m",
                  NUMBER(around->mean_span_m), NUMBER(around->longest_span_m),
                  NUMBER(row->corrected_length_m));
}

static void put_formula(buffer *out, const graph_place *place, const finding *row)
{
    double c, f_l, k_i1, k_i2;
    if (!given(row->k_i) || ges_section_coefficient(row->section_mm2, &c) ||
        ges_position_coefficient((int32_t)row->position, &f_l) ||
        ges_interconnection_coefficients((ges_interconnection)row->interconnection, &k_i1, &k_i2))
        return;
    gesi_putf(out,
              "<li>Section %s mm²%s: c = %s. Position %u%s: F<sub>L</sub> = %s<li>Interconnection ",
              NUMBER(row->section_mm2),
              row->warnings & WARN_SECTION_ASSUMED ? " (assumed)" : declared(place, PLACE_SECTION),
              NUMBER(c), (unsigned)row->position, declared(place, PLACE_POSITION), NUMBER(f_l));
    put_words(out, gesi_interconnection_words[row->interconnection]);
    gesi_putf(out, "%s: k<sub>i1</sub> = %s, k<sub>i2</sub> = %s",
              declared(place, PLACE_INTERCONNECTION), NUMBER(k_i1), NUMBER(k_i2));
    gesi_putf(out, "<li>" K_I " = %s<sup>0.8</sup> · 3 / (%s · %s) · %s<sup>%s · %s</sup> = %s",
              NUMBER(row->r_earth_mean_ohm), NUMBER(f_l), NUMBER(k_i1),
              NUMBER(row->corrected_length_m), NUMBER(k_i2), NUMBER(c), NUMBER(row->k_i));
    if (given(row->r_earth_max_ohm))
        gesi_putf(out, "<li>" R_MAX " = (100 · %s / (%s · %s))<sup>5</sup> = %s Ω",
                  NUMBER(row->touch_voltage_v), NUMBER(row->k_i), NUMBER(row->fault_current_a),
                  NUMBER(row->r_earth_max_ohm));
    if (given(row->epr_v))
        gesi_putf(out, "<li>r = %s · %s<sup>−0.8</sup> = %s %%<li>EPR = %s · %s / 100 · %s = %s V",
                  NUMBER(row->k_i), NUMBER(row->r_earth_ohm), NUMBER(row->r_pct),
                  NUMBER(row->r_earth_ohm), NUMBER(row->r_pct), NUMBER(row->fault_current_a),
                  NUMBER(row->epr_v));
}

static void put_conclusion(buffer *out, const assessment *job, uint32_t p)
{
    const finding *row = &job->findings[p];
    uint32_t failed =
        gesi_failed_conditions(row->r_earth_ohm, row->r_earth_max_ohm, job->r_limit_ohm);
    if (given(row->r_earth_max_ohm))
        gesi_putf(out, "<li>" R_MAX " ≥ %s Ω: %s", NUMBER(job->r_limit_ohm),
                  gesi_no_yes[!(failed & GES_REASON_WEAK_INTERCONNECTION)]);
    if (given(row->r_earth_max_ohm + row->r_earth_ohm))
        gesi_putf(out, ". " R_E " ≤ " R_MAX ": %s",
                  gesi_no_yes[!(failed & GES_REASON_EARTH_TOO_HIGH)]);
    if (row->check != GES_CHECK_NOT_CHECKED) {
        gesi_put_tagged(out, "<li>Circuit: a fault at ", row->circuit_fault_at, " raises it to ");
        gesi_putf(out, "%s %% of that fault's %s V", DIGITS(row->circuit_limit_pct, 4),
                  NUMBER(row->circuit_limit_v));
    }
    if (row->verdict == GES_VERDICT_MEMBER && is_doubted(&job->raised, p))
        gesi_put(out, "<li>It is not confirmed, because a doubt about the input could bear on it.");
    if (row->warnings) {
        gesi_put(out, "<li>Warning: ");
        put_flags(out, row->warnings, gesi_warning_words);
    }
    if (has_remedy(row)) {
        gesi_put(out, "<li><b>");
        gesi_put_remedy(out, job, p);
        gesi_put(out, "</b>");
    }
}

static void put_row(buffer *out, const assessment *job, uint32_t p, const neighbourhood *around)
{
    const finding *row = &job->findings[p];
    const graph_place *place = &job->net->places[p];
    const double figures[] = {row->area ? row->area : NOT_GIVEN,
                              row->r_earth_ohm,
                              row->r_earth_max_ohm,
                              row->epr_v,
                              row->circuit_epr_v,
                              row->touch_voltage_v};
    gesi_putf(out, "<tr id=r%u class=v%u><td><button aria-expanded=false>", (unsigned)p,
              standing_of(row));
    gesi_put_tagged(out, "", row->id, "</button><template><div class=working>");
    put_neighbours(out, job->net, around);
    gesi_put(out, "<ol>");
    put_inputs(out, place, row, around);
    put_formula(out, place, row);
    put_conclusion(out, job, p);
    gesi_putf(out, "</ol></div></template><td>%s", gesi_standing_words[standing_of(row)]);
    for (size_t i = 0; i < COUNT_OF(figures); i++)
        gesi_put_number_cell(out, figures[i], 4);
    gesi_put(out, "<td>");
    put_words(out, gesi_check_words[row->check]);
    gesi_put(out, "<td>");
    put_flags(out, row->reasons, gesi_reason_words);
    gesi_put(out, row->reasons && row->warnings ? "; " : "");
    put_flags(out, row->warnings, gesi_warning_words);
    gesi_put_char(out, '\n');
}

void gesi_put_substation_table(buffer *out, const drawing *sheet)
{
    const assessment *job = sheet->job;
    search *finder = gesi_search_new(job->net);
    out->failed |= !finder;
    gesi_put(out, "<section id=substations><h2>Substations</h2>\n<p class=note>" K_I " = " R_MEAN
                  "<sup>0.8</sup> · 3 / (F<sub>L</sub> · k<sub>i1</sub>) · L<sup>k<sub>i2</sub> · "
                  "c</sup> and " R_MAX " = (100 · " U_TP " / (" K_I " · " I_F
                  "))<sup>5</sup>. <span class=screen>Open a substation to see its neighbours, "
                  "every step and its remedies. What is open is printed.</span></p>\n"
                  "<div class=\"tools screen\"><input id=filter type=search placeholder=\"Filter "
                  "by any text\" aria-label=Filter> <select id=verdict aria-label=Verdict><option "
                  "value=\"\">All verdicts");
    for (unsigned standing = STANDINGS; standing-- > 0;)
        gesi_putf(out, "<option value=v%u>%s", standing, gesi_standing_words[standing]);
    gesi_put(out, "</select> <button id=open>Open all</button> <button id=close>Close "
                  "all</button></div><p id=shown class=note></p>\n"
                  "<div class=wide><table id=rows "
                  "class=\"sortable short\"><thead><tr><th><button>Id</button><th><button>Verdict</"
                  "button><th class=n><button>Area</button>"
                  "<th class=n><button>" R_E ", Ω</button><th class=n><button>" R_MAX
                  ", Ω</button><th class=n><button>Formula EPR, V</button>"
                  "<th class=n><button>Circuit EPR, V</button><th class=n><button>" U_TP
                  ", V</button><th><button>Circuit check</button>"
                  "<th><button>Reasons and warnings</button></thead><tbody>\n");
    for (uint32_t i = 0; i < job->row_count && !out->failed; i++) {
        neighbourhood around;
        if (!sheet->places[job->rows[i]].shown)
            continue;
        if (gesi_search_neighbours(finder, job->rows[i], &around))
            put_row(out, job, job->rows[i], &around);
        else
            out->failed = true;
    }
    gesi_put(out, "</tbody></table></div></section>\n");
    gesi_search_free(finder);
}
