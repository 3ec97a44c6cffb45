# SPDX-License-Identifier: GPL-2.0-or-later
# Bash completion for cbc-verify. It asks the program for its commands, options, formats, cases and
# rules, so it needs no change when they do.

# Offers the words on standard input that start with $current, in whatever letter case.
_cbc_verify_offer() {
    local word
    while IFS= read -r word; do
        [[ ${word,,} != "${current,,}"* ]] || COMPREPLY+=("$word")
    done
}

_cbc_verify_ask() {
    "$program" "$@" 2>/dev/null
}

# The first column of `cases` or `rules`.
_cbc_verify_offer_ids() {
    _cbc_verify_offer < <(_cbc_verify_ask "$1" | sed -n '2,$s/^\([^ ]\{1,\}\)  .*/\1/p')
}

# Readline completes paths itself, as only it knows how the word is quoted.
_cbc_verify_offer_paths() {
    compopt -o "$1" 2>/dev/null
}

# One line for each option: "-o, --output FILE  What it does".
_cbc_verify_options() {
    _cbc_verify_ask "$command" --help | sed -En 's/^  (-[[:alnum:]], | {4})(--.*)/\1\2/p'
}

# Fails if $1 is no option that takes a value.
_cbc_verify_offer_value() {
    local row pattern='^(-.)?,? +(--[^ ]+) ([^ ]+) +(.*)'
    while IFS= read -r row; do
        [[ $row =~ $pattern && ($1 == "${BASH_REMATCH[1]}" || $1 == "${BASH_REMATCH[2]}") ]] ||
            continue
        case "${BASH_REMATCH[2]} ${BASH_REMATCH[3]}" in
        "--case "*) _cbc_verify_offer_ids cases ;;
        "--format "*)
            _cbc_verify_offer < <(sed -E 's/.*One of ([^.]*).*/\1/; s/, /\n/g' <<<"$row")
            ;;
        *FOLDER) _cbc_verify_offer_paths dirnames ;;
        *FILE | *PATH | *.pcapng) _cbc_verify_offer_paths default ;;
        esac
        return 0
    done < <(_cbc_verify_options)
    return 1
}

_cbc_verify() {
    local program=${1/#\~\//$HOME/} current=$2 previous=$3 command=${COMP_WORDS[1]}
    COMPREPLY=()
    # Bash splits --case=ID into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}

    if ((COMP_CWORD == 1)) && [[ $current == -* ]]; then
        _cbc_verify_offer <<<$'--help\n--version'
    elif ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        _cbc_verify_offer < <(_cbc_verify_ask --help |
            sed -n '/^Commands$/,/^$/s/^  \([a-z-]\{1,\}\) .*/\1/p')
    elif [[ $previous == -?* ]] && _cbc_verify_offer_value "$previous"; then
        return
    elif [[ $current == -* ]]; then
        _cbc_verify_offer < <(_cbc_verify_options | sed -E 's/^....([^ ]+).*/\1/')
    else
        case $command in
        cases | rules) _cbc_verify_offer_ids "$command" ;;
        suite) _cbc_verify_offer_paths dirnames ;;
        generate) ;;
        *) _cbc_verify_offer_paths default ;;
        esac
    fi
}

complete -F _cbc_verify cbc-verify
