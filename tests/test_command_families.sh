#!/usr/bin/env bash
# The command with normals, lines files, other dimensions and set systems.
# shellcheck source=tests/support/command.sh
source "$(dirname "$0")/support/command.sh"

write_inputs() {
    printf '%s\n' '1 0 3' '0.5 1 3.75' '0 1 2.25' '1 -1 0' > lines.txt
    printf '%s\n' 'from,to' 'ann,"b \ c"' 'ann,dan' 'dan,eve' 'eve,fay' 'fay,ann' 'gus,dan' > graph.csv
    minstab generate uniform 9 --dimension 3 > space.txt
}

# round_trip STRUCTURE INPUT OPTION...: solves to a proof in r.json, checks it, and counts it again.
round_trip() {
    local structure=$1 input=$2
    shift 2
    expect 0 solve "$structure" "$input" "$@" --certify -o r.json -o r.csv -o r.svg -o r.ipe -o r.tex
    holds r.json '.format == 2 and .status == "optimal"'
    expect 0 verify "$input" r.json "$@"
    has out 'valid, and proven optimal'
    lacks out 'not checked'
    expect 0 eval "$input" r.csv "$@" --json
    holds out ".value == $(jq .value r.json) and (has(\"average\") | not)"
    expect 0 bound "$structure" "$input" "$@" --json -o b.svg
    holds out ".lower_bound <= $(jq .value r.json)"
}

test_normals_are_kept_exactly() {
    round_trip triangulation five.txt --normals 1,0.1:1,1.00000000000000000001
    holds r.json '.lines == "normals" and .normals == [[1, 0.1], [1, "1.00000000000000000001"]]'
    expect 0 verify five.txt r.json
    expect 1 verify five.txt r.json --normals 1,0.1
    jq -c '.normals[0][1] = 0.2' r.json > other.json
    expect 1 verify five.txt other.json
    has err 'another family'
    jq -c '.certificate.lines[0] = {vertical: 0}' r.json > other.json
    expect 1 verify five.txt other.json
    jq -c '.certificate.lines[0] = {normal: [1, 0], point: 0}' r.json > other.json
    expect 1 verify five.txt other.json
    has err 'not of the family'
}

test_all_lines_may_be_named_by_a_normal() {
    printf '%s\n' '0 0' '1 1' '2 2' '3 3' > row.txt
    minstab solve matching row.txt --json | jq -c '.certificate = {bound: 2,
        lines: [{normal: [1, -1], point: 0}], steps: [{kind: "leaf", lines: [[0, 1]], total: 1}]}' > r.json
    expect 0 verify row.txt r.json
    has out 'proven optimal'
    jq -c '.certificate.lines[0].normal = [1, 1]' r.json > other.json
    expect 1 verify row.txt other.json
    jq -c '.certificate.lines[0].normal = [0, 0]' r.json > other.json
    expect 1 verify row.txt other.json
}

test_a_result_is_tied_to_its_lines() {
    write_inputs
    round_trip tree five.txt --lines-file lines.txt
    holds r.json '.lines == "given" and (.worst_line | keys) == ["line"]'
    has r.tex 'given lines'
    expect 2 verify five.txt r.json
    has err '--lines-file again'
    head -n 3 lines.txt > fewer.txt
    expect 1 verify five.txt r.json --lines-file fewer.txt
    has err 'another family'
    jq -c '.certificate.lines[0].shift = 1' r.json > other.json
    expect 1 verify five.txt other.json --lines-file lines.txt
    has err "not of the result's family"
    expect 2 solve tree five.txt --lines-file r.csv -o r.csv
}

test_other_dimensions() {
    write_inputs
    round_trip path space.txt --dimension 3 --lines axis
    holds r.json '.dimension == 3 and (.worst_line | has("axis"))'
    has r.tex 'Projection on the first 2 of 3 axes'
    expect 1 verify space.txt r.json --columns 1,2
    has err 'dimension 3'
    expect 0 generate lines 40 --points space.txt --dimension 3 -o planes.txt
    minstab generate lines 40 --points space.txt --dimension 3 | cmp - planes.txt
    awk 'NR == FNR { x[NR] = $1; y[NR] = $2; z[NR] = $3; n = NR; next }
         { above = 0; for (i = 1; i <= n; i++) above += $1 * x[i] + $2 * y[i] + $3 * z[i] > $4
           if (above == 0 || above == n) exit 1 }' space.txt planes.txt
    round_trip matching space.txt --dimension 3 --lines-file planes.txt
    minstab generate uniform 6 --dimension 32 > wide.txt
    round_trip tree wide.txt --dimension 32 --lines axis
    echo '0 0 0 2 2 2' > segment.txt
    expect 0 eval segment.txt --dimension 3 --normals 1,1,1 --json
    holds out '.value == 1'
}

