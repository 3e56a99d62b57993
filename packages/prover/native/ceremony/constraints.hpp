// Reads a `.r1cs` file in place, trusting none of it.
#pragma once
#include "../groth16/sections.hpp"

namespace sotto::ceremony {

class Constraints {
 public:
  enum Matrix : u32 { A, B, C };
  u32 wires = 0;
  // In A and B, which are the matrices that a key holds.
  size_t keyTerms = 0;

  bool read(Bytes file) {
    Sections sections;
    if (sections.read(file, "r1cs") || sections[1].size != 64 || !namesField<ScalarPrime>(sections[1], 0))
      return false;
    const Bytes header = sections[1];
    const u64 publicWires = u64(1) + header.read<u32>(40) + header.read<u32>(44);
    wires = header.read<u32>(36), publicWires_ = u32(publicWires), count_ = header.read<u32>(60);
    body_ = sections[2];
    if (publicWires > wires || wires > MOST_WIRES) return false;
    bool inRange = true;
    const bool whole = forTerms([&](Matrix matrix, u32, u32 wire, const u8* coefficient) {
      inRange &= wire < wires && Bytes{coefficient, sizeof(Word)}.read<Word>(0) < ScalarPrime::value;
      keyTerms += matrix != C;
    });
    return whole && inRange;
  }

  u64 rows() const { return u64(count_) + publicWires_; }

  // Calls `visit(matrix, row, wire, coefficient)`, in the order of a key's section of coefficients.
  template <class Visit> bool forTerms(const Visit& visit) const {
    size_t at = 0;
    for (u32 row = 0; row < count_; row++)
      for (Matrix matrix : {A, B, C}) {
        if (body_.size - at < 4) return false;
        const size_t terms = body_.read<u32>(at);
        if ((body_.size - (at += 4)) / TERM_BYTES < terms) return false;
        for (size_t i = 0; i < terms; i++, at += TERM_BYTES)
          visit(matrix, row, body_.read<u32>(at), body_.data + at + 4);
      }
    // A row of its own keeps each public wire's polynomial independent of the others.
    static constexpr Word ONE{{1}};
    for (u32 wire = 0; wire < publicWires_; wire++)
      visit(A, count_ + wire, wire, reinterpret_cast<const u8*>(&ONE));
    return at == body_.size;
  }

 private:
  static constexpr size_t TERM_BYTES = 36, MOST_WIRES = 1 << 27;
  u32 publicWires_ = 0, count_ = 0;
  Bytes body_;
};

}  // namespace sotto::ceremony
