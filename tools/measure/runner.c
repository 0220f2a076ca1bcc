/*
 * Times the loops of a shared library, in core cycles, without performance counters.
 *
 *   runner                  prints the cycles that the canary takes on a free core
 *   runner LIBRARY LIMIT    times each subject, in rounds in which the canary takes at most LIMIT
 *   runner LIBRARY          counts each subject's basic blocks
 *
 * Each line of input is `symbol fill n`, and gets a line of output.
 * A subject is called with several short and as many long lengths, so that the difference is the
 * cost of its loop alone. The lengths come in random order: its exit is then mispredicted in both.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <math.h>
#include <sched.h>
#include <setjmp.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <x86intrin.h>

enum { BYTES = 12288, INDEXES = 1024, BLOCKS = 256, MOST_CALLS = 8, RUN_CYCLES = 16000 };
enum { WANTED_SAMPLES = 12, MOST_POLLS = 400000, POLLS_PER_CPU = 4000, CALIBRATION_POLLS = 2000000 };
enum { RULER_CYCLES = 6000, CANARY_ITERATIONS = 3000 };
/* MXCSR's flags for a denormal operand and for underflow. */
enum { DENORMAL_FLAGS = 0x12 };

typedef void Subject(long n, void *a, void *b, void *c, const uint32_t *indexes);

/* Equal offsets within a page keep a load from being mistaken for an earlier store to another array. */
static _Alignas(4096) uint8_t arrays[3][BYTES], contents[3][BYTES];
static _Alignas(4096) uint32_t indexes[INDEXES];
static cpu_set_t allowed_cpus;
static sigjmp_buf after_fault;
static double timer_ticks, canary_limit;

static inline uint64_t now(void) {
  _mm_lfence();
  uint64_t ticks = __rdtsc();
  _mm_lfence();
  return ticks;
}

/* A chain of 3-cycle multiplies, which a busy sibling thread hardly slows. */
static __attribute__((noinline)) double time_multiplies(long tens) {
  long value = 1;
  uint64_t start = now();
  __asm__ volatile(".p2align 6; 1: .rept 10; imul %1, %1; .endr; dec %0; jnz 1b" : "+r"(tens), "+r"(value));
  return now() - start;
}

static double ticks_per_cycle(void) {
  return (time_multiplies(RULER_CYCLES / 30 + 1) - timer_ticks) / RULER_CYCLES;
}

/*
 * It keeps the front end and several kinds of unit busy in every cycle. So it slows when a sibling
 * thread runs, and also when power management throttles a busy core, which no-ops would not show.
 * It has no chain of vectors, since on Zen 5 that takes one or two cycles a link by what ran before.
 */
