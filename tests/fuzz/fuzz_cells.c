/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The input is read as a cell list. Its own positions then give the shapes to select by. */
#include "cbc_core/site/area.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { MOST_CORNERS = 12 };

static void try_selection(CbcArena *arena, const CbcSite *site)
{
    const CbcCells *cells = site->cells;
    CbcShape polygon = {.kind = CBC_SHAPE_POLYGON};
    for (size_t i = 0; i < MIN(cells->rows.count, MOST_CORNERS); i++)
        CBC_APPEND(arena, polygon.points, cells->rows.items[i].position);
    CbcShape shapes[] = {
        polygon, {CBC_SHAPE_CIRCLE, {polygon.points.items, 1}, cells->rows.items[0].radius}};
    CbcCapArea area = {.shapes = {shapes, G_N_ELEMENTS(shapes)}};
    CbcTarget target = cbc_target_select(arena, site, &area, 1);
    g_assert(cbc_set_within(target.required, target.allowed));
    g_assert(cbc_set_within(target.allowed, cells->all));
    if (!target.unresolved && site->selection == CBC_SELECT_POSITION)
        g_assert(cbc_set_has(target.allowed, cells->all.items[0]));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(CbcArena) arena = cbc_arena_new();
    g_autoptr(GError) error = NULL;
    const CbcCells *cells = cbc_cells_parse(arena, "input", (CbcBytes){data, size}, &error);
    g_assert(!cells != !error);
    if (!cells) {
        g_assert(g_str_has_prefix(error->message, "input:"));
        g_assert(g_utf8_validate(error->message, -1, NULL));
        return 0;
    }
    g_assert(cbc_set_equal(cbc_cells_in(arena, cells, cells->tais), cells->all));
    try_selection(arena, &(CbcSite){.cells = cells});
    try_selection(arena,
                  &(CbcSite){.cells = cells, .selection = CBC_SELECT_COVERAGE, .area_margin = 300});
    return 0;
}
