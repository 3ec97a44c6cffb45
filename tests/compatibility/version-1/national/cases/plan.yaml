# Frozen: a version-1 file of cases with every key. The run is synthetic.
source: National acceptance plan

readings: {as-written: We take the plan as it is written.}
manual: {sirens: The sirens sound.}

iterations:
  national:
    - {language: [additional, local], length: [short, long], type: [presidential, extreme]}
    - {language: any, length: very-long, type: any}

tables:
  national-write:
    like: write
    omc-id: {presence: may, holds: anything}
    repetition-period: {presence: must, holds: [30, 60], breach: counts, reading: as-written}
    list-of-tais: {presence: should, holds: as-alert, breach: warns}
    warning-type: must-not
    global-enb-id: ~

exchanges:
  national-write:
    like: write
    request: national-write
    answer: arrives
    response: accepted
    confirm: nothing
    optional: no
    may_precede_capture: no
    reading: as-written

steps:
  national-start:
    title: The alert is started
    alert: {languages: any, extent: one-mme, expires: yes, pages: [1, 15]}
    write: national-write

cases:
  NAT-1:
    title: Start and stop
    description: The run beside this file shows it.
    clause: Plan 1.1
    derived: no
    iterations: national
    steps:
      start: national-start
      cancel:
        cancel: {of: start, cancels: all, after_periods: 0}
        stop: {request: stop, response: {cause: {presence: must, holds: 0}}}
    manual: [sirens, shown, The log names the operator.]
    readings: [as-written, A sentence is a reading too.]

  NAT-2:
    title: Updates
    derived: yes
    steps:
      start: {like: national-start, alert: {languages: [local, additional], areas: same, extent: several-tas}}
      text:
        update: {of: start, changes: text, after_periods: 1, pages: 2}
        options:
          replace:
            title: Stop, then write
            reading: as-written
            stop: {request: {serial-number: {presence: must, holds: same}}}
            write:
              request:
                message-identifier: {presence: must, holds: unchanged}
                serial-number: {presence: must, holds: next-update}
                number-of-broadcasts-requested: {presence: must, holds: remaining}
          anew:
            write: {request: {serial-number: {presence: must, holds: changed}}}
      area:
        update: {changes: area}
        write: {request: {warning-area-list: {presence: must, holds: added-cells}}}
        stop: {request: {warning-area-list: {presence: must, holds: removed-cells}}}
      period: {update: {changes: period}, write: accepted}
      language: {cancel: {cancels: one-language}, stop: accepted}
      part: {cancel: {cancels: part-of-area}, stop: accepted}

  NAT-3:
    title: Two alerts, and cells that fail
    iterations:
      {type: extreme, second_type: [same, amber], language: local, second_language: local, same_language: yes}
    steps:
      first:
        alert: {extent: network}
        write:
          request:
            send-write-replace-warning-indication: {presence: must, breach: warns-if-indicated}
          confirm: any
          indication: partly-scheduled
        failure: {extent: part-of-enb, shown_by: write-indications, reading: as-written}
      second:
        alert: {areas: overlap, while_first_runs: yes, same_kind: no, extent: one-ta}
        write: {request: {serial-number: {presence: must, holds: own-code}}, confirm: all}
        failure: {extent: whole-enbs, shown_by: failure-indication, later: yes, to_other_cbc: yes}

  NAT-4:
    title: A broken indication
    iterations: {ie: [serial-number, message-identifier], ie_required: yes}
    steps:
      start:
        like: national-start
        broken:
          message: write-replace-warning-indication
          ie: serial-number
          reply: {criticality-diagnostics: {presence: must, holds: concerned-ie}}
          reading: as-written
        watch: yes

  NAT-5:
    like: NAT-1
    title: An MME of a pool is silent
    steps:
      start:
        alert: {pool: yes}
        write:
          answer: from-pool
          confirm: known-areas
          response: {unknown-tracking-area-list: {presence: must, holds: some-tais}}
      cancel: {stop: {answer: times-out}}

  NAT-6:
    like: NAT-1
    title: The other kinds of answer
    steps:
      start:
        alert: {extent: any, areas: any}
        write: {response: {unknown-tracking-area-list: {presence: must, holds: all-tais}}}
        failure: {extent: any-cells, shown_by: either}
      second:
        alert: {areas: differ}
        write: {response: {unknown-tracking-area-list: {presence: must, holds: foreign-tai}}}
        failure: {extent: one-enb, shown_by: write-indications}
      third:
        alert: {languages: local}
        write: {answer: never}
        failure: {extent: several-enbs, shown_by: write-indications}