static __attribute__((noinline)) double time_canary(void) {
  long count = CANARY_ITERATIONS;
  uint64_t start = now();
  __asm__ volatile(".p2align 6; 1: mov (%1), %%r8; add %%r8, %%r9; add $4, %%r10; pabsd 64(%1), %%xmm0; dec %0; jnz 1b"
                   : "+r"(count) : "r"(indexes) : "r8", "r9", "r10", "xmm0");
  return now() - start;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The very least are artefacts of the timer's steps, so this takes the one at `share` of the way up. */
static double low_end(double *values, int count, double share) {
  qsort(values, count, sizeof *values, ascending);
  return values[(int)(share * count)];
}

/* Each logical CPU may have a sibling that is busy for seconds on end. */
static void move_to_next_cpu(void) {
  int cpu = sched_getcpu();
  do cpu = (cpu + 1) % CPU_SETSIZE;
  while (!CPU_ISSET(cpu, &allowed_cpus));
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(cpu, &one);
  sched_setaffinity(0, sizeof one, &one);
}

static void time_timer(void) {
  static double samples[2000];
  for (int i = 0; i < 2000; i++) samples[i] = time_multiplies(1);
  timer_ticks = low_end(samples, 2000, 0.2);
}

/* The cycles that the canary takes on a free core. It is watched for several seconds. */
static double find_best_canary(void) {
  static double samples[CALIBRATION_POLLS];
  for (int i = 0; i < CALIBRATION_POLLS; i++) {
    if (i % POLLS_PER_CPU == 0) move_to_next_cpu();
    double before = ticks_per_cycle(), canary = time_canary();
    samples[i] = canary / fmin(before, ticks_per_cycle());
  }
  return low_end(samples, CALIBRATION_POLLS, 0.0005);
}

static void shuffle(uint32_t *values, int count) {
  for (int i = 0; i < count; i++) {
    int other = rand() % (i + 1);
    values[i] = values[other];
    values[other] = i;
  }
}

static void choose_contents(const char *fill) {
  static char chosen[16];
  if (!strcmp(fill, chosen)) return;
  strcpy(chosen, fill);
  srand(1);
  shuffle(indexes, INDEXES);
  for (int array = 0; array < 3; array++) {
    void *start = contents[array];
    for (int i = 0; i < BYTES; i++) contents[array][i] = rand() >> 8;
    for (int i = 0; !strcmp(fill, "float") && i < BYTES / 4; i++) ((float *)start)[i] = 1 + rand() / (RAND_MAX + 1.0);
    for (int i = 0; !strcmp(fill, "double") && i < BYTES / 8; i++) ((double *)start)[i] = 1 + rand() / (RAND_MAX + 1.0);
  }
}

static long short_length(long n) { return n / 4; }
static long long_length(long n) { return n / 4 + n * 5 / 8; }

static __attribute__((noinline)) double time_calls(Subject *subject, long length, long step, int calls) {
  uint32_t order[MOST_CALLS] = {0};
  shuffle(order, calls);
  uint64_t start = now();
  for (int call = 0; call < calls; call++) {
    subject(length + order[call] * step, arrays[0], arrays[1], arrays[2], indexes);
    _mm_lfence();
  }
  return now() - start;
}

/* Prints how much longer a long call takes than a short one, and on how many clean rounds that rests. */
static void time_subject(Subject *subject, long n) {
  static double shorts[WANTED_SAMPLES], longs[WANTED_SAMPLES];
  double once = INFINITY;
  for (int i = 0; i < 8; i++) once = fmin(once, time_calls(subject, long_length(n), 0, 1) / ticks_per_cycle());
  int calls = fmax(1, fmin(MOST_CALLS, RUN_CYCLES / once)), clean = 0, denormal = 0;
  for (int poll = 1; poll < MOST_POLLS && clean < WANTED_SAMPLES; poll++) {
    if (poll % POLLS_PER_CPU == 0) move_to_next_cpu();
    double before = ticks_per_cycle(), limit = canary_limit * before;
    if (time_canary() > limit) continue;
    memcpy(arrays, contents, sizeof arrays);
    _mm_setcsr(_mm_getcsr() & ~DENORMAL_FLAGS);
    time_calls(subject, long_length(n), n / 64, calls > 1 ? 2 : 1);
    if (time_canary() > limit) continue;
    double brief = time_calls(subject, short_length(n), n / 64, calls);
    double lengthy = time_calls(subject, long_length(n), n / 64, calls);
    denormal |= _mm_getcsr() & DENORMAL_FLAGS;
    if (time_canary() > limit) continue;
    double after = ticks_per_cycle();
    if (fabs(after - before) > 0.012 * before) continue;
    shorts[clean] = 2 * brief / (before + after);
    longs[clean++] = 2 * lengthy / (before + after);
  }
  if (denormal) puts("denormals");
  else if (clean == 0) puts("0 0");
  else printf("%.2f %d\n", (low_end(longs, clean, 0.15) - low_end(shorts, clean, 0.15)) / calls, clean);
}

/* For a subject that counts its basic blocks: how much more often each runs in a long call. */
static void count_subject(Subject *subject, long n, int64_t *counts) {
  memset(counts, 0, BLOCKS * sizeof *counts);
  time_calls(subject, short_length(n), 0, 1);
  for (int block = 0; block < BLOCKS; block++) counts[block] = -counts[block];
  time_calls(subject, long_length(n), 0, 1);
  for (int block = 0; block < BLOCKS; block++) printf("%ld%c", counts[block], block + 1 < BLOCKS ? ' ' : '\n');
}

static void on_fault(int number) { siglongjmp(after_fault, number); }

int main(int argc, char **argv) {
  sched_getaffinity(0, sizeof allowed_cpus, &allowed_cpus);
  time_timer();
  if (argc == 1) return printf("%.0f\n", find_best_canary()), 0;
  void *library = dlopen(argv[1], RTLD_NOW);
  if (!library) return fprintf(stderr, "%s\n", dlerror()), 1;
  if (argc > 2) canary_limit = atof(argv[2]);
  const int faults[] = {SIGILL, SIGSEGV, SIGFPE, SIGBUS};
  for (int i = 0; i < 4; i++) signal(faults[i], on_fault);

  char symbol[256], fill[16];
  for (long n; scanf("%255s %15s %ld", symbol, fill, &n) == 3;) {
    Subject *subject = (Subject *)dlsym(library, symbol);
    choose_contents(fill);
    memcpy(arrays, contents, sizeof arrays);
    if (sigsetjmp(after_fault, 1)) puts("fault");
    else if (argc > 2) time_subject(subject, n);
    else count_subject(subject, n, dlsym(library, "block_counts"));
  }
}
