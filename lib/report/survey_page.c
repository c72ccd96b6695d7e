/* The report of a survey, with the cumulative distribution of each group. */
#include "report/report.h"

#include "survey/survey.h"

enum {
    WIDTH = 520,
    LEFT = 44,
    RIGHT = 24,
    TOP = 10,
    PLOT_HEIGHT = 170,
    MOST_CHARTS = 40,
    MOST_STEPS = 400
};

typedef struct {
    double low, high; /* powers of ten, the same in every chart */
} decades;

static double x_of(decades axis, double ohms)
{
    double share = (log10(fmax(ohms, 1e-300)) - axis.low) / (axis.high - axis.low);
    return round(10 * (LEFT + (WIDTH - LEFT - RIGHT) * fmax(share, 0))) / 10;
}

static double y_of(double share)
{
    return round(10 * (TOP + PLOT_HEIGHT * (1 - share))) / 10;
}

static void put_axes(buffer *out, decades axis)
{
    for (int pct = 0; pct <= 100; pct += 25)
        gesi_putf(out, "<path class=grid d=\"M%d %sH%d\"/><text class=y x=%d y=%s>%d %%</text>",
                  LEFT, NUMBER(y_of(pct / 100.0)), WIDTH - RIGHT, LEFT - 4,
                  NUMBER(y_of(pct / 100.0) + 3), pct);
    for (int power = (int)axis.low; power <= axis.high; power++) {
        double ohms = pow(10, power), x = x_of(axis, ohms);
        gesi_putf(out, "<path class=grid d=\"M%s %dv%d\"/><text x=%s y=%d>%s Ω</text>", NUMBER(x),
                  TOP, PLOT_HEIGHT, NUMBER(x), TOP + PLOT_HEIGHT + 14, NUMBER(ohms));
    }
}

static void put_chart(buffer *out, const object_group *group, decades axis)
{
    uint32_t count = group->measured, stride = (count + MOST_STEPS - 1) / MOST_STEPS;
    gesi_putf(out, "<figure class=chart><figcaption>%s ", group->group_by);
    gesi_put_html(out, group->name);
    gesi_putf(out, " <span>%u object%s</span></figcaption><svg role=img viewBox=\"0 0 %d %d\">",
              (unsigned)count, plural(count), WIDTH, TOP + PLOT_HEIGHT + 20);
    put_axes(out, axis);
    for (int curve = 0; curve < 2; curve++) {
        gesi_putf(out, "<path class=%s d=\"M%d %s", curve ? "formula" : "bounds", LEFT,
                  NUMBER(y_of(0)));
        /* In a large group one bar stands for several objects, and covers all their bounds. */
        for (uint32_t first = 0; first < count; first += stride) {
            uint32_t end = first + stride < count ? first + stride : count;
            double low = INFINITY, high = 0, y = y_of((double)end / count);
            for (uint32_t i = first; i < end; i++) {
                low = fmin(low, group->objects[i]->r_min_ohm);
                high = fmax(high, group->objects[i]->r_max_ohm);
            }
            if (curve)
                gesi_putf(out, "H%sV%s", NUMBER(x_of(axis, group->objects[end - 1]->r_mid_ohm)),
                          NUMBER(y));
            else
                gesi_putf(out, "M%s %sH%sV%sH%sz", NUMBER(x_of(axis, low)), NUMBER(y),
                          NUMBER(x_of(axis, high)), NUMBER(y_of((double)first / count)),
                          NUMBER(x_of(axis, low)));
        }
        gesi_put(out, "\"/>");
    }
    gesi_put(out, "</svg></figure>\n");
}

static void put_distributions(buffer *out, const buried_survey *all)
{
    const object_group *whole = &all->groups[0];
    decades axis = {floor(log10(whole->objects[0]->r_mid_ohm / 2)),
                    ceil(log10(2 * whole->objects[whole->measured - 1]->r_mid_ohm))};
    gesi_put(
        out,
        "<section id=distributions><h2>Resistance to earth: cumulative distributions</h2>\n<div "
        "class=legend>"
        "<span><svg viewBox=\"-16 -14 32 28\"><path class=formula d=\"M-16 "
        "6H0V-6H16\"/></svg>middle of the bounds</span>"
        "<span><svg viewBox=\"-16 -14 32 28\"><path class=bounds "
        "d=\"M-16-6H16V6H-16z\"/></svg>bounds of each object</span></div>\n<div class=charts>\n");
    for (size_t i = 0; i < all->group_count && i < MOST_CHARTS; i++)
        if (all->groups[i].measured)
            put_chart(out, &all->groups[i], axis);
    gesi_put(
        out,
        all->group_count > MOST_CHARTS
            ? "</div><p class=warning>Further groups are in the statistics alone.</p></section>\n"
            : "</div></section>\n");
}

void gesi_put_survey_page(buffer *out, const ges_result *result, const ges_options *options)
{
    const buried_survey *all = result->detail;
    size_t most = (size_t)gesi_option(options, OPTION_REPORT_SIZE);
    gesi_open_page(out, "Survey of buried metal", all->source);
    gesi_put_finding(out, result);
    if (all->groups[0].measured)
        put_distributions(out, all);
    gesi_put(out, "<section id=statistics><h2>Statistics</h2>\n");
    gesi_put_html_table(out, result->tables[1], most);
    gesi_put(out, "</section>\n<section id=objects><h2>Objects</h2>\n");
    gesi_put_html_table(out, result->tables[0], most);
    gesi_put(out, "</section>\n<section id=basis><h2>Basis</h2>\n<p>The method is that of G. "
                  "Cafaro et al., IEEE Trans. Ind. Appl. 53(6), 2017. "
                  "R<sub>S</sub> is the measured loop less the test lead, and R<sub>ES</sub> the "
                  "substation's resistance with its bonds. "
                  "K = R<sub>S</sub> / R<sub>ES</sub> and R<sub>BC</sub>* = R<sub>S</sub> − "
                  "R<sub>ES</sub>. Whatever the coupling through the soil, "
                  "|K − 1| · R<sub>ES</sub> ≤ R<sub>BC</sub> ≤ (K + 1) · R<sub>ES</sub>. An object "
                  "is likely bonded if R<sub>S</sub> is under 1 Ω, "
                  "and its bounds then say little about the soil. It is of high resistance if 1 A "
                  "would need over 50 V. "
                  "Statistics and charts leave out discarded objects and those without both "
                  "resistances.</p></section>\n");
    gesi_close_page(out);
}
