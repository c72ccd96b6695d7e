/* Every figure here has a source, which the manual names. A figure that no source gives stays
 * empty, and the circuit then assumes a cautious one; see makes.c. */
#include "network/catalogue.h"

#include "network/designation.h"
#include "support/memory.h"

#define NO NOT_GIVEN

/* Types with a name that follows no rule. */
static const struct {
    const char *name;
    double section_mm2, r_phase_ohm_km, r_sheath_ohm_km, sheath_diameter_mm, c_uf_km;
    double sheath_mm2; /* of copper */
    bool overhead;
} NAMED[] = {
    /* Table 2 of Pons et al. (2015). */
    {"Cu50", 50, 0.441, 1.15, 20, 0.204, NO},
    {"Cu150", 150, 0.144, 0.73, 26, 0.348, NO},
    {"Cu240", 240, 0.09, 0.73, 30, 0.423, NO},
    {"Pb95", 95, 0.222, 1.8, 18, 0.297, NO},
    /* CIGRE TB 575, by pandapower's names. Its copper tape of 0.2 mm is taken to lie directly on
     * the insulation, which gives the smallest section that the brochure's figures allow. */
    {"CABLE_CIGRE_MV", 120, 0.253, NO, 23.6, 0.151, 14.8},
    {"OHL_CIGRE_MV", 63, 0.51, NO, NO, NO, NO, true},
};

#define NA2XS2Y(phase, screen)                                                                     \
    "NA2XS2Y " #phase "/" #screen, "NA2XS2Y 1x" #phase "/" #screen " 12/20 kV",                    \
        "NA2XS2Y 1x" #phase " RM/" #screen " 12/20 kV"

/* These are also known with their spaces and slashes left out, which the rule cannot read. */
static const char *const LISTED[] = {NA2XS2Y(95, 16), "NA2XS2Y 1x95 RM/25 12/20 kV",
                                     NA2XS2Y(150, 25), NA2XS2Y(185, 25), NA2XS2Y(240, 25)};

/* Single-core XLPE cables by section. The resistances, the diameters over the insulation and the
 * capacitances at 12/20 kV are from data sheets of Prysmian and NKT; those at 6/10 kV are
 * pandapower's and SimBench's. For aluminium of 95 to 240 mm² all figures are pandapower's. */
static const struct {
    unsigned section_mm2;
    double copper_ohm_km, aluminium_ohm_km, insulation_mm, c_20_kv, c_10_kv;
} XLPE[] = {
    {16, 1.15, NO, NO, NO, NO},
    {25, 0.727, 1.2, NO, NO, NO},
    {35, 0.524, NO, 19.5, 0.16, NO},
    {50, 0.387, 0.641, 20.5, 0.17, NO},
    {70, 0.268, 0.443, 22, 0.19, 0.28},
    {95, 0.193, 0.313, 23.5, 0.216, 0.315},
    {120, 0.153, 0.253, 25, 0.23, 0.34},
    {150, 0.124, 0.206, 26, 0.25, 0.36},
    {185, 0.0991, 0.161, 27.8, 0.273, 0.406},
    {240, 0.0754, 0.122, 30.2, 0.304, 0.456},
    {300, 0.0601, 0.1, 32.9, 0.32, 0.48},
    {400, 0.047, 0.0778, 35.5, 0.36, 0.54},
    {500, 0.037, 0.0605, 38.6, 0.4, NO},
    {630, NO, 0.0469, 42.1, 0.44, NO},
    {800, NO, 0.0367, 46.4, 0.49, NO},
    {1000, NO, 0.0291, 50.3, 0.51, NO},
};

/* The outer conducting layer, the bedding and the wires of the screen add about this much. */
#define OVER_INSULATION_MM 2.8

/* Nordic 12/20 kV cables with aluminium screens, from data sheets of NKT and Reka. */
static const struct {
    cable_family family;
    unsigned section_mm2;
    double r_phase_ohm_km, screen_mm2, r_sheath_ohm_km, c_uf_km;
} NORDIC[] = {
    {AXAL_TT, 25, 1.2, 25, 1.2, 0.13},     {AXAL_TT, 50, 0.641, 25, 1.2, 0.15},
    {AXAL_TT, 95, 0.32, 35, 0.8, 0.19},    {AXAL_TT, 150, 0.206, 35, 0.8, 0.23},
    {AXAL_TT, 240, 0.125, 50, 0.6, 0.27},  {AXAL_TT, 300, 0.1, 50, 0.6, 0.3},
    {AXAL_TT, 400, 0.0778, 50, 0.6, 0.33}, {AHXAMK_W, 95, 0.32, NO, NO, 0.2},
    {AHXAMK_W, 185, 0.164, NO, 1.5, 0.26}, {AHXAMK_W, 240, 0.125, NO, 0.9, 0.29},
};

double gesi_sheath_ohm_km(double section_mm2, double metal_keyword)
{
    /* In Ω·mm²/km at 20 °C. Copper and aluminium are screens of wires, as in the data sheets
     * above. Lead and steel are from Table 1 of IEC 60287-1-1. */
    static const double RESISTIVITY[METALS] = {18.4, 30, 214, 138};
    if (!given(metal_keyword))
        return NOT_GIVEN;
    for (size_t i = 0; i < COUNT_OF(XLPE) && metal_of(metal_keyword) == COPPER; i++)
        if (XLPE[i].section_mm2 == section_mm2 && given(XLPE[i].copper_ohm_km))
            return XLPE[i].copper_ohm_km;
    return RESISTIVITY[metal_of(metal_keyword)] / section_mm2;
}

