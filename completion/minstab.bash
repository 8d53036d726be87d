# Bash completion for minstab. The options of a command come from its --help.

_minstab_words() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_minstab_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <(compgen -f -- "$1")
}

# Prints the number of operands between the command and the cursor.
_minstab_count_operands() {
    local i count=0 is_value=0
    for ((i = 2; i < COMP_CWORD; i++)); do
        case ${COMP_WORDS[i]} in
        --certify | --statistics | --verbose | --json | --quiet | --help | --version | -q | -h) is_value=0 ;;
        -?* | =) is_value=1 ;;
        *)
            ((is_value)) || count=$((count + 1))
            is_value=0
            ;;
        esac
    done
    echo "$count"
}

_minstab_operand() {
    case $1:$(_minstab_count_operands) in
    solve:0 | bound:0 | export:0) _minstab_words "matching tree triangulation path" "$2" ;;
    reduce:0) _minstab_words "matching tree triangulation" "$2" ;;
    generate:0) _minstab_words "uniform grid clusters convex lines" "$2" ;;
    generate:*) ;;
    *) _minstab_files "$2" ;;
    esac
}

_minstab() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local command=${COMP_WORDS[1]} program=${COMP_WORDS[0]/#\~/$HOME}
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _minstab_words "solve bound eval verify export generate reduce --help --version" "$word"
        return
    fi
    # Bash splits --lines=axis into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    case $before in
    --lines) _minstab_words "all axis" "$word" ;;
    --measure) _minstab_words "stabbing crossing average" "$word" ;;
    --method) _minstab_words "auto search exact rounding one-shot" "$word" ;;
    --relaxation) _minstab_words "degree cuts best" "$word" ;;
    --count) _minstab_words "exact estimate" "$word" ;;
    --kernels) _minstab_words "best scalar avx2 avx512 neon" "$word" ;;
    --format) _minstab_words "auto text tsplib solomon node rbox json geojson wkt list ipe off
        sets mtx graph dimacs pace metis hmetis konect" "$word" ;;
    --first-element) _minstab_words "0 1" "$word" ;;
    --decimal-mark) _minstab_words ". ," "$word" ;;
    --start | --lines-file | --points | --assignment | --output | -o) _minstab_files "$word" ;;
    --at-most | --remove | --time-limit | --work-limit | --checkpoint | --parameter | --threads | --seed | --columns | --normals | --dimension) ;;
    *)
        if [[ $word == -* ]]; then
            _minstab_words "$("$program" "$command" --help 2>/dev/null |
                sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')" "$word"
        else
            _minstab_operand "$command" "$word"
        fi
        ;;
    esac
}

complete -F _minstab minstab
