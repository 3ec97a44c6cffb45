/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The types of asn1/sbc-ap.asn1, as the descriptors that asn1c makes of them. */
#pragma once

#include "cbc_core/base/place.h"

#include <asn_application.h>
#include <constr_SEQUENCE.h>

typedef asn_TYPE_descriptor_t CbcAsnType;

extern CbcAsnType asn_DEF_Area, asn_DEF_Area5gs, asn_DEF_Bits8, asn_DEF_Bits16, asn_DEF_Body,
    asn_DEF_Cancelled, asn_DEF_Cancelled5gs, asn_DEF_CancelledCell, asn_DEF_CancelledNrCell,
    asn_DEF_Cell, asn_DEF_Content, asn_DEF_Coordinates, asn_DEF_Criticality, asn_DEF_Diagnostics,
    asn_DEF_Eai, asn_DEF_Enb, asn_DEF_Enbs, asn_DEF_ErrorBody, asn_DEF_Extensions, asn_DEF_Fields,
    asn_DEF_Flag, asn_DEF_Gnb, asn_DEF_LongPeriod, asn_DEF_NgEnb, asn_DEF_NodeCells, asn_DEF_NrCell,
    asn_DEF_NrCells, asn_DEF_Octet, asn_DEF_OmcId, asn_DEF_Pdu, asn_DEF_Period, asn_DEF_RanNode,
    asn_DEF_RanNodes, asn_DEF_RestartEais, asn_DEF_RestartTais, asn_DEF_RestartTais5gs,
    asn_DEF_Scheduled, asn_DEF_Scheduled5gs, asn_DEF_Security, asn_DEF_Spare, asn_DEF_Tai,
    asn_DEF_Tai5gs, asn_DEF_Tais, asn_DEF_Tais5gs, asn_DEF_TwoOctets, asn_DEF_Word;

/* The values are the universal tags of X.680 8.6, where the kind has one of its own. */
typedef enum {
    CBC_ASN_CHOICE = 0,
    CBC_ASN_INTEGER = 2,
    CBC_ASN_BITS = 3,
    CBC_ASN_OCTETS = 4,
    CBC_ASN_ENUMERATED = 10,
    CBC_ASN_LIST = 16,
    CBC_ASN_SEQUENCE,
} CbcAsnKind;

static inline CbcAsnKind cbc_asn_kind(const CbcAsnType *type)
{
    if (type->free_struct == SEQUENCE_free)
        return CBC_ASN_SEQUENCE;
    if (!type->all_tags_count)
        return CBC_ASN_CHOICE;
    return (CbcAsnKind)BER_TAG_VALUE(type->all_tags[type->all_tags_count - 1]);
}

/* A field of a sequence or an alternative of a choice. Member 0 of a list is its item. */
static inline const CbcAsnType *cbc_asn_member(const CbcAsnType *type, size_t index)
{
    return type->elements[index].type;
}

typedef struct {
    uint64_t least, most;
} CbcAsnRange;

/* Of an integer, or of the indexes that an enumeration or choice has before its marker. */
static inline CbcAsnRange cbc_asn_values(const CbcAsnType *type)
{
    const asn_per_constraint_t *bounds = &type->per_constraints->value;
    return (CbcAsnRange){(uint64_t)bounds->lower_bound, (uint64_t)bounds->upper_bound};
}

/* Of a string or a list. */
static inline CbcAsnRange cbc_asn_sizes(const CbcAsnType *type)
{
    if (!type->per_constraints)
        return (CbcAsnRange){0, UINT64_MAX};
    const asn_per_constraint_t *bounds = &type->per_constraints->size;
    return (CbcAsnRange){(uint64_t)bounds->lower_bound, (uint64_t)bounds->upper_bound};
}

/* Whether a sequence, choice, enumeration or integer has an extension marker. */
static inline bool cbc_asn_is_extensible(const CbcAsnType *type)
{
    if (cbc_asn_kind(type) == CBC_ASN_SEQUENCE)
        return ((const asn_SEQUENCE_specifics_t *)type->specifics)->ext_before >= 0;
    return type->per_constraints->value.flags & APC_EXTENSIBLE;
}

static inline unsigned cbc_asn_optional_count(const CbcAsnType *sequence)
{
    return (unsigned)((const asn_SEQUENCE_specifics_t *)sequence->specifics)->roms_count;
}

/* The type of an IE's value; NULL for an id that no message uses. */
const CbcAsnType *cbc_asn_type_of_ie(unsigned id);
/* The kind of the first place in a type that starts with one, such as a list of cells. */
CbcPlaceKind cbc_asn_place_kind(const CbcAsnType *type);
/* For Enb, NgEnb or Gnb. */
CbcNodeKind cbc_asn_node_kind(const CbcAsnType *type);
/* Whether this item of a report has a number of broadcasts after its cell. */
bool cbc_asn_counts_broadcasts(const CbcAsnType *item);

/* The fields of a report: a list of cells, then two lists of areas with their cells. */
enum { CBC_ASN_BY_CELL, CBC_ASN_BY_TAI, CBC_ASN_BY_EAI, CBC_ASN_REPORT_LISTS };
/* The field that follows the area in an item of those two lists, and the PLMN in a node. */
enum { CBC_ASN_AREA_CELLS = 1, CBC_ASN_NODE_ID = 1 };
