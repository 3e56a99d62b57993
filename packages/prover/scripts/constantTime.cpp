// Runs each routine that takes a secret, with the secret marked as undefined memory. Valgrind then reports any
// branch or address that depends on it. Given an argument, it leaks on purpose, to show that the check works.
#include <valgrind/memcheck.h>

#include "../native/walletOperations.hpp"

using namespace sotto;

template <class T> T& secret(T& value) {
  VALGRIND_MAKE_MEM_UNDEFINED(&value, sizeof value);
  return value;
}

int main(int count, char**) {
  static Word key{{3, 5, 7, 9}}, words[30], out[30];
  static u8 seed[64], heads[9 * curve25519::HEAD_BYTES] = {9}, results[sizeof heads];
  secret(key);
  if (count > 1) return Fr{key}.inverse().isZero();

  curve25519::scan(key, {seed, 13}, heads, 9, results);
  curve25519::x25519(key, secret(words), 2);
  ed25519::hashToCurve({secret(seed), 11}, {heads, 5}, out);
  ed25519::curve().multiplyAll(key, secret(words), 1);
  babyJub::multiply(key, secret(words), 1);
  babyJub::sign(key, secret(seed), secret(words)[0], out);
  for (u32 arity : {2, 3, 4, 5, 15}) poseidon::hash(secret(words), 2, arity, 1, out);
  // Or the compiler could drop the work.
  wipe(results, 0), wipe(words, 0), wipe(out, 0);
}
