/* The cable handle, which also stands for a cable type. */
#include "network/network.h"

#include "support/memory.h"

#include <string.h>

static bool is_type(const ges_cable *cable)
{
    return !cable->end[0];
}

static const schema *schema_of(const ges_cable *cable)
{
    return is_type(cable) ? &gesi_type_schema : &gesi_link_schema;
}

static location locate(const ges_cable *cable, const char *column)
{
    return (location){.column = column, .id = cable->base.id};
}

static bool make_room_at(ges_substation *end, problems *found)
{
    ges_cable **cables =
        gesi_reserve(end->cables, &end->cable_capacity, end->cable_count + 1, sizeof(ges_cable *));
    end->cables = cables ? cables : end->cables;
    return cables || no_memory(found);
}

static void attach(ges_cable *cable, int side, ges_substation *end)
{
    cable->end[side] = end;
    cable->index_at[side] = (uint32_t)end->cable_count;
    end->cables[end->cable_count++] = cable;
}

static void detach(ges_cable *cable, int side)
{
    ges_substation *end = cable->end[side];
    ges_cable *last = end->cables[--end->cable_count];
    end->cables[cable->index_at[side]] = last;
    last->index_at[last->end[1] == end] = cable->index_at[side];
}

static bool require_two_ends(const ges_substation *a, const ges_substation *b, location at,
                             problems *found)
{
    return a != b || gesi_fail(found, GES_ERROR_SAME_ENDS, at,
                               "both ends are \"%s\"; a cable cannot lead from a place to itself",
                               SHOWN(a->base.id));
}

ges_cable *gesi_cable_add(ges_network *network, slice id, ges_substation *from, ges_substation *to,
                          location at, problems *found)
{
    at.column = gesi_link_schema.fields[LINK_TO].name;
    if (!require_two_ends(from, to, at, found) || !make_room_at(from, found) ||
        !make_room_at(to, found))
        return NULL;
    at.column = gesi_link_schema.fields[LINK_ID].name;
    ges_cable *added =
        (ges_cable *)gesi_record_add(&network->cables, network, sizeof *added, id, at, found);
    if (added) {
        gesi_values_clear(added->value, LINK_VALUES);
        attach(added, AT_FROM, from);
        attach(added, AT_TO, to);
    }
    return added;
}

ges_status ges_network_add_cable(ges_network *network, const char *id, const char *from,
                                 const char *to, double length_m, ges_cable **cable,
                                 ges_error **error)
{
    if (!network || !from || !to)
        return gesi_refuse(GES_ERROR_NULL, error);
    const field *fields = gesi_link_schema.fields;
    problems found = {0};
    ges_substation *a = gesi_substation_require(
        network, gesi_trim(from), (location){.column = fields[LINK_FROM].name}, &found);
    ges_substation *b = gesi_substation_require(network, gesi_trim(to),
                                                (location){.column = fields[LINK_TO].name}, &found);
    gesi_field_set_number(&fields[LINK_LENGTH], length_m, &length_m,
                          (location){.column = fields[LINK_LENGTH].name}, &found);
    ges_cable *added = a && b && !found.status
                           ? gesi_cable_add(network, gesi_trim(id), a, b, NOWHERE, &found)
                           : NULL;
    if (added)
        added->value[LINK_LENGTH] = length_m;
    if (added && cable)
        *cable = added;
    return gesi_problems_finish(&found, error);
}

size_t ges_network_count_cables(const ges_network *network)
{
    return network ? network->cables.count : 0;
}

ges_cable *ges_network_find_cable(const ges_network *network, const char *id)
{
    return network ? gesi_idmap_find(&network->cables.by_id, gesi_trim(id)) : NULL;
}

ges_cable *ges_network_get_first_cable(const ges_network *network)
{
    return network ? (ges_cable *)network->cables.first : NULL;
}

ges_cable *ges_cable_get_next(const ges_cable *cable)
{
    return cable ? (ges_cable *)cable->base.next : NULL;
}

