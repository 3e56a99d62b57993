// Memory and threads. WebAssembly has no standard library, so nothing but this file and the addon uses one.
#pragma once
#include <stddef.h>
#include <stdint.h>
#ifndef __wasm__
#include <sys/mman.h>

#include <exception>
#include <mutex>
#include <new>
#include <system_error>
#include <thread>
#include <vector>
#endif

#define INLINE inline __attribute__((always_inline))
#define NOINLINE __attribute__((noinline))
#ifdef __clang__
#define UNROLL _Pragma("unroll")
#else
#define UNROLL _Pragma("GCC unroll 32")
#endif

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "Words are copied straight from little-endian files");

namespace sotto {

using u8 = uint8_t;
using u32 = uint32_t;
using u64 = uint64_t;
using i16 = int16_t;
using i32 = int32_t;
using i64 = int64_t;

template <class T> constexpr T min(T a, T b) { return a < b ? a : b; }
template <class T> constexpr T max(T a, T b) { return a < b ? b : a; }
constexpr size_t divideUp(size_t a, size_t b) { return (a + b - 1) / b; }

// The empty assembly stops the compiler from dropping a store to memory that is about to be freed.
inline void wipe(void* memory, size_t bytes) {
  __builtin_memset(memory, 0, bytes);
  asm volatile("" : : "r"(memory) : "memory");
}

// Overwrites what the functions that have just returned left on this thread's stack.
NOINLINE inline void wipeStack() {
  u8 frames[48 * 1024];
  wipe(frames, sizeof frames);
}

#ifdef __wasm__
void* allocate(size_t bytes);
void release(void* memory);
[[noreturn]] void outOfMemory();
#else
[[noreturn]] inline void outOfMemory() { throw std::bad_alloc(); }

// Lies just before an allocation. `mapped` is 0 for one from the heap.
struct alignas(64) Allocation {
  void* start;
  size_t mapped;
};

// A large buffer is mapped by itself, and asks for huge pages. Small ones take long to fault in, and the heap
// would keep them after a proof.
NOINLINE inline void* allocate(size_t bytes) {
  constexpr size_t HUGE_PAGE = 2 << 20;
#ifdef __SANITIZE_ADDRESS__
  // The sanitizer guards only the heap.
  constexpr size_t LARGE = SIZE_MAX;
#else
  constexpr size_t LARGE = HUGE_PAGE / 2;
#endif
  Allocation made{nullptr, bytes < LARGE ? 0 : bytes + 3 * HUGE_PAGE};
  if (made.mapped)
    made.start = mmap(nullptr, made.mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  else made.start = ::operator new(sizeof made + bytes, std::align_val_t(64));
  if (made.start == MAP_FAILED) outOfMemory();
  const size_t alignment = made.mapped ? HUGE_PAGE : 64;
  auto* memory =
      reinterpret_cast<Allocation*>(divideUp(uintptr_t(made.start) + sizeof made, alignment) * alignment);
#ifdef MADV_HUGEPAGE
  if (made.mapped) madvise(memory, (bytes + HUGE_PAGE / 2) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
  memory[-1] = made;
  return memory;
}

NOINLINE inline void release(void* memory) {
  const Allocation made = static_cast<Allocation*>(memory)[-1];
  if (made.mapped) munmap(made.start, made.mapped);
  else ::operator delete(made.start, std::align_val_t(64));
}
#endif

// An array of plain values. It starts unset, and is wiped when freed, since most hold traces of a witness.
template <class T> class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(size_t count) { reset(count); }
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  ~Buffer() { reset(0); }

  NOINLINE void reset(size_t count) {
    if (items_) {
      zero();
      release(items_);
    }
    items_ = nullptr;
    count_ = 0;
    if (count > SIZE_MAX / 2 / sizeof(T)) outOfMemory();
    if (count) items_ = static_cast<T*>(allocate(count * sizeof(T)));
    count_ = count;
  }
  void zero() {
    if (items_) wipe(items_, count_ * sizeof(T));
  }
  size_t size() const { return count_; }
  T* data() const { return items_; }
  T& operator[](size_t index) const { return items_[index]; }

 private:
  T* items_ = nullptr;
  size_t count_ = 0;
};

// Bytes that someone else owns.
struct Bytes {
  const u8* data = nullptr;
  size_t size = 0;

  // The caller has checked that the value lies inside.
  template <class T> T read(size_t offset) const {
    T value;
    __builtin_memcpy(&value, data + offset, sizeof(T));
    return value;
  }
};

// Null, or the code of a TypeScript error, a space and its message.
using Failure = const char*;
constexpr Failure ABORTED = "ABORTED The work was aborted.";

// The threads that one call may use, and the flag by which its caller aborts it.
struct Crew {
  u32 threads = 1;
  const u8* abortFlag = nullptr;

  bool aborted() const { return abortFlag && __atomic_load_n(abortFlag, __ATOMIC_RELAXED); }

  // Runs `work` on every thread at once. The threads share it out through `Tasks`.
  template <class Work> void run(const Work& work) const {
    runErased([](const void* erased) { (*static_cast<const Work*>(erased))(); }, &work);
  }

 private:
  NOINLINE void runErased(void (*call)(const void*), const void* work) const {
#ifdef __wasm__
    call(work);
#else
    std::exception_ptr failure;
    std::mutex mutex;
    auto guarded = [&] {
      try {
        call(work);
      } catch (...) {
        std::lock_guard<std::mutex> lock(mutex);
        failure = std::current_exception();
      }
      wipeStack();
    };
    std::vector<std::thread> others;
    others.reserve(threads);
    try {
      while (others.size() + 1 < threads) others.emplace_back(guarded);
    } catch (const std::exception&) {
      // The system has no more threads to give, so those that started do all the work.
    }
    guarded();
    for (auto& other : others) other.join();
    if (failure) std::rethrow_exception(failure);
#endif
  }
};

// Hands out each number below `count` once, to whichever thread asks first, until the call is aborted.
class Tasks {
 public:
  Tasks(const Crew& crew, size_t count) : crew_(crew), count_(count) {}

  bool take(size_t& task) {
    task = __atomic_fetch_add(&next_, 1, __ATOMIC_RELAXED);
    return task < count_ && !crew_.aborted();
  }

 private:
  const Crew& crew_;
  size_t count_;
  size_t next_ = 0;
};

// Calls `work(begin, end)` on pieces of `[0, count)`, on all threads.
template <class Work> void forRanges(const Crew& crew, size_t count, size_t piece, const Work& work) {
  const size_t pieces = divideUp(count, piece);
  Tasks tasks(crew, pieces);
  Crew{u32(min<size_t>(crew.threads, pieces)), crew.abortFlag}.run([&] {
    for (size_t task; tasks.take(task);) work(task * piece, min(count, (task + 1) * piece));
  });
}

}  // namespace sotto
