/* The life of a network as a whole. */
#include "network/network.h"

#include "support/memory.h"

#include <ges/assess.h>
#include <string.h>

ges_status ges_network_new(ges_network **network)
{
    if (!network)
        return GES_ERROR_NULL;
    ges_network *made = gesi_array(1, sizeof *made);
    if (!made)
        return GES_ERROR_NO_MEMORY;
    *network = made;
    return GES_OK;
}

void ges_network_free(ges_network *network)
{
    if (!network)
        return;
    for (record *item = network->substations.first; item; item = item->next)
        free(((ges_substation *)item)->cables);
    gesi_collection_free(&network->substations);
    gesi_collection_free(&network->cables);
    gesi_collection_free(&network->types);
    gesi_collection_free(&network->type_names);
    gesi_collection_free(&network->electrode_names);
    gesi_designs_free(&network->electrodes);
    gesi_notes_free(&network->warnings);
    gesi_remarks_free(&network->from_loading);
    free(network);
}

ges_status ges_network_add_warning(ges_network *network, const char *text)
{
    if (!network || !text)
        return GES_ERROR_NULL;
    buffer line = {0};
    gesi_put(&line, "");
    for (const char *at = text, *end = text + strlen(text); at < end;) {
        char bytes[4];
        uint32_t c = gesi_utf8_next(&at, end);
        gesi_put_bytes(&line, bytes, gesi_utf8_put(gesi_is_control(c) ? ' ' : c, bytes));
    }
    gesi_note_buffer(&network->warnings, &line);
    bool failed = network->warnings.failed;
    network->warnings.failed = false;
    return failed ? GES_ERROR_NO_MEMORY : GES_OK;
}

ges_status ges_network_add_assumption(ges_network *network, uint32_t reasons, const char *text)
{
    const uint32_t requirements = GES_REASON_OVERHEAD_IN_FEEDER | GES_REASON_NEUTRAL_NOT_ISOLATED |
                                  GES_REASON_BONDED_TO_HV | GES_REASON_TOO_FEW_NEIGHBOURS;
    if (!network || !text)
        return GES_ERROR_NULL;
    if (reasons & ~requirements)
        return GES_ERROR_OUT_OF_RANGE;
    if (gesi_utf8_valid(text, strlen(text)) != strlen(text))
        return GES_ERROR_ENCODING;
    ges_status status = ges_network_add_warning(network, text);
    if (status == GES_OK)
        network->assumed_requirements |= reasons;
    return status;
}

const char *ges_network_get_warning(const ges_network *network, size_t index)
{
    return network && index < network->warnings.count ? network->warnings.items[index] : NULL;
}

static bool copy_source(collection *to, const collection *from)
{
    to->source = from->source ? gesi_copy_text(from->source) : NULL;
    return to->source || !from->source;
}

static bool copy_substation(ges_network *into, const ges_substation *original, problems *found)
{
    ges_substation *copy = gesi_substation_add(into, gesi_trim(original->base.id),
                                               (location){.row = original->base.row}, found);
    if (copy)
        memcpy(copy->value, original->value, sizeof copy->value);
    return copy && gesi_name_electrode(copy, gesi_trim(original->electrode), NOWHERE, found);
}

static bool copy_cable(ges_network *into, const ges_cable *original, problems *found)
{
    location at = {.row = original->base.row};
    slice id = gesi_trim(original->base.id);
    ges_cable *copy =
        !original->end[0]
            ? gesi_type_add(into, id, at, found)
            : gesi_cable_add(into, id, ges_network_find_substation(into, original->end[0]->base.id),
                             ges_network_find_substation(into, original->end[1]->base.id), at,
                             found);
    if (!copy)
        return false;
    memcpy(copy->value, original->value, sizeof copy->value);
    return gesi_type_require(into, gesi_trim(original->type), &copy->type, at, found);
}

ges_status ges_network_copy(const ges_network *network, ges_network **copy)
{
    ges_network *made = NULL;
    ges_status status = network && copy ? ges_network_new(&made) : GES_ERROR_NULL;
    if (status)
        return status;
    problems found = {0};
    gesi_notes_append(&made->warnings, &network->warnings);
    made->assumed_requirements = network->assumed_requirements;
    made->soil = network->soil;
    gesi_remarks_append(&made->from_loading, &network->from_loading);
    bool done = !made->warnings.failed && !made->from_loading.failed &&
                gesi_copy_designs(&made->electrodes, &network->electrodes) &&
                copy_source(&made->substations, &network->substations) &&
                copy_source(&made->cables, &network->cables) &&
                copy_source(&made->types, &network->types);
    for (const record *item = network->substations.first; done && item; item = item->next)
        done = copy_substation(made, (const ges_substation *)item, &found);
    for (const record *item = network->types.first; done && item; item = item->next)
        done = copy_cable(made, (const ges_cable *)item, &found);
    for (const record *item = network->cables.first; done && item; item = item->next)
        done = copy_cable(made, (const ges_cable *)item, &found);
    if (done) {
        *copy = made;
    } else {
        no_memory(&found);
        ges_network_free(made);
    }
    return gesi_problems_finish(&found, NULL);
}

ges_status gesi_get_number(const schema *layout, const double *values, const char *column,
                           double *value)
{
    if (!column || !value)
        return GES_ERROR_NULL;
    int index = gesi_schema_find(layout, column);
    if (index < 0)
        return GES_ERROR_UNKNOWN_NAME;
    const field *spec = &layout->fields[index];
    double number;
    /* Keywords such as those of `cores` are numbers to the user. */
    bool coded = spec->type == FIELD_KEYWORD;
    if (spec->type == FIELD_TEXT ||
        (coded && !gesi_number_parse(spec->keywords[0], strlen(spec->keywords[0]), &number)))
        return GES_ERROR_BAD_VALUE;
    if (!given(values[index]))
        return GES_NOT_GIVEN;
    *value = coded ? (double)strtol(spec->keywords[(int)values[index]], NULL, 10) : values[index];
    return GES_OK;
}

ges_status gesi_get_keyword(const field *spec, double value, const char **text)
{
    if (spec->type != FIELD_KEYWORD)
        return GES_ERROR_BAD_VALUE;
    if (!given(value))
        return GES_NOT_GIVEN;
    *text = spec->keywords[(int)value];
    return GES_OK;
}
