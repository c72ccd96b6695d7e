/* The raster is taken to lie in a border of values below every level, so that each line is closed.
 * A line runs from one side of a cell to another, with the higher values on its right. */
#include "report/contours.h"

#include "support/memory.h"
#include "support/number.h"

/* The corners of a cell, clockwise from its top left. Side k lies between corners k and k + 1. */
static const int CORNERS[5][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
static const int ACROSS[4][2] = {{0, -1}, {1, 0}, {0, 1}, {-1, 0}};

typedef struct {
    int column, row, side; /* a cell, and the side by which the line enters it */
} crossing;

static bool is_inside(const raster *grid, int column, int row)
{
    return column >= 0 && row >= 0 && column < grid->columns && row < grid->rows;
}

static double corner_value(const raster *grid, crossing at, int corner)
{
    int column = at.column + CORNERS[corner][0], row = at.row + CORNERS[corner][1];
    return is_inside(grid, column, row) ? grid->values[row * grid->columns + column] : -INFINITY;
}

static bool is_entry(const raster *grid, crossing at, double level)
{
    return corner_value(grid, at, at.side) >= level && corner_value(grid, at, at.side + 1) < level;
}

static void put_crossing(buffer *out, const raster *grid, crossing at, double level, char command)
{
    double high = corner_value(grid, at, at.side), low = corner_value(grid, at, at.side + 1);
    double share = isfinite(low) ? (high - level) / (high - low) : 1;
    const int *from = CORNERS[at.side], *to = CORNERS[at.side + 1];
    double x = grid->cell * (at.column + from[0] + share * (to[0] - from[0]));
    double y = grid->cell * (at.row + from[1] + share * (to[1] - from[1]));
    gesi_putf(out, "%c%s %s", command, NUMBER(round(10 * x) / 10), NUMBER(round(10 * y) / 10));
}

/* The line leaves by the next side whose second corner is high, into the cell beyond it. */
static crossing next_crossing(const raster *grid, crossing at, double level)
{
    int side = (at.side + 1) % 4;
    while (corner_value(grid, at, side + 1) < level)
        side = (side + 1) % 4;
    return (crossing){at.column + ACROSS[side][0], at.row + ACROSS[side][1], (side + 2) % 4};
}

void gesi_put_contour(buffer *out, const raster *grid, double level)
{
    /* Every closed line enters some cell by its top. */
    size_t width = (size_t)grid->columns + 1;
    bool *drawn = gesi_array(width * ((size_t)grid->rows + 1), sizeof *drawn);
    out->failed |= !drawn;
    for (int row = 0; drawn && row < grid->rows; row++) {
        for (int column = 0; column < grid->columns; column++) {
            crossing at = {column, row, 0};
            if (drawn[(size_t)(row + 1) * width + (size_t)column + 1] || !is_entry(grid, at, level))
                continue;
            char command = 'M';
            do {
                drawn[(size_t)(at.row + 1) * width + (size_t)(at.column + 1)] |= at.side == 0;
                put_crossing(out, grid, at, level, command);
                command = ' ';
                at = next_crossing(grid, at, level);
            } while (at.column != column || at.row != row || at.side != 0);
            gesi_put_char(out, 'z');
        }
    }
    free(drawn);
}
