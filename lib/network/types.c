/* Cable types: those that the user adds, and the built-in ones. */
#include "network/network.h"

#include "support/memory.h"
#include "support/words.h"

#include <string.h>

enum { SPELLINGS = 4 };

typedef struct {
    const char *names[SPELLINGS];
    double section_mm2, r_phase_ohm_km, r_sheath_ohm_km, sheath_diameter_mm, c_uf_km;
} built_in;

#define NA2XS2Y(phase, screen)                                                                     \
    "NA2XS2Y " #phase "/" #screen, "NA2XS2Y 1x" #phase "/" #screen " 12/20 kV",                    \
        "NA2XS2Y 1x" #phase " RM/" #screen " 12/20 kV"

static const built_in BUILT_IN[] = {
    /* Table 2 of Pons et al. (2015). */
    {{"Cu50"}, 50, 0.441, 1.15, 20, 0.204},
    {{"Cu150"}, 150, 0.144, 0.73, 26, 0.348},
    {{"Cu240"}, 240, 0.09, 0.73, 30, 0.423},
    {{"Pb95"}, 95, 0.222, 1.8, 18, 0.297},
    /* pandapower calls the first RM/25. It keeps the 16 mm² screen here, which is the cautious
       side. */
    {{NA2XS2Y(95, 16), "NA2XS2Y 1x95 RM/25 12/20 kV"}, 95, 0.313, 1.15, 26.3, 0.216},
    {{NA2XS2Y(150, 25)}, 150, 0.206, 0.727, 28.8, 0.250},
    {{NA2XS2Y(185, 25)}, 185, 0.161, 0.727, 30.6, 0.273},
    {{NA2XS2Y(240, 25)}, 240, 0.122, 0.727, 33.0, 0.304},
};

static const built_in *find_built_in(slice text, const char **name)
{
    for (size_t i = 0; i < COUNT_OF(BUILT_IN); i++) {
        for (size_t j = 0; j < SPELLINGS && BUILT_IN[i].names[j]; j++) {
            if (gesi_same_word(text, BUILT_IN[i].names[j])) {
                *name = BUILT_IN[i].names[j];
                return &BUILT_IN[i];
            }
        }
    }
    return NULL;
}

static uint32_t index_of_built_in(slice text)
{
    const char *name;
    const built_in *type = find_built_in(text, &name);
    return type ? (uint32_t)(type - BUILT_IN) : NONE;
}

/* An added type takes the place of a built-in one under every name of that one. Where the user
 * gives it under several names, the one that is spelled alike comes first, then the lowest. */
const ges_cable *gesi_type_find_added(const ges_network *network, slice name)
{
    const ges_cable *best = gesi_idmap_find(&network->types.by_id, name);
    uint32_t wanted = best || !network->types.first ? NONE : index_of_built_in(name);
    for (const record *item = network->types.first; wanted != NONE && item; item = item->next) {
        const ges_cable *type = (const ges_cable *)item;
        if (type->built_in != wanted)
            continue;
        if (gesi_same_word(name, item->id))
            return type;
        if (!best || strcmp(item->id, best->base.id) < 0)
            best = type;
    }
    return best;
}

bool gesi_type_require(const ges_network *network, slice text, const char **name, location at,
                       problems *found)
{
    const ges_cable *added = text.length ? gesi_type_find_added(network, text) : NULL;
    if (added || text.length == 0) {
        *name = added ? added->base.id : NULL;
        return true;
    }
    if (find_built_in(text, name))
        return true;
    suggestion nearest = {.text = text};
    for (const record *item = network->types.first; item; item = item->next)
        gesi_suggest(&nearest, item->id);
    for (size_t i = 0; i < COUNT_OF(BUILT_IN); i++)
        for (size_t j = 0; j < SPELLINGS && BUILT_IN[i].names[j]; j++)
            gesi_suggest(&nearest, BUILT_IN[i].names[j]);
    return gesi_fail(
        found, GES_ERROR_UNKNOWN_ID, at,
        "found the unknown \"%s\", expected a built-in type or one from the cable_types table%s",
        SHOWN_SLICE(text), HINT(&nearest));
}

/* Other rows for the same built-in type fill empty values. Of two sheaths the poorer one holds. */
static void fill_from_other_names(const ges_network *network, const ges_cable *added,
                                  double values[TYPE_VALUES])
{
    for (const record *item = network->types.first; item; item = item->next) {
        const ges_cable *other = (const ges_cable *)item;
        for (size_t i = 0; other->built_in == added->built_in && i < TYPE_VALUES; i++)
            if (!given(added->value[i]) || i == LINK_R_SHEATH)
                values[i] = fmax(values[i], other->value[i]);
    }
}

void gesi_type_values(const ges_network *network, const char *name, double values[TYPE_VALUES])
{
    const ges_cable *added = gesi_type_find_added(network, gesi_trim(name));
    for (size_t i = 0; i < TYPE_VALUES; i++)
        values[i] = added ? added->value[i] : NOT_GIVEN;
    if (added && added->built_in != NONE)
        fill_from_other_names(network, added, values);
    const built_in *type = find_built_in(gesi_trim(name), &name);
    if (!type)
        return;
    values[LINK_SECTION] = given_or(values[LINK_SECTION], type->section_mm2);
    values[LINK_R_PHASE] = given_or(values[LINK_R_PHASE], type->r_phase_ohm_km);
    values[LINK_R_SHEATH] = given_or(values[LINK_R_SHEATH], type->r_sheath_ohm_km);
    values[LINK_SHEATH_DIAMETER] = given_or(values[LINK_SHEATH_DIAMETER], type->sheath_diameter_mm);
    values[LINK_CAPACITANCE] = given_or(values[LINK_CAPACITANCE], type->c_uf_km);
}

ges_cable *gesi_type_add(ges_network *network, slice name, location at, problems *found)
{
    at.column = gesi_type_schema.fields[TYPE_NAME].name;
    if (name.length == 0) {
        gesi_fail(found, GES_ERROR_MISSING_VALUE, at, "a type needs a name");
        return NULL;
    }
    ges_cable *added =
        (ges_cable *)gesi_record_add(&network->types, network, sizeof *added, name, at, found);
    if (added) {
        gesi_values_clear(added->value, LINK_VALUES);
        added->built_in = index_of_built_in(name);
    }
    return added;
}

ges_status ges_network_add_cable_type(ges_network *network, const char *name, ges_cable **type,
                                      ges_error **error)
{
    if (!network || !name)
        return gesi_refuse(GES_ERROR_NULL, error);
    problems found = {0};
    ges_cable *added = gesi_type_add(network, gesi_trim(name), NOWHERE, &found);
    if (added && type)
        *type = added;
    return gesi_problems_finish(&found, error);
}

ges_cable *ges_network_find_cable_type(const ges_network *network, const char *name)
{
    return network ? gesi_idmap_find(&network->types.by_id, gesi_trim(name)) : NULL;
}

ges_cable *ges_network_get_first_cable_type(const ges_network *network)
{
    return network ? (ges_cable *)network->types.first : NULL;
}
