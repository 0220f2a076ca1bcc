// Kernels for the parity run. They compute nothing of use: each is here for the code it compiles to.
#pragma OPENCL EXTENSION cl_khr_fp16 : enable
#pragma OPENCL EXTENSION cl_khr_fp64 : enable

#define LANE __builtin_amdgcn_workitem_id_x()
#define ID (__builtin_amdgcn_workgroup_id_x() * 64 + LANE)
#define HAS(name) __has_builtin(__builtin_amdgcn_##name)
#define VECTOR(name, type, count) typedef type name __attribute__((ext_vector_type(count)))
#define ATOMIC(operation, place, value) __atomic_fetch_##operation(place, value, __ATOMIC_RELAXED)

static void meet(void) {
  __builtin_amdgcn_fence(__ATOMIC_RELEASE, "workgroup");
  __builtin_amdgcn_s_barrier();
  __builtin_amdgcn_fence(__ATOMIC_ACQUIRE, "workgroup");
}

#define ARITHMETIC(T)                                                            \
  kernel void mix_##T(global T *out, global const T *in, constant T *k, int n) { \
    T sum = in[ID], last = k[1];                                                 \
    for (int i = 0; i < n; i++) {                                                \
      T x = in[ID + i * 64];                                                     \
      if (i & 1) sum = sum * x + k[i];                                           \
      else if (LANE > i) sum = x < last ? sum - x : (T)3 * x;                    \
      else out[i] = sum / x;                                                     \
      last = -x;                                                                 \
    }                                                                            \
    out[ID] = sum + last * (T)77;                                                \
  }

#define REDUCTION(T)                                            \
  kernel void reduce_##T(global T *out, global const T *in) {   \
    local T shared[128];                                        \
    shared[LANE] = in[ID] + in[ID + 500];                       \
    for (int step = 4; step > 0; step >>= 1) {                  \
      meet();                                                   \
      if (LANE < step) shared[LANE] += shared[LANE + step] * (T)step; \
    }                                                           \
    if (LANE == 0) *out = shared[0] > shared[9] ? shared[0] : shared[5]; \
  }

#define BITS(T)                                                       \
  kernel void bits_##T(global T *data, T key, int n) {                \
    T x = data[ID];                                                   \
    while (x != key && n-- > 0) {                                     \
      switch (x & 7) {                                                \
      case 0: x = x << 3 | (x >> 5 & 0x1f); break;                    \
      case 1: x = __builtin_popcountl(x) + __builtin_clzl(key); break;\
      case 2: x = (x & key) | (~x & data[n]); break;                  \
      case 5: data[x] = x % 13; break;                                \
      default: x = __builtin_elementwise_add_sat(x, key) ^ 0x55;      \
      }                                                               \
    }                                                                 \
    data[ID] = x;                                                     \
  }

#define MATHS(T)                                                                 \
  kernel void maths_##T(global T *data, global int *whole, T scale) {            \
    T x = data[ID];                                                              \
    if (x > scale) x = __builtin_elementwise_sqrt(__builtin_elementwise_abs(x)); \
    else if (x < (T)-2.5) whole[ID] = __builtin_elementwise_floor(x * scale);    \
    else data[whole[ID]] = __builtin_elementwise_fma(-x, scale, (T)0.15915494);  \
    data[ID] = __builtin_elementwise_min(__builtin_elementwise_max(x, (T)0), (T)1); \
  }

#define ATOMICS(T)                                                     \
  kernel void atomics_##T(global T *counts, global T *in, int n) {     \
    local T bins[64];                                                  \
    T x = in[ID];                                                      \
    if (x > 5) x = ATOMIC(add, &bins[(int)x & 63], x);                 \
    if (n > 3) ATOMIC(max, counts + LANE, x);                          \
    if (x < 100) in[ID] = __atomic_fetch_sub(counts, x, __ATOMIC_SEQ_CST); \
  }

#if PART == 0
ARITHMETIC(float) ARITHMETIC(half2) ARITHMETIC(uchar4) ARITHMETIC(long) REDUCTION(double)
REDUCTION(short) BITS(uint) BITS(short) MATHS(half) MATHS(double) ATOMICS(int)
#elif PART == 1
ARITHMETIC(double) ARITHMETIC(short2) ARITHMETIC(float4) ARITHMETIC(uint) REDUCTION(half)
REDUCTION(int4) BITS(ulong) BITS(char) MATHS(float) ATOMICS(float) ATOMICS(ulong)
#else
ARITHMETIC(half) ARITHMETIC(ushort) ARITHMETIC(float2) ARITHMETIC(int3) REDUCTION(float)
REDUCTION(uchar) BITS(int) BITS(ushort) MATHS(float) MATHS(half) ATOMICS(double)
#endif

