/* make_towns FOLDER TOWNS SUBSTATIONS_EACH SEED: writes seeded synthetic towns as CSV. */
#include "towns.h"

#include <stdio.h>
#include <stdlib.h>

static bool save(const char *folder, const char *name, const buffer *text)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    bool done = file && fwrite(text->bytes, 1, text->length, file) == text->length;
    if ((file && fclose(file) != 0) || !done) {
        perror(path);
        return false;
    }
    return true;
}

int main(int argc, char **argv)
{
    if (argc != 5) {
        (void)fputs("usage: make_towns FOLDER TOWNS SUBSTATIONS_EACH SEED\n", stderr);
        return 2;
    }
    town_files files = make_towns(strtoul(argv[2], NULL, 10), strtoul(argv[3], NULL, 10),
                                  strtoul(argv[4], NULL, 10));
    bool done = save(argv[1], "substations.csv", &files.substations) &&
                save(argv[1], "cables.csv", &files.cables);
    town_files_free(&files);
    return done ? 0 : 1;
}
