/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The `cbc` tree and the verdict in the Info column. */
#pragma once

#include "plugin/items.h"

/* One message in `spot.tvb`. The run is shown once a frame. `conclusion` may be NULL. */
void tree_add_message(Spot spot, const Conclusion *conclusion, const Record *record, bool with_run);
/* Findings that name the frame but no message in it. */
void tree_add_frame(Spot spot, const Conclusion *conclusion, CbcFindings findings, bool with_run);
/* For bytes that Wireshark takes for a message and the tracker does not. */
void tree_add_unjudged(Spot spot);

/* The parts of that tree. `act` is NULL if the conclusion lacks the message. */
void tree_add_findings(Spot spot, CbcFindings findings);
void tree_add_step(Spot spot, const CbcMessage *message, const CbcMarks *marks);
void tree_add_content(Spot spot, const CbcEvent *event, const CbcAct *act);
void tree_add_links(Spot spot, const Conclusion *conclusion, const CbcAct *act);
void tree_add_links_back(Spot spot, const Record *record);
void tree_add_run(Spot spot, const Conclusion *conclusion);
