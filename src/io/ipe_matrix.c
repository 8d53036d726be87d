#include "io/ipe_matrix.h"

#include "base/limits.h"

/* The sums are made digit by digit, since GMP's integers abort when memory is short. */
enum {
    /* A product of two numbers within the limits has its digits between these places. */
    LOWEST_PLACE = -2 * (MAX_EXPONENT + MAX_DIGITS),
    HIGHEST_PLACE = 2 * MAX_EXPONENT + 3,
    PLACES = HIGHEST_PLACE - LOWEST_PLACE + 1,
    SPELLING_SIZE = PLACES + 16
};

/* The sum of digits[i] * 10^(LOWEST_PLACE + i) for i from `low` to `high`. */
typedef struct {
    int32_t digits[PLACES];
    int low, high;
} DigitSum;

typedef struct {
    const Text *text;
    Coordinates operands;
    DigitSum sum;
    char spellings[2][2][SPELLING_SIZE]; /* x and y, before and after a map */
    char offset_spellings[2][SPELLING_SIZE];
} Mapping;

static void cover(DigitSum *sum, int low, int high) {
    if (sum->low > sum->high) {
        sum->low = low;
        sum->high = low - 1;
    }
    while (sum->low > low)
        sum->digits[--sum->low] = 0;
    while (sum->high < high)
        sum->digits[++sum->high] = 0;
}

static minstab_status add_product(Mapping *mapping, Span left, Span right) {
    DecimalList *list = &mapping->operands.list;
    list->numbers.count = list->pool.count = 0;
    TRY(coordinates_add(&mapping->operands, mapping->text, left, '.'));
    TRY(coordinates_add(&mapping->operands, mapping->text, right, '.'));
    Decimal a = list->numbers.items[0], b = list->numbers.items[1];
    if (a.length == 0 || b.length == 0)
        return MINSTAB_OK;
    int low = a.exponent + b.exponent - LOWEST_PLACE, top = low + a.length + b.length - 2;
    int sign = a.negative == b.negative ? 1 : -1;
    cover(&mapping->sum, low, top + 2); /* room for the carries of three terms */
    const char *digits = list->pool.items;
    for (int i = 0; i < a.length; i++)
        for (int j = 0; j < b.length; j++)
            mapping->sum.digits[top - i - j] +=
                sign * (digits[a.first + i] - '0') * (digits[b.first + j] - '0');
    return MINSTAB_OK;
}

/* Writes the digits of sign * sum; false if that is negative. */
static bool spell_magnitude(const DigitSum *sum, int sign, char *digits) {
    int32_t carry = 0;
    for (int i = sum->low; i <= sum->high; i++) {
        carry += sign * sum->digits[i];
        int32_t digit = (carry % 10 + 10) % 10;
        digits[sum->high - i] = (char)('0' + digit);
        carry = (carry - digit) / 10;
    }
    return carry == 0;
}

static Span spell(DigitSum *sum, char *text) {
    if (sum->low > sum->high)
        return span_of("0");
    text[0] = spell_magnitude(sum, 1, text + 1) ? '+' : '-';
    if (text[0] == '-')
        (void)spell_magnitude(sum, -1, text + 1);
    int used = 2 + sum->high - sum->low;
    (void)snprintf(text + used, (size_t)(SPELLING_SIZE - used), "e%d", sum->low + LOWEST_PLACE);
    return span_of(text);
}

/* Spells the sum of left[i * step] * right[i]. The text may be that of an operand. */
static minstab_status spell_sum(Mapping *mapping, const Span *left, size_t step, const Span *right,
                                size_t count, char *text, Span *sum) {
    mapping->sum.low = 1;
    mapping->sum.high = 0;
    for (size_t term = 0; term < count; term++)
        TRY(add_product(mapping, left[term * step], right[term]));
    *sum = spell(&mapping->sum, text);
    return MINSTAB_OK;
}

static minstab_status add_to_offset(Mapping *mapping, const Span xy[2], Span offset[2]) {
    const Span ones[2] = {span_of("1"), span_of("1")};
    for (int axis = 0; axis < 2; axis++)
        TRY(spell_sum(mapping, (Span[]){offset[axis], xy[axis]}, 1, ones, 2,
                      mapping->offset_spellings[axis], &offset[axis]));
    return MINSTAB_OK;
}

/* A matrix that only translates leaves the position so far as an offset from its origin's image. */
static minstab_status apply(Mapping *mapping, const IpeMatrix *matrices, size_t count, Span xy[2]) {
    Span offset[2] = {span_of("0"), span_of("0")};
    bool has_offset = false;
    while (count-- > 0) {
        if (matrices[count].only_translates) {
            TRY(add_to_offset(mapping, xy, offset));
            xy[0] = xy[1] = span_of("0");
            has_offset = true;
        }
        const Span factors[3] = {xy[0], xy[1], span_of("1")};
        for (int axis = 0; axis < 2; axis++)
            TRY(spell_sum(mapping, matrices[count].entries + axis, 2, factors, 3,
                          mapping->spellings[count % 2][axis], &xy[axis]));
    }
    if (!has_offset)
        return MINSTAB_OK;
    TRY(add_to_offset(mapping, xy, offset));
    xy[0] = offset[0];
    xy[1] = offset[1];
    return MINSTAB_OK;
}

minstab_status ipe_add_image(Coordinates *coordinates, const Text *text, const IpeMatrix *matrices,
                             size_t count, const Span position[2]) {
    Mapping mapping; /* too large to clear for each mark */
    mapping.text = text;
    mapping.operands = (Coordinates){.dimension = 2};
    Span xy[2] = {position[0], position[1]};
    minstab_status status = apply(&mapping, matrices, count, xy);
    arena_free(&mapping.operands.arena);
    TRY(status);
    TRY(coordinates_add(coordinates, text, xy[0], '.'));
    return coordinates_add(coordinates, text, xy[1], '.');
}
