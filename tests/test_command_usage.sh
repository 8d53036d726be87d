#!/usr/bin/env bash
# Arguments, help, exit statuses, and the manual's agreement with them.
# shellcheck source=tests/support/command.sh
source "$(dirname "$0")/support/command.sh"

COMMANDS=(solve bound eval verify export generate reduce)

test_help_and_version() {
    expect 0 --version
    grep -qE '^minstab [0-9]+\.[0-9]+\.[0-9]+$' out
    expect 0 --help
    mv out overview
    for name in "${COMMANDS[@]}"; do
        has overview "  $name "
        expect 0 "$name" --help
        has out "Usage: minstab $name"
    done
    expect 2
    [[ ! -s out ]]
}

test_every_option_is_in_the_manual() {
    sed 's/\\-/-/g' "$SOURCE/man/minstab.1" > page
    for name in "${COMMANDS[@]}"; do minstab "$name" --help; done |
        grep -oE -- '--[a-z-]+' | sort -u > options
    has options --decimal-mark
    while read -r option; do
        has page "$option"
        has "$SOURCE/docs/commands.md" "$option"
        has "$SOURCE/completion/minstab.bash" "$option"
    done < options
    cat page "$SOURCE/docs/commands.md" "$SOURCE/completion/minstab.bash" |
        grep -oE -- '--[a-z][a-z-]+' | sort -u | diff - options
}

test_bad_usage_names_its_cause() {
    local arguments cause
    while IFS='|' read -r arguments cause; do
        # shellcheck disable=SC2086 # the arguments are meant to be split
        expect 2 $arguments < /dev/null
        has err "$cause"
        [[ ! -s out ]]
    done << 'END'
solv|'solv' is not a command
solve tree|an argument is missing
solve tree five.txt extra|unexpected argument 'extra'
solve tour five.txt|matching, tree, triangulation or path, not 'tour'
solve path five.txt --measure average|average is for a matching, a tree or a triangulation
solve tree five.txt -o order.txt|that format is for paths
solve tree five.txt --lines diagonal|--lines must be all or axis
solve tree five.txt --lines|--lines needs a value
solve tree five.txt --json=yes|--json takes no value
solve tree five.txt --fast|unknown option '--fast'
solve tree five.txt -qx|unknown option '-x'
solve tree five.txt --relaxation cuts|solve does not take --relaxation
solve tree five.txt --time-limit -1|--time-limit must be a number
solve tree five.txt --time-limit 1s|--time-limit must be a number
solve tree five.txt --time-limit nan|--time-limit must be a number
solve tree five.txt --time-limit 0x10|--time-limit must be a number
solve tree five.txt --time-limit 1e999|--time-limit must be a number
solve tree five.txt --threads 1.5|--threads must be a whole number
solve tree five.txt --threads 4294967297|--threads must be at most
solve tree five.txt --at-most=|--at-most must be a whole number
solve tree five.txt --seed 18446744073709551616|--seed must be at most
solve tree five.txt --columns x|two names or numbers
solve tree five.txt --decimal-mark ;|--decimal-mark must be
solve tree five.txt --checkpoint 1|--checkpoint needs -o FILE.json
solve tree five.txt --checkpoint 1 -o tree.csv|--checkpoint needs -o FILE.json
solve tree five.txt --checkpoint soon -o tree.json|--checkpoint must be a number
bound tree five.txt --checkpoint 1 -o tree.json|bound does not take --checkpoint
solve tree - --start -|only one file
solve tree five.txt -o tree.gif|the extension picks the format
solve tree five.txt -o tree|the extension picks the format
solve tree five.txt -o tree.lp|the extension picks the format
solve tree five.txt -o tree.ele|for triangulations
reduce triangulation f.cnf -o t.off|without --assignment
export tree five.txt|export needs -o
generate uniform ten|must be a whole number
generate grid 9 --remove 2|remove
END
}

test_bad_input_is_status_1() {
    expect 1 solve tree absent.txt
    has err 'cannot read absent.txt: No such file'
    expect 1 solve tree .
    has err 'Is a directory'
    printf '0 0\n1 1\n2 nan\n' > bad.txt
    expect 1 solve tree bad.txt -o tree.json
    has err bad.txt
    [[ ! -s out && ! -e tree.json ]]
    echo '{"edges": []}' > empty.json
    expect 1 solve tree five.txt --start empty.json
    has err 'start has 0 edges'
    expect 1 solve tree $'\e[2J.txt'
    has err '?[2J.txt'
}

test_options_stand_anywhere() {
    cp five.txt ./-five.txt
    POSIXLY_CORRECT=1 expect 0 solve --json tree --lines=axis -q -- -five.txt
    holds out '.lines == "axis" and .n == 5'
}

test_reading_options() {
    printf '%s\n' '7;0,5;0' '7;1,5;2' '7;3;1' > table.csv
    expect 0 solve tree - --format text --columns 2,3 --decimal-mark , -o tree.csv < table.csv
    has out 'from standard input'
    has tree.csv '0.5,0'
}

# completes WORD... : the completions of the last word, on one line.
completes() {
    COMP_WORDS=("$MINSTAB" "$@")
    COMP_CWORD=$#
    (set +eE && trap - ERR && _minstab && echo "${COMPREPLY[*]}")
}

test_completion() {
    # shellcheck source=completion/minstab.bash
    source "$SOURCE/completion/minstab.bash"
    [[ $(completes e) == 'eval export' ]]
    [[ $(completes solve --lines axis -q tr) == 'tree triangulation' ]]
    [[ $(completes solve tree 'fi') == five.txt ]]
    [[ $(completes solve tree five.txt --me) == '--measure --method' ]]
    [[ $(completes solve tree --lines = ax) == axis ]]
    [[ $(completes generate c) == 'clusters convex' ]]
    [[ $(completes '') == "${COMMANDS[*]} --help --version" ]]
    for option in --lines --measure --method --relaxation --count --kernels --format; do
        local name=solve
        [[ $option == --relaxation ]] && name=bound
        expect 2 "$name" "$option" '?'
        diff <(completes "$name" "$option" '' | tr ' ' '\n' | sort) \
            <(sed -n 's/.* must be \(.*\), not .*/\1/p' err | sed 's/, \| or /\n/g' | sort)
    done
}

run_tests
