/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Polygons and circles in WGS 84, from a CAP area or from Warning Area Coordinates. */
#pragma once

#include "cbc_core/base/arena.h"

typedef struct {
    double latitude, longitude; /* degrees */
} CbcPoint;

typedef enum { CBC_SHAPE_POLYGON, CBC_SHAPE_CIRCLE } CbcShapeKind;

typedef struct {
    CbcShapeKind kind;
    CBC_LIST(CbcPoint) points; /* a ring, open or closed; or the centre */
    double radius;             /* metres */
} CbcShape;

typedef CBC_LIST(CbcShape) CbcShapes;
