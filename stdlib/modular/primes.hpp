#pragma once

#include <flint/ulong_extras.h>

#include <cstdint>

namespace polymat {

/// The primes below a power of 2, largest first.
class Primes {
 public:
  /// F4 is fastest below 2^31. FLINT's arithmetic costs the same for any word, so there larger primes mean fewer.
  enum class Bits { half_word = 31, word = 60 };

  explicit Primes(Bits bits = Bits::half_word) : last_((std::uint64_t{1} << static_cast<unsigned>(bits)) + 1) {}

  std::uint64_t next() {
    do {
      last_ -= 2;
    } while (n_is_prime(last_) == 0);
    return last_;
  }

 private:
  std::uint64_t last_;
};

}  // namespace polymat
