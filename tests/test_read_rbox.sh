#!/bin/bash
# Points piped from Qhull's rbox.
# shellcheck source=tests/support/command.sh
source "$(dirname "$0")/support/command.sh"
command -v rbox > /dev/null || { echo "skipped: rbox is not installed" && exit 77; }

test_plane_points_equal_their_rows() {
    rbox 12 D2 t7 > rbox.txt
    tail -n +3 rbox.txt > rows.txt
    minstab solve tree - --lines axis -o rbox.json < rbox.txt > /dev/null
    minstab solve tree rows.txt --lines axis -o rows.json > /dev/null
    holds rbox.json ".n == 12 and .points_hash == $(jq .points_hash rows.json)"
}

test_other_dimensions_are_refused() {
    rbox 12 > rbox.txt
    expect 1 solve tree rbox.txt
    has err 'rbox.txt:1: 3D coordinates'
}

run_tests
