/* Each row has a byte that counts its edges, four to a word, so no branch depends on the sides.
 * Threads share the rows. */
#include "ranges/matrix/dense_counts.h"

#include "base/parallel.h"
#include "ranges/matrix/dense_sides.h"

enum {
    CHUNK_BLOCKS = 128,
    RUN_EDGES = 127,               /* each adds at most 2 to a byte */
    BATCH_EDGES = 128 * RUN_EDGES, /* between two looks at the budget */
    BLOCK_TICKS = 3
};

static const uint32_t LOW_BITS = 0x01010101;

typedef struct {
    const DenseRanges *dense;
    const Edge *edges;
    size_t count;
    int64_t *loads;
} CountBatch;

/* Byte j of bytes[k][block] counts row 8 j + k of the block. Under crossing, an edge adds 1 more
 * than its coefficient. */
static inline __attribute__((always_inline)) void count_edge(bool crossing, const uint64_t *a,
                                                             const uint64_t *b, size_t blocks,
                                                             uint32_t bytes[8][CHUNK_BLOCKS]) {
    for (size_t block = 0; block < blocks; block++) {
        uint32_t hit = ranges_hit(crossing, a[block], b[block]);
        uint32_t off = crossing ? ~ranges_along(a[block], b[block]) : 0;
        for (int k = 0; k < 8; k++)
            bytes[k][block] += (hit >> k & LOW_BITS) + (off >> k & LOW_BITS);
    }
}

static uint64_t count_chunk(void *data, size_t begin, size_t end) {
    const CountBatch *batch = data;
    const SideMatrix *sides = &batch->dense->sides;
    size_t rows = MIN(end * BLOCK_RANGES, (size_t)batch->dense->list.count);
    for (size_t first = 0; first < batch->count; first += RUN_EDGES) {
        uint32_t bytes[8][CHUNK_BLOCKS] = {{0}};
        size_t count = MIN(RUN_EDGES, batch->count - first);
        for (const Edge *edge = batch->edges + first; edge < batch->edges + first + count; edge++) {
            const uint64_t *a = sides_of(sides, edge->a) + begin;
            const uint64_t *b = sides_of(sides, edge->b) + begin;
            if (sides->crossing)
                count_edge(true, a, b, end - begin, bytes);
            else
                count_edge(false, a, b, end - begin, bytes);
        }
        int64_t excess = sides->crossing ? (int64_t)count : 0;
        for (size_t row = begin * BLOCK_RANGES; row < rows; row++)
            batch->loads[row] +=
                (uint8_t)(bytes[row % 8][row / BLOCK_RANGES - begin] >> (row & 24)) - excess;
    }
    return BLOCK_TICKS * (end - begin) * batch->count;
}

minstab_status dense_add_counts(const RangeFamily *family, const HeavyQuery *query, Budget *budget,
                                int64_t *loads) {
    CountBatch batch = {.dense = family->data};
    batch.loads = loads;
    for (size_t first = 0; first < query->count; first += BATCH_EDGES) {
        batch.edges = query->edges + first;
        batch.count = MIN(BATCH_EDGES, query->count - first);
        TRY(parallel_for(budget, batch.dense->sides.blocks, CHUNK_BLOCKS, count_chunk, &batch));
    }
    return MINSTAB_OK;
}
