/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "cbc_core/model/proof.h"

static const CbcHole *hole_between(const CbcFlow *flow, CbcTime from, CbcTime until)
{
    if (flow)
        CBC_FOR_EACH (hole, flow->holes)
            if (hole->after.time <= until && hole->before.time >= from)
                return hole;
    return NULL;
}

static CbcProof link_alive(const CbcLink *link, const CbcTraffic *traffic, CbcTime from,
                           CbcTime until)
{
    const CbcFlow *down = link->down;
    if (!down || !link->up)
        return (CbcProof){"the capture has only one direction of the association", 0};
    /* Before a handshake nothing can have been sent; without one the capture must start early. */
    if (down->from_start ? down->first.time > from + CBC_CLOCK_TOLERANCE
                         : traffic->first.time > from)
        return (CbcProof){down->from_start ? "the association came up only later"
                                           : "the capture begins too late to tell",
                          down->first.frame};
    if (MIN(down->last.time, link->up->last.time) < until)
        return (CbcProof){down->closed ? "the association ends too soon to tell"
                                       : "the capture does not show the association long enough",
                          down->last.frame};
    return (CbcProof){NULL, down->last.frame};
}

/* A pool goes on without a member whose association is seen to be down. */
static bool is_down(const CbcPeer *mme, CbcTime from)
{
    CBC_FOR_EACH (link, mme->links)
        if (!(*link)->down || !(*link)->down->closed || (*link)->down->last.time > from)
            return false;
    return mme->links.count > 0;
}

CbcProof cbc_prove_mme_unaddressed(const CbcPeer *mme, const CbcPeer *cbc,
                                   const CbcTraffic *traffic, CbcTime from, CbcTime until)
{
    CbcProof proof = {"the capture shows no association with that MME", 0};
    CBC_FOR_EACH (link, mme->links) {
        const CbcHole *hole =
            hole_between((*link)->down, from - CBC_CLOCK_TOLERANCE, until + CBC_CLOCK_TOLERANCE);
        if (hole)
            return (CbcProof){"the capture has a hole there", hole->before.frame};
        if (proof.doubt && (!cbc || (*link)->cbc == cbc))
            proof = link_alive(*link, traffic, from, until);
    }
    return proof;
}

CbcProof cbc_prove_cbc_silent(const CbcPeer *pool, const CbcPeer *cbc, const CbcTraffic *traffic,
                              CbcTime from, CbcTime until)
{
    CbcProof proof = {"the association was down", 0};
    CBC_FOR_EACH (mme, pool->members) {
        if (is_down(*mme, from - CBC_CLOCK_TOLERANCE))
            continue;
        proof = cbc_prove_mme_unaddressed(*mme, cbc, traffic, from, until);
        if (proof.doubt)
            break;
    }
    return proof;
}

CbcProof cbc_prove_mme_silent(const CbcLink *link, const CbcTraffic *traffic, CbcTime from,
                              CbcTime until)
{
    const CbcHole *hole = hole_between(link->up, from, until);
    if (!link->up)
        return (CbcProof){"the capture lacks what the MME sent", 0};
    if (hole)
        return (CbcProof){"the capture has a hole there", hole->before.frame};
    if (traffic->last.time < until)
        return (CbcProof){"the capture ends too soon to tell", link->up->last.frame};
    return (CbcProof){NULL, link->up->last.frame};
}

bool cbc_spoiled_request(const CbcModel *model, const CbcPeer *pool, CbcMessageType type,
                         CbcTime from, CbcTime until)
{
    CBC_FOR_EACH (each, model->spoiled) {
        const CbcAct *act = *each;
        bool could_be = act->type == type || !cbc_is_request(act->type);
        if (could_be && !act->event->delivery.cut && act->link->mme->pool == pool &&
            act->at.time >= from - CBC_CLOCK_TOLERANCE && act->at.time <= until)
            return true;
    }
    return false;
}
