// Multiplies many points by one secret. The same secret meets every point, so any trace of its digits would
// repeat thousands of times: each window takes the same steps, and reads the whole table.
#pragma once
#include "lockstep.hpp"

namespace sotto::ceremony {

template <class G> class SecretProducts {
 public:
  // An odd number is a sum of odd digits, of which none is zero. Adding r makes an even scalar odd.
  explicit SecretProducts(const Word& scalar)
      : odd_(scalar + (ScalarPrime::value & ((scalar.limb[0] & 1) - 1))) {}
  ~SecretProducts() { wipe(&odd_, sizeof odd_); }

  // In place, for up to MOST_POINTS points of the group. It fails for about 2^-248 of the scalars.
  bool multiply(Packed<G>* points, size_t count) {
    auto pointAt = [&](size_t i) { return points + i; };
    Stream masks(Bytes{reinterpret_cast<const u8*>(&odd_), sizeof odd_}.read<Seed>(0),
                 u32(points->coordinate[0].limb[0]));
    batch_.masks = &masks;
    batch_.load(count, pointAt);
    if (!fillTable()) return false;
    select(ENTRIES / 2 + odd_.bits(253, 3), batch_.points());
    for (int offset = 248; offset >= 0; offset -= 4) {
      for (int i = 0; i < 4; i++) batch_.twice();
      select(odd_.bits(offset + 1, 4), addends_.data());
      if (!batch_.add(addends_.data())) return false;
    }
    batch_.store(pointAt);
    return true;
  }

 private:
  using Vector = PointLanes<G>;
  static constexpr size_t ENTRIES = 16;

  // Entry e of a vector is its multiple 2e - 15.
  bool fillTable() {
    Vector* const points = batch_.points();
    const size_t vectors = batch_.vectors();
    for (size_t i = 0; i < vectors; i++) table_[i] = points[i];
    batch_.twice();
    for (size_t i = 0; i < vectors; i++) addends_[i] = points[i], points[i] = table_[i];
    for (size_t entry = ENTRIES / 2; entry < ENTRIES; entry++) {
      if (entry > ENTRIES / 2 && !batch_.add(addends_.data())) return false;
      for (size_t i = 0; i < vectors; i++) {
        table_[i * ENTRIES + entry] = points[i];
        table_[i * ENTRIES + ENTRIES - 1 - entry] = {points[i].x, typename G::Elements{} - points[i].y};
      }
    }
    return true;
  }

  NOINLINE void select(u64 wanted, Vector* out) const {
    using Piece = u64 __attribute__((vector_size(LANES > 1 ? 64 : 16), may_alias, aligned(8)));
    constexpr size_t PIECES = sizeof(Vector) / sizeof(Piece);
    for (size_t i = 0; i < batch_.vectors(); i++) {
      Piece chosen[PIECES] = {};
      for (u64 entry = 0; entry < ENTRIES; entry++) {
        u64 mask = 0 - (((entry ^ wanted) - 1) >> 63);
        // Hides the mask's origin, or the compiler could turn it back into a branch.
        asm("" : "+r"(mask));
        const Piece* pieces = reinterpret_cast<const Piece*>(&table_[i * ENTRIES + entry]);
        UNROLL for (size_t k = 0; k < PIECES; k++) chosen[k] |= pieces[k] & mask;
      }
      __builtin_memcpy(out + i, chosen, sizeof chosen);
    }
  }

  Word odd_;
  Lockstep<G> batch_;
  Buffer<Vector> table_{ENTRIES * Lockstep<G>::MOST_VECTORS}, addends_{Lockstep<G>::MOST_VECTORS};
};

// `secret` is plain and below r.
template <class G>
bool multiplyBySecret(const Crew& crew, const Word& secret, Packed<G>* points, size_t count) {
  constexpr size_t PIECE = Lockstep<G>::MOST_POINTS;
  Tasks tasks(crew, divideUp(count, PIECE));
  bool failed = false;
  Crew{count > PIECE ? crew.threads : 1}.run([&] {
    SecretProducts<G> products(secret);
    for (size_t task; tasks.take(task);)
      if (!products.multiply(points + task * PIECE, min(PIECE, count - task * PIECE)))
        __atomic_store_n(&failed, true, __ATOMIC_RELAXED);
  });
  return !failed;
}

}  // namespace sotto::ceremony
