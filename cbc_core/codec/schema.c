/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The messages and the IEs that each may hold (TS 29.168 4.4.3, 4.4.4). */
#include "cbc_core/codec/schema.h"

enum { IES = false, EXTENSIONS = true };
enum { OPTIONAL = false, MANDATORY = true };
enum { INITIATING, SUCCESSFUL };

static const CbcIeSlot write_request[] = {
    {CBC_IE_MESSAGE_ID, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_SERIAL, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_TAIS, IES, CBC_REJECT, OPTIONAL},
    {CBC_IE_AREA, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_PERIOD, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_EXTENDED_PERIOD, IES, CBC_REJECT, OPTIONAL},
    {CBC_IE_BROADCASTS, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_WARNING_TYPE, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_SECURITY, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_DCS, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_CONTENT, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_OMC_ID, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_CONCURRENT, IES, CBC_REJECT, OPTIONAL},
    {CBC_IE_SEND_WRITE_INDICATION, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_ENB, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_COORDINATES, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_TAIS_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_AREA_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_RAN_NODE, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_RAT_SELECTOR, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_TEST_FLAG, EXTENSIONS, CBC_REJECT, OPTIONAL},
};

static const CbcIeSlot response[] = {
    {CBC_IE_MESSAGE_ID, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_SERIAL, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_CAUSE, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_DIAGNOSTICS, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_UNKNOWN_TAIS, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_UNKNOWN_TAIS_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
};

static const CbcIeSlot write_indication[] = {
    {CBC_IE_MESSAGE_ID, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_SERIAL, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_SCHEDULED, IES, CBC_REJECT, OPTIONAL},
    {CBC_IE_SCHEDULED_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_EMPTY, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_EMPTY_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
};

static const CbcIeSlot stop_request[] = {
    {CBC_IE_MESSAGE_ID, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_SERIAL, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_TAIS, IES, CBC_REJECT, OPTIONAL},
    {CBC_IE_AREA, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_OMC_ID, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_SEND_STOP_INDICATION, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_STOP_ALL, IES, CBC_REJECT, OPTIONAL},
    {CBC_IE_TAIS_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_AREA_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_RAT_SELECTOR, EXTENSIONS, CBC_IGNORE, OPTIONAL},
};

static const CbcIeSlot stop_indication[] = {
    {CBC_IE_MESSAGE_ID, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_SERIAL, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_CANCELLED, IES, CBC_REJECT, OPTIONAL},
    {CBC_IE_EMPTY, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_CANCELLED_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_EMPTY_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
};

static const CbcIeSlot error_indication[] = {
    {CBC_IE_CAUSE, IES, CBC_IGNORE, OPTIONAL},
    {CBC_IE_DIAGNOSTICS, IES, CBC_IGNORE, OPTIONAL},
};

static const CbcIeSlot restart_indication[] = {
    {CBC_IE_RESTARTED_CELLS, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_ENB, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_RESTART_TAIS, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_RESTART_EAIS, IES, CBC_REJECT, OPTIONAL},
    {CBC_IE_RESTARTED_CELLS_NR, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_RESTART_TAIS_5GS, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_GNB, EXTENSIONS, CBC_IGNORE, OPTIONAL},
};

static const CbcIeSlot failure_indication[] = {
    {CBC_IE_FAILED_CELLS, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_ENB, IES, CBC_REJECT, MANDATORY},
    {CBC_IE_FAILED_CELLS_NR, EXTENSIONS, CBC_IGNORE, OPTIONAL},
    {CBC_IE_GNB, EXTENSIONS, CBC_IGNORE, OPTIONAL},
};

#define SLOTS(table)                                                                               \
    {                                                                                              \
        (table), G_N_ELEMENTS(table)                                                               \
    }

static const CbcMessageSchema messages[] = {
    [CBC_WRITE_REQUEST] = {"write-replace-warning-request", "Write-Replace Warning Request",
                           "TS 29.168 4.3.4.2.1", 0, INITIATING, CBC_REJECT, SLOTS(write_request)},
    [CBC_WRITE_RESPONSE] = {"write-replace-warning-response", "Write-Replace Warning Response",
                            "TS 29.168 4.3.4.2.2", 0, SUCCESSFUL, CBC_REJECT, SLOTS(response)},
    [CBC_WRITE_INDICATION] = {"write-replace-warning-indication",
                              "Write-Replace Warning Indication", "TS 29.168 4.3.4.2.5", 3,
                              INITIATING, CBC_IGNORE, SLOTS(write_indication)},
    [CBC_STOP_REQUEST] = {"stop-warning-request", "Stop Warning Request", "TS 29.168 4.3.4.2.3", 1,
                          INITIATING, CBC_REJECT, SLOTS(stop_request)},
    [CBC_STOP_RESPONSE] = {"stop-warning-response", "Stop Warning Response", "TS 29.168 4.3.4.2.4",
                           1, SUCCESSFUL, CBC_REJECT, SLOTS(response)},
    [CBC_STOP_INDICATION] = {"stop-warning-indication", "Stop Warning Indication",
                             "TS 29.168 4.3.4.2.6", 4, INITIATING, CBC_IGNORE,
                             SLOTS(stop_indication)},
    [CBC_ERROR_INDICATION] = {"error-indication", "Error Indication", "TS 29.168 4.3.4.2A.1", 2,
                              INITIATING, CBC_IGNORE, SLOTS(error_indication)},
    [CBC_RESTART_INDICATION] = {"pws-restart-indication", "PWS Restart Indication",
                                "TS 29.168 4.3.4.2.7", 5, INITIATING, CBC_IGNORE,
                                SLOTS(restart_indication)},
    [CBC_FAILURE_INDICATION] = {"pws-failure-indication", "PWS Failure Indication",
                                "TS 29.168 4.3.4.2.8", 6, INITIATING, CBC_IGNORE,
                                SLOTS(failure_indication)},
    [CBC_UNKNOWN_MESSAGE] = {"unknown",
                             "Unknown message",
                             "TS 29.168 4.5.3.4",
                             CBC_ABSENT,
                             CBC_ABSENT,
                             CBC_REJECT,
                             {NULL, 0}},
};

const CbcMessageSchema *cbc_message_schema(CbcMessageType type)
{
    return &messages[MIN(type, CBC_UNKNOWN_MESSAGE)];
}

const CbcIeSlot *cbc_message_slot(CbcMessageType type, unsigned id)
{
    const CbcMessageSchema *schema = cbc_message_schema(type);
    CBC_FOR_EACH (slot, schema->slots)
        if (slot->id == id)
            return slot;
    return NULL;
}