/* Some names give the highest voltage, 12 or 24 kV, in place of the nominal one. */
static unsigned nominal_kv(const designation *name)
{
    unsigned kv = name->voltage_kv;
    return kv == 0 || kv == 22 || kv == 24 ? 20 : kv == 11 || kv == 12 ? 10 : kv;
}

static void describe_xlpe(const designation *name, double values[TYPE_VALUES])
{
    unsigned kv = nominal_kv(name);
    values[LINK_SHEATH_METAL] = COPPER;
    for (size_t i = 0; i < COUNT_OF(XLPE); i++) {
        if (XLPE[i].section_mm2 != name->section_mm2)
            continue;
        values[LINK_R_PHASE] =
            name->family == XLPE_COPPER ? XLPE[i].copper_ohm_km : XLPE[i].aluminium_ohm_km;
        values[LINK_CAPACITANCE] = kv == 20 ? XLPE[i].c_20_kv : kv == 10 ? XLPE[i].c_10_kv : NO;
        if (kv == 20 && !name->three_cores)
            values[LINK_SHEATH_DIAMETER] =
                round(10 * (XLPE[i].insulation_mm + OVER_INSULATION_MM)) / 10;
    }
}

static void describe_nordic(const designation *name, double values[TYPE_VALUES])
{
    values[LINK_SHEATH_METAL] = ALUMINIUM;
    for (size_t i = 0; i < COUNT_OF(NORDIC); i++) {
        if (NORDIC[i].family != name->family || NORDIC[i].section_mm2 != name->section_mm2)
            continue;
        values[LINK_R_PHASE] = NORDIC[i].r_phase_ohm_km;
        if (nominal_kv(name) != 20)
            continue;
        values[LINK_CAPACITANCE] = NORDIC[i].c_uf_km;
        if (!given(values[LINK_SHEATH_SECTION]) ||
            values[LINK_SHEATH_SECTION] == NORDIC[i].screen_mm2) {
            values[LINK_SHEATH_SECTION] = NORDIC[i].screen_mm2;
            values[LINK_R_SHEATH] = NORDIC[i].r_sheath_ohm_km;
        }
    }
}

static void describe(const designation *name, double values[TYPE_VALUES])
{
    values[LINK_SECTION] = name->section_mm2;
    /* The number after the slash of an AHXAMK-W is its separate earth wire. */
    if (name->screen_mm2 && name->family != AHXAMK_W)
        values[LINK_SHEATH_SECTION] = name->screen_mm2;
    if (name->three_cores)
        values[LINK_CORES] = ONE_THREE_CORE;
    if (name->family == OVERHEAD_ALUMINIUM)
        values[LINK_KIND] = LINK_OVERHEAD;
    else if (name->family == XLPE_COPPER || name->family == XLPE_ALUMINIUM)
        describe_xlpe(name, values);
    else
        describe_nordic(name, values);
}

/* Packs the parts of a name. Each number is below 2^17, and the result is above any index of NAMED.
 */
static uint64_t identify(const designation *name)
{
    const unsigned parts[] = {name->section_mm2, name->screen_mm2, nominal_kv(name)};
    uint64_t identity = ((name->family + 1U) * 16 + name->variant % 16) * 2 + name->three_cores;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        identity = identity << 17 | parts[i];
    return identity;
}

const char *gesi_listed_type_name(slice name)
{
    for (size_t i = 0; i < COUNT_OF(NAMED); i++)
        if (gesi_same_word(name, NAMED[i].name))
            return NAMED[i].name;
    for (size_t i = 0; i < COUNT_OF(LISTED); i++)
        if (gesi_same_word(name, LISTED[i]))
            return LISTED[i];
    return NULL;
}

void gesi_suggest_listed_types(suggestion *nearest)
{
    for (size_t i = 0; i < COUNT_OF(NAMED); i++)
        gesi_suggest(nearest, NAMED[i].name);
    for (size_t i = 0; i < COUNT_OF(LISTED); i++)
        gesi_suggest(nearest, LISTED[i]);
}

uint64_t gesi_built_in_type(slice name, double values[TYPE_VALUES])
{
    const char *listed = gesi_listed_type_name(name);
    designation parts;
    uint64_t identity = 0;
    gesi_values_clear(values, TYPE_VALUES);
    for (size_t i = 0; i < COUNT_OF(NAMED); i++) {
        if (listed != NAMED[i].name)
            continue;
        identity = i + 1;
        values[LINK_KIND] = NAMED[i].overhead ? LINK_OVERHEAD : NOT_GIVEN;
        values[LINK_SECTION] = NAMED[i].section_mm2;
        values[LINK_R_PHASE] = NAMED[i].r_phase_ohm_km;
        values[LINK_R_SHEATH] = NAMED[i].r_sheath_ohm_km;
        values[LINK_SHEATH_DIAMETER] = NAMED[i].sheath_diameter_mm;
        values[LINK_CAPACITANCE] = NAMED[i].c_uf_km;
        values[LINK_SHEATH_SECTION] = NAMED[i].sheath_mm2;
        values[LINK_SHEATH_METAL] = given(NAMED[i].sheath_mm2) ? COPPER : NOT_GIVEN;
    }
    if (!identity && gesi_read_designation(listed ? gesi_trim(listed) : name, &parts)) {
        identity = identify(&parts);
        describe(&parts, values);
    }
    values[LINK_R_SHEATH] =
        given_or(values[LINK_R_SHEATH],
                 gesi_sheath_ohm_km(values[LINK_SHEATH_SECTION], values[LINK_SHEATH_METAL]));
    return identity;
}