test_graphs_keep_their_labels() {
    write_inputs
    gzip graph.csv
    round_trip path graph.csv.gz --format graph
    holds r.json '.lines == "ranges" and .labels == ["ann", "b \\ c", "dan", "eve", "fay", "gus"]'
    has r.tex 'Along the edges'
    expect 0 solve path graph.csv.gz --format graph --start r.json -o order.txt
    [[ $(sort order.txt) == "$(jq -r '.labels[]' r.json)" ]]
    jq -c '.labels[0] = "bob"' r.json > other.json
    expect 1 verify graph.csv.gz other.json --format graph
    { zcat graph.csv.gz && echo 'gus,ann'; } > more.csv
    expect 1 verify more.csv r.json --format graph
    has err 'another family'
}

test_impossible_combinations_name_what_is_possible() {
    write_inputs
    expect 2 solve triangulation graph.csv --format graph
    has err 'a matching, a tree or a path'
    expect 2 solve tree graph.csv --format graph --lines axis
    expect 2 solve tree graph.csv --format graph -o tree.geojson
    expect 2 solve tree space.txt --dimension 3
    has err '--lines axis, --normals or --lines-file'
    expect 2 solve tree space.txt --dimension 3 --lines axis --measure crossing
    expect 2 solve tree space.txt --dimension 3 --normals 1,0
    has err 'of dimension 2'
    expect 2 solve tree five.txt --normals 1,0 --measure average
    has err 'stabbing or crossing'
    expect 2 solve tree five.txt --normals 1,0 --lines-file lines.txt
    expect 2 solve tree five.txt --dimension 129
    expect 2 generate lines 3
}

test_too_many_sides_are_refused() {
    minstab generate grid 50000 > grid.txt
    seq -f '1 1 %.0f' 40001 > many.txt
    expect 1 solve tree grid.txt --lines-file many.txt
    has err 'more than the limit of 2000000000'
}

test_exported_models_have_the_same_optima() {
    needs cbc
    write_inputs
    local options
    for options in 'tree five.txt --normals 1,1:1,-2 --measure crossing' \
        'triangulation five.txt --lines-file lines.txt' \
        'path five.txt --lines-file lines.txt --measure crossing' \
        'matching space.txt --dimension 3 --lines axis' \
        'path graph.csv --format graph --measure crossing'; do
        read -ra words <<< "$options"
        expect 0 solve "${words[@]}" -o r.json
        expect 0 export "${words[@]}" -o model.lp
        cbc model.lp solve solution solved.txt > /dev/null
        has solved.txt "Optimal - objective value $(jq .value r.json).0"
    done
}

test_a_graph_has_one_value_in_every_format() {
    # The cycle of six vertices.
    printf '%s\n' 'p edge 6 6' 'e 1 2' 'e 2 3' 'e 3 4' 'e 4 5' 'e 5 6' 'e 6 1' > cycle.col
    printf '%s\n' '6 6' '2 6' '1 3' '2 4' '3 5' '4 6' '1 5' > cycle.graph
    printf '%s\n' ',from,to' 0,1,2.0 1,2,3.0 2,3,4.0 3,4,5.0 4,5,6.0 5,6,1.0 > cycle.csv
    expect 0 solve tree cycle.col --certify -o tree.json
    holds tree.json '.labels == [1, 2, 3, 4, 5, 6] and .status == "optimal"'
    for file in cycle.graph cycle.csv; do
        expect 0 verify "$file" tree.json --format graph
        has out '6 ranges, 12 memberships'
        has out 'proven optimal'
        [[ ! -s err ]]
    done
}

test_labels_survive_a_result_file() {
    printf '%s\n' 'year;a;b' '1;Café−1;Alder–Birch' '2;Alder–Birch;New York' > roads.csv
    expect 0 solve path roads.csv --format graph --columns a,b -o path.json
    holds path.json '.labels == ["Café−1", "Alder–Birch", "New York"]'
    expect 0 verify roads.csv path.json --format graph --columns a,b
    lacks out labels
}

test_sets_may_be_numbered_from_1() {
    printf '%s\n' '1 3 4' '2 4' > sets.txt
    expect 0 solve matching sets.txt --format sets --first-element 1 -o pairs.json
    holds pairs.json '.n == 4'
    expect 0 verify sets.txt pairs.json --format sets --first-element 1
    expect 1 verify sets.txt pairs.json --format sets
    has err '--first-element 1'
    expect 2 solve matching sets.txt --format sets --first-element 2
}

run_tests
