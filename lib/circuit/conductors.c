#include "circuit/conductors.h"

/* The 2015 paper gives no geometry. These are ours, and the manual lists them. */
#define JACKET_M 0.006          /* added to a sheath's diameter for the spacing in trefoil */
#define CORE_SPACING_SHARE 0.93 /* of the sheath's radius, in a three-core cable */
#define BARE_DISTANCE_M 0.2
#define OVERHEAD_SPACING_M 1.0
#define OVERHEAD_UF_KM 0.005

/* The geometric mean radius of a solid round conductor, as a share of its radius. */
#define SOLID_GMR 0.7788

void gesi_note_conductor_defaults(notes *list)
{
    gesi_note_make_defaults(list);
    gesi_note(list,
              "A cable is three single cores in trefoil, %s mm more than a sheath's diameter "
              "apart. In a three-core cable the phases are %s of the sheath's radius apart.",
              NUMBER(1000 * JACKET_M), NUMBER(CORE_SPACING_SHARE));
    gesi_note(list,
              "Neutrals and bare conductors are copper, and a bare conductor lies %s m from its "
              "cable. Overhead phases are %s m apart, with %s µF/km.",
              NUMBER(BARE_DISTANCE_M), NUMBER(OVERHEAD_SPACING_M), NUMBER(OVERHEAD_UF_KM));
}

physics gesi_physics(const graph *net, const ges_options *options)
{
    double soil = net->soil_ohm_m, hertz = gesi_option(options, OPTION_FREQUENCY);
    return (physics){soil, 2 * PI * hertz, gesi_option(options, OPTION_FAULT_RESISTANCE),
                     gesi_earth_return(soil, hertz)};
}

static cx mutual(const physics *world, double distance_m)
{
    return (cx){world->earth.resistance_ohm_m,
                world->earth.reactance_ohm_m * log(world->earth.depth_m / distance_m)};
}

static cx self(const physics *world, double gmr_m, double ohm_km)
{
    return cx_add(mutual(world, gmr_m), (cx){ohm_km / 1000, 0});
}

static double radius_m(double section_mm2)
{
    return sqrt(section_mm2 / PI) / 1000;
}

/* Of three like conductors that share a current equally. */
static cx bundle(cx own, cx between)
{
    return cx_scale(cx_add(own, cx_scale(between, 2)), 1.0 / 3);
}

/* Gauss-Jordan in place. The matrix is that of a passive line, so no pivot is zero. */
static void invert(cx z[MAX_CONDUCTORS][MAX_CONDUCTORS], int count)
{
    for (int k = 0; k < count; k++) {
        cx pivot = cx_inverse(z[k][k]);
        z[k][k] = (cx){1, 0};
        for (int j = 0; j < count; j++)
            z[k][j] = cx_mul(z[k][j], pivot);
        for (int i = 0; i < count; i++) {
            cx factor = z[i][k];
            if (i == k)
                continue;
            z[i][k] = (cx){0, 0};
            for (int j = 0; j < count; j++)
                z[i][j] = cx_sub(z[i][j], cx_mul(factor, z[k][j]));
        }
    }
}

static void add_phases(conductors *wires, const graph_link *line, const physics *world)
{
    const double *value = line->make->model;
    bool cable = line->kind == LINK_MV_CABLE, single_cores = value[LINK_CORES] != ONE_THREE_CORE;
    double a = value[LINK_SHEATH_DIAMETER] / 2000;
    double usual_spacing = !cable         ? OVERHEAD_SPACING_M
                           : single_cores ? 2 * a + JACKET_M
                                          : CORE_SPACING_SHARE * a;
    cx between = mutual(world, given_or(value[LINK_SPACING] / 1000, usual_spacing));
    cx phase = self(world, SOLID_GMR * radius_m(value[LINK_SECTION]), value[LINK_R_PHASE]);
    cx positive_z = cx_sub(phase, between);
    wires->role[wires->count++] = PHASES;
    wires->admittance[0][0] = bundle(phase, between);
    if (cable) {
        cx sheath = self(world, a, value[LINK_R_SHEATH]), to_own_sheath = mutual(world, a);
        wires->role[wires->count++] = SHEATH;
        wires->admittance[1][1] = single_cores ? bundle(sheath, between) : sheath;
        wires->admittance[0][1] = wires->admittance[1][0] =
            single_cores ? bundle(to_own_sheath, between) : to_own_sheath;
        /* Three sheaths that are joined at both ends carry circulating currents. */
        cx coupling = cx_sub(to_own_sheath, between);
        if (single_cores)
            positive_z = cx_sub(positive_z, cx_mul(cx_mul(coupling, coupling),
                                                   cx_inverse(cx_sub(sheath, between))));
    }
    wires->positive_admittance = cx_inverse(positive_z);
    wires->capacitance_f_m = gesi_capacitance_f(line) / line->length_m;
}

