#include "certificate/bound_claims.h"

#include <inttypes.h>

#include "certificate/checker.h"
#include "certificate/read_proof.h"

static minstab_status check_status(Verification *work) {
    static const char *const WORDS[] = {"feasible", "optimal", "uncounted"};
    int word = 0;
    TRY(read_word(&work->claims[CLAIM_STATUS], "\"status\"", WORDS, COUNT_OF(WORDS), &word));
    bool optimal = word == 1, uncounted = word == 2;
    if (uncounted != is_claimed(work, CLAIM_VALUE_AT_LEAST))
        return reject_claim(work, "the status \"uncounted\" and \"value_at_least\" go together");
    if (uncounted && is_claimed(work, CLAIM_VALUE))
        return reject_claim(work, "an uncounted result has no \"value\"");
    if (!uncounted && work->result->optimal != optimal)
        return reject_claim(work, "the status is \"%s\", but the lower bound %s the value",
                            WORDS[word], optimal ? "is below" : "equals");
    return MINSTAB_OK;
}

static minstab_status check_answer(Verification *work) {
    minstab_result *result = work->result;
    const JsonReader *question = &work->claims[CLAIM_AT_MOST], *json = &work->claims[CLAIM_ANSWER];
    if (is_claimed(work, CLAIM_AT_MOST))
        TRY(json_reader_integer(question, 0, INT64_MAX, "\"at_most\"", &result->at_most));
    if (!is_claimed(work, CLAIM_ANSWER))
        return MINSTAB_OK;
    if (json->token != TOKEN_TRUE && json->token != TOKEN_FALSE)
        return text_fail(&json->text, "\"answer\" must be true, false or null");
    if (!is_claimed(work, CLAIM_AT_MOST))
        return text_fail(&json->text, "the result has an \"answer\", but lacks \"at_most\"");
    bool yes = json->token == TOKEN_TRUE;
    result->answer = yes ? MINSTAB_ANSWER_YES : MINSTAB_ANSWER_NO;
    if (yes ? result->value > result->at_most : result->lower_bound <= result->at_most)
        return reject_claim(work, "the answer is %s %" PRId64,
                            yes ? "true, but the value is above"
                                : "false, but the lower bound is not above",
                            result->at_most);
    return MINSTAB_OK;
}

static minstab_status check_certificate(Verification *work) {
    minstab_result *result = work->result;
    JsonReader *json = &work->claims[CLAIM_CERTIFICATE];
    if (!is_claimed(work, CLAIM_CERTIFICATE))
        return MINSTAB_OK;
    TRY(read_proof(json, work->numbering, &result->proof));
    if (result->proof.bound < result->lower_bound)
        return reject_claim(work,
                            "the lower bound is %" PRId64 ", but the certificate is for the "
                            "bound %" PRId64,
                            result->lower_bound, result->proof.bound);
    TRY(check_file_proof(&work->file, &work->family, &result->proof, &work->budget));
    proof_free(&result->proof);
    result->certified = true;
    return MINSTAB_OK;
}

minstab_status check_bound_claims(Verification *work) {
    TRY(check_status(work));
    TRY(check_answer(work));
    TRY(check_certificate(work));
    const minstab_result *result = work->result;
    bool unproven = !result->certified && (result->lower_bound > 0 || result->length_bound > 0);
    work->unchecked[CLAIM_LOWER_BOUND] = unproven;
    work->unchecked[CLAIM_STATUS] =
        unproven && result->optimal && !is_claimed(work, CLAIM_VALUE_AT_LEAST);
    work->unchecked[CLAIM_ANSWER] = unproven && result->answer == MINSTAB_ANSWER_NO;
    return MINSTAB_OK;
}
