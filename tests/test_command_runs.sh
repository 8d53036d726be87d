#!/usr/bin/env bash
# Long runs: signals, the terminal, the time limit, and batches.
# shellcheck source=tests/support/command.sh
source "$(dirname "$0")/support/command.sh"

test_signals_give_the_best_so_far() {
    write_hard_points
    for signal in INT TERM HUP XCPU USR1 USR2; do
        rm -f err
        env --default-signal "$MINSTAB" "${ENDLESS[@]}" -o "$signal.json" -o "$signal.csv" > out 2> err &
        wait_for err omit
        kill -s "$signal" $!
        wait $!
        has out interrupted
        holds "$signal.json" '.status == "feasible" and (.edges | length) == 200'
        [[ $(wc -l < "$signal.csv") == 201 ]]
    done
    expect 0 verify points.txt INT.json
}

test_ignored_signals_stay_ignored() {
    [[ -r /proc/self/status ]] || skip 'needs /proc'
    write_hard_points
    for signal in INT TERM HUP XCPU USR1 USR2; do
        rm -f err
        env --default-signal --ignore-signal="$signal" "$MINSTAB" "${ENDLESS[@]}" > out 2> err &
        wait_for err omit
        local ignored
        ignored=0x$(sed -n 's/^SigIgn:\s*//p' "/proc/$!/status")
        if [[ $signal == TERM ]]; then kill -s USR1 $!; else kill -s TERM $!; fi
        wait $!
        ((ignored >> ($(kill -l "$signal") - 1) & 1))
    done
}

test_checkpoint_outlives_a_kill() {
    write_hard_points
    "$MINSTAB" "${ENDLESS[@]}" --checkpoint 0.05 --seed 5 -o best.json -o best.csv > out 2> err &
    local seen=0
    wait_for best.json edges || seen=$?
    kill -s KILL $!
    wait $! 2> /dev/null || true
    [[ $seen == 0 && ! -e best.csv ]]
    holds best.json '.seed == 5 and .omitted == [400]'
    expect 0 verify points.txt best.json
    expect 0 solve matching points.txt --start best.json --work-limit 1 --json
    holds out ".value <= $(jq .value best.json)"
}

test_failed_checkpoint_does_not_end_the_run() {
    write_hard_points
    mkdir folder
    mkfifo slow
    "$MINSTAB" "${ENDLESS[@]/points.txt/slow}" --checkpoint 0.05 -o folder/best.json > out 2> err &
    { rmdir folder && cat points.txt; } > slow
    local seen=0
    wait_for err 'cannot write a checkpoint to folder/best.json: No such file' || seen=$?
    mkdir folder
    kill -s TERM $!
    wait $!
    [[ $seen == 0 && $(grep -c checkpoint err) == 1 ]]
    expect 0 verify points.txt folder/best.json
}

test_second_interrupt_kills() {
    write_hard_points
    mkfifo unread.json # keeps the run from ending
    env --default-signal "$MINSTAB" "${ENDLESS[@]}" -o first.json -o unread.json > out 2> err &
    local status=0
    wait_for err omit
    kill -s INT $!
    wait_for first.json edges
    sleep 0.2 # sooner, it would count as an echo of the first
    kill -s INT $!
    wait $! || status=$?
    [[ $status == 130 ]]
    no_temporary_files
}

test_process_1_ends_while_it_reads() {
    needs pgrep
    unshare --pid --fork true 2> /dev/null || skip "needs a namespace for process ids"
    mkfifo endless
    for signal in TERM INT; do
        local status=0
        unshare --pid --fork env --default-signal "$MINSTAB" solve tree endless > out 2> err &
        exec 3> endless # returns once the command has opened it
        kill -s "$signal" "$(pgrep -P $!)"
        exec 3>&- # a survivor would now fail with 1, as its input is empty
        wait $! || status=$?
        [[ $status == $((128 + $(kill -l "$signal"))) ]]
    done
}

test_terminal_shows_a_table() {
    needs script
    write_hard_points
    SHELL=/bin/sh script -qefc "echo \$\$ > pid; exec \"\$MINSTAB\" ${ENDLESS[*]}" screen \
        < /dev/null > /dev/null &
    local seen=0
    wait_for screen 'time best value *bound *gap' || seen=$?
    kill -s TERM "$(< pid)"
    wait $!
    [[ $seen == 0 ]]
    has screen interrupted
}

test_reading_counts_against_the_time_limit() {
    write_hard_points
    # The pipe opens only once the command's clock runs.
    mkfifo slow
    { sleep 0.3 && cat points.txt; } > slow &
    expect 0 solve matching slow --time-limit 0.2 -q
    has out 'at the time limit'
    [[ ! -s err ]]
}

test_batch_over_seeds() {
    needs parallel
    export PARALLEL_HOME=$PWD
    minstab generate uniform 80 > points.txt
    parallel -q "$MINSTAB" solve tree points.txt --threads 1 -q --json --work-limit 5000 --seed {} \
        ::: 1 2 3 > runs.jsonl
    [[ $(wc -l < runs.jsonl) == 3 && $(jq -cs 'map(.seed) | sort' runs.jsonl) == '[1,2,3]' ]]
    jq -cs 'min_by(.value)' runs.jsonl > best.json
    local best
    best=$(jq .value best.json)
    expect 0 solve tree points.txt --start best.json --work-limit 1 -o best.json
    holds best.json ".value <= $best and .seed == 0"
}

test_batch_over_files() {
    needs parallel
    export PARALLEL_HOME=$PWD
    minstab generate grid 6 > 'a grid.txt'
    # shellcheck disable=SC2016 # for the shell that parallel starts
    parallel '"$MINSTAB" solve tree {} --lines axis --threads 1 -q --json |
        jq -c --arg file {} ".file = \$file"' ::: *.txt > results.jsonl
    [[ $(jq -cs 'map([.file, .n]) | sort' results.jsonl) == '[["a grid.txt",6],["five.txt",5]]' ]]
}

run_tests
