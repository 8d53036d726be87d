/* Callbacks, cancellation and contexts on several threads. cmocka's assertions may only run on the
 * main thread, so the other threads just record what they saw. */
#include <pthread.h>
#include <semaphore.h>

#include "support/support.h"

enum {
    ENDLESS_POINTS = 300, /* far from a proof over all lines: only a cancel ends such a run */
    EASY_POINTS = 10,
    SHARED_POINTS = 40,
    SHARED_WORK = 30000
};

typedef struct {
    minstab_context *context;
    const minstab_points *points;
    minstab_structure structure;
    minstab_status status;
    minstab_result *result;

    pthread_t caller;
    sem_t has_value;
    bool cancels_itself, called_elsewhere, went_backwards;
    double seconds;
    int64_t value, bound;
} Job;

static minstab_points *uniform_points(size_t count) {
    minstab_context *context = minstab_context_new();
    minstab_points *points = NULL;
    assert_ok(minstab_points_generate(context, MINSTAB_UNIFORM, count, 0, &points));
    minstab_context_free(context);
    return points;
}

static void on_progress(const minstab_progress *progress, void *user) {
    Job *job = user;
    int64_t value = minstab_progress_value(progress);
    job->called_elsewhere |= !pthread_equal(pthread_self(), job->caller);
    job->went_backwards |= minstab_progress_seconds(progress) < job->seconds ||
                           minstab_progress_lower_bound(progress) < job->bound;
    job->seconds = minstab_progress_seconds(progress);
    job->bound = minstab_progress_lower_bound(progress);
    if (value < 0)
        return;
    job->value = value;
    if (job->cancels_itself)
        minstab_cancel(job->context);
    sem_post(&job->has_value);
}

static void job_open(Job *job, const minstab_points *points, minstab_structure structure,
                     int threads) {
    *job = (Job){
        .context = minstab_context_new(), .points = points, .structure = structure, .value = -1};
    assert_int_equal(sem_init(&job->has_value, 0, 0), 0);
    assert_ok(minstab_set_time_limit(job->context, 0));
    assert_ok(minstab_set_threads(job->context, threads));
    minstab_set_progress_callback(job->context, on_progress, job);
}

static void *job_run(void *user) {
    Job *job = user;
    job->caller = pthread_self();
    job->status = minstab_solve(job->context, job->points, job->structure, &job->result);
    return NULL;
}

/* Also checks the result by a count of its own. */
static void job_close(Job *job) {
    assert_ok(job->status);
    assert_false(job->called_elsewhere || job->went_backwards);
    assert_true(job->bound <= minstab_result_lower_bound(job->result));
    minstab_result *counted = NULL;
    minstab_set_progress_callback(job->context, NULL, NULL);
    assert_ok(minstab_eval(job->context, job->points, minstab_result_edges(job->result),
                           minstab_result_edge_count(job->result), &counted));
    assert_int_equal(minstab_result_value(counted), minstab_result_value(job->result));
    minstab_result_free(counted);
    minstab_result_free(job->result);
    minstab_context_free(job->context);
    sem_destroy(&job->has_value);
}

static void a_callback_cancels(void **state) {
    (void)state;
    minstab_points *points = uniform_points(ENDLESS_POINTS);
    for (int structure = MINSTAB_MATCHING; structure <= MINSTAB_TRIANGULATION; structure++) {
        for (int threads = 1; threads <= 3; threads += 2) {
            Job job;
            job_open(&job, points, (minstab_structure)structure, threads);
            job.cancels_itself = true;
            job_run(&job);
            assert_ok(job.status);
            assert_in_range(minstab_result_value(job.result), 1, job.value);
            job_close(&job);
        }
    }
    minstab_points_free(points);
}

static void another_thread_cancels(void **state) {
    (void)state;
    minstab_points *points = uniform_points(ENDLESS_POINTS);
    Job job;
    job_open(&job, points, MINSTAB_TREE, 2);
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, job_run, &job), 0);
    assert_int_equal(sem_wait(&job.has_value), 0);
    minstab_cancel(job.context);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_ok(job.status);
    assert_int_equal(minstab_result_edge_count(job.result), ENDLESS_POINTS - 1);
    job_close(&job);
    minstab_points_free(points);
}

static void an_early_cancel_ends_only_the_next_call(void **state) {
    (void)state;
    minstab_points *endless = uniform_points(ENDLESS_POINTS), *easy = uniform_points(EASY_POINTS);
    Job job;
    job_open(&job, endless, MINSTAB_MATCHING, 2);
    minstab_cancel(job.context);
    job_run(&job);
    assert_ok(job.status);
    assert_false(minstab_result_is_optimal(job.result));
    minstab_result_free(job.result);

    job.points = easy;
    job.seconds = 0;
    job.bound = 0;
    job_run(&job);
    assert_ok(job.status);
    assert_true(minstab_result_is_optimal(job.result));
    job_close(&job);
    minstab_points_free(endless);
    minstab_points_free(easy);
}

static void two_contexts_share_points_and_nothing_else(void **state) {
    (void)state;
    minstab_points *points = uniform_points(SHARED_POINTS);
    for (int structure = MINSTAB_MATCHING; structure <= MINSTAB_TRIANGULATION; structure++) {
        Job jobs[3];
        for (size_t i = 0; i < COUNT_OF(jobs); i++) {
            job_open(&jobs[i], points, (minstab_structure)structure, 1);
            assert_ok(minstab_set_lines(jobs[i].context, MINSTAB_LINES_AXIS));
            assert_ok(minstab_set_work_limit(jobs[i].context, SHARED_WORK));
        }
        pthread_t thread;
        assert_int_equal(pthread_create(&thread, NULL, job_run, &jobs[0]), 0);
        job_run(&jobs[1]);
        assert_int_equal(pthread_join(thread, NULL), 0);
        job_run(&jobs[2]);

        const minstab_result *alone = jobs[2].result;
        for (size_t i = 0; i < COUNT_OF(jobs); i++) {
            assert_ok(jobs[i].status);
            assert_memory_equal(minstab_result_edges(jobs[i].result), minstab_result_edges(alone),
                                2 * minstab_result_edge_count(alone) * sizeof(int32_t));
            job_close(&jobs[i]);
        }
    }
    minstab_points_free(points);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_callback_cancels),
        cmocka_unit_test(another_thread_cancels),
        cmocka_unit_test(an_early_cancel_ends_only_the_next_call),
        cmocka_unit_test(two_contexts_share_points_and_nothing_else),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
