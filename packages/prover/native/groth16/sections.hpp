// The container of snarkjs's files: a four-letter kind, a version, and numbered sections.
#pragma once
#include "../field/word.hpp"

namespace sotto {

struct Sections {
  enum Fault { NONE, WRONG_KIND, WRONG_VERSION, CUT_SHORT, REPEATED };
  static constexpr u32 KNOWN = 16;
  // A section that the file lacks is empty.
  Bytes section[KNOWN];

  const Bytes& operator[](u32 id) const { return section[id]; }

  Fault read(Bytes file, const char* kind) {
    for (size_t i = 0; i < min<size_t>(4, file.size); i++)
      if (file.data[i] != u8(kind[i])) return WRONG_KIND;
    if (file.size < 12) return CUT_SHORT;
    const u32 version = file.read<u32>(4);
    if (version != 1 && version != 2) return WRONG_VERSION;
    size_t offset = 12;
    for (u32 left = file.read<u32>(8); left; left--) {
      if (file.size - offset < 12) return CUT_SHORT;
      const u32 id = file.read<u32>(offset);
      const u64 size = file.read<u64>(offset + 4);
      offset += 12;
      if (size > file.size - offset) return CUT_SHORT;
      if (id < KNOWN) {
        if (section[id].data) return REPEATED;
        section[id] = {file.data + offset, size_t(size)};
      }
      offset += size_t(size);
    }
    return NONE;
  }
};

// A header names a field by its length in bytes, then its prime.
template <class Prime> bool namesField(Bytes header, size_t offset) {
  return header.size >= offset + 36 && header.read<u32>(offset) == 32 &&
         header.read<Word>(offset + 4) == Prime::value;
}

// Copies whole words, and fails if one is r or more.
inline bool readScalars(Bytes bytes, Buffer<Word>& scalars) {
  scalars.reset(bytes.size / 32);
  for (size_t i = 0; i < scalars.size(); i++)
    if (!((scalars[i] = bytes.read<Word>(32 * i)) < ScalarPrime::value)) return false;
  return bytes.size % 32 == 0;
}

}  // namespace sotto
