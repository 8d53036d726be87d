#include "io/text.h"

#include <errno.h>
#include <stdarg.h>
#include <string.h>

enum {
    NAME_BYTES = 400 /* of a longer name, messages give the end, to leave room for the cause */
};

__attribute__((format(printf, 3, 0))) static void
compose(const Text *text, char message[MESSAGE_SIZE], const char *format, va_list arguments) {
    size_t length = strlen(text->name);
    const char *name = text->name + length - MIN(length, NAME_BYTES);
    int used = text->line > 0 ? snprintf(message, MESSAGE_SIZE, "%s:%zu: ", name, text->line)
                              : snprintf(message, MESSAGE_SIZE, "%s: ", name);
    (void)vsnprintf(message + used, (size_t)(MESSAGE_SIZE - used), format, arguments);
    for (char *at = message; at < message + used; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7f)
            *at = '?';
}

minstab_status text_fail_as(const Text *text, minstab_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    compose(text, text->context->message, format, arguments);
    va_end(arguments);
    return status;
}

void text_notice(const Text *text, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(text, message, format, arguments);
    va_end(arguments);
    context_notice(text->context, "%s", message);
}

void text_add_hint(const Text *text, const char *hint) {
    char *message = text->context->message;
    size_t used = strlen(message);
    (void)snprintf(message + used, MESSAGE_SIZE - used, "; %s", hint);
}

minstab_status text_fail_system(const Text *text, int error) {
    if (error == ENOMEM)
        return MINSTAB_ERROR_MEMORY;
    char reason[128] = "unknown error";
    (void)strerror_r(error, reason, sizeof reason);
    return text_fail_as(text, MINSTAB_ERROR_IO, "cannot be read: %s", reason);
}

bool text_is_json(const Text *text) {
    const char *first = text->rest.start + strspn(text->rest.start, " \t\n");
    if (*first != '[')
        return *first == '{';
    /* Not a title such as "[Points]". */
    return !is_letter(first[1 + strspn(first + 1, " \t\n")]);
}

void text_skip_space(Text *text) {
    const char *at = text->rest.start;
    for (; at < text->rest.end && (is_blank(*at) || *at == '\n'); at++)
        text->line += *at == '\n' && at + 1 < text->rest.end;
    text->rest.start = at;
}

bool text_next_line(Text *text, Span *line) {
    if (span_is_empty(text->rest))
        return false;
    *line = (Span){text->rest.start, span_find(text->rest, '\n')};
    text->rest.start = line->end + (line->end < text->rest.end);
    text->line++;
    return true;
}

bool text_next_content(Text *text, Span *line) {
    while (text_next_line(text, line)) {
        *line = span_trimmed((Span){line->start, span_find(*line, '#')});
        if (!span_is_empty(*line))
            return true;
    }
    return false;
}
