// One request to the core, and its result.
#pragma once
#include "platform.hpp"

namespace sotto {

class ProvingKey;

// In the order of `operations` in src/core.ts.
enum class Operation : u32 {
  LOAD_KEY,
  SUM,
  FINISH,
  VERIFY,
  FIXED_BASE,
  WITNESS,
  PROBE_FIELD,
  PROBE_MULTI_SCALAR,
  PROBE_CURVE25519,
  POSEIDON,
  CHAIN_SHA256,
  X25519,
  SCAN,
  HASH_TO_CURVE,
  MULTIPLY_EDWARDS,
  SIGN
};

struct Call {
  static constexpr u32 INPUTS = 3, OPTIONS = 2;
  Crew crew;
  Operation operation{};
  const ProvingKey* key = nullptr;
  Bytes input[INPUTS];
  u32 option[OPTIONS] = {};

  Buffer<u8> output;
  // The caller comes to own this, even if the call fails.
  ProvingKey* loaded = nullptr;

  template <class T> T* reply(size_t count) {
    if (count > SIZE_MAX / sizeof(T)) outOfMemory();
    output.reset(count * sizeof(T));
    return reinterpret_cast<T*>(output.data());
  }
};

constexpr Failure MISUSED =
    "PROVER_OPTION_INVALID The prover was called with arguments of the wrong size or range.";

}  // namespace sotto
