/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The polygons that CAP geocodes stand for, by the site's GeoJSON file. */
#pragma once

#include "cbc_core/base/yaml.h"
#include "cbc_core/site/site.h"

/* `node` is the site file's `geocodes`: a path, or a mapping with one. */
const CbcGeocodes *cbc_geocodes_load(CbcArena *arena, const CbcYaml *node, GError **error);
const char *cbc_geocodes_path(const CbcGeocodes *geocodes);
/* Whether the site file says that geocodes of this valueName add nothing. */
bool cbc_geocodes_ignore(const CbcGeocodes *geocodes, const char *name);
/* Of every feature with that code; none if it is unknown. */
CbcPolygons cbc_geocodes_find(CbcArena *arena, const CbcGeocodes *geocodes, const char *name,
                              const char *value);