constant float TABLE[8] = {1.5f, -2.25f, 3, 0.1f, 7, 8, 9, 1e10f};
extern float elsewhere(float);
// GFX6 has no flat addresses.
#ifdef __GFX6__
#define ANYWHERE private
#else
#define ANYWHERE
#endif
__attribute__((noinline)) float through(ANYWHERE float *anywhere, int at) { return anywhere[at] * TABLE[at & 7]; }

kernel void calls(global float *data, int n) {
  float own[20];
  for (int i = 0; i < n; i++) own[i * (PART + 1)] = data[i + ID];
  if (n > 4) data[ID] = through(own, LANE) + elsewhere(own[n]);
}

kernel void lanes(global int *data, global float *real, int n) {
  int x = data[ID];
  if (n & 1) x += __builtin_amdgcn_ds_swizzle(x, 0x041f << PART) + __builtin_amdgcn_readlane(x, 5);
  if (n & 2) x ^= __builtin_amdgcn_mbcnt_lo(n, x) + __builtin_amdgcn_s_getreg(0x1801 + PART);
  if (n & 4) real[ID] = __builtin_amdgcn_sinf(real[x]) * __builtin_amdgcn_rsqf(real[n]);
  if (n & 8) __builtin_amdgcn_s_sleep(2), __builtin_amdgcn_s_setprio(1), __builtin_amdgcn_s_sendmsg(1, n);
#if HAS(update_dpp)
  if (n & 16) x += __builtin_amdgcn_update_dpp(0, x, 0x111 + PART, 15, 15, true);
  if (n & 32) x = __builtin_amdgcn_ds_bpermute(x, __builtin_amdgcn_update_dpp(n, x, 0xb1, 10, 15, false));
#endif
#if HAS(permlanex16)
  if (n & 64) x = __builtin_amdgcn_permlanex16(x, x, n, 0x76543210, false, true) + __builtin_amdgcn_mov_dpp8(x, 0x53977);
#endif
#if HAS(udot4)
  if (n & 128) x = __builtin_amdgcn_udot4(x, data[n], n, false);
#endif
  __amdgpu_buffer_rsrc_t buffer = __builtin_amdgcn_make_buffer_rsrc(data, 0, n, 0x27000);
  if (n & 256) x += __builtin_amdgcn_raw_buffer_load_b32(buffer, x + 16, n, PART);
  __builtin_amdgcn_raw_buffer_store_b32(x, buffer, LANE * 4, 0, 0);
}

VECTOR(f4, float, 4);
VECTOR(f8, float, 8);
VECTOR(f16, float, 16);
VECTOR(h4, _Float16, 4);
VECTOR(h8, half, 8);
VECTOR(h16, half, 16);

kernel void matrix(global f16 *c, global h16 *a, int n) {
  f16 sum = c[ID];
  for (int i = 0; i < n; i++) {
    h16 x = a[ID + i], y = a[i];
#if HAS(mfma_f32_32x32x8f16)
    sum = __builtin_amdgcn_mfma_f32_32x32x8f16(__builtin_astype(x.lo.lo, h4), __builtin_astype(y.hi.lo, h4), sum, PART, 0, 0);
    if (i & 1) sum.lo.lo = __builtin_amdgcn_mfma_f32_16x16x4f32(sum.s9, sum.sa, sum.lo.lo, 0, 0, PART);
#elif defined(__GFX11__) && !defined(WAVE64)
    sum.lo = __builtin_amdgcn_wmma_f32_16x16x16_f16_w32(x, y, sum.lo);
#elif defined(__GFX12__) && !defined(__gfx1250__) && !defined(WAVE64)
    sum.hi = __builtin_amdgcn_wmma_f32_16x16x16_f16_w32_gfx12(x.lo, y.hi, sum.hi);
#else
    sum += __builtin_convertvector(x, f16) * __builtin_convertvector(y, f16);
#endif
  }
  c[ID] = sum;
}
