/* From the INPUT arguments to tables, and from those to a network. */
#include "cli.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

typedef struct {
    const request *asked;
    list tables;
    bool from_workbook;
} inputs;

static bool add_csv(inputs *all, const char *path, char **bytes, size_t *size)
{
    ges_error *error;
    if (all->asked->encoding && !convert_to_utf8(path, all->asked->encoding, bytes, size))
        return false;
    ges_table **slot = append(&all->tables, sizeof(ges_table *));
    return slot &&
           (ges_table_read_csv(path, *bytes, *size, slot, &error) == GES_OK || show_error(error));
}

static bool add_file(inputs *all, const char *path)
{
    char *bytes;
    size_t size;
    if (all->asked->output && is_same_file(all->asked->output, path))
        return complain("the output %s is also an input; choose another name", all->asked->output);
    if (!read_file(path, &bytes, &size))
        return false;
    bool done, zipped = size >= 4 && memcmp(bytes, "PK\3\4", 4) == 0;
    if (!zipped && ((size >= 4 && memcmp(bytes, "\xD0\xCF\x11\xE0", 4) == 0) ||
                    has_ending(path, ".xls") || has_ending(path, ".ods"))) {
        done = refuse_other_workbook(path);
    } else if (zipped || has_ending(path, ".xlsx")) {
        all->from_workbook = true;
        done = read_workbook(path, bytes, size, &all->tables);
    } else {
        done = add_csv(all, path, &bytes, &size);
    }
    free(bytes);
    return done;
}

static int is_input(const struct dirent *entry)
{
    return strcasecmp(entry->d_name, "substations.csv") == 0 ||
           strcasecmp(entry->d_name, "cables.csv") == 0 ||
           strcasecmp(entry->d_name, "cable_types.csv") == 0;
}

static bool add_folder(inputs *all, const char *folder)
{
    struct dirent **entries;
    int count = scandir(folder, &entries, is_input, alphasort);
    if (count < 0)
        return complain("cannot read %s: %s", folder, strerror(errno));
    bool done = count > 0 ||
                complain("the folder %s has no substations.csv; name its files instead", folder);
    for (int i = 0; i < count; i++) {
        char *path = join_path(folder, entries[i]->d_name);
        done = path && add_file(all, path) && done;
        free(path);
        free(entries[i]);
    }
    free(entries);
    return done;
}

static bool choose(const inputs *all, ges_role role, const ges_table **chosen)
{
    ges_error *error;
    return ges_table_choose(all->tables.items, all->tables.count, role, all->asked->options, chosen,
                            &error) == GES_OK ||
           show_error(error);
}

/* A workbook may hold other sheets, but a file that was given must be used. */
static bool account_for_the_rest(const inputs *all, const ges_table *const chosen[3])
{
    bool fine = true;
    for (size_t i = 0; i < all->tables.count; i++) {
        const ges_table *table = ((ges_table **)all->tables.items)[i];
        const char *name = ges_table_get_name(table);
        if (table == chosen[0] || table == chosen[1] || table == chosen[2] ||
            ges_table_count_rows(table) == 0)
            continue;
        if (all->from_workbook && has_ending(name, "]"))
            say("warning: ignored the sheet %s", name);
        else
            fine = complain("%s is not used: give one of each table, with the columns of "
                            "substations (id), cables (from, to, length_m) or cable types (type)",
                            name);
    }
    return fine;
}

ges_network *read_network(const request *asked)
{
    inputs all = {.asked = asked};
    const ges_table *chosen[3] = {0};
    ges_network *network = NULL;
    ges_error *error;
    bool done = true;
    for (size_t i = 0; i < asked->input_count; i++) {
        struct stat about;
        bool folder = stat(asked->inputs[i], &about) == 0 && S_ISDIR(about.st_mode);
        done = (folder ? add_folder : add_file)(&all, asked->inputs[i]) && done;
    }
    for (int i = 0; done && i < 3; i++)
        done = choose(&all, (ges_role)(GES_ROLE_SUBSTATIONS + i), &chosen[i]);
    if (done && account_for_the_rest(&all, chosen) &&
        ges_network_load(chosen[0], chosen[1], chosen[2], asked->options, &network, &error))
        show_error(error);
    free_tables(&all.tables);
    return network;
}

ges_result *read_survey(const request *asked)
{
    inputs all = {.asked = asked};
    const ges_table *chosen[3] = {0};
    ges_result *result = NULL;
    ges_error *error;
    bool done = add_file(&all, asked->inputs[0]);
    if (done && all.tables.count == 1)
        chosen[0] = *(ges_table **)all.tables.items;
    else
        done =
            done && choose(&all, GES_ROLE_SURVEY, &chosen[0]) && account_for_the_rest(&all, chosen);
    if (done && ges_table_survey(chosen[0], asked->options, &result, &error))
        show_error(error);
    free_tables(&all.tables);
    return result;
}
