// Runs a witness calculation that src/witness/record.ts has turned into a straight line of field operations.
#pragma once
#include "field/field.hpp"

namespace sotto {

// The bytes are a Header, the constants, the instructions, and the register of each wire.
// The registers start with the inputs, then the constants.
class WitnessProgram {
 public:
  // Whether the sizes hold together. Each register number is checked when it is used.
  bool read(Bytes bytes, size_t inputs) {
    if (bytes.size < sizeof(Header)) return false;
    bytes_ = bytes, header_ = bytes.read<Header>(0);
    const u64 preset = u64(inputs) + header_.constants;
    return header_.inputs == inputs && header_.registers >= preset &&
           header_.registers <= preset + header_.instructions &&
           bytes.size == sizeof(Header) + 32 * u64(header_.constants) + 12 * u64(header_.instructions) +
                             4 * u64(header_.wires);
  }

  size_t wires() const { return header_.wires; }

  // Fails where the input breaks a constraint, or takes a branch that was not recorded.
  bool run(Bytes inputs, Word* witness) const {
    Buffer<Fr> registers(header_.registers);
    registers.zero();
    size_t at = sizeof(Header);
    for (size_t i = 0; i < header_.inputs; i++) registers[i] = Fr::reduce(inputs.read<Word>(32 * i));
    for (size_t i = 0; i < header_.constants; i++, at += 32)
      registers[header_.inputs + i] = Fr::reduce(bytes_.read<Word>(at));

    for (size_t i = 0; i < header_.instructions; i++, at += 12) {
      const u32 head = bytes_.read<u32>(at), to = head >> 4, left = bytes_.read<u32>(at + 4),
                right = bytes_.read<u32>(at + 8);
      if (max(to, max(left, right)) >= registers.size()) return false;
      const Fr &a = registers[left], &b = registers[right];
      switch (Opcode(head & 15)) {
        case Opcode::ADD: registers[to] = a + b; break;
        case Opcode::SUBTRACT: registers[to] = a - b; break;
        case Opcode::MULTIPLY: registers[to] = a * b; break;
        case Opcode::DIVIDE: registers[to] = a * b.inverse(); break;
        case Opcode::EQUAL: registers[to] = a == b ? Fr::one() : Fr{}; break;
        case Opcode::DIFFER: registers[to] = a == b ? Fr{} : Fr::one(); break;
        case Opcode::SHIFT_RIGHT: registers[to] = Fr::from(a.plain() >> u32(b.plain().limb[0] & 255)); break;
        case Opcode::AND: registers[to] = Fr::from(bitwiseAnd(a.plain(), b.plain())); break;
        case Opcode::REQUIRE:
          if (a.isZero()) return false;
          break;
        default: return false;
      }
    }

    for (size_t i = 0; i < header_.wires; i++, at += 4) {
      const u32 from = bytes_.read<u32>(at);
      if (from >= registers.size()) return false;
      witness[i] = registers[from].plain();
    }
    return true;
  }

 private:
  // In the order of `Opcode` in src/witness/program.ts.
  enum class Opcode : u32 { ADD, SUBTRACT, MULTIPLY, DIVIDE, EQUAL, DIFFER, SHIFT_RIGHT, AND, REQUIRE };
  struct Header {
    u32 inputs, constants, registers, instructions, wires;
  };

  static Word bitwiseAnd(Word a, const Word& b) {
    for (int i = 0; i < 4; i++) a.limb[i] &= b.limb[i];
    return a;
  }

  Bytes bytes_;
  Header header_{};
};

}  // namespace sotto
