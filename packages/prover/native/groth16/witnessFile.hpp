// Reads a `.wtns` file, trusting none of it.
#pragma once
#include "sections.hpp"

namespace sotto {

inline Failure readWitness(Bytes file, u32 wires, Buffer<Word>& witness) {
  Sections sections;
  switch (sections.read(file, "wtns")) {
    case Sections::WRONG_KIND: return "WITNESS_INVALID The witness is not a .wtns file.";
    case Sections::WRONG_VERSION: return "WITNESS_INVALID The witness has an unknown version.";
    case Sections::CUT_SHORT: return "WITNESS_INVALID The witness is cut short.";
    case Sections::REPEATED: return "WITNESS_INVALID The witness repeats a section.";
    case Sections::NONE: break;
  }
  if (sections[1].size != 40 || !namesField<ScalarPrime>(sections[1], 0))
    return "WITNESS_INVALID The witness is not for the BN254 curve.";
  const u32 count = sections[1].read<u32>(36);
  if (sections[2].size != u64(count) * 32)
    return "WITNESS_INVALID The witness's length disagrees with its header.";
  if (count != wires)
    return "WITNESS_INVALID The witness has another number of wires than the key's circuit.";
  if (!readScalars(sections[2], witness))
    return "WITNESS_INVALID The witness holds a value outside the field.";
  if (witness[0] != Word{{1}}) return "WITNESS_INVALID The witness does not start with the constant 1.";
  return nullptr;
}

}  // namespace sotto
