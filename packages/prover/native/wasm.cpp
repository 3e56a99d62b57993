// The WebAssembly face of operations.hpp, with the allocator that a standard library would have brought.
#include "operations.hpp"

#define EXPORT(name) extern "C" __attribute__((export_name(name)))

extern "C" sotto::u8 __heap_base;

namespace sotto {
namespace {

constexpr size_t PAGE = 65536;

// Blocks lie end to end. There are never more than a few hundred, so the first that fits is found by a walk.
struct alignas(64) Block {
  size_t bytes;
  bool used;

  Block* next() { return reinterpret_cast<Block*>(reinterpret_cast<u8*>(this) + bytes); }
};

Block* heapStart() {
  return reinterpret_cast<Block*>(divideUp(uintptr_t(&__heap_base), sizeof(Block)) * sizeof(Block));
}
Block* heapEnd;

}  // namespace

void outOfMemory() { __builtin_trap(); }

void* allocate(size_t bytes) {
  if (bytes > SIZE_MAX / 2) outOfMemory();
  bytes = (divideUp(bytes, sizeof(Block)) + 1) * sizeof(Block);
  if (!heapEnd) heapEnd = heapStart();
  Block* block = heapStart();
  for (; block != heapEnd; block = block->next()) {
    if (block->used) continue;
    while (block->next() != heapEnd && !block->next()->used) block->bytes += block->next()->bytes;
    if (block->bytes >= bytes || block->next() == heapEnd) break;
  }
  if (block == heapEnd || block->bytes < bytes) {
    const u64 end = u64(uintptr_t(block)) + bytes, pages = end / PAGE + 1,
              present = __builtin_wasm_memory_size(0);
    if (pages > present && __builtin_wasm_memory_grow(0, size_t(pages - present)) == SIZE_MAX) outOfMemory();
    block->bytes = bytes;
    heapEnd = block->next();
  }
  const size_t spare = block->bytes - bytes;
  *block = {bytes, true};
  if (spare) *block->next() = {spare, false};
  return block + 1;
}

void release(void* memory) { (static_cast<Block*>(memory) - 1)->used = false; }

}  // namespace sotto

void* operator new(size_t bytes) { return sotto::allocate(bytes); }
void operator delete(void* memory) noexcept { sotto::release(memory); }

using namespace sotto;

namespace {
struct Exchange {
  Buffer<u8> inputs[Call::INPUTS];
  Call call;
};
}  // namespace

// A call is `open`, `input` for each input, `perform`, reading its result, and `close`, which wipes it all.
EXPORT("open") Exchange* open() { return new Exchange; }
EXPORT("close") void close(Exchange* exchange) { delete exchange; }

EXPORT("input") u8* input(Exchange* exchange, u32 index, size_t bytes) {
  exchange->inputs[index].reset(bytes);
  exchange->call.input[index] = {exchange->inputs[index].data(), bytes};
  return exchange->inputs[index].data();
}

EXPORT("perform")
Failure performCall(Exchange* exchange, u32 operation, u32 option0, u32 option1, ProvingKey* key) {
  Call& call = exchange->call;
  call.operation = Operation(operation), call.option[0] = option0, call.option[1] = option1, call.key = key;
  const Failure failure = perform(call);
  wipeStack();
  if (failure) delete call.loaded;
  return failure;
}

EXPORT("outputStart") u8* outputStart(Exchange* exchange) { return exchange->call.output.data(); }
EXPORT("outputBytes") size_t outputBytes(Exchange* exchange) { return exchange->call.output.size(); }
EXPORT("loadedKey") ProvingKey* loadedKey(Exchange* exchange) { return exchange->call.loaded; }
EXPORT("freeKey") void freeKey(ProvingKey* key) { delete key; }
