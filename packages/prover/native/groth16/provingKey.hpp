// Reads a `.zkey` file, trusting none of it, into the form that proving wants.
#pragma once
#include "domain.hpp"
#include "matrices.hpp"
#include "sections.hpp"
#include "verify.hpp"

namespace sotto {

// The finite points of a section, each with the index of its scalar.
template <class G> struct Query {
  Buffer<Packed<G>> points;
  Buffer<u32> scalars;
  size_t count = 0;
};

// Where threads cannot share memory, each of `count` workers loads and proves one share of a key.
struct Share {
  u32 index = 0, count = 1;
};

class ProvingKey {
 public:
  u32 wires = 0, publicSignals = 0, rows = 0;
  VerificationKey verification;
  Query<G1> a;
  Query<G2> b;
  // The private wires' points, then the quotient's, whose scalars are numbered on from the wires.
  Query<G1> c;
  // These are empty in a share that has none of the quotient's points.
  Domain domain;
  Matrices terms;

  Failure read(const Crew& crew, Bytes file, Share share) {
    Sections sections;
    switch (sections.read(file, "zkey")) {
      case Sections::WRONG_KIND: return "PROVING_KEY_INVALID The proving key is not a .zkey file.";
      case Sections::WRONG_VERSION: return "PROVING_KEY_INVALID The proving key has an unknown version.";
      case Sections::CUT_SHORT: return "PROVING_KEY_INVALID The proving key is cut short.";
      case Sections::REPEATED: return "PROVING_KEY_INVALID The proving key repeats a section.";
      case Sections::NONE: break;
    }
    if (Failure failure = readHeader(sections)) return failure;

    // Lay the work out on a line, in G1 points, and keep this share's stretch of it.
    const u64 termCount = sections[TERMS].size / Matrices::ENTRY_BYTES,
              transforms = rows / 2 + termCount / 64;
    const u64 cost[] = {rows, wires - publicSignals - u64(1), finiteCount<G1>(sections[A]),
                        finiteCount<G2>(sections[B]) * 5 / 2};
    const u64 total = transforms + cost[0] + cost[1] + cost[2] + cost[3];
    Range range[4];
    for (u64 i = 0, start = transforms; i < 4; start += cost[i++]) {
      auto cut = [&](u64 index) {
        const u64 count = i < 2 ? cost[i] : wires, at = total * index / share.count;
        return size_t(cost[i] ? count * min(max(at, start) - start, cost[i]) / cost[i] : 0);
      };
      range[i] = {cut(share.index), cut(share.index + 1)};
    }

    Failure failures[4] = {};
    forRanges(crew, 4, 1, [&](size_t task, size_t) {
      bool valid = true;
      if (task == 0 && range[0].size()) {
        failures[task] = terms.read(sections[TERMS], rows, wires);
        domain.prepare(rows);
      } else if (task == 1) {
        reserve(c, range[0].size() + range[1].size());
        valid =
            append(c, sections[C], range[1], publicSignals + 1) && append(c, sections[H], range[0], wires);
      } else if (task == 2) {
        reserve(b, range[3].size());
        valid = append(b, sections[B], range[3], 0);
      } else if (task == 3) {
        reserve(a, range[2].size());
        valid = append(a, sections[A], range[2], 0);
      }
      if (!valid) failures[task] = BAD_POINT;
    });
    for (Failure failure : failures)
      if (failure) return failure;
    return crew.aborted() ? ABORTED : nullptr;
  }

 private:
  enum Section { PROTOCOL = 1, HEADER, INPUTS, TERMS, A, B_IN_G1, B, C, H };
  static constexpr Failure BAD_POINT =
      "PROVING_KEY_INVALID The proving key holds a point that is not in its group.";

  struct Range {
    size_t begin, end;
    size_t size() const { return end - begin; }
  };

  Failure readHeader(const Sections& sections) {
    if (sections[PROTOCOL].size != 4 || sections[PROTOCOL].read<u32>(0) != 1)
      return "PROVING_KEY_INVALID The proving key is not for Groth16.";
    const Bytes header = sections[HEADER];
    if (header.size != 660 || !namesField<BasePrime>(header, 0) || !namesField<ScalarPrime>(header, 36))
      return "PROVING_KEY_INVALID The proving key is not for the BN254 curve.";
    wires = header.read<u32>(72), publicSignals = header.read<u32>(76), rows = header.read<u32>(80);
    if (publicSignals >= wires || !rows || rows & (rows - 1) || rows > u32(1) << Domain::MOST_BITS)
      return "PROVING_KEY_INVALID The proving key's header gives impossible sizes.";

    // From here on, no count can ask for much more memory than the file itself takes.
    const u64 inputs = publicSignals + 1, all = wires;
    if (sections[INPUTS].size != 64 * inputs || sections[A].size != 64 * all ||
        sections[B_IN_G1].size != 64 * all || sections[B].size != 128 * all ||
        sections[C].size != 64 * (all - inputs) || sections[H].size != 64 * u64(rows) ||
        sections[TERMS].size < 4 ||
        sections[TERMS].size - 4 != Matrices::ENTRY_BYTES * u64(sections[TERMS].read<u32>(0)))
      return "PROVING_KEY_INVALID The proving key's sections disagree with its header.";

    verification.alpha = header.read<Affine<G1>>(84);
    verification.beta = header.read<Affine<G2>>(212);
    verification.gamma = header.read<Affine<G2>>(340);
    verification.delta = header.read<Affine<G2>>(532);
    verification.inputs.reset(size_t(inputs));
    for (size_t i = 0; i < inputs; i++) verification.inputs[i] = sections[INPUTS].read<Affine<G1>>(64 * i);
    return verification.hasValidPoints() ? nullptr : BAD_POINT;
  }

  template <class G> static u64 finiteCount(Bytes section) {
    u64 count = 0;
    for (size_t at = 0; at < section.size; at += sizeof(Affine<G>))
      count += !section.read<Affine<G>>(at).isInfinity();
    return count;
  }

  template <class G> static void reserve(Query<G>& query, size_t count) {
    query.points.reset(count);
    query.scalars.reset(count);
  }

  template <class G> static bool append(Query<G>& query, Bytes section, Range range, u32 firstScalar) {
    const auto constant = G::b();
    for (size_t i = range.begin; i < range.end; i++) {
      const auto point = section.read<Affine<G>>(i * sizeof(Affine<G>));
      if (point.isInfinity()) continue;
      if (!point.isOnCurve(constant)) return false;
      query.points[query.count] = Packed<G>::from(point);
      query.scalars[query.count++] = firstScalar + u32(i);
    }
    return true;
  }
};

}  // namespace sotto
