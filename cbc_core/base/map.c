/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "cbc_core/base/map.h"

static guint hash_key(gconstpointer key)
{
    return (guint)(*(const uint64_t *)key * UINT64_C(0x9e3779b97f4a7c15) >> 32);
}

CbcMap cbc_map_new(CbcArena *arena, size_t record_size)
{
    return (CbcMap){arena, record_size, g_hash_table_new(hash_key, g_int64_equal)};
}

void cbc_map_clear(CbcMap *map)
{
    g_clear_pointer(&map->table, g_hash_table_destroy);
}

/* Each record follows its key. */
void *cbc_map_at(CbcMap *map, uint64_t key)
{
    uint64_t *entry = g_hash_table_lookup(map->table, &key);
    if (!entry) {
        entry = cbc_arena_alloc(map->arena, 1, sizeof key + map->record_size);
        *entry = key;
        g_hash_table_add(map->table, entry);
    }
    return entry + 1;
}
