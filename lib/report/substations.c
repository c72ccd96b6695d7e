/* The report's table of substations. Each row holds its working in a template, which costs the
 * browser nothing until the row is opened. */
#include "report/working.h"

#include "assess/words.h"

void gesi_put_words(buffer *out, const char *keyword)
{
    if ((keyword[0] == 'h' || keyword[0] == 'm') && keyword[1] == 'v') {
        gesi_put(out, *keyword == 'h' ? "HV" : "MV");
        keyword += 2;
    }
    for (; *keyword; keyword++)
        gesi_put_char(out, (char)(*keyword == '_' ? ' ' : *keyword));
}

void gesi_put_flags(buffer *out, uint32_t flags, const char *const *words)
{
    for (unsigned bit = 0; words[bit]; bit++) {
        if (flags >> bit & 1) {
            gesi_put_words(out, words[bit]);
            gesi_put(out, flags >> bit > 1 ? ", " : "");
        }
    }
}

static void put_conclusion(buffer *out, const assessment *job, uint32_t p)
{
    const finding *row = &job->findings[p];
    if (row->verdict == GES_VERDICT_MEMBER && is_doubted(&job->raised, p))
        gesi_put(out, "<li>It is not confirmed, because a doubt about the input could affect it.");
    if (row->verdict == GES_VERDICT_MEMBER && has_uncoupled_hv_fault(job, p))
        gesi_put(out, "<li>It is not confirmed, because its HV fault lacks soil coupling.");
    if (!job->by_circuit && row->basis & BASIS_HV_FAULT_LEFT_OUT)
        gesi_put(out, "<li>The circuit left out the HV fault of a station that it is bonded to.");
    const design_figures *design = design_of(job->net, p);
    if (design && given(gesi_design_current_a(job, p)))
        gesi_putf(out,
                  "<li>Its electrode's design has %s Ω. In the worst fault it gives a touch "
                  "voltage of %s V and a step of %s V.",
                  DIGITS(design->r_earth_ohm, 4),
                  DIGITS(design->touch_ohm * gesi_design_current_a(job, p), 3),
                  DIGITS(design->step_ohm * gesi_design_current_a(job, p), 3));
    if (row->route != NONE) {
        gesi_put(out, "<li>Route: ");
        gesi_put_words(out, gesi_route_words[row->route]);
    }
    if (row->warnings) {
        gesi_put(out, "<li>Warning: ");
        gesi_put_flags(out, row->warnings, gesi_warning_words);
    }
    if (has_remedy(row)) {
        gesi_put(out, "<li><b>");
        gesi_put_remedy(out, job, p);
        gesi_put(out, "</b>");
    }
}

/* The three figures and the word that differ between the methods. */
static void put_method_cells(buffer *out, const assessment *job, uint32_t p)
{
    const finding *row = &job->findings[p];
    const fault_details *details = details_of(job, p);
    const double of_formula[FAULT_KINDS] = {
        row->epr_v, row->circuit_epr_v, details ? details->deciding.limit_v : row->touch_voltage_v};
    for (int k = 0; k < FAULT_KINDS; k++)
        gesi_put_number_cell(out,
                             !job->by_circuit ? of_formula[k]
                             : details        ? details->highest_v[k]
                                              : NOT_GIVEN,
                             4);
    gesi_put(out, "<td>");
    if (!job->by_circuit)
        gesi_put_words(out, gesi_check_words[row->check]);
    else if (row->route != NONE)
        gesi_put_words(out, row->route == ROUTE_GES          ? "GES"
                            : row->route == ROUTE_MEASURES_M ? "measures M"
                                                             : gesi_route_words[row->route]);
}

static void put_row(buffer *out, const assessment *job, uint32_t p, const neighbourhood *around)
{
    const finding *row = &job->findings[p];
    gesi_putf(out, "<tr id=r%u class=v%u><td><button aria-expanded=false>", (unsigned)p,
              standing_of(row));
    gesi_put_tagged(out, "", row->id, "</button><template><div class=working>");
    if (job->by_circuit)
        gesi_put_circuit_working(out, job, p);
    else
        gesi_put_formula_working(out, job, p, around);
    put_conclusion(out, job, p);
    gesi_putf(out, "</ol></div></template><td>%s", gesi_standing_words[standing_of(row)]);
    gesi_put_number_cell(out, row->area ? row->area : NOT_GIVEN, 4);
    gesi_put_number_cell(out, row->r_earth_ohm, 4);
    gesi_put_number_cell(out, row->r_earth_max_ohm, 4);
    put_method_cells(out, job, p);
    gesi_put(out, "<td>");
    gesi_put_flags(out, row->reasons, gesi_reason_words);
    gesi_put(out, row->reasons && row->warnings ? "; " : "");
    gesi_put_flags(out, row->warnings, gesi_warning_words);
    gesi_put_char(out, '\n');
}

static const struct {
    const char *note, *headers;
} METHODS[] = {
    [METHOD_FORMULA] =
        {K_I " = " R_MEAN "<sup>0.8</sup> · 3 / (F<sub>L</sub> · k<sub>i1</sub>) · "
             "L<sup>k<sub>i2</sub> · c</sup> and " R_MAX " = (100 · " U_TP " / (" K_I " · " I_F
             "))<sup>5</sup>. "
             "<span class=screen>Open a substation to see its neighbours, ",
         "<th class=n><button>Formula EPR, V</button><th class=n><button>Circuit EPR, V</button>"
         "<th class=n><button>" U_TP ", V</button><th><button>Circuit check</button>"},
    [METHOD_CIRCUIT] =
        {"Each EPR is the highest that any fault of its kind gives, wherever that fault is. " R_MAX
         " is the largest " R_E " that keeps a substation within every limit. "
         "<span class=screen>Open a substation to see its deciding fault, ",
         "<th class=n><button>MV fault, V</button><th class=n><button>HV fault, V</button>"
         "<th class=n><button>Double fault, V</button><th><button>Route</button>"},
};

void gesi_put_substation_table(buffer *out, const drawing *sheet)
{
    const assessment *job = sheet->job;
    search *finder = gesi_search_new(job->net);
    out->failed |= !finder;
    gesi_putf(out,
              "<section id=substations><h2>Substations</h2>\n<p class=note>%s"
              "every step and its remedies. What is open is printed.</span></p>\n"
              "<div class=\"tools screen\"><input id=filter type=search placeholder=\"Filter "
              "by any text\" aria-label=Filter> <select id=verdict aria-label=Verdict><option "
              "value=\"\">All verdicts",
              METHODS[job->by_circuit].note);
    for (unsigned standing = STANDINGS; standing-- > 0;)
        gesi_putf(out, "<option value=v%u>%s", standing, gesi_standing_words[standing]);
    gesi_putf(out,
              "</select> <button id=open>Open all</button> <button id=close>Close "
              "all</button></div><p id=shown class=note></p>\n"
              "<div class=wide><table id=rows class=\"sortable short\"><thead><tr>"
              "<th><button>Id</button><th><button>Verdict</button><th class=n><button>Area</button>"
              "<th class=n><button>" R_E ", Ω</button><th class=n><button>" R_MAX ", Ω</button>%s"
              "<th><button>Reasons and warnings</button></thead><tbody>\n",
              METHODS[job->by_circuit].headers);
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
