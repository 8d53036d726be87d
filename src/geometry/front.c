#include "geometry/front.h"

#include <string.h>

enum {
    BLOCK_SIZE = 64
};

struct FrontBlock {
    int count;
    Segment segments[BLOCK_SIZE];
    FrontBlock *next_unused;
};

static bool passes_below(const Front *front, const Segment *segment, int32_t point) {
    return orientation(front->plane, segment->ends.a, segment->ends.b, point) > 0;
}

void front_seek(Front *front, int32_t point) {
    if (front->blocks.count == 0)
        return;
    size_t block = 0;
    for (size_t span = front->blocks.count; span > 1; span -= span / 2)
        block +=
            span / 2 * passes_below(front, front->blocks.items[block + span / 2]->segments, point);
    const Segment *segments = front->blocks.items[block]->segments;
    int place = 0;
    for (int span = front->blocks.items[block]->count; span > 1; span -= span / 2)
        place += span / 2 * passes_below(front, &segments[place + span / 2], point);
    front->block = block;
    front->place = place + passes_below(front, &segments[place], point);
}

const Segment *front_below(const Front *front) {
    if (front->place > 0)
        return &front->blocks.items[front->block]->segments[front->place - 1];
    if (front->block == 0)
        return NULL;
    const FrontBlock *block = front->blocks.items[front->block - 1];
    return &block->segments[block->count - 1];
}

const Segment *front_above(const Front *front) {
    if (front->blocks.count == 0)
        return NULL;
    const FrontBlock *block = front->blocks.items[front->block];
    if (front->place < block->count)
        return &block->segments[front->place];
    return front->block + 1 < front->blocks.count ? front->blocks.items[front->block + 1]->segments
                                                  : NULL;
}

void front_remove_below(Front *front) {
    if (front->place == 0)
        front->place = front->blocks.items[--front->block]->count;
    front->place--;
    front_remove_above(front);
}

void front_remove_above(Front *front) {
    if (front->place == front->blocks.items[front->block]->count) {
        front->block++;
        front->place = 0;
    }
    FrontBlock **slot = &front->blocks.items[front->block], *block = *slot;
    Segment *gone = &block->segments[front->place];
    memmove(gone, gone + 1, (size_t)(--block->count - front->place) * sizeof *gone);
    if (block->count > 0)
        return;
    block->next_unused = front->unused;
    front->unused = block;
    memmove(slot, slot + 1, (--front->blocks.count - front->block) * sizeof(FrontBlock *));
    if (front->block > 0)
        front->place = front->blocks.items[--front->block]->count;
}

static minstab_status open_block(Front *front, size_t index) {
    // NOLINTNEXTLINE(bugprone-sizeof-expression): the items are pointers
    TRY(RESERVE(front->arena, front->blocks, front->blocks.count + 1));
    FrontBlock *block = front->unused ? front->unused : NEW(front->arena, FrontBlock, 1);
    if (!block)
        return MINSTAB_ERROR_MEMORY;
    front->unused = block->next_unused;
    FrontBlock **slot = &front->blocks.items[index];
    memmove(slot + 1, slot, (front->blocks.count++ - index) * sizeof(FrontBlock *));
    *slot = block;
    return MINSTAB_OK;
}

static minstab_status split_block(Front *front) {
    TRY(open_block(front, front->block + 1));
    FrontBlock *lower = front->blocks.items[front->block];
    FrontBlock *upper = front->blocks.items[front->block + 1];
    lower->count = upper->count = BLOCK_SIZE / 2;
    memcpy(upper->segments, lower->segments + BLOCK_SIZE / 2, sizeof upper->segments / 2);
    if (front->place > BLOCK_SIZE / 2) {
        front->block++;
        front->place -= BLOCK_SIZE / 2;
    }
    return MINSTAB_OK;
}

minstab_status front_insert(Front *front, Segment segment) {
    if (front->blocks.count == 0)
        TRY(open_block(front, 0));
    else if (front->blocks.items[front->block]->count == BLOCK_SIZE)
        TRY(split_block(front));
    FrontBlock *block = front->blocks.items[front->block];
    Segment *slot = &block->segments[front->place];
    memmove(slot + 1, slot, (size_t)(block->count++ - front->place++) * sizeof *slot);
    *slot = segment;
    return MINSTAB_OK;
}