ges_status ges_cable_set_number(ges_cable *cable, const char *column, double value,
                                ges_error **error)
{
    if (!cable || !column)
        return gesi_refuse(GES_ERROR_NULL, error);
    problems found = {0};
    int index = gesi_schema_require(schema_of(cable), column, locate(cable, NULL), &found);
    if (index >= 0)
        gesi_field_set_number(&schema_of(cable)->fields[index], value,
                              index < LINK_VALUES ? &cable->value[index] : NULL,
                              locate(cable, column), &found);
    return gesi_problems_finish(&found, error);
}

static void move_end(ges_cable *cable, int side, slice id, location at, problems *found)
{
    ges_substation *end = gesi_substation_require(cable->base.network, id, at, found);
    if (end && require_two_ends(end, cable->end[!side], at, found) && make_room_at(end, found)) {
        detach(cable, side);
        attach(cable, side, end);
    }
}

static void set_field(ges_cable *cable, int index, slice text, problems *found)
{
    const field *spec = &schema_of(cable)->fields[index];
    ges_network *network = cable->base.network;
    location at = locate(cable, spec->name);
    if (spec->required && text.length == 0)
        gesi_fail(found, GES_ERROR_MISSING_VALUE, at, "a value is required");
    else if (spec->type != FIELD_TEXT)
        gesi_field_set_text(spec, text, &cable->value[index], at, found);
    else if (is_type(cable))
        gesi_fail(found, GES_ERROR_UNSUPPORTED, at, "the name of a type cannot change");
    else if (index == LINK_ID)
        gesi_record_rename(&network->cables, &cable->base, text, at, found);
    else if (index == LINK_TYPE)
        gesi_type_require(network, text, &cable->type, at, found);
    else
        move_end(cable, index == LINK_TO, text, at, found);
}

ges_status ges_cable_set_text(ges_cable *cable, const char *column, const char *text,
                              ges_error **error)
{
    if (!cable || !column)
        return gesi_refuse(GES_ERROR_NULL, error);
    problems found = {0};
    int index = gesi_schema_require(schema_of(cable), column, locate(cable, NULL), &found);
    if (index >= 0)
        set_field(cable, index, gesi_trim(text), &found);
    return gesi_problems_finish(&found, error);
}

ges_status ges_cable_get_number(const ges_cable *cable, const char *column, double *value)
{
    return cable ? gesi_get_number(schema_of(cable), cable->value, column, value) : GES_ERROR_NULL;
}

ges_status ges_cable_get_text(const ges_cable *cable, const char *column, const char **text)
{
    if (!cable || !column || !text)
        return GES_ERROR_NULL;
    int index = gesi_schema_find(schema_of(cable), column);
    if (index < 0)
        return GES_ERROR_UNKNOWN_NAME;
    const field *spec = &schema_of(cable)->fields[index];
    if (spec->type != FIELD_TEXT)
        return gesi_get_keyword(spec, cable->value[index], text);
    const char *held = cable->type;
    if (is_type(cable) || index == LINK_ID)
        held = cable->base.id;
    else if (index != LINK_TYPE)
        held = cable->end[index == LINK_TO]->base.id;
    if (!held)
        return GES_NOT_GIVEN;
    *text = held;
    return GES_OK;
}

static bool is_named_by_a_cable(const ges_cable *type)
{
    for (const record *item = type->base.network->cables.first; item; item = item->next) {
        const char *name = ((const ges_cable *)item)->type;
        if (name && strcmp(name, type->base.id) == 0)
            return true;
    }
    return false;
}

ges_status ges_cable_remove(ges_cable *cable, ges_error **error)
{
    if (!cable)
        return gesi_refuse(GES_ERROR_NULL, error);
    problems found = {0};
    ges_network *network = cable->base.network;
    if (!is_type(cable)) {
        detach(cable, AT_FROM);
        detach(cable, AT_TO);
        gesi_record_remove(&network->cables, &cable->base);
    } else if (is_named_by_a_cable(cable)) {
        gesi_fail(&found, GES_ERROR_IN_USE, locate(cable, NULL), "cables still have this type");
    } else {
        gesi_record_remove(&network->types, &cable->base);
    }
    return gesi_problems_finish(&found, error);
}