/* Copper. A section or a resistance is enough, since each gives the other. */
static void add_wire(conductors *wires, conductor_role role, double section_mm2, double ohm_km,
                     const physics *world)
{
    int index = wires->count++;
    double radius = radius_m(given_or(section_mm2, 1000 * COPPER_RESISTIVITY / ohm_km));
    wires->role[index] = role;
    wires->admittance[index][index] =
        self(world, SOLID_GMR * radius, given_or(ohm_km, 1000 * COPPER_RESISTIVITY / section_mm2));
    for (int other = 0; other < index; other++)
        wires->admittance[index][other] = wires->admittance[other][index] =
            mutual(world, BARE_DISTANCE_M);
    if (role == BARE_CONDUCTOR) {
        wires->bare_diameter_m = 2 * radius;
        wires->bare_impedance = wires->admittance[index][index];
    }
}

conductors gesi_conductors(const graph_link *line, const physics *world)
{
    conductors wires = {0};
    if (has_phases(line))
        add_phases(&wires, line, world);
    else
        add_wire(&wires, line->kind == LINK_BARE ? BARE_CONDUCTOR : LV_NEUTRAL,
                 line->make->model[LINK_SECTION], line->make->model[LINK_R_NEUTRAL], world);
    if (has_phases(line) && has_bare_conductor(line))
        add_wire(&wires, BARE_CONDUCTOR, line->make->model[LINK_BARE_CONDUCTOR], NOT_GIVEN, world);
    invert(wires.admittance, wires.count); /* it held the impedances until now */
    return wires;
}

double gesi_capacitance_f(const graph_link *line)
{
    return given_or(line->make->model[LINK_CAPACITANCE], OVERHEAD_UF_KM) * 1e-9 * line->length_m;
}

static cx polar(double size, double angle)
{
    return (cx){size * cos(angle), size * sin(angle)};
}

/* Only one conductor of the link leaks, so Z·G has rank one, and the hyperbolic functions of the
 * long line change no entry of its admittance matrix but that conductor's own. With θ² = Z·G of
 * that conductor: shunt = θ·tanh(θ/2) / Z, and series = (θ/sinh θ − 1) / Z. */
leakage gesi_leakage(const conductors *wires, double length_m, const physics *world)
{
    const cx one = {1, 0};
    if (wires->bare_diameter_m == 0)
        return (leakage){{0, 0}, {0, 0}, 0};
    /* The logarithm is for a long thin wire; a stub counts as one of a few diameters. */
    double g =
        PI * length_m / (world->soil_ohm_m * fmax(1, log(2 * length_m / wires->bare_diameter_m)));
    cx z = cx_scale(wires->bare_impedance, length_m);
    cx theta = polar(sqrt(cx_abs(z) * g), atan2(z.im, z.re) / 2);
    if (cx_abs(theta) < 1e-3)
        return (leakage){{g / 2, 0}, {-g / 6, 0}, g / 2};
    cx decay = polar(exp(-theta.re), -theta.im), y = cx_inverse(z);
    cx tanh_half = cx_mul(cx_sub(one, decay), cx_inverse(cx_add(one, decay)));
    cx over_sinh = cx_mul(cx_scale(decay, 2), cx_inverse(cx_sub(one, cx_mul(decay, decay))));
    return (leakage){cx_mul(cx_mul(theta, tanh_half), y),
                     cx_mul(cx_sub(cx_mul(theta, over_sinh), one), y), g / 2};
}
